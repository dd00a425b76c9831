"""Gridwright's constraint solver. It knows no puzzle and no Qt."""

from .constraints.alldifferent.constraint import AllDifferent
from .constraints.linear import Linear
from .constraints.member import Member
from .control import Control
from .engine.consistency import Consistency
from .explain.clash import Clash, find_clash
from .explain.propagation import Propagation, propagate
from .model.domain import Domain
from .model.model import Model
from .model.rule import Rule
from .model.variable import Variable
from .search.options import Algorithm, Options, ValueOrder, VariableOrder
from .search.result import Effort, Result, Solution, Status
from .search.solve import solve

__all__ = [
    "Algorithm",
    "AllDifferent",
    "Clash",
    "Consistency",
    "Control",
    "Domain",
    "Effort",
    "Linear",
    "Member",
    "Model",
    "Options",
    "Propagation",
    "Result",
    "Rule",
    "Solution",
    "Status",
    "ValueOrder",
    "Variable",
    "VariableOrder",
    "find_clash",
    "propagate",
    "solve",
]
