"""What only a build with --debug has: Java's names and types in the C, and gdb's printers for them."""
