"""``gridwright flatzinc``, which MiniZinc runs as it runs any solver."""

from __future__ import annotations

import argparse
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from ..core import Control
from ..puzzles import InputError
from ..puzzles.files.errors import describe_os_error
from . import common
from .common import Exit

SUMMARY = "Solve FlatZinc, with the options and the output of a MiniZinc solver."


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a .fzn file, or - for standard input")
    add_standard_flags(parser)


def add_standard_flags(parser: argparse.ArgumentParser, *, hidden: bool = False) -> None:
    whole = common.whole_number(0)
    switches = {
        "-a": "all solutions, or each better one",
        "-i": "each better solution",
        "-f": "free search: do not follow search annotations",
        "-s": "print statistics",
    }
    numbers = {
        "-n": ("N", whole, "stop after so many solutions"),
        "-t": ("MILLISECONDS", whole, "time limit; 0 for none"),
        "-r": ("SEED", int, "random seed"),
        "-p": ("N", whole, "accepted; Gridwright chooses its own number of threads"),
    }
    for flag, words in switches.items():
        parser.add_argument(flag, action="store_true", help=argparse.SUPPRESS if hidden else words)
    for flag, (name, kind, words) in numbers.items():
        parser.add_argument(
            flag, type=kind, metavar=name, help=argparse.SUPPRESS if hidden else words
        )


def run(arguments: argparse.Namespace) -> int:
    """As for any solver, the status is 0 whatever the answer is."""
    deadline = Control(arguments.t / 1000 if arguments.t else None)
    from ..puzzles.model.flatzinc.solving import Request, solve_flatzinc

    count = arguments.n if arguments.n is not None else 0 if arguments.a else None
    request = Request(count, arguments.i, arguments.f, arguments.s, arguments.r or 0)
    with _catching_signals() as caught:
        try:
            text = _read(arguments.file)
            solve_flatzinc(text, request, Control(deadline.remaining(), caught), _write)
        except InputError as error:
            raise error.within(arguments.file) from None
    return Exit.OK


def _read(name: str) -> str:
    """It is a compiler's output, so the limits on what people type do not apply."""
    from ..puzzles.files.text import decode

    try:
        data = sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()
    except OSError as error:
        raise InputError(describe_os_error(error)) from None
    return data.decode() if data.isascii() and b"\0" not in data else decode(data)


def _write(text: str) -> None:
    sys.stdout.write(text)
    sys.stdout.flush()


@contextmanager
def _catching_signals() -> Iterator[Callable[[], bool]]:
    """MiniZinc ends a solver with a signal, and then waits a moment for its best solution."""
    caught = threading.Event()
    is_main = threading.current_thread() is threading.main_thread()
    numbers = (signal.SIGINT, signal.SIGTERM) if is_main else ()
    usual = {number: signal.signal(number, lambda *_: caught.set()) for number in numbers}
    try:
        yield caught.is_set
    finally:
        for number, handler in usual.items():
            signal.signal(number, handler)
