"""One file for each pass over the linked program. Each has a function `run`."""
