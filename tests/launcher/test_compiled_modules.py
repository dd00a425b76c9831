"""The compiled modules are chosen by path, so a move could silently leave one interpreted."""

from importlib import import_module

import pytest

from gridwright.puzzles.about import engine
from launcher import project

PATTERNS = project.compiled_patterns()
LISTED = project.modules_matching(PATTERNS)
HOT_FOLDERS = ["core/constraints", "core/engine"]


@pytest.mark.parametrize("pattern", PATTERNS)
def test_each_pattern_matches_a_module(pattern):
    assert project.modules_matching([pattern])


@pytest.mark.parametrize("folder", HOT_FOLDERS)
def test_no_module_of_a_hot_folder_is_left_out(folder):
    modules = project.modules_matching([f"{folder}/**/*.py"])
    assert modules
    assert sorted(set(modules) - set(LISTED)) == []


def test_each_listed_module_runs_as_the_engine_says():
    def runs(path):
        module = import_module("gridwright." + path.removesuffix(".py").replace("/", "."))
        return "interpreted" if module.__file__.endswith(".py") else "compiled"

    assert [path for path in LISTED if runs(path) != engine()] == []
