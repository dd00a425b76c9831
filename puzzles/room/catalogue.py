"""The furniture catalogue: real sizes, and the rules that each type of piece brings."""

from __future__ import annotations

import re
import tomllib
import unicodedata
from functools import cache
from typing import Literal

import msgspec

from ...assets import FOLDER
from ..document import Part
from .document import Piece, PieceRule, Shape, Side

KitchenPart = Literal["", "worktop", "corner", "sink", "cooker", "machine", "tall", "wall"]


class Entry(Part, frozen=True, kw_only=True):
    """One type of piece. assets/furniture.toml explains the fields."""

    name: str
    group: str = ""
    size: tuple[float, float, float] = (60.0, 60.0, 75.0)
    shape: Shape = "rectangle"
    arms: tuple[float, float] | None = None
    symbol: str = "plain"
    role: str = ""
    seat: str = ""
    kitchen: KitchenPart = ""
    used_from: tuple[Side, ...] = ()
    words: tuple[str, ...] = ()
    elevation: float = 0.0
    airy: bool = False
    tucks: bool = False
    fixture: bool = False
    rules: tuple[PieceRule, ...] = ()

    @property
    def takes_chairs(self) -> bool:
        return self.role in ("table", "desk", "island")


_UNKNOWN = Entry(name="")
# What these describe only goes with the furniture that it is named after, as a table lamp does.
_ACCESSORIES = frozenset(["lamp", "light", "cloth", "cover", "cushion", "pillow", "mirror", "fan"])
_WIDEST_SINGLE_BED = 125


@cache
def catalogue() -> dict[str, Entry]:
    text = (FOLDER / "furniture.toml").read_text(encoding="utf-8")
    return msgspec.convert(tomllib.loads(text), dict[str, Entry])


def entry_of(piece: Piece) -> Entry:
    return catalogue().get(piece.type, _UNKNOWN)


def new_piece(key: str, id_: int = 0) -> Piece:
    entry = catalogue()[key]
    width, depth, height = entry.size
    return Piece(
        id=id_,
        name=entry.name,
        type=key,
        width=width,
        depth=depth,
        height=height,
        elevation=entry.elevation,
        fixture=entry.fixture,
        tucks=entry.tucks,
        rules=entry.rules,
    )


def matches(piece: Piece, query: str) -> bool:
    """Whether each word of ``query`` starts one of the piece's names."""
    entry = entry_of(piece)
    known = words_of(" ".join([piece.name, entry.name, *entry.words]))
    if words_of(query) == words_of(entry.group):
        return True
    return all(any(word.startswith(part) for word in known) for part in words_of(query))


def guess_type(width: float, *descriptions: str) -> str:
    """The key that the first telling description suggests, or "". The longest phrase wins, and
    then the last, since that is the noun."""
    for description in descriptions:
        words = words_of(description)
        for length in (3, 2, 1):
            for start in range(len(words) - length, -1, -1):
                key = _phrases().get(tuple(words[start : start + length]))
                if key is None:
                    continue
                if _ACCESSORIES.intersection(words[start + length :]):
                    return ""
                return "double-bed" if key == "single-bed" and width > _WIDEST_SINGLE_BED else key
    return ""


@cache
def _phrases() -> dict[tuple[str, ...], str]:
    return {
        tuple(words_of(phrase)): key
        for key, entry in catalogue().items()
        for phrase in (entry.name, *entry.words)
        if not phrase[0].isdigit()
    }


def words_of(text: str) -> list[str]:
    """In lower case and without accents. "doubleBed" is two."""
    plain = unicodedata.normalize("NFKD", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text))
    return re.findall(
        r"[^\W\d_]+", "".join(c for c in plain if not unicodedata.combining(c)).lower()
    )
