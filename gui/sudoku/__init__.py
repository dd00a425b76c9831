"""The sudoku view."""
