"""Trains the classifier that reads the digits of a photographed sudoku."""
