"""Constraint graphs: what a method does with references and small integers."""
