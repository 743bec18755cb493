"""Continues a solution after an edit, in place of solving the program again."""
