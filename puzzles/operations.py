"""What can be done with a document of any kind. These functions also serve as worker tasks."""

from __future__ import annotations

from ..core import Clash, Control, Options, Result
from ..core.explain.recorder import record
from .document import Document
from .kind import CLASH_SECONDS, Answer, D, Violation
from .registry import kind_of


def solve(document: D, options: Options | None = None, control: Control | None = None) -> Answer[D]:
    """Solve ``document``. The solutions are documents of the same kind."""
    options = options or Options()
    control = (control or Control()).within(options.time_limit)
    return kind_of(document).solve(document, options, control)


def check(document: Document) -> list[Violation]:
    """The rules that ``document`` breaks as it stands."""
    return kind_of(document).check(document)


def find_clash(document: Document, control: Control | None = None) -> Clash:
    """A few rules of an unsatisfiable ``document`` that cannot hold together."""
    return kind_of(document).clash(document, control or Control())


def quick_clash(document: Document, control: Control) -> Clash:
    """A clash that is as small as a few seconds can make it."""
    return find_clash(document, control.within(CLASH_SECONDS))


def trace(procedure: str, document: Document, options: Options, control: Control) -> Result:
    """Run one of ``core.search.procedures``, reporting its steps to ``control``."""
    return record(kind_of(document).search_formulation(document).model, options, control, procedure)
