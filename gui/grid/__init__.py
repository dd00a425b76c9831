"""The board that sudoku and latin squares share."""
