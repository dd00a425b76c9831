"""Checking a sudoku against the picture that it was read from."""
