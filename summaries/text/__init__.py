"""Summaries for people: a text form that reads back, and DOT."""
