"""Rules, dates and shifts in plain English."""

from __future__ import annotations

import datetime
import re
from collections.abc import Callable, Sequence
from typing import assert_never

from ...core.base.english import counted, listing
from ..files.times import WEEKDAYS, day_name
from .document import Contract, Shift
from .rules import (
    OFF_NAME,
    AnyRule,
    Cover,
    Fair,
    Hours,
    OnDays,
    Pattern,
    Request,
    Run,
    SharedRule,
    Succession,
    Total,
    Weekends,
    WholeWeekends,
)

_OWN_LABEL = re.compile(r" \(([^\W\d_][^\W_]?|\d{1,2})\)$")

_PATTERN_VERBS = {
    "never": ("has the pattern", "have the pattern"),
    "never-first": ("starts with", "start with"),
    "never-last": ("ends with", "end with"),
}


def period_name(first: datetime.date, last: datetime.date) -> str:
    return f"{day_name(first)} to {day_name(last)} {last.year}"


def clock(minutes: int) -> str:
    return f"{minutes // 60 % 24}:{minutes % 60:02}"


def in_hours(minutes: int) -> str:
    return f"{minutes / 60:.2f}".rstrip("0").rstrip(".")


def percent(share: float) -> str:
    return f"{share * 100:.4g}%"


def terms(contract: Contract) -> str:
    """ "Senior, 80%", or nothing for somebody who works full time and has no role."""
    share = [] if contract.share == 1 else [percent(contract.share)]
    return ", ".join([*contract.roles, *share])


def staff(roles: Sequence[str], number: int, otherwise: str = "people") -> str:
    """What ``number`` people with one of ``roles`` are called: "Senior", "Chefs or Cooks"."""
    if number == 1:
        return listing(roles, "or") or "person"
    return listing([_plural(role) for role in roles], "or") or otherwise


def _plural(role: str) -> str:
    if re.search(r"(ss|ch|sh|x)$", role):
        return f"{role}es"
    if re.search(r"(s|staff|\d|\W)$", role, re.IGNORECASE):
        return role
    return re.sub(r"(?<=[^aeiou])y$", "ie", role) + "s"


def shift_times(shift: Shift) -> str:
    if shift.start is None:
        return f"{in_hours(shift.minutes)} h"
    return f"{clock(shift.start)}–{clock(shift.start + shift.minutes)}"


def abbreviations(names: Sequence[str]) -> list[str]:
    """The shortest label, of up to three characters, that tells each name from the others.
    A name may end with the label that it wants, as "Early (A)" does."""
    wanted = {name: found[1] for name in names if (found := _OWN_LABEL.search(name))}
    claims = [*wanted.values(), *names]
    own = {name: label for name, label in wanted.items() if claims.count(label) == 1}
    labels: list[str] = []
    for name in names:
        if name in own:
            labels.append(own[name])
            continue
        initials = "".join(word[0] for word in name.split()).upper()[:3]
        rivals = [other.lower() for other in names if other != name and other not in own]
        options = [name[:2]] if len(name) <= 2 else [name[0].upper(), initials, name[:2], name[:3]]
        free = (
            option
            for option in options
            if option not in (*labels, *own.values())
            and (option == name or not any(each.startswith(option.lower()) for each in rivals))
        )
        labels.append(next(free, f"{name[0].upper()}{len(labels) + 1}"))
    return labels


def shift_list(shifts: Sequence[str]) -> str:
    return listing(shifts, "or") or "any shift"


def shift_unit(shifts: Sequence[str], number: int) -> str:
    """What is counted: "Night shifts", "day off", "shifts"."""
    plural = "" if number == 1 else "s"
    if OFF_NAME not in shifts:
        return f"{listing(shifts, 'or')} shift{plural}".strip()
    return f"day{plural} off" if len(shifts) == 1 else f"day{plural} of {shift_list(shifts)}"


def amount(least: int, most: int | None, show: Callable[[int], str] = str) -> str:
    if most is None:
        return f"at least {show(least)}"
    if least == most:
        return f"exactly {show(most)}" if most else "no"
    return f"{show(least)} to {show(most)}" if least else f"at most {show(most)}"


def sentence(rule: AnyRule) -> str:
    """The rule as the user would say it, without its weight."""
    text = _sentence(rule)
    if rule.people and rule.roles:
        text += f" (as {staff(rule.roles, 1)})"
    if isinstance(rule, SharedRule) and rule.pro_rata:
        text += ", pro rata"
    return text if rule.people and not isinstance(rule, Cover) else text[0].upper() + text[1:]


def strength(rule: AnyRule) -> str:
    return f"wish, weight {rule.weight:,}" if rule.weight else "must"


