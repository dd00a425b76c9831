"""The view of a roster."""
