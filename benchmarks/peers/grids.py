"""Sudoku and latin squares for CP-SAT: ``sudoku FILE`` or ``latin FILE``."""

import json
import re
import sys
from pathlib import Path

from ortools.sat.python import cp_model

LATIN_SECONDS = 60


class _StopAtTwo(cp_model.CpSolverSolutionCallback):
    def __init__(self) -> None:
        super().__init__()
        self.count = 0

    def on_solution_callback(self) -> None:
        self.count += 1
        if self.count == 2:
            self.stop_search()


def square(values: list[int], size: int, box: int = 0) -> cp_model.CpModel:
    model = cp_model.CpModel()
    cells = [model.new_int_var(value or 1, value or size, "") for value in values]
    for at in range(size):
        model.add_all_different(cells[at * size : (at + 1) * size])
        model.add_all_different(cells[at::size])
        if box:
            corner = at // box * box * size + at % box * box
            model.add_all_different(cells[corner + n // box * size + n % box] for n in range(size))
    return model


def sudoku(text: str) -> None:
    """One worker, which is CP-SAT's quickest setting for problems this small."""
    for line in text.split():
        solver, counter = cp_model.CpSolver(), _StopAtTwo()
        solver.parameters.num_workers = 1
        solver.parameters.enumerate_all_solutions = True
        solver.solve(square([int(digit) for digit in line.replace(".", "0")], 9, 3), counter)
        print(json.dumps({"solutions": counter.count}))


def latin(text: str) -> None:
    size, *values = map(int, re.findall(r"-?\d+", re.sub("%.*", "", text)))
    if text.startswith("order"):
        values = [value + 1 for value in values]
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 8
    solver.parameters.max_time_in_seconds = LATIN_SECONDS
    solved = solver.solve(square(values, size)) == cp_model.OPTIMAL
    print(json.dumps({"status": "solved" if solved else "unknown"}))


if __name__ == "__main__":
    {"sudoku": sudoku, "latin": latin}[sys.argv[1]](Path(sys.argv[2]).read_text())
