"""What every search of our own has."""

from __future__ import annotations

from ..base.control import Control
from ..engine.listener import Listener
from ..engine.store import Store
from ..modelling.model import Model
from .collector import Collector, OnProgress
from .options import Options
from .result import Effort


class Search:
    def __init__(
        self,
        model: Model,
        options: Options,
        control: Control,
        listener: Listener | None = None,
        on_progress: OnProgress | None = None,
    ) -> None:
        self.options = options
        self.control = control
        self.collector = Collector(model, options, on_progress)
        self.store = Store(model, options.consistency, control, listener)
        self.nodes = self.failures = 0
        self.exhausted = False
        """Whether the search has seen everything."""
        self.prepare()

    def prepare(self) -> None:
        """Set up the state of the algorithm itself."""

    def effort(self) -> Effort:
        raise NotImplementedError

    def collect(self, values: list[int]) -> None:
        """Take a solution, and tell whoever is watching."""
        self.collector.add(values)
        self.collector.report(self.effort)
        if self.store.listener is not None:
            self.store.listener.solved(values)
