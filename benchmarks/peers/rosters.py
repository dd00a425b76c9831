"""Curtois and Qu's integer programme for their benchmark, given to CP-SAT directly.

Arguments: the file, the penalty to stop at, and the time limit.
"""

import json
import sys
from collections import defaultdict
from pathlib import Path

from ortools.sat.python import cp_model


def sections(path: Path) -> dict[str, list[list[str]]]:
    found: dict[str, list[list[str]]] = defaultdict(list)
    name = ""
    for line in map(str.strip, path.read_text().splitlines()):
        if line.startswith("SECTION_"):
            name = line.removeprefix("SECTION_")
        elif line and not line.startswith("#"):
            found[name].append(line.split(","))
    return found


def build(data: dict[str, list[list[str]]]) -> cp_model.CpModel:
    model, days = cp_model.CpModel(), range(int(data["HORIZON"][0][0]))
    minutes = {shift: int(length) for shift, length, _ in data["SHIFTS"]}
    people = [row[0] for row in data["STAFF"]]
    on = {(p, d, s): model.new_bool_var("") for p in people for d in days for s in minutes}
    for person, limits, *numbers in data["STAFF"]:
        most, least, longest, shortest, rest, weekends = map(int, numbers)
        works = [model.new_bool_var("") for _ in days]
        for day in days:
            model.add_exactly_one([~works[day], *(on[person, day, shift] for shift in minutes)])
        for shift, _, banned in data["SHIFTS"]:
            for day in days[1:] if banned else ():
                following = (on[person, day, each] for each in banned.split("|"))
                model.add_at_most_one([on[person, day - 1, shift], *following])
        for shift, limit in (each.split("=") for each in limits.split("|")):
            model.add(sum(on[person, day, shift] for day in days) <= int(limit))
        time = sum(minutes[shift] * on[person, day, shift] for day in days for shift in minutes)
        model.add_linear_constraint(time, least, most)
        for day in days[longest:]:
            model.add_bool_or([~each for each in works[day - longest : day + 1]])
        for run, length in ((works, shortest), ([~each for each in works], rest)):
            for size in range(1, length):
                for day in days[1:-size]:
                    inside = (~each for each in run[day : day + size])
                    model.add_bool_or([run[day - 1], *inside, run[day + size]])
        worked = [model.new_bool_var("") for _ in days[5::7]]
        for flag, saturday in zip(worked, days[5::7], strict=True):
            model.add_max_equality(flag, works[saturday : saturday + 2])
        model.add(sum(worked) <= weekends)
    for person, *listed in data["DAYS_OFF"]:
        model.add_bool_and([~on[person, int(day), shift] for day in listed for shift in minutes])
    costs = [int(w) * (1 - on[p, int(d), s]) for p, d, s, w in data["SHIFT_ON_REQUESTS"]]
    costs += [int(w) * on[p, int(d), s] for p, d, s, w in data["SHIFT_OFF_REQUESTS"]]
    for when, shift, needed, under, over in data["COVER"]:
        short, spare = model.new_int_var(0, int(needed), ""), model.new_int_var(0, len(people), "")
        model.add(sum(on[p, int(when), shift] for p in people) + short - spare == int(needed))
        costs += [int(under) * short, int(over) * spare]
    model.minimize(sum(costs))
    return model


class StopAt(cp_model.CpSolverSolutionCallback):
    def __init__(self, goal: int) -> None:
        super().__init__()
        self.goal = goal

    def on_solution_callback(self) -> None:
        if self.objective_value <= self.goal:
            self.stop_search()


if __name__ == "__main__":
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 8
    solver.parameters.max_time_in_seconds = float(sys.argv[3])
    solver.solve(build(sections(Path(sys.argv[1]))), StopAt(int(sys.argv[2])))
    print(json.dumps(round(solver.objective_value)))
