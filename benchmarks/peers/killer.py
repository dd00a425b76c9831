"""Killer sudoku for CP-SAT, solved and proved unique or not: a saved ``.gridwright`` FILE,
and the number of workers if it is not 8."""

import json
import sys
from pathlib import Path

from ortools.sat.python import cp_model

from .grids import square

for puzzle in json.loads(Path(sys.argv[1]).read_text())["documents"]:
    size = puzzle["size"]
    model = square(puzzle["givens"], size, puzzle["box"][0])
    cells = [model.get_int_var_from_proto_index(at) for at in range(size * size)]
    for cage in puzzle["cages"]:
        members = [cells[cell] for cell in cage["cells"]]
        model.add_all_different(members)
        model.add(sum(members) == cage["total"])
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = int(sys.argv[2]) if sys.argv[2:] else 8
    assert solver.solve(model) == cp_model.OPTIMAL
    differs = [model.new_bool_var("") for _ in cells]
    for cell, flag in zip(cells, differs, strict=True):
        model.add(cell != solver.value(cell)).only_enforce_if(flag)
    model.add_bool_or(differs)
    print(json.dumps({"solutions": 1 + (solver.solve(model) == cp_model.OPTIMAL)}))
