"""What an image holds for stack traces: the sizes of frames, the meaning of addresses, and the table of names."""
