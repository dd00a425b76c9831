"""The interface that each kind of problem fills in."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import ClassVar, Generic, TypeVar

from ..core import Clash, Control, Effort, Model, Options, Result, Solution, Status
from ..core import find_clash as find_model_clash
from ..core import solve as solve_model
from ..core.base.problem import WrongSolutionError
from ..core.explain.replay import Replay
from ..core.solving.implied import with_implied_resource
from .document import Document
from .files.questions import Preview
from .files.source import Source

D = TypeVar("D", bound=Document)

CLASH_SECONDS = 5
"""How long a clash that somebody is waiting for may take to shrink."""


@dataclass(frozen=True)
class Violation:
    """A broken rule. ``items`` names what is involved: cells, pieces, people, tasks."""

    rule: str
    message: str
    items: tuple[str, ...] = ()


@dataclass(frozen=True)
class Example(Generic[D]):
    name: str
    """What follows ``example:`` on the command line."""
    title: str
    build: Callable[[], D]


@dataclass(frozen=True)
class Format(Generic[D]):
    """A type of file that a kind can write. ``write`` raises ``InputError`` if it would have to
    drop a rule, unless ``title`` says that the format holds none."""

    extension: str
    title: str
    write: Callable[[Sequence[D]], bytes]


@dataclass(frozen=True)
class Formulation(Generic[D]):
    """A document's rules as a model, and the way back. Equal documents give equal models, so a
    trace recorded in one process can be read in another."""

    model: Model
    apply: Callable[[Solution], D]

    def replay(self) -> Replay:
        """An empty trace of a search on the model. A kind may give one with words of its own."""
        return Replay(self.model)


@dataclass(frozen=True, kw_only=True)
class Answer(Generic[D]):
    """A :class:`Result` whose solutions are documents."""

    status: Status
    solutions: tuple[D, ...] = ()
    count: int = 0
    exhausted: bool = False
    objective: int | None = None
    bound: int | None = None
    effort: Effort = Effort()  # noqa: RUF009 - immutable

    @property
    def solution(self) -> D | None:
        return self.solutions[0] if self.solutions else None


@dataclass(frozen=True)
class Verdict:
    """Whether a document has a solution. Unless ``exhausted``, it may have more than ``count``."""

    status: Status
    clash: Clash | None = None
    count: int = 0
    exhausted: bool = False


class Kind(ABC, Generic[D]):
    """Everything that the shell and the command line know about a kind. It holds no state."""

    name: ClassVar[str]
    title: ClassVar[str]
    summary: ClassVar[str]
    """One line for the start page."""
    opens: ClassVar[tuple[str, ...]]
    """The extensions that the Open dialog offers. Content, not the name, decides the format."""
    saves_as: ClassVar[str] = ".gridwright"
    """The extension of the format that loses nothing."""
    document_type: type[D]
    formats: Sequence[Format[D]] = ()
    examples: Sequence[Example[D]] = ()

    @abstractmethod
    def new(self) -> D:
        """An empty document."""

    @abstractmethod
    def read(self, source: Source) -> Sequence[Document]:
        """The problems in a file that is not ``.gridwright``. Raises ``InputError``."""

    @abstractmethod
    def formulate(self, document: D) -> Formulation[D]:
        """The document's rules, each constraint labelled in the user's words."""

    @abstractmethod
    def check(self, document: D) -> list[Violation]:
        """The rules that the document breaks as it stands, found without the model."""

    @abstractmethod
    def solution_json(self, solution: D) -> object:
        """The ``solution`` field of ``gridwright solve --json``."""

    @abstractmethod
    def solution_text(self, solution: D) -> str:
        """A solved document, for people to read in a terminal."""

    def domains(self, document: D) -> dict[str, list[object]] | None:
        """The ``domains`` field of ``gridwright check --json``, for kinds that have it."""
        return None

    def unchecked(self, document: D) -> str:
        """A clause on what the document shows that no rule checks, for a verdict of many."""
        return ""

    def preview(self, document: D) -> Preview | None:
        """What the import dialog shows, for the kinds that are read from tables."""
        return None

    def upgraded(self, document: D, version: int) -> D:
        """What a document that was saved in an earlier format ``version`` means today."""
        return document

    def as_saved(self, document: D, path: Path) -> D:
        """What to write to ``path``: the document, less what opening it will find beside it."""
        return document

    def search_formulation(self, document: D) -> Formulation[D]:
        """What Solve and step mode search: the rules, and any implied constraints that help."""
        formulation = self.formulate(document)
        return replace(formulation, model=with_implied_resource(formulation.model))

    def solve(self, document: D, options: Options, control: Control) -> Answer[D]:
        """Solve, reporting each :class:`Answer` so far to ``control``."""
        return self.search(self.search_formulation(document), options, control)

    def for_comparison(self, document: D) -> tuple[Model, bool]:
        """A model that every algorithm can take, and whether the document has no solution if
        the model has none."""
        return self.search_formulation(document).model, True

    def search(self, formulation: Formulation[D], options: Options, control: Control) -> Answer[D]:
        return search(formulation.model, options, control, partial(self.answer, formulation))

    def answer(self, formulation: Formulation[D], result: Result) -> Answer[D]:
        return answer_of(formulation, self.verify, result)

    def clash(self, document: D, control: Control) -> Clash:
        """Rules of an unsatisfiable document that cannot hold together."""
        return find_model_clash(self.formulate(document).model, control)

    def verify(self, solution: D) -> None:
        """Raise unless a finished document passes the kind's own check."""
        refuse_violations(self.check(solution))


def refuse_violations(violations: Sequence[Violation]) -> None:
    if violations:
        raise WrongSolutionError(f"a solution breaks a rule: {violations[0].message}")


def search(
    model: Model, options: Options, control: Control, answer: Callable[[Result], Answer[D]]
) -> Answer[D]:
    """Solve ``model``, reporting each :class:`Answer` so far to ``control``."""

    def report(result: Result) -> None:
        control.report(answer(result))

    on_progress = report if control.watched else None
    result = solve_model(model, options, control, on_progress=on_progress)
    return answer(result)


def answer_of(
    formulation: Formulation[D], verify: Callable[[D], None], result: Result
) -> Answer[D]:
    """Turn solutions into documents, and verify each of them."""
    solutions = tuple(formulation.apply(solution) for solution in result.solutions)
    for solution in solutions:
        verify(solution)
    return Answer(
        status=result.status,
        solutions=solutions,
        count=result.count,
        exhausted=result.exhausted,
        objective=result.objective,
        bound=result.bound,
        effort=result.effort,
    )
