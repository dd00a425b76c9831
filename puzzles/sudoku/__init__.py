"""Sudoku: a latin square whose boxes also hold each value once."""
