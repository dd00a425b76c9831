"""Lays out the search tree as its steps arrive."""

from __future__ import annotations

from dataclasses import dataclass, field

from ...core.explain.step import Step, StepKind


@dataclass(eq=False, slots=True)
class Node:
    """A decision. ``position`` is that of its step, and ``ended`` that of its outcome."""

    position: int
    parent: Node | None
    depth: int
    row: int
    last_child_row: int = -1
    outcome: StepKind | None = None
    ended: int = 0
    jump: tuple[int, Node] | None = None
    """The position of a backjump from here, and the decision that it went back to."""


@dataclass
class Outline:
    """Depth runs to the right. A first child shares its parent's row and any other starts a new
    one, so nothing that has been placed ever moves."""

    root: Node = field(default_factory=lambda: Node(0, None, 0, 0))
    depth: int = 0
    read: int = 0

    def __post_init__(self) -> None:
        self.nodes = {0: self.root}
        self.rows = [[self.root]]

    def catch_up(self, steps: list[Step]) -> None:
        for position in range(self.read, len(steps)):
            step = steps[position]
            if step.kind is StepKind.DECISION:
                self._add(position, self.nodes[steps[step.previous].node])
            elif step.kind in (StepKind.DEAD_END, StepKind.SOLUTION):
                node = self.nodes[step.node]
                if node.outcome is not StepKind.SOLUTION:
                    node.outcome, node.ended = step.kind, position
            elif step.kind is StepKind.BACKTRACK and len(step.involved) > 1:
                self.nodes[step.involved[-1]].jump = position, self.nodes[step.involved[0]]
        self.read = len(steps)

    def _add(self, position: int, parent: Node) -> None:
        if parent.last_child_row >= 0:
            self.rows.append([])
        node = Node(position, parent, parent.depth + 1, len(self.rows) - 1)
        parent.last_child_row = node.row
        self.rows[-1].append(node)
        self.nodes[position] = node
        self.depth = max(self.depth, node.depth)
