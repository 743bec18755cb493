"""Rebuilds a project whenever one of its files changes."""
