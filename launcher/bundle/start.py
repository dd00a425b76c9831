"""What the bundled executable runs, as the program and as each of its workers."""

import multiprocessing
import os
import sys
from importlib import import_module

if __name__ == "__main__":
    # On Windows, a program with no console has no streams.
    sys.stdout = sys.stdout or open(os.devnull, "w")  # noqa: SIM115
    sys.stderr = sys.stderr or open(os.devnull, "w")  # noqa: SIM115
    multiprocessing.freeze_support()
    sys.exit(import_module("gridwright.cli.main").main())
