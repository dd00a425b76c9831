"""Parses the command line, and turns every failure into one message and an exit status."""

from __future__ import annotations

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from ..core.cpsat.errors import UntranslatableError
from ..puzzles import InputError
from ..puzzles.files.errors import describe_os_error
from .common import Exit, complain

COMMANDS = (
    "solve",
    "check",
    "explain",
    "generate",
    "compare",
    "convert",
    "examples",
    "register",
    "flatzinc",
    "steps",
)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see “{self.prog} --help”)")


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        status = _run(list(sys.argv[1:] if arguments is None else arguments))
        sys.stdout.flush()
    except InputError as error:
        complain(str(error))
        return Exit.BAD_INPUT
    except UntranslatableError as error:
        complain(f"{error}; try --algorithm mac")
        return Exit.UNKNOWN
    except KeyboardInterrupt:
        complain("stopped")
        return Exit.UNKNOWN
    except BrokenPipeError:
        # The reader has gone, as `head` does. Python would complain again while exiting.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return Exit.UNKNOWN
    except OSError as error:
        complain(describe_os_error(error))
        return Exit.BAD_INPUT
    except Exception as error:
        # Left to Python, the status would be 1, which here means that there is no solution.
        if os.environ.get("GRIDWRIGHT_TRACEBACK"):
            raise
        complain(f"stopped by an error: {type(error).__name__}: {error}")
        return Exit.UNKNOWN
    return status


def _run(arguments: list[str]) -> int:
    if arguments and arguments[0] in COMMANDS:
        command = import_module(f".{arguments[0]}", __package__)
        parser = _Parser(prog=f"gridwright {arguments[0]}", description=command.SUMMARY)
        command.configure(parser)
        status: int = command.run(parser.parse_intermixed_args(arguments[1:]))
        return status
    parser = _Parser(
        prog="gridwright",
        usage="%(prog)s [FILE ...]\n       %(prog)s COMMAND [options]",
        description="With no command, opens the window.",
        epilog=_command_list() if {"-h", "--help"} & set(arguments) else None,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("files", nargs="*", metavar="FILE", help="a path, or example:NAME")
    parser.add_argument("--kind", help="the kind of the files, if their content is ambiguous")
    parser.add_argument("--version", action="store_true", help="show the version and exit")
    parsed = parser.parse_args(arguments)
    if parsed.version:
        print(_version())
        return Exit.OK
    if parsed.files and parsed.files[0].isalpha() and not os.path.exists(parsed.files[0]):
        parser.error(f"“{parsed.files[0]}” is neither a command nor a file")
    from ..gui.shell.application import run_window

    return run_window(parsed.files, parsed.kind)


def _command_list() -> str:
    lines = (f"  {name:10}{import_module(f'.{name}', __package__).SUMMARY}" for name in COMMANDS)
    return "\n".join(["commands:", *lines])


def _version() -> str:
    from ..puzzles.about import engine, version

    return f"Gridwright {version()} (engine {engine()})"
