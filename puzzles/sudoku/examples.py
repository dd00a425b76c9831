"""Sudoku to start from."""

EXAMPLES = ()
