"""Where the checkout is, and what its pyproject.toml says."""

import tomllib
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
FOLDERS = ("assets", "cli", "core", "gui", "puzzles")
"""Each is imported as ``gridwright.FOLDER``."""


def settings(root: Path = ROOT) -> dict[str, Any]:
    return tomllib.loads((root / "pyproject.toml").read_text(encoding="utf-8"))


def requirements() -> list[str]:
    """What it takes to run, to test and to compile."""
    found = settings()
    return [
        *found["project"]["dependencies"],
        *found["project"]["optional-dependencies"]["test"],
        *found["build-system"]["requires"],
    ]


def compiled_patterns(root: Path = ROOT) -> list[str]:
    return list(settings(root)["tool"]["gridwright"]["compiled"])


def modules_matching(patterns: list[str], root: Path = ROOT) -> list[str]:
    """Paths from the root. Packages are left out, since they must find their files there."""
    paths = {path for pattern in patterns for path in root.glob(pattern) if is_source(path)}
    return sorted(path.relative_to(root).as_posix() for path in paths if path.stem != "__init__")


def is_source(path: Path) -> bool:
    """Editors and macOS leave files such as ``.#store.py`` and ``._store.py``."""
    return path.suffix == ".py" and path.stem.isidentifier()
