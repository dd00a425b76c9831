"""Lists the packages, and compiles the hot modules with mypyc when a wheel is built.

The extensions are optional: with no compiler, in an editable install, or with
GRIDWRIGHT_INTERPRETED=1, the same source runs interpreted.
"""

import os
import shutil
import sys
from pathlib import Path

from setuptools import Extension, setup

# pip does not put the project on the path.
sys.path.insert(0, str(Path(__file__).resolve().parent))

from launcher import compiler, project
from launcher.snapshot import Snapshot


def packages() -> list[str]:
    markers = (path for folder in project.FOLDERS for path in Path(folder).rglob("__init__.py"))
    return sorted(".".join(("gridwright", *marker.parent.parts)) for marker in markers)


def extensions() -> list[Extension]:
    if "bdist_wheel" not in sys.argv or os.environ.get("GRIDWRIGHT_INTERPRETED"):
        return []
    return compiler.extensions(Snapshot.take())


class AllOrNothing(compiler.ParallelBuild):
    """The compiled modules are stubs round one shared library, and fail to import without it."""

    def build_extensions(self) -> None:
        try:
            super().build_extensions()
        except (compiler.NoCompilerError, *compiler.FAILURES) as error:
            self.warn(f"The engine will run interpreted: {error}")
            for extension in self.extensions:
                Path(self.get_ext_fullpath(extension.name)).unlink(missing_ok=True)


def clear_old_output() -> None:
    """setuptools would pack whatever an earlier build left, even modules that no longer exist."""
    if "bdist_wheel" in sys.argv:
        for folder in Path("build").glob("lib*"):
            shutil.rmtree(folder)


clear_old_output()
setup(packages=packages(), ext_modules=extensions(), cmdclass={"build_ext": AllOrNothing})
