"""One puzzle as people type, paste and damage it."""

import json
import pprint

import pytest

from gridwright.puzzles import InputError, loads
from gridwright.puzzles.files.source import Source
from gridwright.puzzles.files.tables import write_workbook
from gridwright.puzzles.grid.document import latin_square, sudoku
from gridwright.puzzles.grid.formats import writers
from gridwright.puzzles.storage import read
from support.grids import LINE, PUZZLE, SOLVED, patterned

ROWS = PUZZLE.rows()
DRAWN = writers.as_grid(PUZZLE)
CANDIDATES = writers.as_candidates(PUZZLE)


def table(between, blank="0", form="{}", start="", end="", rows=ROWS):
    lines = (between.join(form.format(v) if v else blank for v in row) for row in rows)
    return "\n".join(start + line + end for line in lines) + "\n"


def numbered(text, between, labels="123456789"):
    return "".join(f"{a}{between}{b}\n" for a, b in zip(labels, text.splitlines(), strict=True))


def box_drawn():
    lines = ["╔═══╤═══╤═══╦═══╤═══╤═══╦═══╤═══╤═══╗"]
    for row in ROWS:
        lines.append(
            "║ {} │ {} │ {} ║ {} │ {} │ {} ║ {} │ {} │ {} ║".format(*(v or " " for v in row))
        )
        lines.append("╟───┼───┼───╫───┼───┼───╫───┼───┼───╢")
    return "\n".join(lines)


def with_gaps():
    rows = [[*row[:3], "", *row[3:6], "", *row[6:]] for row in ROWS]
    rows = [*rows[:3], [""] * 11, *rows[3:6], [""] * 11, *rows[6:]]
    return table("\t", "", rows=rows)


