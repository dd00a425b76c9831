"""Locks between processes. The system frees them when their holder ends, however it ends."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

if sys.platform == "win32":
    import msvcrt

    def _take(file: IO[bytes]) -> None:
        msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)

    def share(file: IO[bytes]) -> None:
        """Windows has no shared lock, but will not rename a folder in which a file is open."""

else:
    import fcntl

    def _take(file: IO[bytes]) -> None:
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)

    def share(file: IO[bytes]) -> None:
        """Keeps :func:`exclusive` from having ``file`` for as long as it is open."""
        fcntl.flock(file, fcntl.LOCK_SH)


@contextmanager
def exclusive(path: Path, *, wait: bool) -> Iterator[bool]:
    """Yields whether the lock is held, which with ``wait`` it always is."""
    with path.open("ab") as file:
        while not (held := _try(file)) and wait:
            time.sleep(0.2)
        yield held


def _try(file: IO[bytes]) -> bool:
    try:
        _take(file)
    except (BlockingIOError, PermissionError):
        return False
    return True
