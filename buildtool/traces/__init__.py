"""Turns the addresses that firmware prints into the frames and messages of the JVM."""
