"""Takes off what surrounds a pasted grid: comments, quoting, markup and the syntax of lists."""

from __future__ import annotations

import re
import unicodedata
from typing import NamedTuple

from ...files import limits
from ...files.errors import InputError
from ...files.source import Source
from ...files.tables import is_workbook, read_sheets

_DRAWING = {
    **dict.fromkeys(range(0x2500, 0x2580), "+"),
    **dict.fromkeys(map(ord, "─━═┄┅┈┉╌╍–—−"), "-"),
    **dict.fromkeys(map(ord, "│┃║┆┇┊┋╎╏¦"), "|"),
    **dict.fromkeys(map(ord, "。・‧∙⋅"), "."),
    **dict.fromkeys(map(ord, "“”‘’"), '"'),
    ord("、"): ",",
}
_MARKUP = re.compile(
    r"(?im)^(?: ?> ?){1,20}|\[/?(?:code|pre|quote|b|i|font)\b[^\]\n]{0,40}\]|</?(?:pre|code)>"
)
_SHEET_ERROR = r"(?:N/A|DIV/0!|VALUE!|REF!|NUM!|NAME\?)[,;\t]"
_MARKED_CANDIDATES = r"\d+[ |]+[*#]?\d+[ |]+[*#]?\d+[ |]"
_COMMENT = re.compile(rf"\s*(#(?!{_SHEET_ERROR}|{_MARKED_CANDIDATES})|//|%|```|sep=.$)")
_TRAILER = re.compile(r"[ \t](?:ED=|# |#[A-Za-z]|//).*")
_LIST = re.compile(r"[\[({]\s*(?:[\[({]\s*)?(?:['\"\d.-]|None|null|nan)")
_BRACKETED = re.compile(r"[\[({]([^\[\](){}]*)[\])}]")
_MARKDOWN_RULE = re.compile(r"\s*\|?(?: *:?-+:? *\|)+(?: *:?-+:?)?\s*")
_BORDER_CHARACTERS = "-=+|*.:'`~ \t"
_PUZZLE_LINE = re.compile(r"[\w.*-]{36}")
_MOST_LINES = 2 * limits.PROBLEMS
_MOST_LAID_OUT = 2 * limits.MEGABYTE
"""For text besides one-line puzzles, since several ways of reading it may have to be tried."""


class Line(NamedTuple):
    number: int
    text: str


def lines_of(source: Source) -> list[Line]:
    """The lines that may hold cells. Blank ones are kept, since they separate grids."""
    if is_workbook(source):
        return [
            line
            for rows in read_sheets(source).values()
            for line in (Line(0, "Sheet"), *(Line(row.line, "\t".join(row.cells)) for row in rows))
        ][1:]
    if source.is_archive:
        raise InputError("this archive holds nothing that Gridwright reads")
    text = source.text
    if text.count("\n") > _MOST_LINES:
        raise InputError(f"a file of grids may have up to {_MOST_LINES:,} lines")
    if len(text) > _MOST_LAID_OUT and _laid_out(text):
        most = _MOST_LAID_OUT // limits.MEGABYTE
        raise InputError(f"grids laid out in rows may take up to {most} MB; put each on one line")
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).translate(_DRAWING)
    if ">" in text or "[" in text:
        text = _MARKUP.sub("", text)
    lines = [
        Line(number, _TRAILER.sub("", line))
        for number, line in enumerate(text.split("\n"), 1)
        if not _COMMENT.match(line)
    ]
    if _LIST.search(text):
        lines = _list_rows(lines) or lines
    return _without_markdown_headers(lines) if "|" in text else lines


def _laid_out(text: str) -> bool:
    """Whether too much of ``text`` is not lines of one puzzle each."""
    total = 0
    for line in text.split("\n"):
        total += 0 if len(line) < 2000 and _PUZZLE_LINE.search(line) else len(line)
        if total > _MOST_LAID_OUT:
            return True
    return False


def is_border(text: str) -> bool:
    """Whether it could be a rule between rows. Some rows of blanks look the same."""
    return ("-" in text or "=" in text) and not text.strip(_BORDER_CHARACTERS)


def _list_rows(lines: list[Line]) -> list[Line]:
    """A line for each innermost list, or each string in it, if they hold most of the digits."""
    text = "\n".join(line.text for line in lines)
    rows: list[Line] = []
    at = offset = 0
    for found in _BRACKETED.finditer(text):
        at += text.count("\n", offset, found.start())
        offset = found.start()
        strings = list(re.finditer(r"""(["'])([^"'\n]{4,})\1""", found[1]))
        if strings:
            below = start = 0
            for each in strings:
                below += found[1].count("\n", start, each.start())
                start = each.start()
                rows.append(Line(lines[at + below].number, each[2]))
        else:
            rows.append(Line(lines[at].number, " ".join(found[1].split()).removesuffix(",")))
    inside = sum(_digits(row.text) for row in rows)
    return rows if inside * 2 > _digits(text) else []


def _digits(text: str) -> int:
    return sum(map(text.count, "0123456789."))


def _without_markdown_headers(lines: list[Line]) -> list[Line]:
    """Drop the first row of a Markdown table if the rows under it make a square by themselves."""
    headers = set()
    start = 0
    for at, line in enumerate([*lines, Line(0, "")]):
        if "|" in line.text:
            continue
        table = lines[start:at]
        if len(table) > 3 and len(table[1].text) < 5000 and _MARKDOWN_RULE.fullmatch(table[1].text):
            columns = table[1].text.strip().strip("|").count("|") + 1
            headers.add(start + 1)
            labelled = not table[0].text.strip().removeprefix("|").split("|")[0].strip()
            if len(table) - 2 == columns or (labelled and _has_row_labels(table[2:], columns)):
                headers.add(start)
        start = at + 1
    return [line for at, line in enumerate(lines) if at not in headers]


def _has_row_labels(rows: list[Line], columns: int) -> bool:
    firsts = [row.text.strip().removeprefix("|").split("|")[0].strip(" *") for row in rows]
    return len(rows) == columns - 1 and counts_up([first.upper() for first in firsts])


def counts_up(labels: list[str]) -> bool:
    """Whether they number rows or columns: 1 2 3, 0 1 2, A B C or R1 R2 R3."""
    bare = [re.sub(r"^(?:R|C|ROW|COL|COLUMN)[ _]?(?=\d)|[:.)]$", "", label) for label in labels]
    places = range(len(labels))
    return bare in (
        [str(place + 1) for place in places],
        [str(place) for place in places],
        [chr(ord("A") + place) for place in places],
        [chr(ord("A") + place + (place >= 8)) for place in places],  # I is often skipped
    )
