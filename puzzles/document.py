"""What every kind's document has in common."""

from __future__ import annotations

from typing import Any, ClassVar, Self

import msgspec


class Part(msgspec.Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """An immutable value that is saved as JSON. Its fields hold tuples, never lists.

    A subclass checks itself in ``__post_init__`` and raises ``ValueError``, which a damaged
    saved file then reports as its cause.
    """

    def replace(self, **changes: Any) -> Self:
        return msgspec.structs.replace(self, **changes)


class Document(Part, frozen=True, kw_only=True):
    """One problem. An edit makes a new one, and nothing derived is stored in it."""

    kind: ClassVar[str]
    title: str = ""