DOTS = table("", ".")
CSV = table(",")
MARKDOWN = table(" | ", " ", start="| ", end=" |")
RULE = "|" + ":-:|" * 9 + "\n"
SPELLINGS = {
    "line": LINE,
    "line of zeros": LINE.replace(".", "0"),
    "line of dashes": LINE.replace(".", "-"),
    "quoted line": f'puzzle = "{LINE}"',
    "line and solution": f"quizzes,solutions\n{LINE.replace('.', '0')},{SOLVED}\n",
    "line after a hash": f"{'ab12' * 16} {LINE} 2.5",
    "line after its count": f"1\n{LINE}\n",
    "line in a link": f"https://example.org/sudoku.htm?bd={LINE.replace('.', '0')}",
    "line of spaces": LINE.replace(".", " "),
    "sparse rows with labels": numbered(table("\t", ""), "\t", [f"r{at}" for at in range(1, 10)]),
    "line in groups": " ".join(DOTS.split()),
    "line with slashes": "/".join(DOTS.split()),
    "line wrapped": f"{LINE[:27]}\n{LINE[27:54]}\n{LINE[54:]}",
    "dots": DOTS,
    "dashes": table("", "-"),
    "dashes with borders": writers.as_grid(PUZZLE).replace(".", "-"),
    "crosses": table(" ", "x"),
    "padded": table(" ", "00", "{:02}"),
    "spaces": table("", " "),
    "spaces in boxes": DRAWN.replace(".", " "),
    "spaces in a frame": "".join(f"| {line} |\n" for line in DRAWN.replace(".", " ").split("\n")),
    "groups of three": DRAWN.replace(" ", "").replace("|", " ").replace(".", "0"),
    "double spaced": DOTS.replace("\n", "\n\n"),
    "full width": DOTS.translate({at: at + 0xFEE0 for at in range(0x21, 0x7F)}),
    "box drawing": box_drawn(),
    "csv": CSV,
    "csv of empty fields": table(",", ""),
    "csv with last commas": table(",", end=","),
    "csv of empty fields with last commas": table(",", "", end=","),
    "csv quoted": table(",", '""', '"{}"'),
    "csv of floats": table(",", "", "{}.0"),
    "decimal commas": table(";", "0,0", "{},0"),
    "quoted decimal commas": table(",", '"0,0"', '"{},0"'),
    "csv with a title": "Monday’s sudoku,,,,,,,,\n" + table(",", "") + ",,,,,,,,\n" * 2,
    "csv with names": ",".join(f"c{at}" for at in range(1, 10)) + "\n" + CSV,
    "csv from pandas": ",0,1,2,3,4,5,6,7,8\n" + numbered(CSV, ",", "012345678"),
    "csv with a separator line": "sep=;\n" + table(";"),
    "spreadsheet": table("\t", ""),
    "spreadsheet with margins": "\t" * 10 + "\n" + table("\t", "", start="\t", end="\t"),
    "spreadsheet with labels": "\t".join(["", *"ABCDEFGHI\n"]).replace("\t\n", "\n")
    + numbered(table("\t", ""), "\t"),
    "spreadsheet with gaps": with_gaps(),
    "labelled": "  1 2 3 4 5 6 7 8 9\n" + numbered(table(" ", "."), " ", "ABCDEFGHJ"),
    "markdown": MARKDOWN.replace("\n", "\n" + RULE, 1),
    "markdown with an empty header": "|" + " |" * 9 + "\n" + RULE + MARKDOWN,
    "markdown with a header": "|"
    + "".join(f" {at} |" for at in range(1, 10))
    + "\n"
    + RULE
    + MARKDOWN,
    "markdown in bold": table(" | ", " ", "**{}**", "| ", " |").replace("\n", "\n" + RULE, 1),
    "python": f"board = {pprint.pformat(ROWS)}\n",
    "python on one line": str(ROWS),
    "python with None": str([[v or None for v in row] for row in ROWS]),
    "python of characters": str([list(row) for row in DOTS.split()]),
    "python of strings": str(DOTS.split()),
    "python flat": str(list(PUZZLE.givens)),
    "json": json.dumps({"board": ROWS}, indent=2),
    "numpy": "[" + table(" ", "0.", "{}.", "[", "]").strip() + "]",
    "java": "int[][] grid = new int[][] {\n" + table(", ", start="  {", end="},") + "};",
    "forum": f"Hi, stuck on no. 12 (a hard one):\n[code]\n{DRAWN}\n[/code]\nAny ideas?\nSam",
    "forum with both": f"Try this\n{LINE}\n\n```\n{DRAWN}\n```\nRated 7.2, posted 2024-01-05",
    "mail": "On Monday, Sam wrote:\n" + "".join(f"> {line}\n" for line in DRAWN.split("\n")),
    "dated": "2024-01-05\n" + DOTS,
    "sections": "[Puzzle]\n" + DOTS,
    "candidates after the line": f"{LINE}\nThen I get to\n{CANDIDATES}\nand no further.",
}
SPELLINGS["spreadsheet trimmed"] = "\n".join(
    line.rstrip("\t") for line in table("\t", "").splitlines()
)


@pytest.mark.parametrize("name", SPELLINGS)
def test_every_spelling_gives_the_same_puzzle(name):
    assert [grid.restarted() for grid in loads(SPELLINGS[name])] == [PUZZLE]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp437"])
def test_encodings_and_line_ends(encoding):
    data = box_drawn().replace("\n", "\r\n").encode(encoding)
    assert read(Source(data, "PUZZLE.TXT")) == [PUZZLE]


def test_a_workbook():
    rows = [["Sudoku"], *([value or None for value in row] for row in ROWS)]
    wide = [[chr(ord("０") + value) for value in row] for row in ROWS]
    sheets = {"One": rows, "Two": ROWS, "Full-width": wide}
    assert read(Source(write_workbook(sheets), "a.xlsx")) == [PUZZLE] * 3


