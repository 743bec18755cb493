"""Writes C: a fragment for each method, and the tables that number the whole program."""
