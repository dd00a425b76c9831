"""Gridwright's constraint solver. It knows no puzzle and no Qt."""

from .base.control import Control
from .base.domain import Domain
from .base.rule import Rule
from .base.terms import Constraint, Expression, Variable, maximum, minimum
from .constraints.alldifferent.constraint import AllDifferent
from .constraints.arithmetic.absolute import Absolute
from .constraints.arithmetic.division import Quotient, Remainder
from .constraints.arithmetic.extremum import Maximum, Minimum
from .constraints.arithmetic.product import Product
from .constraints.counting.cardinality import AtMostEach, Distribute, GlobalCardinality
from .constraints.counting.count import AtMost, Count
from .constraints.cumulative.constraint import Cumulative, Disjunctive
from .constraints.element import Element
from .constraints.lex import Lex
from .constraints.linear import Linear
from .constraints.logic.connectives import And, Cardinality, Implies, Not, Or
from .constraints.logic.reified import Iff, Reified
from .constraints.member import Member
from .constraints.no_overlap import NoOverlap
from .constraints.predicate import Predicate
from .constraints.regular.automaton import Automaton
from .constraints.regular.constraint import Regular
from .constraints.regular.expression import compile_expression
from .constraints.regular.nfa import Nfa
from .constraints.sorted import Sorted
from .constraints.table import Table
from .engine.consistency import Consistency
from .explain.clash import Clash, find_clash
from .explain.propagation import Propagation, propagate
from .modelling.model import Model
from .search.classic.arcs import LocalConsistency
from .search.options import Algorithm, Options, ValueOrder, VariableOrder
from .search.result import Effort, Result, Solution, Status
from .solving.solve import solve

__all__ = [
    "Absolute",
    "Algorithm",
    "AllDifferent",
    "And",
    "AtMost",
    "AtMostEach",
    "Automaton",
    "Cardinality",
    "Clash",
    "Consistency",
    "Constraint",
    "Control",
    "Count",
    "Cumulative",
    "Disjunctive",
    "Distribute",
    "Domain",
    "Effort",
    "Element",
    "Expression",
    "GlobalCardinality",
    "Iff",
    "Implies",
    "Lex",
    "Linear",
    "LocalConsistency",
    "Maximum",
    "Member",
    "Minimum",
    "Model",
    "Nfa",
    "NoOverlap",
    "Not",
    "Options",
    "Or",
    "Predicate",
    "Product",
    "Propagation",
    "Quotient",
    "Regular",
    "Reified",
    "Remainder",
    "Result",
    "Rule",
    "Solution",
    "Sorted",
    "Status",
    "Table",
    "ValueOrder",
    "Variable",
    "VariableOrder",
    "compile_expression",
    "find_clash",
    "maximum",
    "minimum",
    "propagate",
    "solve",
]
