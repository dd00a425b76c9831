"""Shift rosters: people by days, with rules that are musts or weighted wishes."""

from ..files.source import Source


def recognises(source: Source) -> bool:
    if source.extension in (".mzn", ".dzn"):
        return False
    if "SECTION_" in source.head.upper():
        from .formats import benchmark

        if benchmark.recognises(source):
            return True
    # Most sudoku files have no separator at all, and should not wait for the table reader.
    if not source.is_archive and not any(mark in source.head for mark in ",;\t"):
        return False
    from .formats import table

    return table.recognises(source)
