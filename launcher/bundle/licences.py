"""Gathers the licence of everything that the bundle carries, and finds what has none."""

import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Iterator, Sequence
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

from .. import project
from . import contents, dependencies, stage
from .contents import Contents
from .trimming import Entry

_NOTICE = re.compile(r"licen[cs]e|copying|notice|\.spdx$|\.dist-info/METADATA$", re.IGNORECASE)
_CODE = (".py", ".pyc", ".pyi")
_FONTS = (".otf", ".ttc", ".ttf", ".woff", ".woff2")
_COMMON_TEXTS = Path("/usr/share/common-licenses")
_INTRODUCTION = """\
Gridwright carries the software below, unchanged. Each has a folder here with its licence and the
notices that it comes with, and its source can be found from the address given. Where a folder has
BUILT-IN.txt, that names other people's work inside it, with their copyrights and licences.
Qt, PySide, FFmpeg, GEOS, libheif and libde265 are used under the LGPL. They are separate libraries
in the program's folder, and you may replace them with your own builds.
This software is based in part on the work of the Independent JPEG Group and of the FreeType Team.
"""


class Package(NamedTuple):
    name: str
    version: str
    description: str
    texts: dict[str, Path]
    """Each file, by its place in the package's folder."""
    files: frozenset[Path] = frozenset()
    is_wheel: bool = False
    """A wheel may carry the libraries of others, of which its notices may say nothing."""


def write(folder: Path, carried: Sequence[Entry]) -> list[str]:
    """Returns what is not covered."""
    carried = [entry for entry in carried if _needs_cover(entry)]
    # PyInstaller's loader is in the executable.
    distributions = {**dependencies.needed(), "pyinstaller": metadata.distribution("pyinstaller")}
    sources = {Path(source).resolve() for _, source, _ in carried}
    packages = [
        _ours(sources),
        _python(sources),
        *(of_distribution(*each) for each in sorted(distributions.items())),
    ]
    packages += _of_the_system(sources.difference(*(package.files for package in packages)))
    return gather(folder, packages, contents.read(), carried, _database())


def _database() -> Path:
    data = metadata.distribution("licensedcode-data")
    return Path(str(data.locate_file("licensedcode/data/licenses")))


def gather(
    folder: Path,
    packages: Sequence[Package],
    inside: dict[str, Contents],
    carried: Sequence[Entry],
    database: Path,
) -> list[str]:
    """``database`` is a folder of texts, laid out as ScanCode's LicenseDB."""
    common = folder / "common"
    common.mkdir(parents=True)
    for path in _COMMON_TEXTS.glob("*"):  # Debian's notices refer to these.
        shutil.copyfile(path, common / path.name)
    for package in packages:
        (folder / package.name).mkdir()
        for place, source in package.texts.items():
            (folder / package.name / place).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, folder / package.name / place)
        known = inside.get(package.name, Contents())
        if notice := known.notice(package.name):
            (folder / package.name / "BUILT-IN.txt").write_text(notice, encoding="utf-8")
        for key in known.all_licences():
            _copy_text(database / f"{key}.LICENSE", common / f"{key}.txt")
    gaps = [*_gaps(folder, packages, inside, carried)]
    lines = [_INTRODUCTION, *(f"{package.name}: {package.description}" for package in packages)]
    lines.append("common: the texts that the above refer to, from ScanCode's LicenseDB and Debian")
    if gaps:
        lines += ["", "NOT COVERED", *gaps]
    (folder / "README.txt").write_text("\n".join([*lines, ""]), encoding="utf-8")
    return gaps


def _copy_text(source: Path, target: Path) -> None:
    """The text follows a block of facts between two rules."""
    text = source.read_text(encoding="utf-8").partition("\n---\n")[2]
    target.write_text(text.strip("\n") + "\n", encoding="utf-8")


def _needs_cover(entry: Entry) -> bool:
    return entry[2] in ("BINARY", "EXTENSION") or entry[0].lower().endswith(_FONTS)


def _gaps(
    folder: Path, packages: Sequence[Package], inside: dict[str, Contents], carried: Sequence[Entry]
) -> Iterator[str]:
    for package in packages:
        name, known = package.name, inside.get(package.name, Contents())
        licensed = any(not place.endswith(("METADATA", ".spdx")) for place in package.texts)
        if not licensed and not known.licences:
            yield f"{name} comes with no licence text"
        if known.checked and not f"{package.version}.".startswith(f"{known.checked}."):
            yield f"{name} is {package.version}, but its contents are those of {known.checked}"
        for part in known.parts:
            for place in (place for place in part.see if not (folder / place).is_file()):
                yield f"{name} refers to {place} for {part.name}, and there is no such file"
    for place, source, sort in sorted(carried):
        path = Path(source).resolve()
        owner = next((package for package in packages if path in package.files), None)
        if owner is None:
            yield f"{place} belongs to no known package"
            continue
        is_foreign = owner.is_wheel and sort != "EXTENSION"
        if is_foreign and not inside.get(owner.name, Contents()).covers(Path(place)):
            yield f"{place}, from {owner.name}, has no entry"


def of_distribution(name: str, distribution: metadata.Distribution) -> Package:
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
    files = frozenset(Path(file.locate()).resolve() for file in distribution.files or [])
    return Package(name, distribution.version, ", ".join(facts), texts, files, is_wheel=True)


def _ours(sources: Iterable[Path]) -> Package:
    files = frozenset(path for path in sources if path.is_relative_to(stage.WORK.resolve()))
    texts = {"LICENSE": project.ROOT / "LICENSE"}
    return Package("gridwright", stage.version(), f"{stage.version()}, MIT", texts, files)


def _python(sources: Iterable[Path]) -> Package:
    places = (Path(each, "LICENSE.txt") for each in (sysconfig.get_path("stdlib"), sys.base_prefix))
    texts = {path.name: path for path in places if path.exists()}
    files = frozenset(
        path
        for path in sources
        if path.parent.name == "lib-dynload"
        or (path.parent.name == "DLLs" and path.suffix == ".pyd")
        or re.match(r"(lib)?python[\d.]*(\.|$)", path.name, re.IGNORECASE)
    )
    version = platform.python_version()
    return Package("python", version, f"{version}, PSF-2.0, https://www.python.org", texts, files)


def _of_the_system(libraries: Iterable[Path]) -> Iterator[Package]:
    packages: dict[str, list[Path]] = {}
    for library in sorted(libraries):
        if name := _debian_package(library):
            packages.setdefault(name, []).append(library)
    for name, files in sorted(packages.items()):
        notice = Path("/usr/share/doc", name, "copyright")
        texts = {notice.name: notice} if notice.exists() else {}
        description = f"{', '.join(file.name for file in files)}, from the system's package"
        yield Package(name, "", description, texts, frozenset(files))


def _debian_package(library: Path) -> str:
    if not shutil.which("dpkg-query"):
        return ""
    # The same file is reached through /lib and /usr/lib, and dpkg knows only one of them.
    pattern = "/".join(["*", *library.parts[-2:]])
    found = subprocess.run(["dpkg-query", "--search", pattern], capture_output=True, text=True)
    return found.stdout.partition(":")[0]
