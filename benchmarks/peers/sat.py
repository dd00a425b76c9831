"""A latin square for CaDiCaL, with a Boolean for each candidate: a ``.pls`` FILE and SECONDS."""

import json
import sys
from collections import defaultdict
from itertools import combinations, product
from pathlib import Path
from time import process_time

from pysat.solvers import Cadical195

size, *values = map(int, Path(sys.argv[1]).read_text().split()[1:])
exactly_one, count = defaultdict(list), 0
for row, column in product(range(size), repeat=2):
    if values[row * size + column] < 0:
        seen = {*values[row * size : (row + 1) * size], *values[column::size]}
        for value in sorted(set(range(size)) - seen):
            count += 1
            for key in ((0, row, column), (1, row, value), (2, column, value)):
                exactly_one[key].append(count)
solver, solved = Cadical195(), None
for literals in exactly_one.values():
    solver.add_clause(literals)
    solver.append_formula([-one, -other] for one, other in combinations(literals, 2))
while solved is None and process_time() < float(sys.argv[2]):
    solver.conf_budget(50_000)
    solved = solver.solve_limited()
print(json.dumps({"status": "solved" if solved else "unknown"}))
