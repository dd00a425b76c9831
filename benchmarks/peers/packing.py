"""A packing with quarter turns, given straight to CP-SAT. Prints the seconds that it took."""

import json
import sys
from pathlib import Path
from time import perf_counter

from ortools.sat.python import cp_model


def main(path: Path) -> float:
    problem = json.loads(path.read_text())
    started = perf_counter()
    model = cp_model.CpModel()
    across, down = [], []
    width, depth = problem["Objects"][0]["Length"], problem["Objects"][0]["Height"]
    for item in problem["Items"]:
        for _ in range(item["Demand"]):
            turned = model.new_bool_var("")
            sides = item["Length"], item["Height"]
            for (w, d), used in ((sides, ~turned), (sides[::-1], turned)):
                x, y = model.new_int_var(0, width - w, ""), model.new_int_var(0, depth - d, "")
                across.append(model.new_optional_fixed_size_interval_var(x, w, used, ""))
                down.append(model.new_optional_fixed_size_interval_var(y, d, used, ""))
    model.add_no_overlap_2d(across, down)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 8
    solver.parameters.max_time_in_seconds = 60
    solver.solve(model)
    return perf_counter() - started


if __name__ == "__main__":
    print(json.dumps(main(Path(sys.argv[1]))))
