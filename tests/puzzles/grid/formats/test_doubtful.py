"""Text that could be read in more than one way: nothing is dropped or changed in silence."""

from random import Random

import pytest

from gridwright.puzzles import InputError, load, loads, save, solve
from gridwright.puzzles.files.source import Source
from gridwright.puzzles.grid.check import violations
from gridwright.puzzles.grid.document import latin_square, sudoku
from gridwright.puzzles.grid.formats import writers
from gridwright.puzzles.grid.houses import box_numbers
from gridwright.puzzles.storage import read
from support.grids import LINE, PUZZLE, SOLVED, patterned, values

OTHER = patterned(9)
OTHER_LINE = writers.as_line(OTHER)
DRAWN = writers.as_grid(PUZZLE)
RULE = DRAWN.split("\n")[3]
ZEROS = LINE.replace(".", "0")


def opened(text, kind=None):
    """The grids, and the warnings as one text."""
    source = Source(text if isinstance(text, bytes) else text.encode(), "a.txt", kind=kind)
    return read(source), "\n".join(source.warnings)


def table(rows, between="", blank=".", form="{}", label=""):
    lines = (between.join(form.format(v) if v else blank for v in row) for row in rows)
    return "".join(f"{label.format(at)}{line}\n" for at, line in enumerate(lines, 1))


def cyclic(size):
    return [[(row + column) % size + 1 for column in range(size)] for row in range(size)]


def flat(rows):
    return [value for row in rows for value in row]


