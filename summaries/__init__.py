"""What can be known of one method alone: its bytecode, its SSA form and its constraint graph."""
