"""Grids with something beside them that could be taken for another puzzle, or another kind."""

from random import Random

import pytest

from gridwright.puzzles.grid.document import BOXES
from support.tables import opened

LETTERS = "ABCDEFGHIJKLMNOP"
STYLES = [(" ", "."), (" ", "0"), (",", ""), (",", "0"), ("", "."), ("\t", "")]


def puzzle(size, fill=0.5, highest=99):
    random, (across, down) = Random(size), BOXES[size]
    values = (
        (across * (r % down) + r // down + c) % size + 1 for r in range(size) for c in range(size)
    )
    return [value * (value <= highest and random.random() < fill) for value in values]


def written(values, size, gap, blank, symbol=str):
    cells = [symbol(value) if value else blank for value in values]
    return "".join(gap.join(cells[at : at + size]) + "\n" for at in range(0, len(cells), size))


def givens(text):
    return [[*grid.givens] for grid in opened(text, "grid.txt")[0]]


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("size", [4, 6, 9])
def test_a_long_number_or_a_header_is_not_a_puzzle(size, style):
    values = puzzle(size)
    text = written(values, size, *style)
    for line in ("1234123412341234", "Seed: 2027030112345678", "ID 1004000000004001", "6 3", "4 2"):
        assert givens(f"{line}\n{text}") == [values], line
    assert givens(f"{text}4111111111111111\n") == [values]


@pytest.mark.parametrize("style", STYLES[2:4] + STYLES[5:])
@pytest.mark.parametrize("size", [4, 6, 9])
def test_a_title_does_not_make_a_roster_or_a_task_list(size, style):
    values = puzzle(size)
    for title in ("Sudoku,Mon,Tue", "Who,1,2", "Daily,2027-03-01,2027-03-02", "Name,Length,3"):
        assert givens(f"{title.replace(',', style[0])}\n{written(values, size, *style)}") == [
            values
        ]


@pytest.mark.parametrize("style", [(" ", "."), (",", ""), ("", ".")])
@pytest.mark.parametrize("size", [4, 6, 9, 12, 16])
def test_letters_count_from_a_however_few(size, style):
    values = puzzle(size, 0.4, highest=2)
    (grid,), source = opened(written(values, size, *style, lambda value: LETTERS[value - 1]))
    assert ([*grid.givens], grid.alphabet) == (values, LETTERS[:size])
    assert ("no digits" in str(source.warnings)) == (size > 9)


def test_a_square_job_shop_is_still_one():
    (shop,), _ = opened("4 2\n0 3 1 3\n1 2 0 4\n0 1 1 1\n0 3 1 2\n")
    assert len(shop.tasks) == 8
