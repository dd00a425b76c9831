"""A search order that a model asks for, as MiniZinc's search annotations do."""

from __future__ import annotations

from enum import Enum
from typing import NamedTuple

from .terms import Variable


class VariableChoice(Enum):
    """The values are MiniZinc's names."""

    INPUT_ORDER = "input_order"
    FIRST_FAIL = "first_fail"
    ANTI_FIRST_FAIL = "anti_first_fail"
    SMALLEST = "smallest"
    LARGEST = "largest"
    OCCURRENCE = "occurrence"
    MOST_CONSTRAINED = "most_constrained"
    MAX_REGRET = "max_regret"
    DOM_W_DEG = "dom_w_deg"


class ValueChoice(Enum):
    MIN = "indomain_min"
    MAX = "indomain_max"
    MIDDLE = "indomain_middle"
    MEDIAN = "indomain_median"
    RANDOM = "indomain_random"
    SPLIT = "indomain_split"
    REVERSE_SPLIT = "indomain_reverse_split"
    INTERVAL = "indomain_interval"


class Branching(NamedTuple):
    """One stage of a strategy. The next begins when all of ``variables`` are fixed."""

    variables: tuple[Variable, ...]
    choose_variable: VariableChoice = VariableChoice.INPUT_ORDER
    choose_value: ValueChoice = ValueChoice.MIN
