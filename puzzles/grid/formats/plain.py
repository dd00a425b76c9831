"""Grids with no signature: one-line puzzles, ASCII grids, .sdk, CSV, and what people paste.

There are several ways to cut a line into cells. Each is tried on the whole text, and the first
that gives squares is taken. If none does, the one that came closest names the line at fault.
"""

from __future__ import annotations

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator

from ...files import limits
from ...files.errors import InputError
from ...files.source import Source
from ...files.tables import Row, is_workbook, read_sheets
from ..document import BOXES, Grid
from .cells import BLANKS, grid_from_rows, require_order

Line = tuple[int, str]

_COMMENT = re.compile(r"\s*(#|//|%|```|\[/?[A-Za-z ]+\]\s*$|sep=.$)")
_SDK_TITLE = re.compile(r"^#D ?(.+)", re.MULTILINE)
_BORDER = re.compile(r"[-=+|*.:'`\s]*[-=][-=+|*.:'`\s]*")
_RUN = re.compile(r"[0-9A-Za-z._*?·-]{16,}")
_WORD = re.compile(r"[^\W\d_xX]{2}|[^\W\d_]\d")
_WHOLE = re.compile(r"0*(\d+?)(?:[.,]0+)?")
_DRAWING = {
    **dict.fromkeys(range(0x2500, 0x2580), "+"),
    **dict.fromkeys(map(ord, "─━═┄┅┈┉╌╍–—−"), "-"),
    **dict.fromkeys(map(ord, "│┃║┆┇┊┋╎╏¦!"), "|"),
}


def read(source: Source) -> list[Grid]:
    text = _text_of(source)
    lines = [
        (number, line)
        for number, line in enumerate(text.split("\n"), 1)
        if line.strip(" ") and not _COMMENT.match(line)
    ]
    grids = _one_line_puzzles(source, lines) or _square_blocks(source, lines)
    if len(grids) == 1 and (title := _SDK_TITLE.search(source.head)):
        return [grids[0].replace(title=title[1].strip())]
    return grids


def _text_of(source: Source) -> str:
    if is_workbook(source):
        sheets = read_sheets(source).values()
        return "\n".join("\t".join(row.cells) for rows in sheets for row in rows)
    if source.is_archive:
        raise InputError("this archive holds nothing that Gridwright reads")
    text = source.text
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).translate(_DRAWING)
    if re.search(r"[\[({]\s*[\[({]", text):
        # A nested list, as a program prints it: one row for each inner list.
        text = re.sub(r"(?<=[\])}])[ ,]*(?=[\[({])", "\n", text)
        text = re.sub(r"(?m)^.*[\[({]", "", text)
        text = re.sub(r"[\])}].*", "", text)
    return text


def _one_line_puzzles(source: Source, lines: list[Line]) -> list[Grid]:
    """Each line's first run of n² cells. Hashes, ratings and solutions beside it are skipped."""
    runs = [(number, _puzzle_in(source, line), line) for number, line in lines]
    found = [run for _, run, _ in runs if run]
    if not found or len(found) * 2 < len(runs) - 1:
        return []
    side = math.isqrt(len(found[0]))
    if len(found[0]) <= 25 and len(found) % len(found[0]) == 0:
        written = set("".join(found).upper()) - BLANKS
        if not written <= set("012345"[: side + 1]):
            return []  # these are the rows of a 16 x 16 or a 25 x 25
    if len(found) > limits.PROBLEMS:
        raise InputError(f"a file may hold up to {limits.PROBLEMS:,} problems")
    grids: list[Grid] = []
    for number, run, line in runs:
        if run:
            size = math.isqrt(len(run))
            cells = list(run.upper())
            rows = [Row(number, cells[at : at + size]) for at in range(0, len(run), size)]
            grids.append(grid_from_rows(source, rows))
        elif (longest := max(map(len, _RUN.findall(line)), default=0)) > side * side // 2:
            raise InputError(f"this puzzle has {longest} cells, not {side * side}", number)
        elif not _WORD.search(line) and not _BORDER.fullmatch(line) and grids:
            raise InputError(f"this line is not a puzzle of {side * side} cells", number)
    return grids


def _puzzle_in(source: Source, line: str) -> str:
    runs: list[str] = _RUN.findall(line)
    for run in sorted(runs, key=len, reverse=True):
        size = math.isqrt(len(run))
        usual = size in BOXES or (source.kind == "latin" and size <= 35)
        if size * size == len(run) and usual and (size > 9 or not _is_word(run)):
            return run
    return ""


def _is_word(run: str) -> bool:
    return len(re.sub(r"[^A-WYZa-wyz]", "", run)) * 2 > len(run)


