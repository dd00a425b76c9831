"""Takes off what surrounds a pasted grid: comments, quoting, markup and the syntax of lists."""

from __future__ import annotations

import re
import unicodedata

from ...files import limits
from ...files.errors import InputError
from ...files.source import Source
from ...files.tables import is_workbook, read_sheets
from .labels import counts_up, without_row_labels
from .lines import Line
from .lists import unbracketed
from .separators import without_separators

_DRAWING = {
    **dict.fromkeys(range(0x2500, 0x2580), "+"),
    **dict.fromkeys(map(ord, "─━═┄┅┈┉╌╍–—−"), "-"),
    **dict.fromkeys(map(ord, "│┃║┆┇┊┋╎╏¦"), "|"),
    **dict.fromkeys(map(ord, "。・‧∙⋅"), "."),
    **dict.fromkeys(map(ord, "“”‘’"), '"'),
    ord("、"): ",",
    # Marks of direction, and others that are not seen.
    **dict.fromkeys([0xAD, 0x61C, *range(0x200C, 0x2010), *range(0x202A, 0x202F)], ""),
    **dict.fromkeys([*range(0x2060, 0x206A), 0xFE0F], ""),
}
_MARKUP = re.compile(
    r"(?im)^(?: ?> ?){1,20}|\[/?(?:code|pre|quote|b|i|font)\b[^\]\n]{0,40}\]|</?(?:pre|code)>"
)
_R_INDEX = re.compile(r"\[,\d+\]|^ *\[\d+,\]", re.MULTILINE)
_SCIENTIFIC = re.compile(r"(?<![\w.])\d\.\d{1,30}[eE]\+0[0-2]\b")
_HASHES_AS_CELLS = re.compile(r"(?=[^1-9]*[1-9])(?=[^#]*#[^#]*#)(?:[ |,]*[#1-9]){6,}[ |,]*")
_NUMBERED_PUZZLE = r"\d{1,6}[.:)]? +[\d.]{36}"
_SHEET_ERROR = r"(?:N/A|DIV/0!|VALUE!|REF!|NUM!|NAME\?)[,;\t]"
_MARKED_CANDIDATES = r"\d+[ |]+[*#]?\d+[ |]+[*#]?\d+[ |]"
_COMMENT = re.compile(
    rf"\s*(#(?!{_SHEET_ERROR}|{_MARKED_CANDIDATES}|{_NUMBERED_PUZZLE})|//|%|```|sep=.$)"
)
_TRAILER = re.compile(r"[ \t](?:ED=|# |#[A-Za-z]|//).*")
_MARKDOWN_RULE = re.compile(r"\s*\|?(?: *:?-+:? *\|)+(?: *:?-+:?)?\s*")
_PUZZLE_LINE = re.compile(r"[\w.*-]{36}")
_MOST_LINES = 2 * limits.PROBLEMS
_MOST_LAID_OUT = 2 * limits.MEGABYTE
"""For text besides one-line puzzles, since several ways of reading it may have to be tried."""


def lines_of(source: Source) -> list[Line]:
    """The lines that may hold cells. Blank ones are kept, since they separate grids."""
    if is_workbook(source):
        return _sheet_lines(source)
    if source.is_archive:
        raise InputError("this archive holds nothing that Gridwright reads")
    text = source.text
    if text.count("\n") > _MOST_LINES:
        raise InputError(f"a file of grids may have up to {_MOST_LINES:,} lines")
    if len(text) > _MOST_LAID_OUT and _laid_out(text):
        most = _MOST_LAID_OUT // limits.MEGABYTE
        raise InputError(f"grids laid out in rows may take up to {most} MB; put each on one line")
    text = _plain(text)
    if ">" in text or "[" in text:
        text = _R_INDEX.sub("", _MARKUP.sub("", text))
    text = text.replace("&nbsp;", " ")
    if "+0" in text:
        text = _SCIENTIFIC.sub(lambda found: f"{float(found[0]):.15g}", text)
    remarks = "#" in text or "//" in text or "ED=" in text
    lines = []
    for number, line in enumerate(text.split("\n"), 1):
        if "#" in line and len(line) < 2000 and _HASHES_AS_CELLS.fullmatch(line):
            lines.append(Line(number, line))
        elif not _COMMENT.match(line):
            lines.append(Line(number, _TRAILER.sub("", line) if remarks else line))
    lines = without_row_labels(unbracketed(lines))
    if any(mark in text for mark in "_*~"):
        lines = without_separators(lines)
    return _without_markdown_headers(lines) if "|" in text else lines


def _plain(text: str) -> str:
    return text if text.isascii() else unicodedata.normalize("NFKC", text).translate(_DRAWING)


def _sheet_lines(source: Source) -> list[Line]:
    """A line of other text stands between two sheets."""
    lines = []
    for rows in read_sheets(source).values():
        lines.append(Line(0, "Sheet"))
        lines += [Line(row.line, _plain("\t".join(row.cells))) for row in rows]
    return lines[1:]


def _laid_out(text: str) -> bool:
    """Whether too much of ``text`` is not lines of one puzzle each."""
    total = 0
    for line in text.split("\n"):
        total += 0 if len(line) < 2000 and _PUZZLE_LINE.search(line) else len(line)
        if total > _MOST_LAID_OUT:
            return True
    return False


def _without_markdown_headers(lines: list[Line]) -> list[Line]:
    """Drop the first row of a Markdown table if the rows under it make a square by themselves.

    Rows get the outer bars that Markdown lets them go without, or empty end cells would be lost.
    """
    lines = lines.copy()
    headers = set()
    start = 0
    for at, line in enumerate([*lines, Line(0, "")]):
        if "|" in line.text:
            continue
        table = lines[start:at]
        if len(table) > 3 and len(table[1].text) < 5000 and _MARKDOWN_RULE.fullmatch(table[1].text):
            columns = table[1].text.strip().strip("|").count("|") + 1
            table = lines[start:at] = [_barred(row, columns) for row in table]
            headers.add(start + 1)
            labelled = not table[0].text.strip().removeprefix("|").split("|")[0].strip()
            if len(table) - 2 == columns or (labelled and _has_row_labels(table[2:], columns)):
                headers.add(start)
        start = at + 1
    return [line for at, line in enumerate(lines) if at not in headers]


def _barred(row: Line, columns: int) -> Line:
    return Line(row.number, f"|{row.text}|") if row.text.count("|") == columns - 1 else row


def _has_row_labels(rows: list[Line], columns: int) -> bool:
    firsts = [row.text.strip().removeprefix("|").split("|")[0].strip(" *") for row in rows]
    return len(rows) == columns - 1 and counts_up([first.upper() for first in firsts])
