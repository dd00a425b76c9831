"""Both text forms of killer sudoku."""

import textwrap

import pytest

from gridwright.puzzles import InputError, check, load, loads
from gridwright.puzzles.grid.document import Cage
from support.data import shared
from support.grids import values

# Each band has dominoes across, and then a last column that is one cage.
SHORT = ("3<A<H<9<O" + ">B>C>D>E^" + "4<5<6<7<^") * 3
CAGES = {
    Cage(tuple(27 * band + cell for cell in cells), total)
    for band in range(3)
    for cells, total in [
        *(((2 * at, 2 * at + 1), total) for at, total in enumerate((3, 10, 17, 9))),
        *(((9 + 2 * at, 10 + 2 * at), 11 + at) for at in range(4)),
        *(((18 + 2 * at, 19 + 2 * at), 4 + at) for at in range(4)),
        ((8, 17, 26), 24),
    ]
}
CODES = {cell: 256 * cage.total + at for at, cage in enumerate(CAGES) for cell in cage.cells}
LONG = "3x3::k:" + "".join(f"{CODES[cell]}:" for cell in range(81))


@pytest.mark.parametrize(
    "text",
    [
        SHORT,
        LONG,
        LONG.rstrip(":"),
        f"Try this one:\r\n\r\n[code]{SHORT}[/code]\r\nGood luck",
        f"> Here it is\n> {LONG}\n",
        f"{SHORT}\t{'123456789' * 9}",
        f"{SHORT},{'123456789' * 9}",
        f"{LONG}\t{'123456789' * 9}",
        *("\n".join(textwrap.wrap(SHORT, width)) for width in (9, 27, 72, 80)),
        "\n".join(textwrap.wrap(LONG, 71)),
    ],
)
def test_a_killer_opens_however_it_is_posted(text):
    [grid] = loads(text)
    assert set(grid.cages) == CAGES
    assert not grid.diagonals


def test_cages_may_be_joined_at_corners_and_have_sums_up_to_45():
    [grid] = loads("j<<<<<<<<" + ".0,000000" + "0A0000000" + "'0`000000" + SHORT[:27] + "0" * 18)
    assert grid.cages[:2] == (Cage(tuple(range(9)), 45), Cage((9, 11, 19, 27, 29), 10))


def test_the_long_form_has_diagonals_and_cells_in_no_cage():
    [grid] = loads("3x3:d:k:769:769:" + "2:" * 79)
    assert (grid.cages, grid.diagonals) == ((Cage((0, 1), 3),), ("falling", "rising"))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (SHORT[:-1], "line 1: this killer has 80 cells"),
        (f"{SHORT}\n<{SHORT[1:]}", "line 2: r1c1 points out of the grid"),
        (">" + SHORT[1:], "from r1c1 never reach a sum"),
        ("z" + SHORT[1:], "“z” is neither"),
        (LONG + "5:", "has 82 cells"),
        (LONG.replace("::", ":w:"), "“w” stands for a rule"),
        ("3x3::k:" + "769:" * 81, "a cage has 81 cells"),
    ],
)
def test_a_damaged_killer_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        loads(text)


def test_a_plain_puzzle_among_killers_is_not_dropped_silently():
    with pytest.warns(UserWarning, match="line 2 is left out"):
        assert len(loads(f"{SHORT}\n1{'.' * 80}\n{LONG}")) == 2


def test_published_solutions_fit_their_killers():
    path = shared("data/killers/sudokusolver.tsv")
    for grid, line in zip(load(path), path.read_text().splitlines(), strict=True):
        assert grid.cages
        assert check(grid.filled(values(line.split()[1]))) == []


def test_the_cages_of_published_killers_add_up_to_405():
    grids = load(shared("data/killers/tarek.txt"))
    caged = [grid for grid in grids if sum(len(cage.cells) for cage in grid.cages) == 81]
    assert len(grids) == 20
    assert [sum(cage.total for cage in grid.cages) for grid in caged] == [405] * 18
