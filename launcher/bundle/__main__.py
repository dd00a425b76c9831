"""Freezes the checkout with the engine in GRIDWRIGHT_ENGINE, tries the result, and packs it."""

import os
import platform
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

import PyInstaller.__main__

from .. import project
from . import desktop, stage

_FOLDER = project.ROOT / "dist" / "gridwright"
_SYSTEMS = {"darwin": "macos", "win32": "windows"}
_TRIAL_SECONDS = 120


def main() -> None:
    print("Making the bundle, which takes a few minutes.", file=sys.stderr)
    _freeze(Path(os.environ["GRIDWRIGHT_ENGINE"]))
    _try(_assemble())
    archive = _pack()
    print(f"{_FOLDER}\n{archive} ({archive.stat().st_size / 1e6:.0f} MB)")
    if gaps := stage.GAPS.read_text(encoding="utf-8"):
        sys.exit(
            f"The bundle runs, but its licences do not cover all that it carries:\n{gaps}"
            "Add these to launcher/bundle/contents.toml before you publish it."
        )
    print("The licences cover every library and font in it.", file=sys.stderr)


def _freeze(engine: Path) -> None:
    shutil.rmtree(stage.WORK, ignore_errors=True)
    stage.write_source(stage.SOURCE)
    shutil.copytree(engine, stage.ENGINE)
    sys.path.insert(0, str(stage.SOURCE))
    places = [f"--workpath={stage.WORK}", f"--distpath={stage.FROZEN}"]
    recipe = str(Path(__file__).with_name("gridwright.spec"))
    PyInstaller.__main__.run(["--noconfirm", "--log-level=WARN", *places, recipe])


def _assemble() -> Path:
    """Returns the executable."""
    shutil.rmtree(_FOLDER, ignore_errors=True)
    _FOLDER.parent.mkdir(exist_ok=True)
    if sys.platform == "darwin":
        _FOLDER.mkdir()
        shutil.move(stage.FROZEN / desktop.MAC_APPLICATION, _FOLDER)
        executable = _FOLDER / desktop.MAC_APPLICATION / "Contents" / "MacOS" / "gridwright"
    else:
        shutil.move(stage.FROZEN / "gridwright", _FOLDER)
        executable = _FOLDER / ("gridwright.exe" if os.name == "nt" else "gridwright")
    if sys.platform == "linux":
        desktop.add_linux_entry(_FOLDER)
    shutil.move(stage.LICENCES, _FOLDER)
    return executable


def _try(executable: Path) -> None:
    """What PyInstaller missed shows only when it is imported, away from the checkout."""
    trials = {
        "--version": f"{stage.version()} (engine compiled)",
        "solve example:queens --algorithm cp-sat": "",
    }
    kept = {name: os.environ[name] for name in ("SYSTEMROOT",) if name in os.environ}
    with tempfile.TemporaryDirectory() as elsewhere:
        for arguments, expected in trials.items():
            done = subprocess.run(
                [executable, *arguments.split()],
                cwd=elsewhere,
                env=kept,
                capture_output=True,
                text=True,
                errors="replace",
                timeout=_TRIAL_SECONDS,
            )
            if done.returncode or expected not in done.stdout:
                sys.exit(f"The bundle fails at “{arguments}”:\n{done.stdout}{done.stderr}")


def _pack() -> Path:
    system = _SYSTEMS.get(sys.platform, sys.platform)
    stem = f"{_FOLDER}-{stage.version()}-{system}-{platform.machine().lower()}"
    if os.name == "nt":
        return Path(shutil.make_archive(stem, "zip", _FOLDER.parent, _FOLDER.name))
    with tarfile.open(f"{stem}.tar.gz", "w:gz", compresslevel=6) as archive:
        archive.add(_FOLDER, _FOLDER.name, filter=_without_owner)
    return Path(f"{stem}.tar.gz")


def _without_owner(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    return member


if __name__ == "__main__":
    main()
