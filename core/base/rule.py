"""The label that ties constraints to what the user wrote."""

from __future__ import annotations

from typing import NamedTuple


class Rule(NamedTuple):
    """One of the user's rules. Any number of constraints may carry it.

    ``text`` states it as a sentence, for clashes. ``name`` is a short noun phrase for use inside
    reasons, such as "row 4". ``items`` names what it speaks of in the document, and ``key``
    identifies it there. A ``background`` rule defines the problem, so no clash blames it.
    """

    text: str
    name: str = ""
    items: tuple[str, ...] = ()
    key: str = ""
    background: bool = False


DEFINITION = Rule("the definitions of the model", background=True)
"""The label of constraints that only define auxiliary variables."""
