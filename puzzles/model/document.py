"""A model as the user typed it."""

from __future__ import annotations

from typing import ClassVar

from ..document import Document


class ModelText(Document, frozen=True, kw_only=True):
    """MiniZinc text, which need not be free of errors, with its data and the values being tried.

    ``values`` pairs the name of a variable with a value as MiniZinc writes it: ``("q[2]", "4")``.
    A solution is a document that has a value for every variable. ``includes`` pairs the path
    of each included file, from the model's folder, with its text. A ``flat`` text is FlatZinc.
    """

    kind: ClassVar[str] = "model"
    text: str = ""
    data: str = ""
    values: tuple[tuple[str, str], ...] = ()
    includes: tuple[tuple[str, str], ...] = ()
    flat: bool = False

    def trying(self, name: str, value: str | None) -> ModelText:
        """The same model with ``name`` set to ``value``, or left open if that is None."""
        others = tuple(pair for pair in self.values if pair[0] != name)
        return self.replace(values=others if value is None else (*others, (name, value)))

    def edited(self, text: str, data: str) -> ModelText:
        """Another text. The values go, since they spoke of the old one."""
        return self.replace(text=text, data=data, values=())
