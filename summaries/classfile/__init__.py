"""Class files: their structure, and their code as symbolic instructions."""
