"""Runs an image: in the built-in emulator, in QEMU or as a process."""
