"""Writes the classes that an image of tests has beside the project's."""
