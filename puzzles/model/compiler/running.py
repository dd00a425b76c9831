"""Finds the ``minizinc`` program, and runs it so that it can always be stopped."""

from __future__ import annotations

import contextlib
import os
import shutil
import signal
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

from .. import limits
from ..language.syntax import FinalError
from ..pace import Pace

_POLL_SECONDS = 0.02
_BUNDLED_WITH_THE_IDE = (
    "/Applications/MiniZincIDE.app/Contents/Resources/minizinc",
    "C:/Program Files/MiniZinc/minizinc.exe",
)


class Run(NamedTuple):
    status: int
    output: str
    complaints: str


def executable() -> str | None:
    """``GRIDWRIGHT_MINIZINC`` names it, or if it is empty, says to do without."""
    named = os.environ.get("GRIDWRIGHT_MINIZINC")
    if named is not None:
        return named or None
    return next(filter(None, map(shutil.which, ("minizinc", *_BUNDLED_WITH_THE_IDE))), None)


def run(arguments: Sequence[str], folder: Path, pace: Pace, given: str = "") -> Run:
    """Run it in ``folder``, which also holds its streams, so that no pipe can fill."""
    program = executable() or "minizinc"
    streams = [folder / name for name in ("stdin", "stdout", "stderr")]
    streams[0].write_text(given, encoding="utf-8")
    with streams[0].open("rb") as stdin, streams[1].open("wb") as out, streams[2].open("wb") as err:
        try:
            process = subprocess.Popen(
                [os.path.abspath(shutil.which(program) or program), *arguments],
                cwd=folder,
                stdin=stdin,
                stdout=out,
                stderr=err,
                env=_environment(),
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as error:
            raise FinalError(f"{program} cannot be started: {error.strerror}") from None
        try:
            status = _wait(process, pace)
        finally:
            _end(process)
    return Run(status, *(path.read_text("utf-8", errors="replace") for path in streams[1:]))


def _wait(process: subprocess.Popen[bytes], pace: Pace) -> int:
    started = perf_counter()
    while True:
        with contextlib.suppress(subprocess.TimeoutExpired):
            return process.wait(_POLL_SECONDS)
        seconds = perf_counter() - started
        if seconds > limits.COMPILER_SECONDS:
            raise FinalError(
                f"minizinc had not finished after {limits.COMPILER_SECONDS} s, and was stopped"
            )
        pace.tick("Flattening with MiniZinc", f"{seconds:.0f} s" if seconds >= 1 else "")


def _end(process: subprocess.Popen[bytes]) -> None:
    if process.poll() is None:
        if sys.platform == "win32":
            process.kill()
        else:
            # It may be a script that starts the real one.
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def _environment() -> dict[str, str]:
    """A bundled program points the loader at its own libraries, which must not reach MiniZinc."""
    variables = dict(os.environ)
    if getattr(sys, "frozen", False):
        variables.pop("LD_LIBRARY_PATH", None)
        if original := variables.pop("LD_LIBRARY_PATH_ORIG", None):
            variables["LD_LIBRARY_PATH"] = original
    return variables
