"""The release profile: optimises the program as one."""
