"""The checkout, laid out as pip would install it, for PyInstaller to read."""

import shutil
from pathlib import Path

from .. import project

WORK = project.ROOT / "build" / "bundle"
SOURCE = WORK / "source"
ENGINE = WORK / "engine"
FROZEN = WORK / "frozen"
LICENCES = WORK / "licences"
GAPS = WORK / "not-covered.txt"


def version() -> str:
    return str(project.settings()["project"]["version"])


def shipped_files() -> list[Path]:
    """The modules, and the data that pyproject.toml has pip install, as paths from the root."""
    patterns = project.settings()["tool"]["setuptools"]["package-data"]["*"]
    return sorted(
        path.relative_to(project.ROOT)
        for folder in project.FOLDERS
        for marker in (project.ROOT / folder).rglob("__init__.py")
        for path in marker.parent.glob("[!.]*")
        if project.is_source(path) or any(map(path.match, patterns))
    )


def write_source(folder: Path) -> None:
    package = folder / "gridwright"
    for path in shipped_files():
        (package / path).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(project.ROOT / path, package / path)
    (package / "__init__.py").touch()
    record = folder / f"gridwright-{version()}.dist-info"
    record.mkdir()
    fields = f"Metadata-Version: 2.1\nName: gridwright\nVersion: {version()}\n"
    (record / "METADATA").write_text(fields, encoding="utf-8")


def module_name(path: Path) -> str:
    """The name that a source file or an extension is imported by."""
    return ".".join([*path.parent.parts, path.name.partition(".")[0]]).removesuffix(".__init__")
