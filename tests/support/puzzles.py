"""Grids for tests that need any problem at all."""

from gridwright.puzzles.grid.document import latin_square, sudoku

# Arto Inkala's puzzle of 2012 and its published solution. Propagation alone does not solve it.
HARD_LINE = "8..........36......7..9.2...5...7.......457.....1...3...1....68..85...1..9....4.."
HARD_SOLUTION = "812753649943682175675491283154237896369845721287169534521974368438526917796318452"
HARD = sudoku(9, [int(digit) for digit in HARD_LINE.replace(".", "0")])


def pigeonhole(holes):
    """A latin square whose first ``holes + 1`` cells can use only ``holes`` values. Pairwise
    propagation takes a factorial time to see that, which makes it work that must be stopped."""
    size = holes + 2
    return latin_square(size).with_marks(
        range(holes + 1), lambda marks: marks.replace(strikes=(size - 1, size))
    )
