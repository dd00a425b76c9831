"""The formats of other programs, from samples of our own, and the writers."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gridwright.puzzles import InputError, load, loads, save
from gridwright.puzzles.files.source import Source
from gridwright.puzzles.grid.check import direct_candidates
from gridwright.puzzles.grid.document import BOXES, Cage, Grid, Marks, latin_square, sudoku
from gridwright.puzzles.grid.examples import FUTOSHIKI, SUDOKU_VARIANTS
from gridwright.puzzles.grid.formats import fpuzzles, links, pls, writers
from gridwright.puzzles.registry import kind_of
from gridwright.puzzles.storage import read
from support.data import ROOT
from support.grids import (
    LINE,
    PUZZLE,
    patterned,
    square_with_everything,
    sudoku_with_everything,
)

DOTS = writers.write_sdk([PUZZLE]).decode()
PLAYED = PUZZLE.with_entries({1: 2})
STRUCK = PLAYED.replace(marks=(Marks(2, strikes=(5, 8)),))
NOTED = PLAYED.replace(marks=(Marks(2, notes=(5, 9)),))
SMALL = sudoku(4, [1] + [0] * 14 + [2])


def open_sudoku(version, notes):
    cells = [f"{v}|{'-' if version == 1 else 0}|{int(not v)}|" for v in PUZZLE.givens]
    cells[1:3] = ["2" + cells[1][1:], f"0|{notes}|1|"]
    game = f'<game time="0" data="version: {version}\n{"".join(cells)}"/>'
    return f'<opensudoku version="2"><folder name="a">{game}</folder></opensudoku>'


def gnome():
    cells = [
        {"position": divmod(at, 9), "value": v, "fixed": True}
        for at, v in enumerate(PUZZLE.givens)
        if v
    ]
    cells += [{"position": [0, 1], "value": 2}, {"position": [0, 2], "earmarks": [9, 5]}]
    return json.dumps({"difficulty_category": "easy", "cells": cells})


def saved_solo(*moves, position):
    fields = [("GAME", "Solo"), ("CPARAMS", "2x2"), ("DESC", "1n2"), ("STATEPOS", str(position))]
    records = (f"{key:8}:{len(text)}:{text}" for key, text in fields + [("MOVE", m) for m in moves])
    return "\n".join(["SAVEFILE:41:Simon Tatham's Portable Puzzle Collection", *records])


def slots(grid):
    masks = [
        mask or 1 << (v - 1) for mask, v in zip(direct_candidates(grid), grid.values, strict=True)
    ]
    return "".join(str(bit + 1) if mask >> bit & 1 else "." for mask in masks for bit in range(9))


SAMPLES = {
    "sdk": (f"#ASam\n#D No. 7\n#L Easy\n{DOTS}", PUZZLE.replace(title="No. 7", author="Sam")),
    "sdk state": (f"[Puzzle]\n{DOTS}[State]\n{DOTS.replace('3.', '32', 1)}", PLAYED),
    "ss": (f"{DOTS}\nI012\nE020058\n", STRUCK),
    "clipboard": (
        "\n\n".join([DOTS, writers.as_grid(PLAYED), writers.as_candidates(STRUCK)]),
        STRUCK,
    ),
    "hodoku": (f":0000:x:3+2{LINE[2:]}:513 813::", STRUCK),
    "opensudoku": (f"<opensudoku><game data='{LINE.replace('.', '0')}'/></opensudoku>", PUZZLE),
    "opensudoku 1": (open_sudoku(1, "5,9,"), NOTED),
    "opensudoku 2": (open_sudoku(2, "272|"), NOTED),
    "gnome": (gnome(), NOTED),
    "solo": ("2x2:1n2", SMALL),
    "solo link": ("https://example.org/puzzles/js/solo.html#2x2%3A1n2", SMALL),
    "solo x": ("2x2xde:1n2", SMALL.replace(diagonals=("falling", "rising"))),
    "solo boxes": ("3x2:zj", sudoku(6).replace(box=(2, 3))),
    "solo jigsaw": (
        "4j:1n2,l____________",
        SMALL.replace(box=None, regions=tuple(sorted((1, 2, 3, 4) * 4))),
    ),
    "solo killer": (
        "2x2k:1n2,l____________,10c10c10c10c",
        SMALL.replace(cages=tuple(Cage(tuple(range(at, at + 4)), 10) for at in (0, 4, 8, 12))),
    ),
    "unequal": ("2:0R,0,0,2U,", latin_square(2, [0, 0, 0, 2]).replace(signs=((1, 0), (1, 3)))),
    "solo game": (
        saved_solo("R1,0,3", "P0,1,2", "P0,1,4", "P0,1,2", "R2,2,1", position=5),
        SMALL.with_entries({1: 3}).replace(marks=(Marks(4, notes=(4,)),)),
    ),
    "link": (fpuzzles.as_link(NOTED), NOTED),
    "pls": ("order 2\n0 -1\n-1 -1\n", latin_square(2, [1, 0, 0, 0])),
    "dzn": ("% a square\nN=2;\nstart=[|1, 0|\n0, 0|];\n", latin_square(2, [1, 0, 0, 0])),
}


@pytest.mark.parametrize("name", SAMPLES)
def test_givens_entries_and_marks_are_kept_apart(name):
    text, expected = SAMPLES[name]
    assert loads(text) == loads(text.replace("\n", "\r\n") + "\r\n") == [expected]


def test_an_sdx_game_marks_its_entries():
    rows = writers.as_candidates(STRUCK).replace("|", "").replace(" 2 ", " u2 ", 1).split("\n")
    (grid,) = loads("\n".join(row for row in rows if "-" not in row))
    assert (grid.entries, grid.marks) == (STRUCK.entries, STRUCK.marks)


def test_a_lone_candidate_that_a_peer_still_lists_is_not_placed():
    (grid,) = loads(writers.as_candidates(STRUCK))
    assert grid.values[2] == 0
    assert direct_candidates(grid)[2] == 1 << 8


def test_the_candidates_of_a_sukaku_outlast_a_restart():
    text = slots(PUZZLE.replace(marks=(Marks(2, strikes=(5,)),)))
    (grid,) = loads(text)
    assert grid.restarted().barred == ((2, 5),)
    assert loads("\n".join(text[at : at + 81] for at in range(0, 729, 81))) == [grid]


@pytest.mark.parametrize(
    "spoil",
    [
        lambda link: link.replace("+", " "),
        lambda link: link.replace("+", "%2B"),
        lambda link: link[:70] + "\n" + link[70:],
        lambda link: f"Try mine: {link} and tell me",
        lambda link: link.replace(links.PREFIX, "https://sudokupad.app/fpuzzles"),
        lambda link: link.removeprefix(links.PREFIX),
    ],
)
def test_links_as_they_arrive(spoil):
    killer = SUDOKU_VARIANTS[0].build()
    assert "+" in fpuzzles.as_link(killer)
    assert loads(spoil(fpuzzles.as_link(killer))) == [killer]


def puzzle_json(**keys):
    return json.dumps({"size": 4, "grid": [[{}] * 4] * 4} | keys)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (puzzle_json(arrow=[{}]), "item 1 of “arrow”: it has no circle"),
        (
            puzzle_json(killercage=[{"cells": ["R1C1"], "value": "<5"}]),
            "“<5”, which is not a number",
        ),
        (puzzle_json(thermometer=[{"lines": [["R1C1", "R5C1"]]}]), "“R5C1” is not a cell"),
        (puzzle_json(size=10**9), "from 2 to 100 rows"),
        (fpuzzles.as_link(PUZZLE)[:-30], "damaged or cut short"),
        (links.PREFIX + "N4Ig" + "A" * 40_000, "up to 30,000 characters"),
        ("https://f-puzzles.com/?id=y2abcdef", "uses no network"),
        ("4:a_b_3a__a_,a5m12s2d2", "walls do not fit"),
        ("3x3#123456789", "random seed"),
        ("2x2:1n2_3", "17 cells, not 16"),
        ("999x999:aaaa", "from 2 to 100 rows"),
        (saved_solo("R4,0,1", position=2), "outside the grid"),
        (f"{DOTS}\nI012\nQ5", "“Q5” is not a move"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><opensudoku>&b;</opensudoku>', "entities"),
        (slots(PUZZLE)[:-1], "728 places"),
    ],
    ids=lambda each: each[-24:],
)
def test_what_cannot_be_represented_is_refused_by_name(text, cause):
    with pytest.raises(InputError, match=cause):
        loads(text)


def test_a_list_of_game_ids_names_those_that_it_leaves_out():
    with pytest.warns(UserWarning, match="line 2 is left out: the walls"):
        assert loads("2x2:1n2\nkeen 4:a_b_3a__a_,a5m12s2d2\n2x2:1n2") == [SMALL] * 2


@pytest.mark.parametrize(
    "grid",
    [*map(patterned, BOXES), *(patterned(size, latin_square) for size in (2, 5, 9, 10, 40, 100))],
    ids=lambda grid: f"{grid.kind}-{grid.size}",
)
def test_each_writer_is_read_back(grid, tmp_path):
    for extension in [".gridwright", *(each.extension for each in kind_of(grid).formats)]:
        if extension != ".json" or 3 <= grid.size <= 16:
            save(grid, tmp_path / f"grid{extension}")
            (again,) = load(tmp_path / f"grid{extension}", grid.kind)
            assert again.replace(alphabet=grid.alphabet) == grid, extension


@pytest.mark.parametrize("size", [6, 9, 16])
def test_a_candidate_grid_is_read_back(size):
    grid = sudoku(size).with_givens({0: 1, size + 3: size}).replace(marks=(Marks(2, strikes=(2,)),))
    assert loads(writers.as_candidates(grid)) == [grid]


@pytest.mark.parametrize("example", SUDOKU_VARIANTS, ids=lambda example: example.name)
def test_a_variant_goes_into_a_link_and_into_nothing_that_would_lose_it(example):
    grid = example.build()
    assert loads(fpuzzles.as_link(grid)) == [grid]
    for write in (writers.as_line, writers.as_grid, writers.as_candidates):
        with pytest.raises(InputError, match=grid.variants[0]):
            write(grid)
    for write in (writers.write_table, writers.write_sdk, pls.write):
        with pytest.raises(InputError, match=grid.variants[0]):
            write([grid])


def test_a_link_keeps_text_marks_and_every_rule():
    grid = sudoku_with_everything()
    thermometers = (*grid.thermometers, *grid.signs)
    marks = (grid.marks[0].replace(strikes=()),)
    expected = grid.replace(
        alphabet="", seconds=0, signs=(), thermometers=thermometers, marks=marks
    )
    assert loads(fpuzzles.as_link(grid)) == [expected]
    assert loads(fpuzzles.as_link(FUTOSHIKI.build()))[0].kind == "latin"


@pytest.mark.parametrize("grid", [sudoku_with_everything(), square_with_everything()])
def test_the_first_saved_files_open_whole(grid):
    assert load(ROOT / "tests" / "saved" / f"{grid.kind}-v1.gridwright") == [grid]


SEEDS = [text for text, _ in SAMPLES.values()] + [
    LINE,
    slots(PUZZLE),
    str(PUZZLE.rows()),
    writers.write_table([PUZZLE]).decode().replace("0", ""),
    fpuzzles.write([sudoku_with_everything()]).decode(),
    (ROOT / "tests" / "saved" / "sudoku-v1.gridwright").read_text("utf-8"),
]
EDITS = st.tuples(
    st.floats(0, 1), st.integers(0, 12), st.text('0159-+.,;:|#[]{}"<azuRX²٣ \t\n', max_size=3)
)


@pytest.mark.parametrize("seed", range(len(SEEDS)))
@settings(max_examples=25)
@given(edits=st.lists(EDITS, min_size=1, max_size=3))
def test_mutated_input_gives_grids_or_a_clear_error(seed, edits):
    text = SEEDS[seed]
    for place, removed, inserted in edits:
        at = int(place * len(text))
        text = text[:at] + inserted + text[at + removed :]
    try:
        grids = read(Source(text.encode(), "mutant", kind="latin" if len(edits) == 3 else None))
    except InputError as error:
        grids = []
        assert error.cause  # noqa: PT017 - either outcome is right
    for grid in grids:
        if isinstance(grid, Grid):
            kind_of(grid).check(grid)
