"""`bt test`: finds JUnit tests in class files, and runs them on the target."""
