"""Runs class initialisers while linking, so that what they build is data."""
