"""Constraint models typed as text, in a subset of MiniZinc, and radio-link instances."""

import re

from ..files.source import Source

RADIO_LINK_NAME = re.compile(r"(.*?)(var|dom|ctr)(.*)", re.IGNORECASE)

_ITEM = re.compile(
    r"""(?:^|;)[ \t]*(?:
        constraint[ \t(].*[-=<>(] | solve\s*(?:satisfy|minimize|maximize|::) | include\s*"
        | array\s*\[ | var\b[^:\n]*: | (?:int|bool|float)\s*:\s*[A-Za-z]
        | set\s+of\s+\w+\s*: | enum\s+\w+\s*[=;]
    )""",
    re.MULTILINE | re.VERBOSE,
)
_LINK_CONSTRAINTS = re.compile(r"\s*(?:\d+\s*\n\s*)?\d+[ \t]+\d+[ \t]+(?:[A-Z][ \t]+)?[=>][ \t]*\d")
_RECORDS = re.compile(r"\s*\d[\d\s]*")


def recognises(source: Source) -> bool:
    return (
        source.extension in (".mzn", ".dzn")
        or is_radio_link_file(source)
        or (";" in source.head and _ITEM.search(source.head) is not None)
    )


def is_radio_link_file(source: Source) -> bool:
    """Constraints are known by their content. The other two files hold only numbers, as a grid
    may, so it is the file of constraints beside them that tells."""
    if _LINK_CONSTRAINTS.match(source.head):
        return True
    named = source.path and RADIO_LINK_NAME.fullmatch(source.path.name)
    if not named or not _RECORDS.fullmatch(source.head):
        return False
    from .radio_files import companion

    return any(
        companion(source, part) for part in ("var", "dom", "ctr") if part != named[2].lower()
    )
