"""The analyses that `--analysis` names. Each is a `Precision` for the one solver."""
