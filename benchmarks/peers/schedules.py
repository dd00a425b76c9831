"""PSPLIB projects and job shops given straight to CP-SAT: ``python -m ... FILE``."""

import json
import sys
from pathlib import Path

from ortools.sat.python import cp_model


def read(path: Path) -> tuple[list[int], list[list[int]], list[int], list[tuple[int, int]]]:
    """Durations, each task's demands, capacities, and pairs of tasks that are in order."""
    text = path.read_text()
    lines = [line.split() for line in text[max(text.find("PRECEDENCE"), 0) :].splitlines()]
    rows = [[*map(int, words)] for words in lines if words and words[0].isdigit()]
    if path.suffix == ".sm":
        jobs = len(rows) // 2
        order = [(row[0] - 1, later - 1) for row in rows[:jobs] for later in row[3:]]
        return (
            [row[2] for row in rows[jobs:-1]],
            [row[3:] for row in rows[jobs:-1]],
            rows[-1],
            order,
        )
    machines = rows[0][1]
    numbers = [number for row in rows[1:] for number in row]
    demands = [[int(machine == each) for each in range(machines)] for machine in numbers[::2]]
    order = [(at - 1, at) for at in range(len(demands)) if at % machines]
    return numbers[1::2], demands, [1] * machines, order


def main(path: Path) -> None:
    durations, demands, capacities, order = read(path)
    model = cp_model.CpModel()
    starts = [model.new_int_var(0, sum(durations), "") for _ in durations]
    tasks = [
        model.new_fixed_size_interval_var(*each, "") for each in zip(starts, durations, strict=True)
    ]
    for before, after in order:
        model.add(tasks[before].end_expr() <= starts[after])
    for resource, capacity in enumerate(capacities):
        model.add_cumulative(tasks, [row[resource] for row in demands], capacity)
    finish = model.new_int_var(0, sum(durations), "")
    model.add_max_equality(finish, [task.end_expr() for task in tasks])
    model.minimize(finish)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 8
    solver.parameters.max_time_in_seconds = 30
    solver.solve(model)
    print(json.dumps({"objective": round(solver.objective_value)}))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
