"""What sudoku and latin squares share: one document, its rules, and one set of readers."""
