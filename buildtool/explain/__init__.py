"""Says what is in an image, why it is there and what it costs."""
