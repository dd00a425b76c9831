"""Gathers the items of a model, of the files that it includes, and of its data."""

from __future__ import annotations

from ....core.base.english import listing
from ...files.errors import quoted
from ..document import ModelText
from ..includes import is_standard, resolve
from ..language import syntax
from ..language.parser import parse
from ..language.syntax import FinalError, Node
from ..pace import Pace
from ..program import DATA


def model_items(document: ModelText, pace: Pace | None = None) -> list[Node]:
    """The items of an included file stand in place of the first item that includes it."""
    files, seen = dict(document.includes), set[str]()
    items: list[Node] = []

    def enter(text: str, chain: list[str]) -> None:
        for item in parse(text, chain[-1], pace):
            if not isinstance(item, syntax.Include):
                items.append(item)
            elif not is_standard(item.name):
                path = resolve(item.name, chain[-1], files)
                if path is None:
                    raise item.error(missing_file(item.name))
                if path in chain:
                    ring = chain[chain.index(path) :]
                    cause = f"{listing(ring)} include each other in a ring"
                    cause = cause if len(ring) > 1 else f"{path} includes itself"
                    raise FinalError(*item.error(cause).args)
                if path not in seen:
                    seen.add(path)
                    enter(files[path], [*chain, path])

    enter(document.text, [""])
    return items


def missing_file(name: str) -> str:
    return f"the included file {quoted(name, 60)} is not beside the model, or cannot be read"


def all_items(document: ModelText, pace: Pace) -> list[Node]:
    items = model_items(document, pace)
    given = parse(document.data, DATA, pace) if document.data else []
    for item in given:
        if not isinstance(item, syntax.Assignment):
            raise item.error("data holds only assignments, such as “n = 8;”")
    return [*items, *given]
