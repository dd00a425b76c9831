import doctest
import re
from pathlib import Path

import pytest

import gridwright.core
import gridwright.puzzles

PAGE = Path(__file__).parents[1] / "docs" / "python-api.md"


def test_the_examples_give_what_the_page_shows(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outcome = doctest.testfile(str(PAGE), module_relative=False, encoding="utf-8")
    assert outcome.attempted
    assert not outcome.failed


@pytest.mark.parametrize("package", [gridwright.core, gridwright.puzzles])
def test_every_public_name_is_on_the_page(package):
    words = set(re.findall(r"\w+", PAGE.read_text(encoding="utf-8")))
    assert not set(package.__all__) - words
