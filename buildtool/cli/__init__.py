"""The `bt` command."""
