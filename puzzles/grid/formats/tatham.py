"""Simon Tatham's puzzles: game IDs, alone, listed or in links, and saved games."""

from __future__ import annotations

import re

from ...files.errors import InputError, quoted
from ...files.source import Source
from ..document import Grid, Marks
from .cells import require_few
from .tatham_ids import puzzle

_SAVED = "SAVEFILE:"
_RECORD = re.compile(r"([A-Z]+) *:(\d{1,9}):(.*)")
_ID = re.compile(
    r"(?:\S{0,200}/(?P<page>\w{1,20})\.html#|(?P<name>(?i:solo|unequal|keen|towers))[\s:,;]+)?"
    r"(?P<parameters>\d{1,4}(?:[a-z][a-z\d]{0,12})?)(?P<sign>[:#]|%23)(?P<description>[\w,/]{1,99999})"
)
_MOVE = re.compile(r"([RP])([0-9]{1,3}),([0-9]{1,3}),([0-9]{1,3})")


def recognises(source: Source) -> bool:
    lines = _lines(source.head)
    if not lines:
        return False
    found = _ID.fullmatch(lines[0][1])
    return lines[0][1].startswith(_SAVED) or (found is not None and bool(_game(found)))


def read(source: Source) -> list[Grid]:
    require_few(source.text.count("\n"))
    lines = _lines(source.text)
    if lines[0][1].startswith(_SAVED):
        return [_saved_game(source, lines)]
    grids: list[Grid] = []
    refusals: list[InputError] = []
    for number, text in lines:
        try:
            grid = _from_id(text)
            if len(lines) > 1 and grid.kind != (source.kind or (grids or [grid])[0].kind):
                raise InputError(f"this is a {grid.kind} problem, so open it by itself")
            grids.append(grid)
        except InputError as error:
            refusals.append(InputError(error.cause, number))
    if not grids:
        raise refusals[0]
    source.warnings += [f"line {each.line} is left out: {each.cause}" for each in refusals]
    return grids


def _lines(text: str) -> list[tuple[int, str]]:
    bare = text.replace("%3A", ":").replace("%2C", ",").replace("%2F", "/")
    lines = ((number, line.strip()) for number, line in enumerate(bare.split("\n"), 1))
    return [(number, line) for number, line in lines if line and not line.startswith("#")]


def _game(found: re.Match[str]) -> str:
    """Which puzzle an ID is for: as it says, or else as its shape shows."""
    parameters, description = found["parameters"], found["description"]
    if name := found["page"] or found["name"]:
        return name
    if re.match(r"\d+(?:x\d|j)", parameters):
        return "solo"
    if re.search(r"\d[UDLR]+(?:,|$)", description) or re.fullmatch(r"(?:\d+,){4,}", description):
        return "unequal"
    if re.fullmatch(r"(?:\d{0,2}/){7,}\d{0,2}(?:,\w+)?", description):
        return "towers"
    return "keen" if re.fullmatch(r"\w+,(?:[amsd]\d+)+", description) else ""


def _from_id(text: str) -> Grid:
    found = _ID.fullmatch(text)
    if found is None or not _game(found):
        raise InputError(f"{quoted(text)} is not a game ID")
    if found["sign"] != ":":
        raise InputError("a random seed needs Simon Tatham's own generator; copy the game ID")
    return puzzle(_game(found), found["parameters"], found["description"])


def _saved_game(source: Source, lines: list[tuple[int, str]]) -> Grid:
    fields: dict[str, tuple[int, str]] = {}
    moves: list[tuple[int, str, str]] = []
    for number, text in lines:
        record = _RECORD.fullmatch(text)
        if record is None or int(record[2]) != len(record[3]):
            raise InputError("this line of the saved game is damaged", number)
        if record[1] in ("MOVE", "SOLVE", "RESTART"):
            moves.append((number, record[1], record[3]))
        fields[record[1]] = number, record[3]
    for key in ("GAME", "CPARAMS", "DESC", "STATEPOS"):
        if key not in fields:
            raise InputError(f"the saved game has no {key} line")
    try:
        grid = puzzle(*(fields[key][1] for key in ("GAME", "CPARAMS", "DESC")))
    except InputError as error:
        raise InputError(error.cause, fields["DESC"][0]) from None
    line, position = fields["STATEPOS"]
    if not re.fullmatch("[0-9]{1,9}", position) or not 0 < int(position) <= len(moves) + 1:
        raise InputError(f"there are {len(moves)} moves, so no position {quoted(position)}", line)
    # The moves after the position had been undone.
    return _replay(source, grid, moves[: int(position) - 1])


def _replay(source: Source, grid: Grid, moves: list[tuple[int, str, str]]) -> Grid:
    size = grid.size
    every = frozenset(range(1, size + 1))
    entries: dict[int, int] = {}
    notes: dict[int, frozenset[int]] = {}
    for number, key, text in moves:
        if key == "RESTART":
            entries, notes = {}, {}
        elif move := _MOVE.fullmatch(text):
            column, row, value = map(int, move.groups()[1:])
            if column >= size or row >= size or value > size:
                raise InputError(f"the move {quoted(text)} is outside the grid", number)
            cell = row * size + column
            if move[1] == "P" and value:
                notes[cell] = notes.get(cell, frozenset()) ^ {value}
            else:
                entries[cell], notes[cell] = value, frozenset()
        elif text == "M":
            notes = {at: every for at in range(size**2) if not (grid.givens[at] or entries.get(at))}
        elif not text.startswith(("F", "D")):  # which only grey out a clue that has been used
            source.warnings.append(f"line {number}: the move {quoted(text)} is not replayed")
    marks = tuple(Marks(cell, tuple(sorted(notes[cell]))) for cell in sorted(notes) if notes[cell])
    return grid.with_entries(entries).replace(marks=marks)
