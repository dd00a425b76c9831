"""Hard problems for our own searches, in processor time on one core, and the limits on them."""

import csv
import tempfile
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from time import perf_counter, process_time

from gridwright import puzzles
from gridwright.core import Algorithm, AllDifferent, Control, Model, Options, solve
from gridwright.puzzles import Answer, Document
from gridwright.puzzles.model.document import ModelText
from gridwright.puzzles.roster import edits

from .measure import Figure, data, duration, progress, run_gridwright, run_module

SECONDS = 10
LATIN_SECONDS = 30


def run() -> Iterator[Figure]:
    yield from killers()
    yield from closed("j30 projects", projects(), 44)
    yield from closed("Hard MiniZinc models", models("hard"), 8)
    yield from latin_squares()
    yield from clashes()
    yield from limits()


def projects() -> dict[str, tuple[Document, int | None]]:
    with data("data/schedule/optimum.csv").open() as table:
        optima = {row["problem"]: int(row["optimum"]) for row in csv.DictReader(table)}
    return {
        name: (puzzles.load(data(f"data/schedule/{name}"))[0], best)
        for name, best in optima.items()
    }


def models(sort: str) -> dict[str, tuple[Document, int | None]]:
    folder, found = data("data/minizinc"), {}
    for line in (folder / "index.tsv").read_text().splitlines():
        name, model, values, listed, best = line.split("\t")
        if listed == sort:
            texts = [(folder / name / each).read_text() if each else "" for each in (model, values)]
            found[name] = ModelText(text=texts[0], data=texts[1]), int(best) if best else None
    return found


def attempt(
    document: Document, algorithm: Algorithm, seconds: float
) -> tuple[Answer[Document], float]:
    started = process_time()
    control = Control(cancelled=lambda: process_time() - started > seconds)
    return puzzles.solve(document, Options(algorithm=algorithm), control), process_time() - started


def is_closed(answer: Answer[Document]) -> bool:
    return answer.exhausted or (answer.count > 0 and answer.objective is None)


def closed(
    family: str, problems: dict[str, tuple[Document, int | None]], target: int
) -> Iterator[Figure]:
    times = []
    for name, (document, best) in problems.items():
        answer, seconds = attempt(document, Algorithm.LEARNING, SECONDS)
        progress(f"  {name}: {answer.status.value}, {answer.objective}, {duration(seconds)}")
        if is_closed(answer):
            assert answer.objective == best, name
            times.append(seconds)
    ours = f"{len(times)} of {len(problems)}; the slowest {duration(max(times))}"
    yield Figure(
        f"{family} closed by learning in {SECONDS} s", ours, "", str(target), len(times) >= target
    )


def killers() -> Iterator[Figure]:
    path = data("data/killers/tarek.txt")
    ours = run_gridwright("solve", path, "--count", 2)
    with tempfile.TemporaryDirectory() as folder:
        puzzles.save(puzzles.load(path), saved := Path(folder, "killers.gridwright"))
        peer = run_module("benchmarks.peers.killer", saved, 1)
    unique = all(line["solutions"] == 1 for each in (ours, peer) for line in each.lines)
    ratio = peer.processor / ours.processor
    name = f"{len(ours.lines)} of tarek's killers, proved unique"
    figure = f"{duration(ours.processor)}, {ratio:.1f}x"
    yield Figure(
        name, figure, f"{duration(peer.processor)} (CP-SAT)", "20x", unique and ratio >= 20
    )


def latin_squares() -> Iterator[Figure]:
    if find_spec("pysat") is None:
        progress("skipped: the latin squares need python-sat")
        return
    for name in ("order33.holes381", "order35.holes405"):
        path = data(f"data/latin/qwh.{name}.pls")
        runs = (
            run_gridwright("solve", path, "--time-limit", LATIN_SECONDS),
            run_module("benchmarks.peers.sat", path, LATIN_SECONDS),
        )
        solved = [each.lines[0]["status"] == "solved" for each in runs]
        ours, peer = (
            ("" if done else "none in ") + duration(each.processor)
            for done, each in zip(solved, runs, strict=True)
        )
        met = solved[0] and runs[0].processor <= 2 * runs[1].processor
        yield Figure(name, ours, f"{peer} (CaDiCaL)", "twice its time", met)


def clashes() -> Iterator[Figure]:
    [ward] = puzzles.load("example:ward")
    for what, days in (("throughout", range(ward.days)), ("for a week", range(7))):
        ill = edits.mark_absent(ward, [(person, day) for person in range(3) for day in days])
        started = perf_counter()
        minimal = puzzles.find_clash(ill, Control(20)).minimal
        seconds = perf_counter() - started
        yield Figure(
            f"The ward's clash, three ill {what}",
            duration(seconds),
            "",
            "1 s",
            minimal and seconds < 1,
        )


def limits() -> Iterator[Figure]:
    model = Model()
    queens = [model.variable(range(5000)) for _ in range(5000)]
    for slope in (-1, 0, 1):
        model.add(AllDifferent(model.define(each + slope * row) for row, each in enumerate(queens)))
    times = []
    for algorithm in (Algorithm.MAC, Algorithm.LEARNING, Algorithm.AUTO):
        started = perf_counter()
        solve(model, Options(algorithm=algorithm, time_limit=2))
        times.append(perf_counter() - started)
    name = "5,000 queens with a limit of 2 s: mac, learning, auto"
    yield Figure(name, ", ".join(map(duration, times)), "", "3 s", max(times) < 3)
