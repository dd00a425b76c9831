"""What is selected, and what is being pointed at."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, replace

from PySide6.QtCore import QLineF

from ...puzzles.schedule.document import Schedule


@dataclass(frozen=True)
class Selection:
    """Some tasks, the last of which is current; or a link; or a resource."""

    tasks: tuple[str, ...] = ()
    link: int | None = None
    resource: str | None = None

    @property
    def task(self) -> str | None:
        return self.tasks[-1] if self.tasks else None

    def within(self, schedule: Schedule) -> Selection:
        """What is left of it in ``schedule``."""
        positions = schedule.positions()
        if self.link is not None and self.link >= len(schedule.links):
            return Selection()
        if self.resource not in [None, *(resource.name for resource in schedule.resources)]:
            return Selection()
        return replace(self, tasks=tuple(name for name in self.tasks if name in positions))


@dataclass(frozen=True)
class Attention:
    selection: Selection = Selection()
    lit: Collection[str] = ()
    row: int | None = None
    """The task under the pointer."""
    ruled_out: tuple[int, int] | None = None
    """A task and a start of it that is being explained."""
    new_link: QLineF | None = None
    stretch: tuple[int, int, int] | None = None
    """A resource, and the times between which the pointer has been dragged along its lane."""
    interactive: bool = False
    """Whether to draw what is only there to be clicked."""
