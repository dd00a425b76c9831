"""The compiled engines, each in a folder named by its fingerprint.

A folder arrives whole and leaves whole, by being renamed, so one that exists can be used.
"""

import os
import shutil
import sys
from contextlib import AbstractContextManager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from . import locks

KEPT = 8
"""Enough for several checkouts that share an environment."""
_IN_USE = "in-use"
_SCRATCH = "scratch"


@dataclass(frozen=True)
class Engines:
    folder: Path

    def path(self, fingerprint: str) -> Path:
        return self.folder / fingerprint

    def failure_log(self, fingerprint: str) -> Path:
        """Exists if the build failed, and not if it was only interrupted."""
        return self.folder / f"{fingerprint}.log"

    def hold(self, fingerprint: str) -> IO[bytes] | None:
        """If the engine exists, an open file that keeps it from being pruned."""
        marker = self.path(fingerprint) / _IN_USE
        try:
            file = marker.open("rb")
        except FileNotFoundError:
            return None
        locks.share(file)
        # It may have been pruned while we waited for the lock.
        with suppress(FileNotFoundError):
            if os.path.samestat(marker.stat(), os.fstat(file.fileno())):
                with suppress(PermissionError):
                    os.utime(marker)
                return file
        file.close()
        return None

    def building(self, *, wait: bool) -> AbstractContextManager[bool]:
        """The right to build. The methods below are for its holder."""
        self.folder.mkdir(exist_ok=True)
        return locks.exclusive(self.folder / "build.lock", wait=wait)

    def scratch(self) -> Path:
        """A new folder each time: a killed build's compiler may still be writing in its own."""
        path = self.folder / _SCRATCH / os.urandom(6).hex()
        path.mkdir(parents=True)
        return path

    def publish(self, built: Path, fingerprint: str) -> None:
        (built / _IN_USE).touch()
        # Otherwise a power cut could leave the new name with empty files.
        for path in filter(Path.is_file, built.rglob("*")):
            with path.open("rb+") as file:
                os.fsync(file.fileno())
        shutil.rmtree(self.path(fingerprint), ignore_errors=True)
        built.rename(self.path(fingerprint))
        self.failure_log(fingerprint).unlink(missing_ok=True)

    def has(self, fingerprint: str) -> bool:
        return (self.path(fingerprint) / _IN_USE).exists()

    def prune(self) -> None:
        """Removes what builds left behind, and all but the engines that were used last."""
        for log in self._beyond_the_newest("*.log"):
            log.unlink()
        for marker in self._beyond_the_newest(f"*/{_IN_USE}"):
            if sys.platform == "win32":
                with suppress(PermissionError):
                    marker.parent.rename(self.scratch() / "pruned")
            else:
                with locks.exclusive(marker, wait=False) as unused:
                    if unused:
                        marker.parent.rename(self.scratch() / "pruned")
        shutil.rmtree(self.folder / _SCRATCH, ignore_errors=True)

    def _beyond_the_newest(self, pattern: str) -> list[Path]:
        return sorted(self.folder.glob(pattern), key=os.path.getmtime, reverse=True)[KEPT:]
