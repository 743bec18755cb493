"""Compiles Kotlin sources, with a compiler that can stay resident."""