ROWS = PUZZLE.rows()
DOTS = table(ROWS)
SPELLINGS = {
    "sentence": f"Have a go at {LINE}.",
    "question": f"Who can do {LINE}?",
    "bold": f"**{LINE}**",
    "bold sentence": f"Here: **{LINE}**.",
    "zeros and a full stop": f"{ZEROS}.",
    "numbered": f"1.{LINE}",
    "numbered with a hash": f"#1 {LINE}",
    "solution first": f"solution,puzzle\n{SOLVED},{LINE}",
    "date": f"3.11.2025\n{DOTS}",
    "date and time": f"2025/11/03 08:15\n{DOTS}",
    "time": f"08:15\n{DOTS}",
    "date above a line": f"03.11.2025\n{LINE}",
    "rules of underscores": DRAWN.replace(RULE, "______|_______|______"),
    "rules of tildes": DRAWN.replace(RULE, "~" * 21),
    "dotted line": f"{DRAWN}\n{'.' * 36}",
    "savetxt": table(ROWS, " ", f"{0:.18e}", "{:.18e}"),
    "csv from R": ",".join(f'"V{at}"' for at in range(1, 10)) + "\n" + table(ROWS, ",", "NA"),
    "matrix from R": " ".join(f"[,{at}]" for at in range(1, 10))
    + "\n"
    + table(ROWS, " ", "NA", label=" [{},] "),
    "labels in words": table(ROWS, " ", label="Row {}: "),
    **{f"labels {label}": table(ROWS, label=label) for label in ("{}: ", "{}. ", "r{} ", "{} ")},
    "middle dots": DOTS.replace(".", "·").encode("cp1252"),
    "line of middle dots": f"Café\n{LINE}".replace(".", "·").encode("cp1252"),
    "direction marks": "".join(f"\u200e{row}\u202c\n" for row in DOTS.split()),
    "list in a program": f"int n[9][9];\nb = {ROWS}\nfor i in range(9):\n    print(b[i][0])",
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_spellings_that_leave_no_doubt(name):
    assert opened(SPELLINGS[name]) == ([PUZZLE], "")


@pytest.mark.parametrize("text", [f"{LINE}.", f"{LINE}\n4.{LINE}"])
def test_a_spare_dot_is_not_taken_for_punctuation_without_cause(text):
    with pytest.raises(InputError, match="cells, not 81"):
        opened(text)


@pytest.mark.parametrize("form", ["{}", "{}."])
def test_a_first_column_that_counts_up_is_not_labels(form):
    rows = [[value - 1 for value in row] for row in cyclic(6)[1:] + cyclic(6)[:1]]
    text = table(rows, " ", form.format(0), form)
    assert opened(text, "latin")[0] == [latin_square(6, [value + 1 for value in flat(rows)])]


def test_savetxt_past_nine():
    assert opened(table(cyclic(11), " ", form="{:.18e}"))[0][0].rows() == cyclic(11)


@pytest.mark.parametrize(("size", "used"), [(5, 4), (7, 4), (7, 6), (10, 9)])
def test_a_square_table_keeps_its_side(size, used):
    rows = [[(at + 1) * (at == row < used) for at in range(size)] for row in range(size)]
    grids, warning = opened(table(rows, ",", ""))
    assert grids == [latin_square(size, flat(rows))]
    assert f"latin square of order {size};" in warning
    assert opened(table(rows, ",", ""), "latin") == (grids, "")


def test_a_sudoku_with_margins_that_make_a_square():
    text = table([[0] * 10] + [[0, *row] for row in ROWS], "\t", "")
    grids, warning = opened(text)
    assert grids == [PUZZLE]
    assert "read as a 9 x 9 sudoku" in warning
    assert opened(text, "sudoku") == ([PUZZLE], "")


FORMS = {
    "line": writers.as_line,
    "drawn": writers.as_grid,
    "zeros": lambda grid: table(grid.rows(), " ", "0"),
    "list": lambda grid: str(grid.rows()),
    "list of strings": lambda grid: str(table(grid.rows()).split()),
}


@pytest.mark.parametrize("first", FORMS)
@pytest.mark.parametrize("second", FORMS)
def test_mixed_forms_are_all_read_in_order(first, second):
    third = sudoku(9, PUZZLE.givens[::-1])
    text = f"{FORMS[first](PUZZLE)}\n\n{FORMS[second](OTHER)}\nAnd last:\n{FORMS[first](third)}"
    assert opened(text) == ([PUZZLE, OTHER, third], "")


@pytest.mark.parametrize("blank", "Oo#@")
@pytest.mark.parametrize("known", [LINE, DRAWN], ids=["line", "drawn"])
@pytest.mark.parametrize("odd", [LINE, DOTS, table(ROWS, " ")], ids=["line", "rows", "spaced"])
def test_a_puzzle_with_an_unknown_blank_is_named(blank, known, odd):
    try:
        message = opened(f"{known}\n\n{odd.replace('.', blank)}")[1]
    except InputError as error:
        message = error.cause
    assert f"“{blank.upper()}”" in message


def test_a_repeated_zero_is_a_contradiction():
    grid = patterned(16).replace(alphabet="0123456789ABCDEF")
    spoiled = grid.with_givens({1: 1, 2: 1})
    assert opened(writers.as_grid(spoiled)) == ([spoiled], "")
    assert violations(opened("0 . 0\n. 1 .\n. . 2")[0][0])


def test_zeros_among_dots_in_a_small_sudoku_get_a_warning():
    assert "0 is read as empty" in opened(LINE.replace("9", "0"))[1]


@pytest.mark.parametrize("mark", "_*~")
@pytest.mark.parametrize("length", [9, 16, 32, 36, 64, 81])
@pytest.mark.parametrize("text", [LINE, DOTS, DRAWN], ids=["line", "rows", "drawn"])
def test_separators(mark, length, text):
    assert opened(f"{text}\n{mark * length}\n{text}\n{mark * length}\nSam") == ([PUZZLE] * 2, "")


def test_a_separator_that_is_written_like_an_empty_row():
    assert opened(table(OTHER.rows(), blank="_") + "_" * 9) == ([OTHER], "")


@pytest.mark.parametrize("mark", "_*.")
def test_empty_rows_and_grids_are_not_separators(mark):
    assert opened(mark * 81)[0] == opened("Empty\n" + f"{mark * 9}\n" * 9)[0] == [sudoku(9)]
    rows = cyclic(5)[:3] + [[0] * 5] * 2
    assert opened(table(rows, " ", mark))[0] == [latin_square(5, flat(rows))]


@pytest.mark.parametrize("page", ["sudokux.aspx?bd=", "jigsaw.aspx?shape=2&bd=", "killer/play/"])
def test_a_link_to_a_variant_is_refused(page):
    with pytest.raises(InputError, match="link is to a variant"):
        opened(f"https://example.org/{page}{ZEROS}")


@pytest.mark.parametrize("between", " \n")
def test_a_map_of_regions_makes_a_jigsaw(between):
    regions = list(box_numbers(9, 3, 3))
    regions[3], regions[20] = regions[20], regions[3]
    jigsaw = PUZZLE.replace(box=None, regions=tuple(regions))
    assert opened(LINE + between + "".join(map(str, regions))) == ([jigsaw], "")


@pytest.mark.parametrize(
    "text", [f"{LINE} {OTHER_LINE}", f"{LINE},{SOLVED},{OTHER_LINE}", f"7.{LINE}\n8.{OTHER_LINE}"]
)
def test_a_second_puzzle_is_read(text):
    assert opened(text) == ([PUZZLE, OTHER], "")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"{LINE},{SOLVED[::-1]}", "does not agree"),
        (f"{LINE},{SOLVED[1:]}", "field of 80 cells"),
        (f"{DOTS}r1c2 < r1c3", "signs from line 10"),
        (f"Sudoku X\n{DOTS}", "“Sudoku X”"),
    ],
    ids=["solution", "short field", "signs", "title"],
)
def test_what_is_left_out_gets_a_warning(text, cause):
    grids, warning = opened(text)
    assert grids == [PUZZLE]
    assert cause in warning


