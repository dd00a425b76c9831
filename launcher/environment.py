"""The virtual environment. Nothing in it names a checkout, so several can link to one."""

import os
import subprocess
import sys

from . import locks, project

FOLDER = (project.ROOT / ".venv").resolve()
PYTHON = FOLDER / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
_STAMP = FOLDER / "installed-requirements"
_CONSTRAINTS = project.ROOT / "constraints.txt"
_PIP = [str(PYTHON), "-P", "-m", "pip", "--disable-pip-version-check"]


def install() -> None:
    """Installs the dependencies, unless the same lists of them were installed last."""
    if _is_current():
        return
    print("Installing Gridwright's dependencies, once.", file=sys.stderr)
    FOLDER.mkdir(parents=True, exist_ok=True)
    with locks.exclusive(FOLDER / "install.lock", wait=True):
        if _is_current():
            return
        _STAMP.unlink(missing_ok=True)
        if not _has_pip():
            _create()
        wanted = _wanted()
        _pip_install(project.requirements())
        _STAMP.write_bytes(wanted)


def install_extra(name: str) -> None:
    """Adds tools that few people need, and so are not installed at the first start."""
    with locks.exclusive(FOLDER / "install.lock", wait=True):
        _pip_install(project.settings()["project"]["optional-dependencies"][name])


def toolchain() -> str:
    """The Python that a build is for, and the versions of mypyc and its run-time library."""
    places = [*FOLDER.glob("lib/*/site-packages"), FOLDER / "Lib" / "site-packages"]
    patterns = ("mypy-*.dist-info", "librt-*.dist-info")
    tools = {path.name for place in places for each in patterns for path in place.glob(each)}
    settings = (FOLDER / "pyvenv.cfg").read_text(encoding="utf-8").splitlines()
    version = [line for line in settings if line.startswith("version")]
    return " ".join([str(PYTHON.resolve()), *version, *sorted(tools)])


def _pip_install(requirements: list[str]) -> None:
    command = [*_PIP, "install", "--quiet", "-c", _CONSTRAINTS.name, *requirements]
    if subprocess.call(command, cwd=project.ROOT, stdin=subprocess.DEVNULL, stdout=sys.stderr):
        sys.exit("The dependencies could not be installed; pip's message is above.")


def _wanted() -> bytes:
    lines = [str(PYTHON.resolve()), *project.requirements()]
    return "\n".join([*lines, _CONSTRAINTS.read_text(encoding="utf-8")]).encode()


def _is_current() -> bool:
    try:
        return PYTHON.exists() and _STAMP.read_bytes() == _wanted()
    except FileNotFoundError:
        return False


def _has_pip() -> bool:
    try:
        return not subprocess.run([*_PIP, "--version"], capture_output=True).returncode
    except OSError:
        return False


def _create() -> None:
    import venv

    # venv would keep a link to a Python that has gone.
    for interpreter in PYTHON.parent.glob("python*"):
        interpreter.unlink()
    try:
        # A copy of an interpreter from uv or mise cannot find its library on macOS.
        venv.create(FOLDER, with_pip=True, symlinks=os.name != "nt")
    except subprocess.CalledProcessError:
        sys.exit("Python could not make a virtual environment. On Debian, install python3-venv.")
