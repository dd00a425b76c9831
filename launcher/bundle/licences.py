"""Gathers the licence of everything that the bundle carries, with a list of them."""

import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

from .. import project
from . import dependencies, stage

_NOTICE = re.compile(r"licen[cs]e|copying|notice|\.spdx$|\.dist-info/METADATA$", re.IGNORECASE)
_CODE = (".py", ".pyc", ".pyi")
_COMMON_TEXTS = Path("/usr/share/common-licenses")
_INTRODUCTION = """\
Gridwright carries the software below, unchanged. Each has a folder here with its licence and the
notices that it comes with, and its source can be found from the address given.
Qt, PySide, FFmpeg, GEOS, libheif and libde265 are used under the LGPL. They are separate libraries
in the program's folder, and you may replace them with your own builds.
"""
# What a distribution's own list of licences leaves unsaid.
_REMARKS = {
    "ortools": "It carries COIN-OR's solvers (EPL-2.0, https://github.com/coin-or), HiGHS (MIT), "
    "SCIP and Abseil (Apache-2.0), and RE2 (BSD-3-Clause)",
    "pyinstaller": "Only its loader is carried, under an exception that allows any use",
    "pyside6-essentials": "It carries Qt (LGPL-3.0, https://code.qt.io) and ICU (Unicode licence)",
    "qtawesome": "Its METADATA names the licence of each font",
}


class Part(NamedTuple):
    name: str
    description: str
    texts: dict[str, Path]
    """Each file, by its place in the part's folder."""


def write(folder: Path, libraries: Iterable[Path]) -> None:
    """``libraries`` are all that are carried. Those of the system belong to no distribution."""
    # PyInstaller's loader is in the executable.
    distributions = {**dependencies.needed(), "pyinstaller": metadata.distribution("pyinstaller")}
    parts = [
        Part("gridwright", f"{stage.version()}, MIT", {"LICENSE": project.ROOT / "LICENSE"}),
        _python(),
        *(of_distribution(*each) for each in sorted(distributions.items())),
        *_of_the_system(libraries),
        # Qt's wheels and Debian's notices name licences whose text they do not have.
        Part("common", "the LGPL, the GPL and other texts that the above name", _common_texts()),
    ]
    for part in parts:
        if not part.texts:
            print(f"Add by hand to licences/{part.name}: {part.description}", file=sys.stderr)
        for place, source in part.texts.items():
            (folder / part.name / place).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, folder / part.name / place)
    lines = [_INTRODUCTION, *(f"{part.name}: {part.description}" for part in parts), ""]
    (folder / "README.txt").write_text("\n".join(lines), encoding="utf-8")


def of_distribution(name: str, distribution: metadata.Distribution) -> Part:
    texts = {
        "/".join(file.parts[1:]).removeprefix("licenses/") or file.name: Path(file.locate())
        for file in distribution.files or []
        if _NOTICE.search(file.as_posix()) and file.suffix not in _CODE
    }
    fields = distribution.metadata
    classified = [each for each in fields.get_all("Classifier", []) if each.startswith("License")]
    licences = [
        *fields.get_all("License-Expression", []),
        *(each.rpartition(":: ")[2] for each in classified),
        *(each.partition("\n")[0] for each in fields.get_all("License", [])),
    ]
    addresses = [*fields.get_all("Home-page", []), *fields.get_all("Project-URL", [])]
    addresses.sort(key=lambda each: not re.match("(?i)source|repo|code", each))
    facts = [distribution.version, *licences[:1], *(each.split()[-1] for each in addresses[:1])]
    remark = f"\n    {_REMARKS[name]}." if name in _REMARKS else ""
    return Part(name, ", ".join(facts) + remark, texts)


def _python() -> Part:
    places = (Path(each, "LICENSE.txt") for each in (sysconfig.get_path("stdlib"), sys.base_prefix))
    texts = {path.name: path for path in places if path.exists()}
    return Part("python", f"{platform.python_version()}, PSF-2.0, https://www.python.org", texts)


def _of_the_system(libraries: Iterable[Path]) -> Iterator[Part]:
    if sys.platform != "linux":
        return
    packages: dict[str, list[str]] = {}
    for library in libraries:
        if "site-packages" not in library.parts and not library.name.startswith("libpython"):
            packages.setdefault(_debian_package(library) or library.name, []).append(library.name)
    for package, names in sorted(packages.items()):
        notice = Path("/usr/share/doc", package, "copyright")
        texts = {notice.name: notice} if notice.exists() else {}
        yield Part(package, f"{', '.join(names)}, from the system's package of this name", texts)


def _debian_package(library: Path) -> str:
    if not shutil.which("dpkg-query"):
        return ""
    # The same file is reached through /lib and /usr/lib, and dpkg knows only one of them.
    pattern = "/".join(["*", *library.resolve().parts[-2:]])
    found = subprocess.run(["dpkg-query", "--search", pattern], capture_output=True, text=True)
    return found.stdout.partition(":")[0]


def _common_texts() -> dict[str, Path]:
    return {path.name: path for path in _COMMON_TEXTS.glob("*") if not path.is_symlink()}
