"""Interrupt handlers: which there are, what they may do, and what they share with the rest of the program."""
