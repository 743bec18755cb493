"""The classes of a program: where they come from, and how their names resolve."""