@pytest.mark.parametrize("spelling", ["line", "dots", "csv", "spreadsheet", "python"])
def test_several_puzzles(spelling):
    assert loads("\n\n".join([SPELLINGS[spelling]] * 3)) == [PUZZLE] * 3


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (LINE[:-1], 1, "80 cells, not 81"),
        (f"{LINE}\n{LINE}5\n{LINE}", 2, "82 cells, not 81"),
        (f"{LINE}\n{LINE}\n{LINE[:20]}", 3, "20 cells, not 81"),
        (f"{LINE}\n{LINE}\n{LINE[:64]}", 3, "64 cells, not 81"),
        (f"{LINE},{SOLVED}\n{LINE[1:]},{SOLVED}", 2, "80 cells, not 81"),
        (LINE.replace("7", "q", 1), 1, "“Q” is not a value"),
        (DOTS.replace(".5273", "5273"), 4, "8 cells, but the others have 9"),
        (DOTS.replace("3..14", "3..1"), 1, "8 cells, but the others have 9"),
        (DOTS.replace("5273", "52o3"), 4, "“O” is not a value"),
        (DOTS[:-10], 1, "9 columns but 8 rows"),
        (f"{DOTS}\n{DOTS[10:]}\n{DOTS}", 11, "9 columns but 8 rows"),
        (CSV.replace("5,2", "15,2"), 4, "“15” is not a value"),
        (CSV.replace("5,2", "5.5,2"), 4, "“5.5” is not a value"),
        (CSV.replace("5,2", "5"), 4, "8 cells"),
        (DRAWN.replace("5 2", "5  "), 5, "8 cells"),
        (CANDIDATES.replace("| 3 ", "| ", 1), 2, "8 cells"),
        ("#DIV/0!" + CSV[1:], 1, "“#DIV/0!” is not a value"),
        ("1 2 3\n" * 100 + "1 " * 1_100_000, None, "up to 2 MB"),
        ("Dear diary,\nnothing today.", 1, "not a square grid"),
        ("https://example.org/puzzle/17", 1, "uses no network"),
        ("order 3\n0 1 2\n1 2 3\n2 0 1", 3, "“3” is not a number from -1 to 2"),
        ("order 1000000000", 1, "from 2 to 100 rows"),
        ("N=3;\nstart=[|1,2,3|\n2,3|\n0,0,0|];", 3, "2 cells"),
        (table(" ", rows=[[1] * 101] * 101), 1, "from 2 to 100 rows"),
    ],
    ids=lambda each: str(each)[-24:],
)
def test_damage_is_named_with_its_line(text, line, cause):
    with pytest.raises(InputError, match=cause) as caught:
        loads(text)
    assert caught.value.line == line


def test_grids_written_in_different_ways_are_all_read():
    assert loads("\n\n".join([DOTS, CSV, DRAWN])) == [PUZZLE] * 3


def test_margins_that_leave_doubt_are_refused():
    rows = [[0] * 9] * 2 + ROWS[1:] + [[0] * 9] * 2
    with pytest.raises(InputError, match="unclear which empty rows"):
        loads(table(",", "", rows=rows))


def test_a_stray_zero_among_dots_is_an_empty_cell():
    line = LINE.replace("9", ".")
    assert loads(line.replace(".", "0", 1)) == loads(line)


@pytest.mark.parametrize("alphabet", ["123456789ABCDEFG", "0123456789ABCDEF", "ABCDEFGHIJKLMNOP"])
@pytest.mark.parametrize("write", [writers.as_line, writers.as_grid])
def test_the_alphabets_of_large_grids(alphabet, write):
    grid = patterned(16).replace(alphabet=alphabet)
    assert loads(write(grid)) == loads(write(grid).lower()) == [grid]


@pytest.mark.parametrize("size", [4, 6, 8, 12, 16, 25])
def test_rows_of_characters_are_not_taken_for_small_puzzles(size):
    for grid in (patterned(size), sudoku(size, alphabet="")):
        assert loads(writers.write_sdk([grid]).decode()) == [grid]


def test_the_kind_follows_the_size_unless_it_is_given():
    square = patterned(7, latin_square)
    assert loads(table(" ", rows=square.rows())) == [square]
    assert loads(DOTS, "latin") == [latin_square(9, PUZZLE.givens)]
    with pytest.raises(InputError, match="this grid's is 7"):
        loads(table(" ", rows=square.rows()), "sudoku")


def test_a_square_numbered_from_zero():
    assert loads("0 1 .\n. . 0\n2 . .")[0].givens == (1, 2, 0, 0, 0, 1, 3, 0, 0)
