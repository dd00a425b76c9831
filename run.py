"""Runs Gridwright from a checkout.

python run.py [ARGUMENTS]         open the window, or pass the arguments to `gridwright`
python run.py test [ARGUMENTS]    run the tests
python run.py bench [NAME ...]    run the benchmarks

It keeps a virtual environment in .venv, and installs the compiled build there whenever the source
has changed.
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
SOURCES = ["assets", "cli", "core", "gui", "puzzles"]
SETTINGS = ["constraints.txt", "pyproject.toml", "setup.py"]


def fingerprint() -> str:
    files = [path for folder in SOURCES for path in (ROOT / folder).rglob("*") if path.is_file()]
    digest = hashlib.sha256()
    for path in sorted([*files, *(ROOT / name for name in SETTINGS)]):
        if "__pycache__" not in path.parts:
            digest.update(path.relative_to(ROOT).as_posix().encode() + path.read_bytes())
    return digest.hexdigest()


def install() -> None:
    stamp, wanted = ENVIRONMENT / "installed-source", fingerprint()
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print("Installing Gridwright and compiling its engine: a few minutes, once.", file=sys.stderr)
    if not PYTHON.exists() or not stamp.exists():
        venv.create(ENVIRONMENT, with_pip=True)
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, "-c", "constraints.txt", ".[test]"], cwd=ROOT, stdout=sys.stderr):
        sys.exit("Gridwright could not be installed; pip's message is above.")
    stamp.write_text(wanted)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this file runs before pip can check
        sys.exit("Gridwright needs Python 3.11 or later.")
    install()
    # -P keeps a stray random.py in the user's folder from hiding the standard library's.
    command = [str(PYTHON), "-P", "-m", "gridwright.cli", *arguments]
    if arguments[:1] == ["test"]:
        os.chdir(ROOT)
        command = [str(PYTHON), "-m", "pytest", "--numprocesses=auto", *arguments[1:]]
    elif arguments[:1] == ["bench"]:
        os.chdir(ROOT)
        command = [str(PYTHON), "-m", "benchmarks", *arguments[1:]]
    if os.name != "nt":
        os.execv(PYTHON, command)
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
