"""Rewrites what has no direct translation (invokedynamic, subroutines) into plain code and classes."""
