"""The whole-program stage: from classes to the C units of what can run."""
