"""Clocks, whole-process runs, and the figure that a benchmark yields."""

import json
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from time import perf_counter
from typing import Any, NamedTuple

SHARED = Path(__file__).resolve().parents[2] / "shared"


class MissingDataError(Exception):
    """The public data is not beside the checkout."""


class Figure(NamedTuple):
    name: str
    ours: str
    peer: str = ""
    target: str = ""
    met: bool = True


class Process(NamedTuple):
    seconds: float
    megabytes: float
    lines: list[Any]
    """Its output, one JSON value a line."""
    processor: float
    """Seconds of processor time, which other work on the machine hardly changes."""


def data(relative: str) -> Path:
    if not (SHARED / relative).exists():
        raise MissingDataError(f"../shared/{relative} is not here")
    return SHARED / relative


def progress(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def timed(work: Callable[[], object]) -> float:
    started = perf_counter()
    work()
    return perf_counter() - started


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def run_python(*arguments: object) -> Process:
    """Time a whole Python process, start-up included."""
    stopwatch = Path(__file__).with_name("stopwatch.py")
    command = [sys.executable, "-IS", stopwatch, sys.executable, *map(str, arguments)]
    printed = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
    *output, (seconds, megabytes, processor) = map(json.loads, printed.rstrip("\n").split("\n"))
    return Process(seconds, megabytes, output, processor)


def run_module(module: str, *arguments: object) -> Process:
    return run_python("-m", module, *arguments)


def run_gridwright(*arguments: object) -> Process:
    return run_module("gridwright.cli", *arguments, "--json")
