"""What a condition is: a meaning, the constraints that enforce it, and its words."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from typing import ClassVar, NamedTuple

from .....core import AllDifferent, Constraint, Member, Variable
from .....core.base.english import listing
from .....core.constraints.pair import Differ
from ..frame import Frame

Cells = tuple[int, ...]


class Seen(NamedTuple):
    """A position, as the words of a condition need it."""

    frame: Frame
    candidates: Callable[[int], Sequence[int]]
    """The values that a cell may still have, in rising order."""

    def low(self, cell: int) -> int:
        return self.candidates(cell)[0]

    def high(self, cell: int) -> int:
        return self.candidates(cell)[-1]

    def fixed(self, cell: int) -> bool:
        return len(self.candidates(cell)) == 1

    def states(self, cells: Iterable[int]) -> str:
        """Such as "r1c1 is 2 or 3 and r1c2 is not 9"."""
        return listing(map(self._state, cells))

    def _state(self, cell: int) -> str:
        frame, left = self.frame, self.candidates(cell)
        gone = [value for value in frame.values if value not in left]
        verb, values = ("is not", gone) if 0 < len(gone) < len(left) - 1 else ("is", left)
        if len(values) > 3 and values[-1] - values[0] == len(values) - 1:
            told = f"{frame.symbol(values[0])} to {frame.symbol(values[-1])}"
        else:
            told = listing(map(frame.symbol, values), "or")
        return f"{frame.name(cell)} {verb} {told}"


class Condition(ABC):
    """One thing that a clue asks of some cells: as much as a player takes in at a glance.

    ``demand`` says it, as a clause that names the clue.
    """

    distinct: ClassVar[bool] = False
    """Whether its cells all differ, so that they count as peers."""
    adds_up: ClassVar[bool] = False
    """Whether its words are about the sum of all its filled cells, and not the few that matter."""
    technique: ClassVar[str] = ""
    """What a hint calls a deduction from it, if not by the title of its rule."""
    name: str = ""
    """What its cells are called, if not by the name of the clue."""
    reworded: bool = True
    """False if the reasons of its constraints are in a player's words already."""

    def __init__(self, cells: Iterable[int], demand: str) -> None:
        self.cells: Cells = tuple(dict.fromkeys(cells))
        self.demand = demand

    @abstractmethod
    def holds(self, values: Sequence[int]) -> bool:
        """The meaning, stated naively. ``values`` is indexed by cell."""

    @abstractmethod
    def constraints(self, frame: Frame, variables: Sequence[Variable]) -> list[Constraint]:
        """They mean the same in any grid whose rows, columns and boxes have no repeats."""

    def because(self, seen: Seen, cell: int, value: int, causes: Cells) -> str:
        """Why ``cell`` cannot be ``value``, given what is left in ``causes``."""
        return f"{self.demand}, and {seen.states(causes)}" if causes else self.demand

    def fault(self, seen: Seen, culprits: Cells) -> str:
        """Why it cannot hold, given what is left in ``culprits``."""
        return f"{self.demand}, but {seen.states(culprits) or 'no values can do that'}"

    def role(self, cell: int) -> str:
        """What a reason may call the cell once it has named the clue, such as "its circle"."""
        return ""


class Among(Condition):
    """A cell has one of the values that pass a test."""

    def __init__(self, cell: int, test: Callable[[int], bool], demand: str) -> None:
        super().__init__([cell], demand)
        self.test = test

    def holds(self, values: Sequence[int]) -> bool:
        return self.test(values[self.cells[0]])

    def constraints(self, frame: Frame, variables: Sequence[Variable]) -> list[Constraint]:
        return [Member(variables[self.cells[0]], filter(self.test, frame.values))]


class Distinct(Condition):
    """No value repeats in the group of cells that is called ``name``."""

    technique = "Different values"
    distinct = True
    reworded = False

    def __init__(self, cells: Iterable[int], name: str) -> None:
        super().__init__(cells, f"no value repeats in {name}")
        self.name = name

    def holds(self, values: Sequence[int]) -> bool:
        return len({values[cell] for cell in self.cells}) == len(self.cells)

    def constraints(self, frame: Frame, variables: Sequence[Variable]) -> list[Constraint]:
        return [AllDifferent([variables[cell] for cell in self.cells])]


class MoveApart(Condition):
    """Two cells differ, because they are a ``move`` apart: "a knight's move"."""

    distinct = True
    reworded = False

    def __init__(self, frame: Frame, pair: Sequence[int], move: str) -> None:
        super().__init__(pair, f"{frame.names(pair)} differ, being {move} apart")
        self.move = move

    def holds(self, values: Sequence[int]) -> bool:
        return values[self.cells[0]] != values[self.cells[1]]

    def constraints(self, frame: Frame, variables: Sequence[Variable]) -> list[Constraint]:
        return [Differ(variables[self.cells[0]], variables[self.cells[1]], f"{self.move} away")]

    def because(self, seen: Seen, cell: int, value: int, causes: Cells) -> str:
        return f"{seen.frame.names(causes)}, {self.move} away, is {seen.frame.symbol(value)}"

    def fault(self, seen: Seen, culprits: Cells) -> str:
        both = seen.frame.symbol(seen.low(self.cells[0]))
        return f"{seen.frame.names(self.cells)} are {self.move} apart, and both {both}"
