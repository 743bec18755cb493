"""The demand-driven solver: which code can run, and with what."""
