"""Tells PyInstaller what to carry, and what to make of it on each system."""

import sys
from importlib import import_module
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path
from typing import Any

from PyInstaller.building.api import COLLECT, EXE, PYZ
from PyInstaller.building.build_main import Analysis
from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata

from . import dependencies, desktop, licences, stage, trimming
from .trimming import Entry

# Their modules are imported by name, or from C, where PyInstaller cannot see it.
_WHOLE_PACKAGES = ("holidays", "librt", "ortools.util.python", "tzdata")
_WITH_DATA = ("holidays", "icalendar", "qtawesome", "tzdata")
# Besides its size, readline would put the whole under the GPL.
_LEFT_OUT = ("PySide6.QtNetwork", "PySide6.QtTest", "curses", "readline", "sqlite3", "tkinter")


def freeze() -> None:
    analysis = _analyse()
    engine = _engine()
    compiled = {stage.module_name(Path(place)) for place, _, _ in engine}
    # The source was analysed in place of the engine, whose imports could not be followed.
    analysis.pure[:] = [entry for entry in analysis.pure if entry[0] not in compiled]
    files = _trimmed([*analysis.binaries, *analysis.datas, *engine])
    gaps = licences.write(stage.LICENCES, files)
    stage.GAPS.write_text("".join(f"  {gap}\n" for gap in gaps), encoding="utf-8")
    folder = COLLECT(*_executables(analysis), files, name="gridwright", upx=False)
    if sys.platform == "darwin":
        from PyInstaller.building.osx import BUNDLE

        BUNDLE(
            folder,
            name=desktop.MAC_APPLICATION,
            icon=str(desktop.draw_icon(stage.WORK)),
            bundle_identifier="org.gridwright.gridwright",
            version=stage.version(),
            info_plist=desktop.mac_properties(),
        )


def _analyse() -> Any:
    ours = [path.relative_to(stage.SOURCE) for path in stage.SOURCE.rglob("*.*") if path.is_file()]
    ours = [path for path in ours if "__pycache__" not in path.parts]
    modules = [stage.module_name(path) for path in ours if path.suffix == ".py"]
    data = [(str(stage.SOURCE / path), str(path.parent)) for path in ours if path.suffix != ".py"]
    for package in _WHOLE_PACKAGES:
        modules += collect_submodules(package)
    for package in _WITH_DATA:
        data += collect_data_files(package, excludes=["tests", "fuzzing", "**/*.po", "**/*.pyi"])
    return Analysis(
        [str(Path(__file__).with_name("start.py"))],
        pathex=[str(stage.SOURCE)],
        hiddenimports=modules,
        datas=[*data, *copy_metadata("holidays")],
        excludes=[*_LEFT_OUT, *dependencies.unneeded_modules()],
    )


def _engine() -> list[Entry]:
    libraries = sorted(stage.ENGINE.rglob(f"*{EXTENSION_SUFFIXES[0]}"))
    return [(str(path.relative_to(stage.ENGINE)), str(path), "EXTENSION") for path in libraries]


def _trimmed(files: list[Entry]) -> list[Entry]:
    languages = import_module("gridwright.puzzles.files.words").LANGUAGES
    files = [entry for entry in files if trimming.is_used(entry, languages)]
    if sys.platform == "linux":
        binaries = [entry for entry in files if entry[2] in ("BINARY", "EXTENSION")]
        others = [entry for entry in files if entry[2] not in ("BINARY", "EXTENSION")]
        files = [*trimming.still_linked(binaries), *others]
    return trimming.without_broken_links(files)


def _executables(analysis: Any) -> list[Any]:
    """On Windows a program either has a console or has none, so there is one of each."""
    consoles = {"gridwright": sys.platform != "darwin"}
    options: dict[str, object] = {"exclude_binaries": True, "upx": False}
    if sys.platform == "win32":
        consoles["Gridwright Window"] = False
        options["icon"] = str(desktop.draw_icon(stage.WORK))
    elif sys.platform == "darwin":
        options["argv_emulation"] = True  # Finder hands over files as events.
    modules = PYZ(analysis.pure)
    return [
        EXE(modules, analysis.scripts, name=name, console=console, **options)
        for name, console in consoles.items()
    ]