def _square_blocks(source: Source, lines: list[Line]) -> list[Grid]:
    closest: tuple[int, InputError] | None = None
    for cut in _cutters(lines):
        rows = [Row(number, cut(line)) for number, line in lines if not _BORDER.fullmatch(line)]
        widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
        if not widths:
            continue
        size = max(widths, key=lambda width: (widths[width], width))
        try:
            return [grid_from_rows(source, block) for block in _blocks(lines, cut, size)]
        except InputError as error:
            score = min(widths[size], size)
            if closest is None or score > closest[0]:
                closest = score, error
    if closest is not None and closest[0] > 2:
        raise closest[1]
    raise _not_a_grid(lines)


def _not_a_grid(lines: list[Line]) -> InputError:
    for number, line in lines:
        length = max(map(len, _RUN.findall(line)), default=0)
        if length and not _is_word(line):
            nearest = min((size * size for size in BOXES), key=lambda cells: abs(cells - length))
            return InputError(f"this puzzle has {length} cells, not {nearest}", number)
    return InputError(
        "this is not a square grid, nor any other format that Gridwright reads",
        lines[0][0] if lines else None,
    )


def _cutters(lines: list[Line]) -> Iterator[Callable[[str], list[str]]]:
    for delimiter in "\t;,|":
        if any(delimiter in line for _, line in lines):
            for trim in (False, True) if delimiter != "|" else (True,):
                yield _Delimited(delimiter, trim)
    yield lambda line: [_cell(word) for word in re.split(r"[\s|,;+]+", line) if word]
    yield lambda line: list(re.sub(r"[\s|,;+\"']", "", line).upper())


class _Delimited:
    """Cuts at a delimiter, so that an empty field is an empty cell.

    With ``trim``, a delimiter at the end of the line, or a bar at its start, is only a frame.
    """

    def __init__(self, delimiter: str, trim: bool) -> None:
        self.delimiter = delimiter
        self.trim = trim

    def __call__(self, line: str) -> list[str]:
        if self.trim:
            line = line.strip(" ").removesuffix(self.delimiter).removeprefix("|")
        return [_cell(field) for field in line.split(self.delimiter)]


def _cell(field: str) -> str:
    text = field.strip().strip("\"'").strip().upper()
    whole = _WHOLE.fullmatch(text)
    return whole[1] if whole else text


def _blocks(lines: list[Line], cut: Callable[[str], list[str]], size: int) -> list[list[Row]]:
    """Rows of ``size`` cells, in squares. Titles may stand between the squares."""
    require_order(size, lines[0][0])
    rows: list[Row] = []
    doubtful: set[int] = set()
    for at, (number, line) in enumerate(lines):
        cells = cut(line)
        between = len(rows) % size == 0
        if _BORDER.fullmatch(line):
            if len(cells) == size and set(cells) == {"-"}:
                rows.append(Row(number, cells))  # a row of blanks, unless that makes too many
                doubtful.add(number)
        elif between and _is_title(line, cells, size, first=at < 2):
            continue
        elif len(cells) == size:
            rows.append(Row(number, cells))
            if not any(cells):
                doubtful.add(number)
        elif any(cells):
            raise InputError(f"this row has {len(cells)} cells, but the others have {size}", number)
    if len(rows) % size:
        rows = _without_padding(rows, doubtful, size)
    if len(rows) % size or not rows:
        have = len(rows) % size if len(rows) > 2 * size else len(rows)
        raise InputError(f"the grid has {size} columns but {have} rows", lines[-1][0])
    return [rows[at : at + size] for at in range(0, len(rows), size)]


def _without_padding(rows: list[Row], doubtful: set[int], size: int) -> list[Row]:
    """Drop rows that may be borders or spacing: those at the end if that will do, else all."""
    extra = len(rows) % size
    solid = [row for row in rows if row.line not in doubtful]
    if len(solid) % size and all(row.line in doubtful for row in rows[-extra:]):
        return rows[:-extra]
    return solid


def _is_title(line: str, cells: list[str], size: int, *, first: bool) -> bool:
    if len(cells) != size:
        return bool(_WORD.search(line)) or (first and len(line.split()) == 1 and len(line) < 4)
    letters = {cell for cell in cells if cell.isalpha() and cell not in BLANKS}
    foreign = {cell for cell in letters if len(cell) > 1 or ord(cell) - ord("A") >= size}
    labels = [cell for cell in cells if len(cell) > 1 and cell not in BLANKS and _WORD.search(cell)]
    return len(foreign) > 1 or (bool(labels) and not any(cell.isdigit() for cell in cells))
