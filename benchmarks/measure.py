"""Clocks, whole-process runs, and the figure that a benchmark yields."""

import json
import os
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
    command = [sys.executable, *map(str, arguments)]
    started = perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout is not None
        lines = process.stdout.readlines()
        _, _, usage = os.wait4(process.pid, 0)
    seconds = perf_counter() - started
    output = [json.loads(line) for line in lines]
    return Process(seconds, usage.ru_maxrss / 1024, output, usage.ru_utime + usage.ru_stime)


def run_module(module: str, *arguments: object) -> Process:
    return run_python("-m", module, *arguments)


def run_gridwright(*arguments: object) -> Process:
    return run_module("gridwright.cli", *arguments, "--json")
