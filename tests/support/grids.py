"""Grids of our own for tests."""

from gridwright.puzzles.grid.document import Cage, Marks, latin_square, sudoku
from gridwright.puzzles.grid.houses import box_numbers

LINE = "3..14..76.4.....3.......2.1.5273.................2148.1.7.......9.....2.26..98..7"
SOLVED = "329145876741286935685973241852734169413869752976521483137452698598617324264398517"


def values(line):
    return tuple(int(digit) for digit in line.replace(".", "0"))


PUZZLE = sudoku(9, values(LINE))


def patterned(size, build=sudoku):
    """A grid of any usual size with two thirds of a regular solution given."""
    width, height = build(size).box or (1, size)
    full = [
        (row % height * width + row // height + column) % size + 1
        for row in range(size)
        for column in range(size)
    ]
    return build(
        size, [value if (at * at + at // size) % 3 else 0 for at, value in enumerate(full)]
    )


def sudoku_with_everything():
    regions = list(box_numbers(4, 2, 2))
    regions[5], regions[2] = regions[2], regions[5]
    return sudoku(4, [1] + [0] * 15, "WXYZ").replace(
        title="<b>Every</b> field",
        author="=1+1",
        description="Usual rules apply. \N{JIGSAW PUZZLE PIECE}",
        seconds=75,
        entries=(0, 2) + (0,) * 14,
        marks=(Marks(2, notes=(3, 4), strikes=(1,), corner=(4,), colour=6),),
        box=None,
        regions=tuple(regions),
        diagonals=("falling", "rising"),
        anti_knight=True,
        cages=(Cage((4, 8), 5), Cage((14, 15))),
        thermometers=((9, 10, 7),),
        signs=((12, 13),),
        barred=((3, 2),),
    )


def square_with_everything():
    return latin_square(3, [2] + [0] * 8, "ABC").replace(
        title="Every field",
        entries=(0, 1) + (0,) * 7,
        marks=(Marks(4, notes=(2, 3), strikes=(3,), corner=(2,), colour=1),),
        signs=((1, 2), (6, 3)),
        seconds=9,
    )
