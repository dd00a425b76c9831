"""The solver configurations by which MiniZinc and its IDE know Gridwright."""

from __future__ import annotations

import json
import os
import shlex
import sys
from pathlib import Path

from ... import about
from ...files.errors import InputError, describe_os_error
from . import library

STANDARD_FLAGS = ("-a", "-f", "-i", "-n", "-p", "-r", "-s", "-t")
_LIBRARY_FOLDER = "gridwright"


def solver(command: str | list[str], library_folder: Path) -> dict[str, object]:
    return {
        "id": "org.gridwright.gridwright",
        "name": "Gridwright",
        "description": "Gridwright's solver for integer and Boolean models",
        "version": _version(),
        "mznlib": str(library_folder),
        "executable": command,
        "tags": ["cp", "int"],
        "stdFlags": STANDARD_FLAGS,
        "supportsMzn": False,
        "supportsFzn": True,
        "needsSolns2Out": True,
    }


def viewer(command: str | list[str]) -> dict[str, object]:
    """It is given the model itself, so that the window shows what the user wrote."""
    return {
        "id": "org.gridwright.gridwright-steps",
        "name": "Gridwright Steps",
        "description": "Opens the model in Gridwright's window, in step mode",
        "version": _version(),
        "executable": command,
        "tags": ["steps"],
        "stdFlags": STANDARD_FLAGS,
        # MiniZinc hands such a solver only the options that it declares.
        "extraFlags": [
            ["-D", "Data, such as n = 8", "string", ""],
            ["--cmdline-data", "Data, such as n = 8", "string", ""],
            ["-d", "A file of data", "string", ""],
            ["--data", "A file of data", "string", ""],
        ],
        "supportsMzn": True,
        "supportsFzn": False,
        "needsSolns2Out": False,
        "isGUIApplication": True,
    }


def register(folder: Path) -> list[Path]:
    """Write both configurations and a copy of the library, which a bundled program has only
    while it runs. Returns the configurations."""
    folder = folder.absolute()
    copy = folder / _LIBRARY_FOLDER
    try:
        copy.mkdir(parents=True, exist_ok=True)
        configurations = {
            folder / "gridwright.msc": solver(_starter(copy, "flatzinc"), copy),
            folder / "gridwright-steps.msc": viewer(_starter(copy, "steps")),
        }
        for source in library.FOLDER.glob("*.mzn"):
            (copy / source.name).write_bytes(source.read_bytes())
        for path, fields in configurations.items():
            text = json.dumps(fields, indent=2, ensure_ascii=False)
            path.write_text(f"{text}\n", encoding="utf-8")
    except OSError as error:
        cause = f"cannot write there: {describe_os_error(error)}"
        raise InputError(cause, file=str(folder)) from None
    return list(configurations)


def _starter(folder: Path, name: str) -> str | list[str]:
    """What runs one of our commands. MiniZinc follows links to an executable, which would take a
    Python out of its virtual environment, so where there are links it is given a script."""
    command = [*own_command(), name]
    if sys.platform == "win32":
        return command
    script = folder / f"gridwright-{name}"
    script.write_bytes(os.fsencode(f'#!/bin/sh\nexec {shlex.join(command)} "$@"\n'))
    script.chmod(0o755)
    return str(script)


def user_folder() -> Path:
    """Where MiniZinc looks for the user's solvers."""
    home = os.environ.get("APPDATA") if sys.platform == "win32" else None
    return (Path(home, "MiniZinc") if home else Path.home() / ".minizinc") / "solvers"


def own_command() -> list[str]:
    """What starts this same Gridwright from any folder, with none of our environment."""
    if getattr(sys, "frozen", False):
        return [os.environ.get("APPIMAGE") or sys.executable]
    package = Path(os.path.abspath(__file__)).parents[3]
    if "GRIDWRIGHT_ENGINE" in os.environ and (package / "run.py").is_file():
        return [sys.executable, str(package / "run.py")]
    added = os.environ.get("PYTHONPATH", "").split(os.pathsep)
    if package.parent not in [Path(os.path.abspath(each)) for each in added if each]:
        return [sys.executable, "-P", "-m", "gridwright.cli"]
    script = f"import runpy, sys; sys.path.insert(0, {str(package.parent)!r}); "
    script += "runpy.run_module('gridwright.cli', run_name='__main__', alter_sys=True)"
    return [sys.executable, "-P", "-c", script]


def _version() -> str:
    version = about.version()
    return version if version[0].isdecimal() else "0"
