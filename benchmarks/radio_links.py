"""The twelve radio-link instances, and the algorithms on ten times their size."""

from collections.abc import Iterator
from pathlib import Path
from random import Random
from time import process_time

from gridwright.core import Algorithm, Model, Options, solve
from gridwright.core.constraints.distance import Distance
from gridwright.puzzles import load
from gridwright.puzzles.model.reading import program_of

from .measure import Figure, data, duration, progress, run_gridwright, run_module

SOLVABLE = ("11", "2-f24", "3-f10", "7-w1-f4", "8-f10", "14-f27")
UNSOLVABLE = ("2-f25", "3-f11", "6-w2", "7-w1-f5", "8-f11", "14-f28")
ANSWERS = dict.fromkeys(SOLVABLE, "solved") | dict.fromkeys(UNSOLVABLE, "unsatisfiable")
_MOST_SECONDS = 60
_SECONDS_FOR_THE_WEAKER = 3


def run() -> Iterator[Figure]:
    paths = {name: data(f"data/rlfap/ctr{name}.txt") for name in ANSWERS}
    largest = paths["14-f27"]
    reading = min(_reading(largest, turn) for turn in range(3))
    yield Figure("Reading 14-f27, the largest, processor time, best of three", duration(reading))
    peer = sum(run_module("benchmarks.peers.radio_links", path).seconds for path in paths.values())
    for algorithm in ("mac", "fc-cbj", "fc", "min-conflicts"):
        progress(f"  {algorithm}")
        required = algorithm in ("mac", "fc-cbj")
        limit = _MOST_SECONDS if required else _SECONDS_FOR_THE_WEAKER
        total = 0.0
        for name, path in paths.items():
            process = run_gridwright("solve", path, "--algorithm", algorithm, "--time-limit", limit)
            total += process.seconds
            line = process.lines[0]
            effort = f"{line['nodes']:,} nodes, {line['checks']:,} checks"
            yield Figure(
                f"{name}, {algorithm}",
                f"{line['status']}: {effort}, {duration(line['seconds'])}",
                target=f"{ANSWERS[name]} within a minute" if required else "",
                met=line["status"] in (ANSWERS[name], ANSWERS[name] if required else "unknown"),
            )
        if algorithm == "mac":
            beside = f"CP-SAT {duration(peer)}"
            name = "All twelve with mac, whole processes"
            yield Figure(name, duration(total), beside, "a third of CP-SAT", total <= peer / 3)
    model = _planted(9_160, 46_380)
    for each in (Algorithm.MAC, Algorithm.FC_CBJ):
        result = solve(model, Options(algorithm=each, time_limit=_MOST_SECONDS))
        ours = f"{result.status.value}: {duration(result.effort.seconds)}"
        yield Figure(f"9,160 links and 46,380 constraints, {each.value}", ours)


def _reading(path: Path, turn: int) -> float:
    """A comment makes each turn's text one that has not been read before."""
    started = process_time()
    (document,) = load(path)
    program_of(document.replace(text=f"{document.text}% {turn}"))
    return process_time() - started


def _planted(links: int, constraints: int) -> Model:
    """Random separations between neighbours, all of which a hidden assignment keeps."""
    random, model = Random(0), Model()
    frequencies = range(16, 520, 14)
    variables = [model.variable(frequencies) for _ in range(links)]
    hidden = [random.choice(frequencies) for _ in range(links)]
    while len(model.constraints) < constraints:
        x = random.randrange(links)
        y = (x + random.randint(1, 30)) % links
        k = random.choice([14, 28, 42, 56, 84])
        if abs(hidden[x] - hidden[y]) > k:
            model.add(Distance(variables[x], variables[y], ">", k))
    return model
