"""Public holidays, from the ``holidays`` package, which is imported only when one is asked for.

A place is an ISO 3166 code: a country such as ``DE``, or a region of one such as ``DE-BY``.
"""

from __future__ import annotations

import datetime
import re
from collections.abc import Mapping
from functools import cache
from typing import TYPE_CHECKING

from .errors import quoted

if TYPE_CHECKING:
    from holidays import HolidayBase

_WORD_START = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])")


@cache
def countries() -> Mapping[str, str]:
    """The English name of each country by its code, in order of name."""
    from holidays.registry import COUNTRIES

    named = {code: _spaced(name) for name, code, *_ in COUNTRIES.values()}
    return dict(sorted(named.items(), key=lambda pair: pair[1].casefold()))


@cache
def regions(country: str) -> Mapping[str, str]:
    """The name of each region of a country by its place, such as ``DE-BY``, in order of name."""
    rules = _rules(country)
    named = {
        f"{country}-{code}": max(aliases, key=len, default=code)
        for code, aliases in rules.get_subdivision_aliases().items()
    }
    return dict(sorted(named.items(), key=lambda pair: pair[1].casefold()))


def place_name(place: str) -> str:
    """ "Germany" or "Bayern, Germany". Raises ``ValueError`` for a place that is not known."""
    country, _, region = place.partition("-")
    _rules(place)
    name = countries()[country]
    return f"{regions(country).get(place, region)}, {name}" if region else name


def public_holidays(
    place: str, first: datetime.date, last: datetime.date
) -> dict[datetime.date, str]:
    """The holidays from ``first`` to ``last`` with their English names, in order of date. Raises
    ``ValueError`` for a place that is not known."""
    rules = _rules(place)
    years = range(max(first.year, rules.start_year), min(last.year, rules.end_year) + 1)
    return {day: name for year in years for day, name in _year(place, year) if first <= day <= last}


@cache
def _year(place: str, year: int) -> tuple[tuple[datetime.date, str], ...]:
    return tuple(sorted(_rules(place, year).items()))


def _rules(place: str, year: int | None = None) -> HolidayBase:
    import holidays

    country, _, region = place.partition("-")
    unknown = ValueError(f"{quoted(place)} is not a place with known holidays, such as GB or DE-BY")
    if country not in countries():
        raise unknown
    try:
        return holidays.country_holidays(country, region or None, year, language="en_US")
    except NotImplementedError:
        raise unknown from None


def _spaced(name: str) -> str:
    return _WORD_START.sub(" ", name).replace(" And ", " and ").replace(" The ", " the ")