@pytest.mark.parametrize(
    "grid",
    [
        sudoku(16, [*range(1, 17)] + [0] * 240),
        sudoku(16, [1] + [0] * 255),
        latin_square(5, [value % 5 for value in flat(cyclic(5))]),
    ],
    ids=["one row", "one value", "no top value"],
)
@pytest.mark.parametrize("extension", [".sdk", ".csv", ".txt"])
def test_our_own_files_are_read_back(grid, extension, tmp_path):
    if grid.box or extension != ".sdk":
        save(grid, tmp_path / f"a{extension}")
        assert [each.givens for each in load(tmp_path / f"a{extension}")] == [grid.givens]


def test_a_latin_square_taken_for_a_sudoku():
    grids, warning = opened(table(cyclic(9)))
    assert grids[0].kind == "sudoku"
    assert "--kind latin" in warning
    assert not opened(table(cyclic(9)), "sudoku")[1]
    assert not opened("33" + LINE[2:])[1]


@pytest.mark.parametrize("text", [LINE, DOTS, f"Wordoku\n{DRAWN}"], ids=["line", "rows", "drawn"])
def test_a_wordoku(text):
    letters = "CEHLMOPRT"
    grids, _ = opened(text.translate(str.maketrans("123456789", letters)))
    assert grids == [sudoku(9, values(LINE), letters)]


@pytest.mark.parametrize("letters", ["xyz", "αβγ", "BGR"])
def test_a_small_square_of_letters(letters):
    text = "1 2 3\n2 . .\n. 1 .".translate(str.maketrans("123", letters))
    assert opened(text)[0] == [latin_square(3, [1, 2, 3, 2, 0, 0, 0, 1, 0], letters)]


@pytest.mark.parametrize(
    "text", ["one\ntwo\nsix", "stop\npots\ntops\nspot", "R G B\nG . .\n. . G\nB R ."]
)
def test_words_and_spare_rows_are_not_a_square_of_letters(text):
    with pytest.raises(InputError):
        opened(text)


@pytest.mark.parametrize(("edge", "blank"), [("", " "), ("|", "&nbsp;")])
def test_markdown_tables_as_forums_write_them(edge, blank):
    rows = [[0, 2, 0, 0], [3, 0, 0, 0], [0, 0, 0, 4], [0, 0, 1, 0]]
    lines = ["|".join(str(value or blank) for value in row) for row in rows]
    lines.insert(1, "|".join([":-:"] * 4))
    [grid] = loads("\n".join(f"{edge}{line}{edge}" for line in lines))
    assert grid.rows() == rows


@pytest.mark.parametrize("size", [6, 9, 16])
def test_sparse_tables_with_titles_and_wholly_empty_rows_are_grids(size):
    full = solve(sudoku(size)).solution.rows()
    for seed in range(150):
        random = Random(seed)
        rows = [[value * (random.random() < 0.4) for value in row] for row in full]
        rows[0][0], rows[-1][0] = full[0][0], full[-1][0]
        for at in random.sample(range(1, size - 1), 2):
            rows[at] = [0] * size
        delimiter = random.choice(",;\t")
        lines = ["Puzzle 12", *(delimiter.join(str(v or "") for v in row) for row in rows)]
        assert [grid.rows() for grid in loads("\n".join(lines))] == [rows], seed


def test_a_mistyped_cell_in_a_sparse_row_is_named():
    with pytest.raises(InputError, match="“OOPS” is not a value") as caught:
        loads("1,,,4\n,oops,1,\n2,,,3\n,3,2,\n")
    assert caught.value.line == 2
