"""Reads ``contents.toml``: the work of others that a distribution carries without its notice."""

import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path, PurePath


@dataclass(frozen=True)
class Part:
    name: str
    files: Sequence[str] = ()
    licences: Sequence[str] = ()
    see: Sequence[str] = ()
    copyright: Sequence[str] = ()
    source: str = ""

    def notice(self) -> Iterator[str]:
        yield self.name
        yield from (f"    Copyright (c) {holder}" for holder in self.copyright)
        yield from (f"    Licence: ../common/{key}.txt" for key in self.licences)
        yield from (f"    Licence and copyright: ../{place}" for place in self.see)
        if self.source:
            yield f"    Source: {self.source}"


@dataclass(frozen=True)
class Contents:
    checked: str = ""
    own: Sequence[str] = ()
    licences: Sequence[str] = ()
    parts: Sequence[Part] = ()

    def covers(self, file: PurePath) -> bool:
        patterns = [*self.own, *(pattern for part in self.parts for pattern in part.files)]
        return any(map(file.match, patterns))

    def all_licences(self) -> set[str]:
        return {*self.licences, *(key for part in self.parts for key in part.licences)}

    def notice(self, name: str) -> str:
        """It is empty if the distribution's own notices say everything."""
        parts = [Part(name, licences=self.licences), *self.parts] if self.licences else self.parts
        return "\n".join("\n".join(part.notice()) + "\n" for part in parts)


def read() -> dict[str, Contents]:
    table = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    return {
        name: Contents(**{**fields, "parts": [Part(**part) for part in fields.get("parts", [])]})
        for name, fields in table.items()
    }
