"""Constraints written with Python's operators, and their reduction to the library's own."""
