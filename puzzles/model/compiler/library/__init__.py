"""Our solver library: it tells MiniZinc which constraints to keep whole."""

from pathlib import Path

FOLDER = Path(__file__).parent
