"""Lengths as people type and read them, metric and imperial."""

from __future__ import annotations

import re
import unicodedata
from fractions import Fraction

from ..files.errors import InputError, quoted
from .document import LONGEST, Units

INCH = 2.54
FOOT = 12 * INCH

_UNITS = (
    (r"mm|millimet(?:re|er)s?", 0.1),
    (r"cm|centimet(?:re|er)s?", 1.0),
    (r"m|met(?:re|er)s?", 100.0),
    (r"'|ft|foot|feet", FOOT),
    (r"\"|in|ins|inch|inches", INCH),
)
_NEXT_SMALLER = {100.0: 1.0, FOOT: INCH}
_TERM = re.compile(
    r"(?:(?P<number>\d{1,9}(?:[.,]\d{0,12})?|[.,]\d{1,12})(?![\d/])[\s-]*)?"
    r"(?:(?P<over>\d{1,3})/(?P<under>[1-9]\d{0,2})\s*)?"
    r"(?P<unit>[a-z]+|['\"])?\.?[\s,-]*"
)
_MARKS = str.maketrans("′’‘´″”“⁄", "''''\"\"\"/")
_BY = re.compile(r"\s*(?:[x×*]|by)\s*", re.IGNORECASE)
# A bare number below these, given for a wall, means metres or feet.
_FEWEST_WALL_CENTIMETRES = 20
_FEWEST_WALL_INCHES = 40


def parse_length(text: str, units: Units = "metric", *, wall: bool = False) -> float:
    """Centimetres from "2,4 m", "240", "2m40", "7'10\\"" or "7 ft 10 1/2 in".

    A bare number is centimetres or inches. For a ``wall``, a small one is metres or feet.
    """
    spaced = re.sub(r"([¼-¾⅛-⅞])", r" \1", text.translate(_MARKS))
    rest = (
        unicodedata.normalize("NFKC", spaced).translate(_MARKS).replace("''", '"').lower().strip()
    )
    problem = InputError(f"{quoted(text)} is not a length; try 240, 2.4 m or 7'10\"")
    total, previous = 0.0, None
    while rest:
        term = _TERM.match(rest)
        if term is None or not (term["number"] or term["over"]):
            raise problem
        rest = rest[term.end() :]
        digits = term["number"] or "0"
        thousands = term["unit"] == "mm" and re.fullmatch(r"\d+,\d{3}", digits)
        number = float(digits.replace(",", "" if thousands else "."))
        number += int(term["over"] or 0) / int(term["under"] or 1)
        if term["unit"]:
            unit = next((size for name, size in _UNITS if re.fullmatch(name, term["unit"])), None)
        elif previous is None and not rest:
            unit = _bare_unit(number, units, wall)
        else:
            unit = _NEXT_SMALLER.get(previous or 0)
        if unit is None or (previous is not None and unit >= previous):
            raise problem
        total, previous = total + number * unit, unit
    if previous is None:
        raise problem
    if total > LONGEST:
        raise InputError(f"a length may be up to {LONGEST / 100:g} m")
    return round(total, 4)


def parse_size(text: str, units: Units = "metric") -> tuple[float, float]:
    """The width and depth of a room from "3 x 4", "3,2 by 4 m" or "10' x 12'"."""
    parts = _BY.split(text.strip())
    if len(parts) != 2:
        raise InputError(f"{quoted(text)} is not a size; try 3.2 x 4 m or 10' x 12'")
    unit = re.fullmatch(r"[\d.,\s]+([^\d.,\s]+)", parts[1])
    if unit and re.fullmatch(r"[\d.,\s]+", parts[0]):
        parts[0] += unit[1]
    return parse_length(parts[0], units, wall=True), parse_length(parts[1], units, wall=True)


def _bare_unit(number: float, units: Units, wall: bool) -> float:
    if units == "imperial":
        return FOOT if wall and number < _FEWEST_WALL_INCHES else INCH
    return 100.0 if wall and number < _FEWEST_WALL_CENTIMETRES else 1.0


def show_length(length: float, units: Units = "metric", *, bare: bool = False) -> str:
    """ "42 cm", or "7′ 10 1/2″". ``bare`` leaves out the "cm"."""
    if units == "metric":
        return f"{round(length, 1) + 0.0:.7g}{'' if bare else ' cm'}"
    eighths = round(abs(length) / INCH * 8)
    feet, eighths = divmod(eighths, 96) if eighths >= 8 * 36 else (0, eighths)
    inches, part = divmod(eighths, 8)
    small = " ".join(str(each) for each in (inches, Fraction(part, 8)) if each)
    words = [f"{feet}′" if feet else "", f"{small or 0}″" if small or not feet else ""]
    return ("-" if length < -INCH / 16 else "") + " ".join(filter(None, words))


def show_size(width: float, depth: float, units: Units = "metric") -> str:
    return f"{show_length(width, units, bare=True)} × {show_length(depth, units)}"


def show_area(area: float, units: Units = "metric") -> str:
    return f"{area / 10_000:.1f} m²" if units == "metric" else f"{area / FOOT**2:.0f} sq ft"
