"""Runs the benchmarks named, or all of them, and prints their figures as Markdown tables."""

import pkgutil
import sys
from importlib import import_module
from pathlib import Path

from gridwright.puzzles.about import engine

from .measure import MissingDataError, progress

SUPPORT = {"__main__", "measure", "peers", "window"}


def main(names: list[str]) -> int:
    known = [each.name for each in pkgutil.iter_modules([str(Path(__file__).parent)])]
    known = [name for name in known if name not in SUPPORT]
    if unknown := set(names) - set(known):
        sys.exit(f"No benchmark is called {', '.join(unknown)}. There are: {', '.join(known)}")
    missed = 0
    print(f"The engine is {engine()}.")
    for number, name in enumerate(names or known, 1):
        progress(f"[{number}/{len(names or known)}] {name}")
        print(f"\n## {name}\n\n| | Gridwright | Beside | Target |\n|---|---|---|---|", flush=True)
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
