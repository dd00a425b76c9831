"""The process that builds one engine: ``python -m launcher.builder [--background]``."""

import os
import shutil
import sys
import traceback
from contextlib import chdir
from pathlib import Path

from . import environment
from .choice import ENGINES, FAILED, NO_COMPILER
from .snapshot import Snapshot

_NICENESS = 10


def main(background: bool) -> int:
    if background and sys.platform != "win32":
        os.nice(_NICENESS)
    with ENGINES.building(wait=not background) as held:
        if not held:
            return 0
        snapshot = Snapshot.take()
        fingerprint = snapshot.fingerprint(environment.toolchain())
        if ENGINES.has(fingerprint) or (background and ENGINES.failure_log(fingerprint).exists()):
            return 0
        try:
            with chdir(ENGINES.scratch()):
                return _build(snapshot, fingerprint)
        finally:
            ENGINES.prune()


def _build(snapshot: Snapshot, fingerprint: str) -> int:
    log, built = Path("build.log"), Path("engine")
    with log.open("wb") as file:
        for stream in (sys.stdout, sys.stderr):
            os.dup2(file.fileno(), stream.fileno())
    status = _compile(snapshot, built)
    if status:
        sys.stdout.flush()
        sys.stderr.flush()
        shutil.copyfile(log, ENGINES.failure_log(fingerprint))
    else:
        ENGINES.publish(built, fingerprint)
    return status


def _compile(snapshot: Snapshot, built: Path) -> int:
    from . import compiler

    try:
        compiler.compile_into(built, snapshot)
    except compiler.NoCompilerError as error:
        print(error)
        return NO_COMPILER
    except SystemExit:  # mypyc has printed its errors
        return FAILED
    except Exception:
        traceback.print_exc()
        return FAILED
    return 0


if __name__ == "__main__":
    sys.exit(main(background="--background" in sys.argv))
