"""The typed SSA form of a method, and its construction from lowered code."""
