"""Finds out which methods of the class library link. `coverage.py` is its command."""
