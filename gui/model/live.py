"""Keeps an analysis of the document up to date, in a worker."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Signal

from ...core import Consistency, Model
from ...core.explain.history import History
from ...puzzles import InputError
from ...puzzles.kind import Verdict
from ...puzzles.model.analysis import Narrowed, analyse
from ...puzzles.model.document import ModelText
from ...puzzles.model.formulation import formulate
from ...puzzles.model.pace import Progress
from ...puzzles.model.reading import remember
from ..toolkit.live import LiveAnalysis
from ..view import View

_TYPING_PAUSE_MILLISECONDS = 180


class Live(LiveAnalysis[Verdict]):
    """``narrowed`` is of the last text that had no error. Only if ``current`` is it of this one."""

    narrowed_changed = Signal()

    def __init__(self, view: View[ModelText]) -> None:
        super().__init__(view)
        self.document = view.document
        self.consistency = Consistency.DOMAIN
        self.narrowed: Narrowed | None = None
        self.before: Narrowed | None = None
        """The analysis before this one, if it was of the same text."""
        self.current = False
        self.same_text = False
        """Whether ``narrowed`` is of this text, though perhaps with other values tried."""
        self.error: InputError | None = None
        self.progress: Progress | None = None
        """How far reading has got, if it is taking a while."""
        self._history: History | None = None

    def follow(self, document: ModelText, consistency: Consistency) -> None:
        typed = document.replace(values=()) != self.document.replace(values=())
        self.progress = None
        self.document, self.consistency = document, consistency
        self.same_text &= not typed
        self.current, self.error, self.verdict, self._history = False, None, None, None
        self.rest()
        self.defer(self._analyse, _TYPING_PAUSE_MILLISECONDS if typed else 0)

    @property
    def reading(self) -> bool:
        return self.judging and not self.current and self.error is None

    def history(self) -> History | None:
        """The propagation with its model, if that can be had without a wait."""
        narrowed = self.narrowed
        if self._history is None and (model := self.model()) and narrowed:
            self._history = None if narrowed.steps is None else History(model, narrowed.steps)
        return self._history

    def model(self) -> Model | None:
        light = self.current and self.narrowed is not None and self.narrowed.outline.light
        return formulate(self.document).model if light else None

    def _analyse(self) -> None:
        self.judge(partial(analyse, outlined=self.same_text), self.document, self.consistency)

    def take_verdict(self, verdict: Progress | Narrowed | Verdict | InputError) -> None:
        """The same task first reports what propagation leaves, or an error in the text."""
        news = verdict
        self.progress = news if isinstance(news, Progress) else None
        if isinstance(news, Narrowed):
            if news.compiled:
                remember(self.document, news.compiled)
            self.before = self.narrowed if self.same_text else None
            if self.before is not None:
                news = news._replace(outline=self.before.outline)
            self.narrowed, self.current, self.same_text = news, True, True
            self.narrowed_changed.emit()
        elif isinstance(news, Verdict):
            self.verdict = news
        elif isinstance(news, InputError):
            self.error = news
        self.changed.emit()
