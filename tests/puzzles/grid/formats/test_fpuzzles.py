"""The rules and drawings of f-puzzles, and Simon Tatham's Keen, Towers and Adjacent."""

import json

import pytest

from gridwright.core import Options
from gridwright.puzzles import InputError, load, loads, solve
from gridwright.puzzles.grid.formats import fpuzzles
from gridwright.puzzles.grid.picture import picture_of
from gridwright.puzzles.grid.rules.catalogue import dots, lines, outside, sum_lines, switches
from gridwright.puzzles.grid.rules.figures import Stroke
from gridwright.puzzles.grid.unchecked import unchecked
from gridwright.puzzles.grid.wording import rules_in_words
from support.data import shared
from support.rules import square_with_every_rule, sudoku_with_every_rule

pytestmark = pytest.mark.filterwarnings("ignore:.*not checked")
PAIR = ["R1C1", "R1C2"]


def puzzle_json(**keys):
    return json.dumps({"size": 9, "grid": [[{}] * 9] * 9} | keys)


def read(**keys):
    return loads(puzzle_json(**keys))[0]


@pytest.mark.parametrize("part", range(3))
def test_published_puzzles_give_their_solution_and_no_other(part):
    for line in shared("data/variants/fpuzzles.tsv").read_text("utf-8").splitlines()[part::3]:
        title, solution, link = line.split("\t")
        (grid,) = loads(link)
        answer = solve(grid.restarted(), Options(count=2))
        assert (answer.count, answer.exhausted) == (1, True), title
        assert "".join(map(str, answer.solution.values)) == solution
        assert not unchecked(grid)
        assert loads(fpuzzles.write([grid]).decode()) == [grid]


@pytest.mark.parametrize(
    ("keys", "clues"),
    [
        ({"difference": [{"cells": PAIR, "value": 3}]}, [dots.WhiteDot((0, 1), 3)]),
        ({"ratio": [{"cells": PAIR, "value": ""}], "arrow": []}, [dots.BlackDot((0, 1), 2)]),
        ({"xv": [{"cells": PAIR, "value": "v"}, {"cells": PAIR}]}, [dots.XV((0, 1), 5)]),
        ({"whispers": [{"lines": [PAIR], "value": "4"}]}, [lines.DutchWhisper((0, 1))]),
        ({"whispers": [{"lines": [PAIR], "value": "6"}]}, [lines.Whisper((0, 1), 6)]),
        ({"negative": ["xv", "ratio"]}, [switches.AllRatios(), switches.AllXV()]),
        (
            {"sandwichsum": [{"cell": "R1C10", "value": "0"}, {"cell": "R2C0"}]},
            [outside.Sandwich(tuple(range(8, -1, -1)), 0, (0, -1))],
        ),
        (
            {"arrow": [{"cells": PAIR[::-1], "lines": [["R1C2", "R2C3"], ["R1C1", "R2C1"]]}]},
            [sum_lines.Arrow((1, 11), pill=(0, 1)), sum_lines.Arrow((0, 9), pill=(0, 1))],
        ),
    ],
)
def test_what_editors_write_is_read(keys, clues):
    assert list(read(**keys).clues) == clues


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"odd": [{"cell": "R0C1"}]}, "item 1 of “odd”: a grey circle is outside the grid"),
        ({"xsum": [{"cell": "R2C2", "value": "5"}]}, "from its margin"),
        ({"ratio": [{"cells": ["R1C1", "R3C1"]}]}, "not neighbours"),
        ({"renban": True}, "“renban” is damaged"),
        ({"line": [{"lines": [["R1C1", "here"]]}]}, "“here” is not a cell"),
        ({"circle": [{"cells": ["R1C1"], "width": 1e9}]}, "far too large"),
    ],
)
def test_a_damaged_item_is_refused_by_name(keys, cause):
    with pytest.raises(InputError, match=cause):
        read(**keys)


def test_drawings_that_no_rule_accounts_for_are_kept_with_a_warning():
    drawn = {
        "line": [{"lines": [PAIR], "outlineC": "#F00"}, {"lines": [["R5C5", "R6C6"]]}],
        "text": [{"cells": ["R0C3"], "value": "12"}],
        "circle": [{"cells": ["R9C9"], "baseC": "#CFCFCF", "fromConstraint": "Newer rule"}],
    }
    with pytest.warns(UserWarning, match="1 drawn line, 1 drawn shape and 1 piece of text are not"):
        grid = read(renban=[{"lines": [PAIR]}], **drawn)
    picture = picture_of(grid)
    assert [e.colour for e in picture.under if isinstance(e, Stroke)] == ["#FF0000", "#CFCFCF"]
    assert picture.margins == (0, 1, 0, 0)
    assert rules_in_words(grid)[0].startswith("A renban line holds")
    assert loads(fpuzzles.as_link(grid)) == [grid]


def test_a_verdict_of_many_says_what_is_not_checked(cli, tmp_path):
    (tmp_path / "drawn.json").write_text(puzzle_json(line=[{"lines": [PAIR]}]))
    lines = cli("solve", tmp_path / "drawn.json", "--count", 2).out.splitlines()
    assert lines[1] == "But 1 drawn line is not checked."


def test_an_unknown_rule_is_kept_but_nothing_is_solved_without_it(cli, tmp_path):
    text = puzzle_json(fog=[{"cell": "R1C1"}], negative=["xv", "renban"])
    with pytest.warns(UserWarning, match="the rules “fog” and “negative” are not checked"):
        (grid,) = loads(text)
    written = json.loads(fpuzzles.write([grid]))
    assert (written["fog"], written["negative"]) == ([{"cell": "R1C1"}], ["renban", "xv"])
    with pytest.raises(InputError, match="“fog”"):
        solve(grid)
    (tmp_path / "fog.json").write_text(text)
    for command in ("solve", "check", "explain", "compare"):
        result = cli(command, tmp_path / "fog.json")
        assert (result.status, result.out) == (2, "")
        assert "does not know" in result.err


@pytest.mark.parametrize(
    "game",
    [
        "towers 3:3/2/1/1/2/2/3/2/1/1/2/2",
        "3://////3/////,c2e",
        "3a:1RD,0LRD,0L,0URD,0LU,0D,0U,0R,0UL,",
    ],
)
def test_towers_and_adjacent_are_latin_squares(game):
    rows = [[1, 2, 3], [2, 3, 1], [3, 1, 2]]
    (grid,) = loads(game)
    assert [each.rows() for each in solve(grid, Options(count=2)).solutions] == [rows]


def test_keen_has_the_solution_that_its_player_reached():
    (grid,) = load(shared("data/sudoku-formats/tatham/keen.sav"))
    answer = solve(grid.restarted(), Options(count=2))
    assert (grid.kind, answer.count) == ("latin", 1)
    assert any(grid.entries)
    assert all(e in (0, v) for e, v in zip(grid.entries, answer.solution.values, strict=True))


@pytest.mark.parametrize("grid", [sudoku_with_every_rule(), square_with_every_rule()])
def test_the_second_saved_files_open_whole(grid, request):
    assert load(request.config.rootpath / "tests" / "saved" / f"{grid.kind}-v2.gridwright") == [
        grid
    ]
