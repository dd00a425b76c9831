"""The text that a spreadsheet shows for a value under a number format.

Dates come out in ISO form whatever the format, since that cannot be misread, and numbers come
without the marks between their thousands.
"""

from __future__ import annotations

import datetime
import re
from decimal import ROUND_HALF_UP, Context, Decimal

from .times import MONTHS, WEEKDAYS

_LITERAL = r'"[^"]*"|\\.'
_SECTION = re.compile(rf"(?:{_LITERAL}|[^;])*")
_NOT_SHOWN = re.compile(rf"({_LITERAL})|\[(?![hms]+\])[^\]]*\]|[_*].", re.I)
_DIGITS = re.compile(rf"({_LITERAL})|(general|[0#?][0#?,]*(?:\.[0#?]*)?|\.[0#?]+)", re.I)
_ROUNDING = Context(prec=400, rounding=ROUND_HALF_UP)


def shown(value: object, number_format: str) -> str:
    if value is None or number_format == ";;;":
        return ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return _number(value, number_format)
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        codes = re.sub(_LITERAL, "", _sections(number_format)[0]).lower()
        return _moment(value, codes)
    return str(value)


def _sections(number_format: str) -> list[str]:
    """Those for positive numbers, negative ones and zero, without colours or padding."""
    plain = _NOT_SHOWN.sub(lambda found: found[1] or "", number_format)
    sections: list[str] = []
    at = 0
    while at <= len(plain) and (found := _SECTION.match(plain, at)):
        sections.append(found[0])
        at = found.end() + 1
    return sections


def _number(value: float, number_format: str) -> str:
    general = str(int(value)) if abs(value) < 1e15 and value == int(value) else f"{value:.10g}"
    sections = _sections(number_format)
    section = sections[2] if value == 0 and len(sections) > 2 else sections[0]
    digits = [found for found in _DIGITS.finditer(section) if found[2]]
    if not digits and "@" not in section and "[" not in number_format:
        return _unquoted(section)
    if len(digits) != 1 or not abs(value) < 1e15:
        return general  # a fraction, an exponent or a condition
    before, after = section[: digits[0].start()], section[digits[0].end() :]
    if digits[0][2].lower() != "general":
        whole, _, decimals = digits[0][2].partition(".")
        scale = 100 if "%" in re.sub(_LITERAL, "", section) else 1
        exact = Decimal(f"{abs(value):.15g}") * scale
        rounded = exact.quantize(Decimal(10) ** -len(decimals[:30]), context=_ROUNDING)
        units, _, part = f"{rounded:f}".partition(".")
        part = part.rstrip("0").ljust(decimals.count("0"), "0")
        sign = "-" if value < 0 and rounded else ""
        general = f"{sign}{units.zfill(whole.count('0'))}.{part}".rstrip(".")
    return f"{_unquoted(before)}{general}{_unquoted(after)}"


def _unquoted(text: str) -> str:
    return re.sub(r'"([^"]*)"|\\(.)', lambda found: found[1] or found[2] or "", text)


def _moment(value: datetime.date | datetime.time | datetime.timedelta, codes: str) -> str:
    if isinstance(value, datetime.timedelta):
        return _clock(round(value.total_seconds()), codes, 1)
    if isinstance(value, datetime.time):
        return _clock(_seconds(value), codes, 2)
    time = value.time() if isinstance(value, datetime.datetime) else datetime.time()
    timed = "h" in codes or "s" in codes
    if timed and "d" not in codes and "y" not in codes:
        return _clock(_seconds(time), codes, 2)
    if re.fullmatch("d{3,}", codes) and value.year == 1900:
        # WEEKDAY() shown by name. Spreadsheets have a 29 February 1900, so are a day out before.
        return WEEKDAYS[(value.weekday() - (value.month < 3)) % 7]
    if re.fullmatch("dd?", codes) and value.year == 1900:
        return str(value.day)
    if "d" not in codes and "m" in codes and not timed:
        return f"{MONTHS[value.month - 1]} {value.year}"
    if re.fullmatch("y+", codes):
        return str(value.year)
    date = value.isoformat()[:10]
    return f"{date} {_clock(_seconds(time), codes, 2)}" if timed else date


def _seconds(time: datetime.time) -> int:
    return time.hour * 3600 + time.minute * 60 + time.second + (time.microsecond >= 500_000)


def _clock(seconds: int, codes: str, width: int) -> str:
    minutes, rest = divmod(abs(seconds), 60)
    text = f"{'-' if seconds < 0 else ''}{minutes // 60:0{width}}:{minutes % 60:02}"
    return f"{text}:{rest:02}" if rest and "s" in codes else text
