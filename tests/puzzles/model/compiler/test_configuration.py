"""Gridwright as one of the real MiniZinc's solvers."""

import json
import os
import re
import shlex
import sys
from pathlib import Path

import pytest

from gridwright.puzzles.model.compiler import configuration, library
from gridwright.puzzles.model.document import ModelText
from gridwright.puzzles.model.flatzinc.global_constraints import GLOBALS
from gridwright.puzzles.model.reading import program_of
from support.minizinc import all_solutions, minizinc

GLOBAL_CONSTRAINTS = [
    "alldifferent(X)",
    "alldifferent_except_0(X)",
    "alldifferent_except(X, {1, 2})",
    "cumulative([X[1], X[2], 1], [2, X[3], 1], [1, 2, 1], 3)",
    "disjunctive([X[1], X[2], 1], [2, X[3], 1])",
    "disjunctive_strict([X[1], X[2]], [2, X[3]])",
    "diffn([X[1], 0], [X[2], 1], [2, X[3]], [1, 2])",
    "global_cardinality([X[1], X[2], 1], [1, 2], [X[3], 1])",
    "global_cardinality_closed([X[1], X[2]], [1, 2], [X[3], 1])",
    "global_cardinality(X, [0, 2], [1, 0], [2, 1])",
    "global_cardinality_closed(X, [0, 2], [1, 0], [2, 1])",
    "among(X[3], [X[1], X[2], 2], {0, 2})",
    "count_eq([X[1], X[2], X[1]], 2, X[3])",
    "sort([X[1], 1, X[2]], [X[3], X[3], 2])",
    "lex_less([X[1], X[2], 1], [X[2], X[3], X[1]])",
    "lex_lesseq([X[1], X[2], 1], [X[2], X[3], X[1]])",
    "lex_less([X[1] > 0, X[2] > 1, X[3] = 1], [X[3] > 0, X[1] > 1, X[2] = 0])",
    "lex_lesseq([X[1] > 0, X[2] > 1, X[3] = 1], [X[3] > 0, X[1] > 1, X[2] = 0])",
    "table(X, [| 0, 1, 2 | 2, 2, 0 | 1, 3, 1 |])",
    "table([X[1] > 0, X[2] > X[3]], [| true, false | false, true |])",
    "regular(X, 2, 2, [| 2, 1 | 0, 1 |], 1, {2})",
    "regular(X, 2, 0..1, array2d(1..2, 0..1, [2, 1, 0, 1]), 1, {1})",
]


@pytest.fixture
def registered(cli, tmp_path, monkeypatch):
    folder = tmp_path / "my solvers"
    assert cli("register", folder).status == 0
    monkeypatch.setenv("MZN_SOLVER_PATH", str(folder))
    return folder


def test_minizinc_lists_both_entries_and_solves_as_gecode_does(registered):
    listed = {each["name"] for each in json.loads(minizinc("", "--solvers-json"))}
    assert {"Gridwright", "Gridwright Steps"} <= listed
    text = """include "globals.mzn"; enum E = {p, q, r};
    var set of E: s; var opt 1..3: o; array[1..4] of var 1..4: x;
    constraint circuit(x) /\\ card(s) = x[1] - 1 /\\ (q in s -> o > x[2]) /\\ r in s;"""
    ours, theirs = all_solutions(text, ("--solver", "gridwright")), all_solutions(text)
    assert len(theirs) > 20
    assert sorted(map(str, ours)) == sorted(map(str, theirs))


def test_our_global_constraints_stay_whole_and_mean_what_gecode_takes_them_to(
    registered, cli, tmp_path
):
    """They are compiled together, each on variables of its own, and then printed one at a time.
    Gecode is given their decompositions."""
    head = 'include "globals.mzn";\n'
    text = head + "".join(
        f"array[1..3] of var 0..2: x{at}; constraint {constraint.replace('X', f'x{at}')};\n"
        for at, constraint in enumerate(GLOBAL_CONSTRAINTS)
    )
    path = tmp_path / "all.fzn"
    minizinc(text, "--solver", "gridwright", "-c", "--fzn", str(path), "--no-output-ozn")
    flat = path.read_text()
    assert {name for name in GLOBALS if f"constraint {name}(" not in flat} == {"all_different_int"}
    for at, constraint in enumerate(GLOBAL_CONSTRAINTS):
        path.write_text(re.sub(rf"(?<!: x{at}):: output_array", ":: hidden", flat))
        ours = re.findall(r"\[.*\]", cli("flatzinc", "-a", path).out)
        theirs = all_solutions(f"{head}array[1..3] of var 0..2: X; constraint {constraint};")
        assert sorted(ours) == sorted(str(each["X"]) for each in theirs), constraint


def test_an_outdated_registration_does_not_reach_our_own_use_of_the_compiler(
    registered, with_minizinc
):
    (registered / "gridwright/gridwright_declared.mzn").write_text("")
    assert list(program_of(ModelText(text="var set of 7..7: t;")).cells) == ["7 in t"]


def _started_by(folder):
    executable = json.loads((folder / "gridwright.msc").read_text())["executable"]
    if isinstance(executable, list):
        return executable
    return shlex.split(Path(executable).read_text().splitlines()[1])[1:-1]


def test_a_bundled_program_registers_itself_and_a_copy_of_its_library(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    monkeypatch.setattr(sys, "executable", "/opt/Grid wright/gridwright")
    monkeypatch.delenv("APPIMAGE", raising=False)
    configuration.register(tmp_path)
    assert _started_by(tmp_path) == ["/opt/Grid wright/gridwright", "flatzinc"]
    copy = Path(json.loads((tmp_path / "gridwright.msc").read_text())["mznlib"])
    assert copy.parent == tmp_path
    assert len(list(copy.glob("*.mzn"))) == len(list(library.FOLDER.glob("*.mzn")))


def test_a_checkout_registers_its_run_py(tmp_path, monkeypatch):
    root = Path(__file__).parents[4]
    module = root / "puzzles/model/compiler/configuration.py"
    monkeypatch.setattr(configuration, "__file__", str(module))
    monkeypatch.setenv("GRIDWRIGHT_ENGINE", "")
    configuration.register(tmp_path)
    assert _started_by(tmp_path) == [sys.executable, str(root / "run.py"), "flatzinc"]


@pytest.mark.skipif(os.name == "nt", reason="the home folder is found differently")
def test_by_default_it_goes_where_minizinc_looks(cli, tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    assert cli("register").status == 0
    assert "org.gridwright.gridwright," in minizinc("", "--solvers")


def test_a_folder_that_cannot_be_written_is_named(cli, tmp_path):
    (tmp_path / "file").touch()
    done = cli("register", tmp_path / "file")
    assert done.status == 2
    assert "cannot write there" in done.err
