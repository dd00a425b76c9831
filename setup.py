"""Lists the packages, and compiles the hot modules with mypyc when a wheel is built.

Each extension is optional: with no compiler, in an editable install, or with
GRIDWRIGHT_INTERPRETED=1, the same source runs interpreted.
"""

import os
import shutil
import sys
import tomllib
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

FOLDERS = ["assets", "cli", "core", "gui", "puzzles"]
HOT = tomllib.loads(Path("pyproject.toml").read_text("utf-8"))["tool"]["gridwright"]["compiled"]
STAGE = Path("build", "stage")


def packages() -> list[str]:
    markers = (marker for folder in FOLDERS for marker in Path(folder).rglob("__init__.py"))
    return sorted(".".join(("gridwright", *marker.parent.parts)) for marker in markers)


def extensions() -> list[Extension]:
    if "bdist_wheel" not in sys.argv or os.environ.get("GRIDWRIGHT_INTERPRETED"):
        return []
    from mypyc.build import mypycify

    # mypyc names a module by its folders, so it is shown the tree as it will be installed.
    shutil.rmtree(STAGE, ignore_errors=True)
    for folder in FOLDERS:
        shutil.copytree(folder, STAGE / "gridwright" / folder)
    os.environ["MYPYPATH"] = str(STAGE)
    hot = {path for pattern in HOT for path in Path().glob(pattern) if path.stem != "__init__"}
    found: list[Extension] = mypycify(
        [
            "--follow-imports=silent",
            "--ignore-missing-imports",
            "--no-site-packages",
            f"--cache-dir={Path('build', 'mypyc-cache')}",
            *(str(STAGE / "gridwright" / path) for path in sorted(hot)),
        ],
        opt_level="1",
        debug_level="0",
        group_name="gridwright.core.engine.compiled",
    )
    for extension in found:
        extension.optional = True
    return found


class AllOrNothing(build_ext):
    """The compiled modules are stubs round one shared library, and fail to import without it."""

    def run(self) -> None:
        super().run()
        built = [Path(self.get_ext_fullpath(extension.name)) for extension in self.extensions]
        if not all(path.exists() for path in built):
            for path in built:
                path.unlink(missing_ok=True)


def clear_old_output() -> None:
    """setuptools would pack whatever an earlier build left, even modules that no longer exist."""
    if "bdist_wheel" in sys.argv:
        for folder in Path("build").glob("lib*"):
            shutil.rmtree(folder)


clear_old_output()
setup(packages=packages(), ext_modules=extensions(), cmdclass={"build_ext": AllOrNothing})
