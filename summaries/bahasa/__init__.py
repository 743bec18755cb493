"""Compiles Bahasa, the small language of Probst's thesis, into the classes that the class-file reader gives."""
