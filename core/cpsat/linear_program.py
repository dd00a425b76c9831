"""A linear program that gains variables between solves, as column generation needs."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ortools.linear_solver import linear_solver_pb2, pywraplp

# Presolve would change the program, and the last basis could then not be used again.
_PARAMETERS = "use_preprocessing: false use_scaling: false"


class Optimum(NamedTuple):
    objective: float
    values: list[float]
    """Of the variables."""
    duals: list[float]
    """Of the equations."""


class LinearProgram:
    """Minimises over variables that are never negative, subject to equations, with GLOP."""

    def __init__(self, right_sides: Iterable[float]) -> None:
        self._solver = pywraplp.Solver.CreateSolver("GLOP")
        self._solver.SetSolverSpecificParametersAsString(_PARAMETERS)
        self._equations = [self._solver.Constraint(side, side) for side in right_sides]
        self._objective = self._solver.Objective()
        self._variables: list[pywraplp.Variable] = []

    def add_variable(
        self,
        cost: float,
        equations: Sequence[int],
        coefficients: Sequence[float],
        most: float = math.inf,
    ) -> int:
        """Returns its place among the values."""
        variable = self._solver.NumVar(0, most, "")
        self._objective.SetCoefficient(variable, cost)
        for equation, coefficient in zip(equations, coefficients, strict=True):
            self._equations[equation].SetCoefficient(variable, coefficient)
        self._variables.append(variable)
        return len(self._variables) - 1

    def forbid(self, variable: int) -> None:
        self._variables[variable].SetUb(0)

    def solve(self, seconds: float = math.inf) -> Optimum | None:
        """None if there is no optimum, or none was found in time."""
        if math.isfinite(seconds):
            self._solver.SetTimeLimit(max(1, round(seconds * 1000)))
        if self._solver.Solve() != pywraplp.Solver.OPTIMAL:
            return None
        response = linear_solver_pb2.MPSolutionResponse()
        self._solver.FillSolutionResponseProto(response)
        return Optimum(
            response.objective_value, list(response.variable_value), list(response.dual_value)
        )
