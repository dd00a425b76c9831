"""Makes a checkout importable as ``gridwright``, when the folder above is on PYTHONPATH.

The compiled modules in the folder GRIDWRIGHT_ENGINE are used in place of their source. Child
processes inherit both variables, and so run what their parent runs.
"""

from __future__ import annotations

import os
import sys
from importlib.machinery import EXTENSION_SUFFIXES, ModuleSpec
from importlib.util import spec_from_file_location
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Iterator
    from importlib.metadata import Distribution, DistributionFinder

_ROOT = Path(__file__).resolve().parents[3]
_ENGINE = os.environ.get("GRIDWRIGHT_ENGINE")
__path__ = [str(_ROOT)]


class _Finder:
    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        if _ENGINE and name.startswith(("gridwright.", "gridwright_")):
            file = os.path.join(_ENGINE, *name.split(".")) + EXTENSION_SUFFIXES[0]
            if os.path.exists(file):
                return spec_from_file_location(name, file)
        return None

    def find_distributions(self, context: DistributionFinder.Context) -> Iterator[Distribution]:
        """Gives ``importlib.metadata`` the version, as an installed package would."""
        if context.name != "gridwright":
            return
        import tomllib
        from importlib.metadata import PathDistribution

        class Checkout(PathDistribution):
            def read_text(self, filename: str | os.PathLike[str]) -> str:
                settings = tomllib.loads((_ROOT / "pyproject.toml").read_text(encoding="utf-8"))
                fields = f"Name: gridwright\nVersion: {settings['project']['version']}\n"
                return fields if filename == "METADATA" else ""

        yield Checkout(_ROOT)


sys.meta_path.insert(0, _Finder())
