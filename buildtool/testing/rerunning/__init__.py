"""Tells which tests an edit can affect."""
