"""Chooses the engine for this start, and has it built if there is none for the present source."""

import os
import subprocess
import sys
from pathlib import Path
from typing import IO

from . import environment, project
from .engines import Engines
from .snapshot import Snapshot

ENGINES = Engines(environment.FOLDER / "engines")
FAILED, NO_COMPILER = 10, 11
"""Exit statuses of the builder."""
_BUILDER = [str(environment.PYTHON), "-E", "-m", "launcher.builder"]
_LOG_LINES_SHOWN = 20
_held: list[IO[bytes]] = []


def engine_if_ready() -> Path | None:
    """Never waits. A missing engine is built in the background, for a later start."""
    fingerprint = _fingerprint()
    if engine := _use(fingerprint):
        return engine
    if (log := ENGINES.failure_log(fingerprint)).exists():
        _say(f"Running interpreted: the engine could not be compiled, as {log} explains.")
    else:
        _build_in_background()
        _say("Running interpreted while the engine is compiled in the background for next time.")
    return None


def engine_when_ready() -> Path | None:
    """Waits for the build. None means that there is no C compiler; other failures exit."""
    # The source may be edited during a build, which then is not the one that we need.
    while not (engine := _use(_fingerprint())):
        _say("Waiting for the engine to be compiled.")
        status = subprocess.call(_BUILDER, cwd=project.ROOT, stdin=subprocess.DEVNULL)
        log = ENGINES.failure_log(_fingerprint())
        if status == NO_COMPILER:
            _say(f"The engine stays interpreted: no C compiler works here, as {log} explains.")
            return None
        if status == FAILED and log.exists():
            lines = log.read_text(encoding="utf-8", errors="replace").splitlines()
            _say("\n".join(lines[-_LOG_LINES_SHOWN:]))
            sys.exit(f"The build failed: see {log}. GRIDWRIGHT_INTERPRETED=1 runs without it.")
        if status not in (0, FAILED):
            sys.exit("The build was interrupted.")
    return engine


def _fingerprint() -> str:
    return Snapshot.take().fingerprint(environment.toolchain())


def _use(fingerprint: str) -> Path | None:
    """Holds the engine until this process ends, or the program that takes its place does."""
    if (file := ENGINES.hold(fingerprint)) is None:
        return None
    os.set_inheritable(file.fileno(), True)
    _held.append(file)
    return ENGINES.path(fingerprint)


def _build_in_background() -> None:
    """The builder has a process group of its own, so that Ctrl+C stops only the program."""
    if sys.platform == "win32":
        group = None
        flags = subprocess.BELOW_NORMAL_PRIORITY_CLASS | subprocess.CREATE_NO_WINDOW
    else:
        # A new session would also be scheduled on its own by Linux, whatever its niceness.
        group, flags = 0, 0
    subprocess.Popen(
        [*_BUILDER, "--background"],
        cwd=project.ROOT,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        process_group=group,
        creationflags=flags,
    )


def _say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
