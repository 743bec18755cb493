"""Finds tests in class files, and plans them as JUnit would."""
