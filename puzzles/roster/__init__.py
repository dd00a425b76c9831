"""Shift rosters: people by days, with rules that are musts or weighted wishes."""

from ..files.source import Source
from ..files.tables import first_rows


def recognises(source: Source) -> bool:
    if source.extension in (".mzn", ".dzn"):
        return False
    if "SECTION_" in source.head.upper():
        from .formats import benchmark

        if benchmark.recognises(source):
            return True
    if not first_rows(source):
        return False
    from .formats import table

    return table.recognises(source)


def lacks(source: Source) -> str:
    from .formats import table

    return table.lacks(source)
