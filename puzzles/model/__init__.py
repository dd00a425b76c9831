"""Constraint models typed as text, in a subset of MiniZinc, and radio-link instances."""

import re

from ..files.source import Source
from .formats.radio_names import is_radio_link_file

_ITEM = re.compile(
    r"""(?:^|;)[ \t]*(?:
        constraint[ \t(].*[-=<>(] | solve\s*(?:satisfy|minimize|maximize|::) | include\s*"
        | array\s*\[ | var\b[^:\n]*: | (?:int|bool|float)\s*:\s*[A-Za-z]
        | set\s+of\s+\w+\s*: | enum\s+\w+\s*[=;]
    )""",
    re.MULTILINE | re.VERBOSE,
)


def recognises(source: Source) -> bool:
    return (
        source.extension in (".mzn", ".dzn", ".fzn")
        or is_radio_link_file(source)
        or (";" in source.head and _ITEM.search(source.head) is not None)
    )
