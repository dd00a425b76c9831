"""A radio-link instance given straight to CP-SAT: ``python -m ... ctrNAME.txt``."""

import json
import sys
from pathlib import Path

from ortools.sat.python import cp_model


def main(path: Path) -> None:
    def rows(part: str) -> list[list[str]]:
        lines = path.with_name(part + path.name[3:]).read_text().splitlines()[1:]
        return [line.split() for line in lines if line.strip()]

    model = cp_model.CpModel()
    domains = {row[0]: cp_model.Domain.from_values([*map(int, row[2:])]) for row in rows("dom")}
    links = {name: model.new_int_var_from_domain(domains[key], name) for name, key in rows("var")}
    for x, y, relation, distance in rows("ctr"):
        k = int(distance)
        allowed = cp_model.Domain.from_values([-k, k])
        if relation == ">":
            allowed = cp_model.Domain(-k, k).complement()
        model.add_linear_expression_in_domain(links[x] - links[y], allowed)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 8
    solver.parameters.max_time_in_seconds = 60
    statuses = {cp_model.OPTIMAL: "solved", cp_model.INFEASIBLE: "unsatisfiable"}
    print(json.dumps({"status": statuses.get(solver.solve(model), "unknown")}))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
