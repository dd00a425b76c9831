"""Lets ``python -m gridwright.cli`` stand for ``gridwright``."""

import sys

from .main import main

if __name__ == "__main__":
    sys.exit(main())
