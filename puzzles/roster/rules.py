"""The rules of a roster, as the user states them.

People and shifts are given by name. No people means everybody, no shifts means any shift but a
day off, and no weekdays or dates means every day. Roles narrow the people to those who have one.
A rule that is ``pro_rata`` gives its numbers for full time, and each person has their share.
"""

from __future__ import annotations

import datetime
from typing import Literal

from ..document import Part

OFF_NAME = "Off"
"""Stands for a day off wherever a shift can be named."""
MOST_WEIGHT = 1_000_000
LARGEST_NUMBER = 1_000_000
LONGEST_RUN = 366
LONGEST_SUCCESSION = 7
LONGEST_PATTERN = 500


class Base(Part, frozen=True, kw_only=True, tag_field="rule"):
    """A must if ``weight`` is 0. Otherwise a wish, and each miss costs ``weight``."""

    people: tuple[str, ...] = ()
    weight: int = 0
    roles: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if not 0 <= self.weight <= MOST_WEIGHT:
            raise ValueError(f"a weight is from 1 to {MOST_WEIGHT:,}, or 0 for a must")
        self._check()

    @property
    def tag(self) -> str:
        return str(self.__struct_config__.tag)

    @property
    def for_everybody(self) -> bool:
        return not self.people and not self.roles

    def _check(self) -> None:
        pass


class OnShifts(Base, frozen=True, kw_only=True):
    shifts: tuple[str, ...] = ()


class OnDays(OnShifts, frozen=True, kw_only=True):
    """Applies on each of ``weekdays``, where Monday is 0, and on each of ``dates``."""

    weekdays: tuple[int, ...] = ()
    dates: tuple[datetime.date, ...] = ()
    holidays: Literal["too", "only", "except"] = "too"
    """Narrows those days to the public holidays, or to the others."""
    since: datetime.date | None = None
    """Leaves out the days before it."""

    @property
    def on_any_day(self) -> bool:
        return not self.weekdays and not self.dates

    def _check(self) -> None:
        if not all(0 <= weekday < 7 for weekday in self.weekdays):
            raise ValueError("weekdays run from 0 for Monday to 6 for Sunday")


class Cover(OnDays, frozen=True, kw_only=True, tag="cover"):
    """How many of the people are on the shifts, day by day."""

    least: int = 0
    most: int | None = None

    def _check(self) -> None:
        super()._check()
        _check_range(self.least, self.most)


class Total(OnDays, frozen=True, kw_only=True, tag="total"):
    """How many of the shifts each person works, in the whole roster or in each week."""

    least: int = 0
    most: int | None = None
    weekly: bool = False
    pro_rata: bool = False

    def _check(self) -> None:
        super()._check()
        _check_range(self.least, self.most)


class Hours(Base, frozen=True, kw_only=True, tag="hours"):
    """How long each person works, in minutes, in the whole roster or in each week."""

    least: int = 0
    most: int | None = None
    weekly: bool = False
    pro_rata: bool = False

    def _check(self) -> None:
        _check_range(self.least, self.most)


class Run(OnShifts, frozen=True, kw_only=True, tag="run"):
    """How many days in a row are on the shifts. A run at either end may be shorter."""

    least: int = 0
    most: int | None = None

    def _check(self) -> None:
        _check_range(self.least, self.most)
        if max(self.least, self.most or 0) > LONGEST_RUN or self.most == 0:
            raise ValueError(f"a run is from 1 to {LONGEST_RUN} days long")


class Succession(OnShifts, frozen=True, kw_only=True, tag="succession"):
    """The day after the days ``after`` is never, or always, on one of the shifts."""

    after: tuple[tuple[str, ...], ...]
    required: bool = False

    def _check(self) -> None:
        if not 1 <= len(self.after) <= LONGEST_SUCCESSION:
            raise ValueError(f"a succession looks back 1 to {LONGEST_SUCCESSION} days")


class Weekends(Base, frozen=True, kw_only=True, tag="weekends"):
    """How many weekends each person works on, in all or in a row."""

    most: int
    in_a_row: bool = False

    def _check(self) -> None:
        _check_range(0, self.most)


class WholeWeekends(Base, frozen=True, kw_only=True, tag="whole-weekends"):
    """Saturday and Sunday are both worked, or both off."""


class Request(OnDays, frozen=True, kw_only=True, tag="request"):
    """The people are on one of the shifts on those days, or if not ``wanted``, on none."""

    wanted: bool = True


class Fair(OnShifts, frozen=True, kw_only=True, tag="fair"):
    """The people's numbers of the shifts, or of ``weekends``, differ by ``spread`` at most."""

    weekends: bool = False
    spread: int = 1
    pro_rata: bool = False

    def _check(self) -> None:
        _check_range(0, self.spread)


class Pattern(Base, frozen=True, kw_only=True, tag="pattern"):
    """A regular expression that is forbidden somewhere in a row, or that the whole row matches."""

    expression: str
    mode: Literal["never", "never-first", "never-last", "whole"] = "never"

    def _check(self) -> None:
        if not self.expression.strip():
            raise ValueError("the pattern is empty")
        if len(self.expression) > LONGEST_PATTERN:
            raise ValueError(f"a pattern may have up to {LONGEST_PATTERN} characters")


SequenceRule = Run | Succession | Pattern
SharedRule = Total | Hours | Fair
"""Those that can be pro rata."""
AnyRule = Cover | Total | Hours | Weekends | WholeWeekends | Request | Fair | SequenceRule


def shifts_named(rule: AnyRule) -> list[str]:
    """The shifts that ``rule`` lists. Those inside a pattern are not among them."""
    earlier = rule.after if isinstance(rule, Succession) else ()
    listed = rule.shifts if isinstance(rule, OnShifts) else ()
    return [*listed, *(name for step in earlier for name in step)]


def _check_range(least: int, most: int | None) -> None:
    if not all(0 <= number <= LARGEST_NUMBER for number in (least, most or 0)):
        raise ValueError(f"the numbers in a rule are from 0 to {LARGEST_NUMBER:,}")
    if most is not None and least > most:
        raise ValueError("the minimum is more than the maximum")
    if most is None and not least:
        raise ValueError("the rule needs a minimum or a maximum")
