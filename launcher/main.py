"""Turns run.py's arguments into a command, and runs it on the checkout's source."""

import os
import signal
import subprocess
import sys
from pathlib import Path

from . import choice, environment, project

_DEVELOPER_COMMANDS = {
    "test": ["-m", "pytest", "--numprocesses=auto"],
    "bench": ["-m", "benchmarks"],
}
_INTERRUPTED = 130


def main(arguments: list[str]) -> int:
    try:
        environment.install()
        return _start(arguments)
    except KeyboardInterrupt:
        return _INTERRUPTED


def _start(arguments: list[str]) -> int:
    name, rest = arguments[0] if arguments else "", arguments[1:]
    if name == "build":
        engine = choice.engine_when_ready()
        if engine:
            print(engine)
        return 0 if engine else 1
    if name == "bundle":
        return _bundle(rest)
    if os.environ.get("GRIDWRIGHT_INTERPRETED"):
        engine = None
    elif name in _DEVELOPER_COMMANDS:
        engine = choice.engine_when_ready()
    else:
        engine = choice.engine_if_ready()
    if name in _DEVELOPER_COMMANDS:
        os.chdir(project.ROOT)
        return _run_python([*_DEVELOPER_COMMANDS[name], *rest], engine)
    if name == "python":
        return _run_python(rest, engine)
    # -P keeps a stray random.py in the user's folder from hiding the standard library's.
    return _run_python(["-P", "-m", "gridwright.cli", *arguments], engine)


def _bundle(arguments: list[str]) -> int:
    if arguments:
        sys.exit("“bundle” takes no arguments. It makes dist/gridwright and an archive of it.")
    if (engine := choice.engine_when_ready()) is None:
        sys.exit("A bundle needs the compiled engine.")
    environment.install_extra("bundle")
    os.chdir(project.ROOT)
    return _run_python(["-m", "launcher.bundle"], engine)


def variables(engine: Path | None) -> dict[str, str]:
    """What makes a Python, and every Python that it starts, import this checkout and engine."""
    paths = [str(Path(__file__).with_name("path")), os.environ.get("PYTHONPATH")]
    return {
        "PYTHONPATH": os.pathsep.join(filter(None, paths)),
        "GRIDWRIGHT_ENGINE": str(engine or ""),
    }


def _run_python(arguments: list[str], engine: Path | None) -> int:
    os.environ.update(variables(engine))
    command = [str(environment.PYTHON), *arguments]
    if os.name != "nt":
        os.execv(environment.PYTHON, command)
    # Ctrl+C reaches both processes. If it stopped this one, the program would be killed before
    # it had written its best answer.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)
