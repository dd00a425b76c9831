"""Compiles a snapshot with mypyc and the C compiler, in ./build, for a wheel or for a checkout.

Every path given to the C compiler is relative, so that a cache such as ccache finds its earlier
work wherever the build is made.
"""

import os
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from setuptools import Distribution, Extension
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

from .snapshot import Snapshot

FAILURES = (BaseError, CCompilerError)
_STAGE = Path("build", "stage")


class NoCompilerError(Exception):
    """There is no C compiler, or it lacks Python's headers."""


def extensions(snapshot: Snapshot) -> list[Extension]:
    """Translates to C: one shared library, and for each module a stub that loads it."""
    from mypyc.build import mypycify

    # mypyc names a module by its folders, so it is shown the tree as it will be installed.
    shutil.rmtree(_STAGE, ignore_errors=True)
    snapshot.write(_STAGE / "gridwright")
    os.environ["MYPYPATH"] = str(_STAGE)
    found: list[Any] = mypycify(
        [
            "--config-file=",
            "--explicit-package-bases",
            "--follow-imports=silent",
            "--ignore-missing-imports",
            "--no-site-packages",
            f"--cache-dir={Path('build', 'mypyc-cache')}",
            *(str(_STAGE / "gridwright" / path) for path in snapshot.compiled),
        ],
        opt_level="1",
        debug_level="0",
        multi_file=True,
        group_name="gridwright_engine",
    )
    return found


class ParallelBuild(build_ext):
    """setuptools would compile the many files of the shared library one after another."""

    def build_extensions(self) -> None:
        self._try_compiler()
        compile_files = self.compiler.compile
        pool = ThreadPoolExecutor(os.cpu_count())

        def compile_each(sources: list[str], **options: Any) -> list[str]:
            # The largest go first, so that none is left running alone at the end.
            ordered = sorted(sources, key=os.path.getsize, reverse=True)
            return list(pool.map(lambda source: compile_files([source], **options)[0], ordered))

        self.compiler.compile = compile_each
        self.parallel = os.cpu_count()
        try:
            super().build_extensions()
        finally:
            pool.shutdown(cancel_futures=True)

    def _try_compiler(self) -> None:
        probe = Path("build", "probe.c")
        probe.parent.mkdir(exist_ok=True)
        probe.write_text("#include <Python.h>\n")
        try:
            self.compiler.compile([str(probe)], output_dir=self.build_temp)
        except FAILURES as error:
            raise NoCompilerError(f"no C compiler works here: {error}") from error


def compile_into(folder: Path, snapshot: Snapshot) -> None:
    command = ParallelBuild(Distribution({"ext_modules": extensions(snapshot)}))
    command.build_lib, command.build_temp = str(folder), str(Path("build", "objects"))
    command.ensure_finalized()
    command.run()