def _sentence(rule: AnyRule) -> str:
    match rule:
        case Cover():
            return _cover(rule)
        case Total():
            unit = shift_unit(rule.shifts, _last(rule.least, rule.most))
            per = " a week" if rule.weekly else ""
            number = amount(rule.least, rule.most)
            return f"{_works(rule, rule.shifts)} {number} {unit}{per}{_when(rule)}"
        case Hours():
            unit = "hour" if _last(rule.least, rule.most) == 60 else "hours"
            per = " a week" if rule.weekly else ""
            return f"{_works(rule)} {amount(rule.least, rule.most, in_hours)} {unit}{per}"
        case Run():
            last = _last(rule.least, rule.most)
            days = "day" if last == 1 else "days"
            unit = shift_unit(rule.shifts, last) if rule.shifts else days
            return f"{_works(rule, rule.shifts)} {amount(rule.least, rule.most)} {unit} in a row"
        case Succession():
            earlier = " then ".join(shift_list(step) for step in rule.after)
            whose = "" if rule.for_everybody else f"For {_group(rule)}, "
            how = "always" if rule.required else "never"
            return f"{whose}{earlier} is {how} followed by {shift_list(rule.shifts)}"
        case Weekends():
            number = f"at most {counted(rule.most, 'weekend')}" if rule.most else "no weekends"
            return f"{_works(rule)} {number}{' in a row' if rule.in_a_row and rule.most else ''}"
        case WholeWeekends():
            return f"{_works(rule)} both days of a weekend or neither"
        case Request():
            return _request(rule)
        case Fair():
            what = "Weekends" if rule.weekends else shift_unit(rule.shifts, 2)
            among = "" if rule.for_everybody else f" among {_group(rule)}"
            evenly = f"to within {rule.spread}" if rule.spread else "equally"
            return f"{what[0].upper()}{what[1:]} are shared{among} {evenly}"
        case Pattern():
            return _pattern(rule)
        case _:
            assert_never(rule)


def _cover(rule: Cover) -> str:
    one = _last(rule.least, rule.most) == 1
    who = f"of {listing(rule.people)}" if rule.people else staff(rule.roles, 1 if one else 2)
    if rule.most == 0 and rule.people:
        return f"None {who} {_be_on(rule.shifts, singular=True)}{_when(rule, ' on any day')}"
    doing = _be_on(rule.shifts, singular=one)
    return f"{amount(rule.least, rule.most)} {who} {doing}{_when(rule, ' each day')}"


def _request(rule: Request) -> str:
    singular = len(rule.people) < 2
    who, when = listing(rule.people), _when(rule)
    if rule.wanted:
        return f"{_each(rule)} {_be_on(rule.shifts, singular)}{_when(rule, ' every day')}"
    if not who:
        return f"{_nobody(rule)} {_be_on(rule.shifts, singular)}{when}"
    verb, _, rest = _be_on(rule.shifts, singular).partition(" ")
    rest = f" {rest}" if rest else ""
    if verb in ("is", "are"):
        return f"{who} {verb} {'not' if when else 'never'}{rest}{when}"
    if not when:
        return f"{who} never {verb}{rest}"
    return f"{who} {'does' if singular else 'do'} not work{rest}{when}"


def _pattern(rule: Pattern) -> str:
    who, several = listing(rule.people), len(rule.people) > 1
    expression = " ".join(rule.expression.split())
    if rule.mode == "whole":
        return f"{_each(rule)} follow{'' if several else 's'} the pattern {expression}"
    subject = f"{who} never" if who else _nobody(rule)
    return f"{subject} {_PATTERN_VERBS[rule.mode][several]} {expression}"


def _works(rule: AnyRule, shifts: Sequence[str] = ()) -> str:
    one, several = ("has", "have") if OFF_NAME in shifts else ("works", "work")
    who = _each(rule)
    return f"{who} each {several}" if len(rule.people) > 1 else f"{who} {one}"


def _each(rule: AnyRule) -> str:
    return listing(rule.people) or (f"Each {staff(rule.roles, 1)}" if rule.roles else "Everybody")


def _nobody(rule: AnyRule) -> str:
    return f"No {staff(rule.roles, 1)}" if rule.roles else "Nobody"


def _group(rule: AnyRule) -> str:
    return listing(rule.people or [_plural(role) for role in rule.roles])


def _be_on(shifts: Sequence[str], singular: bool) -> str:
    if OFF_NAME not in shifts:
        return f"{'works' if singular else 'work'} {listing(shifts, 'or')}".strip()
    others = [name for name in shifts if name != OFF_NAME]
    return f"{'is' if singular else 'are'} off{f' or on {shift_list(others)}' if others else ''}"


def _when(rule: OnDays, always: str = "") -> str:
    days, since = _days(rule), f", from {day_name(rule.since)} on" if rule.since else ""
    if rule.holidays == "only":
        return f"{days}, if a public holiday{since}" if days else f" on public holidays{since}"
    if rule.holidays == "except":
        return f"{days or always}, except on public holidays{since}"
    return f"{days or always}{since}"


def _days(rule: OnDays) -> str:
    weekdays = sorted(set(rule.weekdays))
    groups = {(0, 1, 2, 3, 4): ["weekdays"], (5, 6): ["weekends"]}
    parts = groups.get(tuple(weekdays), [f"{WEEKDAYS[day]}s" for day in weekdays])
    spans: list[list[datetime.date]] = []
    for date in sorted(set(rule.dates)):
        if spans and (date - spans[-1][-1]).days == 1:
            spans[-1].append(date)
        else:
            spans.append([date])
    if not parts and len(spans) == 1 and len(spans[0]) > 2:
        return f" from {day_name(spans[0][0])} to {day_name(spans[0][-1])}"
    for span in spans:
        long = len(span) > 2
        parts += [f"{day_name(span[0])} to {day_name(span[-1])}"] if long else map(day_name, span)
    return f" on {listing(parts)}" if parts else ""


def _last(least: int, most: int | None) -> int:
    """The number that stands next to the unit."""
    return least if most is None else most
