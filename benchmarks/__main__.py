"""Runs the benchmarks named, or all of them, and prints their figures as Markdown tables."""

import pkgutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

from gridwright.puzzles.about import engine

from .measure import MissingDataError, progress

SUPPORT = {
    "__main__",
    "measure",
    "peers",
    "room_briefs",
    "room_view",
    "stopwatch",
    "wards",
    "window",
}


def main(names: list[str]) -> int:
    known = [each.name for each in pkgutil.iter_modules([str(Path(__file__).parent)])]
    known = [name for name in known if name not in SUPPORT]
    if unknown := set(names) - set(known):
        sys.exit(f"No benchmark is called {', '.join(unknown)}. There are: {', '.join(known)}")
    if len(names) != 1:
        # Each gets a process of its own, since Qt and OR-Tools must not share one.
        statuses = []
        for number, name in enumerate(names or known, 1):
            progress(f"[{number}/{len(names or known)}] {name}")
            statuses.append(subprocess.call([sys.executable, "-m", __package__, name]))
        return max(statuses)
    return _run(names[0])


def _run(name: str) -> int:
    missed = 0
    print(
        f"\n## {name} (engine {engine()})\n\n| | Gridwright | Beside | Target |\n|---|---|---|---|"
    )
    try:
        for figure in import_module(f".{name}", __package__).run():
            missed += not figure.met
            target = figure.target + ("" if figure.met else " (missed)")
            print(f"| {figure.name} | {figure.ours} | {figure.peer} | {target} |", flush=True)
    except MissingDataError as error:
        progress(f"skipped: {error}")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
