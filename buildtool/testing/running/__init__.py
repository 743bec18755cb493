"""Runs planned tests on a device."""
