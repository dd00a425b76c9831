"""The unit that a task list counts in, and that of its durations that name none."""

from __future__ import annotations

from contextlib import suppress
from fractions import Fraction

from ....files import times, words
from ....files.errors import InputError
from ....files.rows import Row
from ....files.times import DAY, HOUR, WEEK
from ...clock import MINUTES, Clock, Unit
from .timing import Timing, is_number
from .weeks import fits_by_week, is_an_export
from .written import Times, starts_in

_UNITS = {"minutes": 1, "hours": HOUR, "days": DAY, "weeks": WEEK}


def bare_unit(found: Times) -> int | None:
    """The minutes that a duration with no unit counts, unless it counts plain steps."""
    numbers = [(line, text) for line, text in found.lengths if is_number(text)]
    named = times.unit_in(found.tasks.heading("duration"))
    if named or not numbers or "unit" in found.settings:
        return named
    spelt = (times.unit_in(text) for _, text in (*found.lengths, *found.lags))
    guess = next(filter(None, spelt), None)
    if guess is None and found.dated:
        guess = _spanned(found) or (1 if found.of_day else DAY)
    if guess is None and any(times.parse_number(*each[::-1]) % 1 for each in numbers):
        guess = HOUR
    word = next((word for word, size in _UNITS.items() if size == guess), "steps")
    sure = guess in (None, _spanned(found)) or (guess == DAY and is_an_export(found))
    doubt = f"durations with no unit are read as {word}. The heading can name one"
    options = {word: word.capitalize() for word in _UNITS}
    options |= {} if has_units(found) else {"steps": "Plain numbers"}
    answer = found.source.ask("table", "unit", "Durations count", options, word, doubt * (not sure))
    return _UNITS.get(answer)


def coarsest_unit(found: Times, bare: int | None) -> Unit:
    """The unit that the list speaks in, or a finer one if something is a fraction of it."""
    counted = [*found.lengths]
    counted += [each for each in found.moments if is_number(each[1]) and not found.of_day]
    amounts = [times.parse_duration(text, bare or 1, line) for line, text in counted]
    named = [times.unit_in(text) or (bare if is_number(text) else 1) or 1 for _, text in counted]
    finest = min(named, default=bare or (1 if found.of_day else DAY))
    amounts += [times.parse_duration(text, bare or finest, line) for line, text in found.lags]
    for line, text in found.moments:
        if time := times.split_time(text)[1]:
            amounts.append(Fraction(times.parse_time(time, line)))
    if finest >= DAY and not found.of_day and all(amount % DAY == 0 for amount in amounts):
        return (
            "working days" if words.mentions(found.tasks.heading("duration"), "working") else "days"
        )
    # A working day may have eight hours, so a part of a day must be whole hours of that too.
    parts = [amount / 3 for amount, size in zip(amounts, named, strict=False) if size >= DAY]
    whole = all(amount % HOUR == 0 for amount in (*amounts, *parts))
    return "hours" if finest >= HOUR and whole else "minutes"


def has_units(found: Times) -> bool:
    return found.dated or not all(is_number(text) for _, text in found.lengths)


def _spanned(found: Times) -> int | None:
    """The unit in which the durations agree with the starts and ends, if the list has both."""
    if not {"start", "end"} <= found.tasks.columns.keys():
        return None
    for size in (DAY, HOUR, 1):
        for order in (True, False):
            with suppress(InputError):
                date, minute = found.beginning(starts_in(found.tables), order)
                unit: Unit = "minutes" if found.of_day else "days"
                timing = Timing(Clock(unit, date, minute), size, order, found.of_day)
                if 2 * max(fits_by_week(found, timing).values()) > len(found.lengths):
                    return size
    return None


def named_unit(row: Row) -> Unit:
    for unit in MINUTES:
        if unit == row.cells[0].lower():
            return unit
    raise InputError(f"the unit is one of {', '.join(MINUTES)}", row.line)
