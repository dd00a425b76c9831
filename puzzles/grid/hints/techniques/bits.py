"""Sets of cells and of values as the bits of an integer."""

from __future__ import annotations

from .....core.engine.intvar import count_bits


def members(bits: int) -> list[int]:
    """The positions of the ones, in rising order."""
    found: list[int] = []
    while bits:
        lowest = bits & -bits
        found.append(lowest.bit_length() - 1)
        bits ^= lowest
    return found


def values_in(mask: int) -> list[int]:
    """Bit ``v - 1`` of a mask stands for value ``v``."""
    return members(mask << 1)


def bit(value: int) -> int:
    return 1 << (value - 1)


def first(bits: int) -> int:
    return (bits & -bits).bit_length() - 1


def single(bits: int) -> bool:
    return bits != 0 and bits & (bits - 1) == 0


def set_of(positions: list[int]) -> int:
    bits = 0
    for position in positions:
        bits |= 1 << position
    return bits


def confined(masks: list[int], count: int, room: int, start: int = 0) -> list[list[int]]:
    """Each choice of ``count`` masks whose union with ``start`` has exactly ``room`` bits.

    Subsets, fish and almost locked sets are all this search. Empty masks take no part.
    """
    usable = [at for at, mask in enumerate(masks) if mask and count_bits(mask | start) <= room]
    found: list[list[int]] = []
    _extend(masks, usable, 0, [], start, count, room, found)
    return found


def _extend(
    masks: list[int],
    usable: list[int],
    begin: int,
    chosen: list[int],
    union: int,
    missing: int,
    room: int,
    found: list[list[int]],
) -> None:
    for at in range(begin, len(usable) - missing + 1):
        wider = union | masks[usable[at]]
        width = count_bits(wider)
        if width > room:
            continue
        if missing > 1:
            chosen.append(usable[at])
            _extend(masks, usable, at + 1, chosen, wider, missing - 1, room, found)
            chosen.pop()
        elif width == room:
            found.append([*chosen, usable[at]])
