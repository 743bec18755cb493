"""The class library: the pinned `java.base` with the overlay on top."""
