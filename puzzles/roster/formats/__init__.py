"""The files that a roster is read from and written to."""
