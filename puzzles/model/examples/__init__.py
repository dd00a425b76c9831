"""The models that ship with Gridwright. Each is a ``.mzn`` file in this folder."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from ...kind import Example
from ..document import ModelText

# The start page draws the first, which is quick to read: it needs no grammar.
_TITLES = {
    "radio-links": "Frequencies for six radio links",
    "queens": "Eight queens",
    "five-actions": "Five actions, for AC-3",
    "cycle": "Three constraints that clash",
    "hall-pair": "Alldifferent: a Hall pair",
    "hall-triple": "Alldifferent: a Hall interval",
    "alldifferent-six": "Alldifferent: matching",
    "product": "A product: bounds against domains",
    "lookup": "Element: a table look-up",
    "lookup-greater": "Element and a comparison",
    "two-products": "Two products on a budget",
    "either-or": "Constructive disjunction",
    "two-lessons": "Reified constraints",
    "seven-workers": "Global cardinality: seven workers",
    "magic-sequence": "A magic sequence",
    "one-guard": "Regular: one guard’s shifts",
    "guards": "A roster of eleven guards",
    "compulsory-parts": "Cumulative: compulsory parts",
    "edge-finding": "Disjunctive: edge finding",
    "nurse-visits": "Cumulative: nurses’ visits",
    "housekeeper": "The shortest morning of chores",
    "packing": "Five rectangles in a box",
    "lists": "Sorting, order and tables",
}
_ALSO_OF_OTHER_KINDS = ("five-actions", "guards", "housekeeper", "nurse-visits")


def _load(name: str, title: str) -> ModelText:
    text = Path(__file__).with_name(f"{name}.mzn").read_text(encoding="utf-8")
    return ModelText(title=title, text=text)


EXAMPLES = tuple(
    Example(
        f"{name}-model" if name in _ALSO_OF_OTHER_KINDS else name,
        title,
        partial(_load, name, title),
    )
    for name, title in _TITLES.items()
)
