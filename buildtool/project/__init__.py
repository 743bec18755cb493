"""A project on disk: its settings, its files and what has changed in them."""
