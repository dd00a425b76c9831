import shutil

import pytest

from gridwright.puzzles.model import reading


@pytest.fixture
def without_minizinc(monkeypatch):
    """Our own reader alone, with nothing remembered of what the compiler made."""
    monkeypatch.setenv("GRIDWRIGHT_MINIZINC", "")
    monkeypatch.setattr(reading, "_programs", {})


@pytest.fixture
def with_minizinc(monkeypatch):
    if shutil.which("minizinc") is None:
        pytest.skip("minizinc is not installed")
    monkeypatch.delenv("GRIDWRIGHT_MINIZINC", raising=False)
