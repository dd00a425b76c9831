import os

from ortools.sat.python import cp_model

from gridwright.core.cpsat.portfolio import Role, choose_portfolio
from support import models


def test_on_two_cores_a_race_has_a_search_with_no_lp(monkeypatch):
    """With only its LP, CP-SAT takes a hundred times as long on a quasigroup."""
    monkeypatch.setattr(os, "cpu_count", lambda: 2)
    solver = cp_model.CpSolver()
    choose_portfolio(solver, models.pigeons(4), Role.RIVAL)
    assert "no_lp" in list(solver.parameters.subsolvers)
    assert solver.parameters.num_workers == 2
