"""Filling in, improving and repairing a roster."""
