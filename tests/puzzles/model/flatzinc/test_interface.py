"""``gridwright flatzinc``, as MiniZinc's handbook specifies a solver."""

import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gridwright.core import Control
from gridwright.puzzles import InputError
from gridwright.puzzles.model.flatzinc.solving import Request, solve_flatzinc

MODEL = """% A comment; with a semicolon
predicate fzn_all_different_int(array [int] of var int: x);
array [1..2] of int: signs = [1,-1];
set of int: few = {1, 3};
var 1..3: x :: output_var;
var 1..3: y :: var_is_introduced :: mzn_path("a;b\\"c");
var bool: b :: output_var = true;
array [1..4] of var int: m :: output_array([0..1, 1..2]) = [x, y, 0x7, -2];
constraint int_lin_le(signs, [x, y], -1) :: domain;
constraint fzn_all_different_int([m[1], y]);
solve :: seq_search([int_search([y, x], input_order, indomain_max, complete)]) GOAL;
"""


def printed(x, y):
    return f"x = {x};\nb = true;\nm = array2d(0..1, 1..2, [{x}, {y}, 7, -2]);\n----------\n"


@pytest.fixture
def run(cli, tmp_path):
    def solve(*flags, text=MODEL, goal="satisfy"):
        path = tmp_path / "model.fzn"
        path.write_text(text.replace("GOAL", goal))
        return cli("flatzinc", *flags, path)

    return solve


def test_solutions_come_in_the_order_of_the_annotation(run):
    assert run().out == printed(2, 3)
    assert run("-n", 2, "-p", 2, "-r", 5).out == printed(2, 3) + printed(1, 3)
    assert run("-a").out == printed(2, 3) + printed(1, 3) + printed(1, 2) + "==========\n"


def test_free_search_leaves_the_annotation_aside(run):
    assert run("-f").out.startswith("x = 1;")


def test_better_solutions_are_printed_only_if_asked_for(run):
    best = printed(1, 2) + "==========\n"
    assert run(goal="minimize y").out == best
    assert run("-i", goal="minimize y").out == printed(2, 3) + best
    assert run("-a", goal="minimize y").out == printed(2, 3) + best


def test_no_solution_is_an_answer_with_statistics(run):
    done = run("-s", text=MODEL.replace("[x, y], -1", "[x, y], -3"))
    assert (done.status, done.out.splitlines()[0]) == (0, "=====UNSATISFIABLE=====")
    assert "%%%mzn-stat: solutions=0\n" in done.out
    assert done.out.endswith("%%%mzn-stat-end\n")


def test_a_search_that_runs_out_of_time_claims_nothing(run):
    birds = range(14)
    text = "".join(f"var 1..13: p{i};\n" for i in birds)
    text += "".join(f"constraint int_ne(p{i}, p{j});\n" for i in birds for j in range(i))
    done = run("-t", 30, text=f"{text}solve satisfy;")
    assert (done.status, done.out) == (0, "=====UNKNOWN=====\n")


def test_flatzinc_opens_as_a_document(cli, tmp_path):
    path = tmp_path / "model.fzn"
    path.write_text(MODEL.replace("GOAL", "maximize x"))
    (found,) = cli("solve", path, "--json").json
    assert found["solution"] == {"x": 2, "b": True, "m": [[2, 3], [7, -2]]}


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("GOAL;\n", "sat", "line 11: the file ends inside this item"),
        (MODEL[MODEL.index("solve") :], "", "there is no solve item"),
        ("[x, y], -1", "[x, w], -1", "line 9: w is not declared"),
        ("[x, y], -1", "[x], -1", "line 9: int_lin_le cannot be used: its arrays differ in length"),
        ("[x, y], -1", "few, -1, 3", "line 9: the arguments of int_lin_le are of the wrong"),
        ("int_lin_le", "gecode_circuit", "line 9: Gridwright has no constraint gecode_circuit"),
        ("var 1..3: x", "var 0.0..1.0: x", "line 5: x is a float variable"),
        ("var 1..3: x", "var set of 1..3: x", "line 5: x is a set variable"),
        ("var 1..3: x", "var 1..3 x", "line 5: “x” is not expected here; “:” is"),
        ('c");', "c);", "line 6: a string is never closed"),
        ("[0..1, 1..2]", "[0..1]", "line 8: the index sets in output_array do not fit m"),
        ("[1,-1]", "[1,-1,1]", "line 3: signs has to be an array of 2 items"),
    ],
)
def test_damage_is_placed_and_named(run, old, new, words):
    done = run(text=MODEL.replace(old, new))
    assert (done.status, done.out) == (2, "")
    assert words in done.err


@given(st.randoms(use_true_random=False))
def test_any_damage_gives_an_answer_or_a_clear_error(chance):
    text = MODEL.replace("GOAL", "minimize y")
    for _ in range(5):
        at = chance.randrange(len(text))
        piece = chance.choice(["", *"[](){},;:=-x1.", "..", "::", "true", "few", "signs", "1.5"])
        with contextlib.suppress(InputError):
            damaged = text[:at] + piece + text[at + chance.randrange(4) :]
            solve_flatzinc(damaged, Request(), Control(), lambda _: None)
