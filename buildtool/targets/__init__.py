"""The machines that firmware is built for, as data files that inherit from each other."""
