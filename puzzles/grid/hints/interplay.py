"""What a few clues and houses rule out between them, told a link at a time."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache, reduce
from operator import or_

from ....core.base.english import capitalised, listing
from ..rules.conditions.base import Seen
from .arguments import Argument, Changes, Search, cost, search_of
from .sources import Source
from .step import Candidate, Deduction
from .techniques.bits import bit, values_in
from .techniques.board import Board
from .techniques.words import name, names, ruled_out, so, symbol

WEIGHTS = {1: 27, 2: 36, 3: 50, 4: 60, 5: 65, 6: 70}
"""By the number of links. A longer argument is trial and error."""
_TECHNIQUES = {1: "Clue and its neighbours", 2: "Two rules together"}
_LONGER = "Chain of rules"


def arguments(length: int, board: Board, ceiling: int) -> Iterator[Deduction]:
    """Those of ``length`` links, with the fewest clues and then the fewest cells first."""
    if not board.geometry.sources.clues:
        return
    search = search_of(board.geometry, _masks(board), tuple(board.solution or ()))
    alike: dict[object, list[Argument]] = {}
    for found in sorted(_found(length, board, search), key=lambda each: cost(board, each)):
        cell, value = found.suspect
        key = value if _needs_value(search, found) else -1 - cell
        alike.setdefault((found.links, key), []).append(found)
    for group in alike.values():
        yield _told(board, search, group)


def _found(length: int, board: Board, search: Search) -> list[Argument]:
    """A search finds many arguments at once, and is slow. So along one path they are used up
    before the next search, which might by then have found a shorter one."""
    if length == 1:
        return search.complete(length, board)
    spare = _spare(board)
    spare[:] = filter(search.still_holds, spare)
    if not spare or len(spare[0].links) < length:
        spare[:] = search.complete(length, board)
    return [each for each in spare if len(each.links) == length]


@lru_cache(maxsize=1)
def _spare(board: Board) -> list[Argument]:
    return []


def _masks(board: Board) -> tuple[int, ...]:
    return tuple([mask or bit(v) for mask, v in zip(board.masks, board.values, strict=True)])


def _needs_value(search: Search, argument: Argument) -> bool:
    """Whether its one rule has to hold the value, in cells that all see the candidate."""
    (cell, _), link = argument.suspect, argument.links[0]
    alone = len(argument.links) == 1 and cell not in link.cells
    return alone and link.filter(_without(search, link, argument.suspect[1])) is None


def _without(search: Search, link: Source, value: int) -> tuple[int, ...]:
    return tuple([search.masks[cell] & ~bit(value) for cell in link.cells])


def _told(board: Board, search: Search, group: list[Argument]) -> Deduction:
    first, remove = group[0], tuple(sorted(each.suspect for each in group))
    links, value = first.links, first.suspect[1]
    cited = listing(dict.fromkeys(_called(link) for link in links))
    pattern: tuple[Candidate, ...] = ()
    if _needs_value(search, first):
        places = [cell for cell in links[0].cells if board.has(cell, value)]
        where = f"{capitalised(cited)} needs {symbol(board, value)} in {names(board, places, 'or')}"
        text, detail = so(board, where, remove), []
        pattern = tuple((cell, value) for cell in places)
    else:
        stories = [
            list(_story(board, search, each)) for each in sorted(group, key=lambda a: a.suspect)
        ]
        detail = [line for story in stories for line in story]
        text = f"Because of {cited}, {ruled_out(board, remove)}."
    return Deduction(
        _TECHNIQUES.get(len(links), _LONGER),
        WEIGHTS[len(links)],
        cited,
        text,
        remove=remove,
        base=tuple(dict.fromkeys(link.cells for link in links if link.clue)),
        cover=tuple(dict.fromkeys(link.cells for link in links if not link.clue)),
        pattern=pattern,
        detail=tuple(detail),
        clues=tuple(link.clue for link in links if link.clue),
    )


def _called(link: Source) -> str:
    return (
        f"the cages around {link.rule.name}" if link.technique and not link.clue else link.rule.name
    )


def _story(board: Board, search: Search, argument: Argument) -> Iterator[str]:
    """A line for each link, which tells only of the cells that the rest of the argument reads."""
    (cell, value), links = argument.suspect, argument.links
    yield f"Suppose that {name(board, cell)} is {symbol(board, value)}."
    changes, told = search.supposing(argument.suspect), {cell: bit(value)}
    for at, link in enumerate(links):
        after = search.following(changes, link)
        news = [each for each in link.cells if changes.get(each) != told.get(each)]
        if news and link.technique:
            yield f"Then {_states(board, changes, news)}."
        if after is None:
            yield f"But then {_failure(board, search, changes, link)}."
            return
        moved = [each for each in link.cells if after.get(each) != changes.get(each)]
        later = {each for other in links[at + 1 :] for each in other.cells}
        useful = [each for each in moved if each in later or after[each].bit_count() == 1]
        if useful := [each for each in useful or moved if after[each]]:
            rule = link.rule.text if link.technique else f"{link.rule.name} needs each value once"
            yield f"{capitalised(rule)}, so {_states(board, after, useful)}."
        told |= {each: after[each] for each in (*news, *useful)}
        changes = after
    emptied = next(each for each, mask in changes.items() if not mask)
    yield f"But then {name(board, emptied)} has no value left."


def _failure(board: Board, search: Search, changes: Changes, link: Source) -> str:
    if link.technique:
        return (
            f"it cannot be that {link.rule.text}" if link.clue else f"{_called(link)} do not add up"
        )
    left = reduce(or_, (changes.get(cell, search.masks[cell]) for cell in link.cells))
    lacking = values_in(~left & (1 << board.size) - 1) if len(link.cells) == board.size else []
    if lacking:
        return f"{link.rule.name} has no place for {symbol(board, lacking[0])}"
    return f"some cells of {link.rule.name} have too few values between them"


def _states(board: Board, changes: Changes, cells: list[int]) -> str:
    return Seen(board.geometry.sources.frame, lambda cell: values_in(changes[cell])).states(cells)
