import json
import re
from pathlib import Path

import pytest

from gridwright.core import Algorithm, Options, Status
from gridwright.puzzles import find_clash, load, solve
from gridwright.puzzles.model.document import ModelText
from gridwright.puzzles.model.kind import KIND
from gridwright.puzzles.model.program import lines_of
from gridwright.puzzles.model.reading import program_of
from support.data import shared

EXERCISES = re.findall(
    r"%%% (\S+) (\S+)\n(.*?)(?=\n%%%|\Z)",
    Path(__file__).with_name("exercises.txt").read_text(),
    re.DOTALL,
)
NAMES = [example.name for example in KIND.examples]


@pytest.mark.parametrize(("name", "expected", "text"), EXERCISES, ids=[e[0] for e in EXERCISES])
def test_exercises_have_the_answers_of_minizinc(name, expected, text):
    answer = solve(ModelText(text=text), Options(algorithm=Algorithm.MAC, count=0, keep=5))
    assert (f"={answer.objective}" if answer.objective else str(answer.count)) == expected


@pytest.mark.parametrize("name", NAMES[1:])
def test_examples_have_their_published_answers(cli, name):
    expected = json.loads(shared("models/expected.json").read_text())[
        name.removesuffix("-model") + ".mzn"
    ]
    count = 0 if "solutions" in expected else 1
    (found,) = cli("solve", f"example:{name}", "--json", "--count", count).json
    for field in expected.keys() & {"status", "solutions", "objective"}:
        assert found[field] == expected[field]
    (checked,) = cli("check", f"example:{name}", "--json").json
    assert checked["domains"] | expected.get("domains", {}) == checked["domains"]
    for variable, least in expected.get("at_least", {}).items():
        assert checked["domains"][variable][0] >= least


def test_an_optimum_at_the_reach_of_an_unbounded_variable_is_not_called_optimal():
    text = "var int: x; constraint x > 3; solve {} x;"
    options = Options(algorithm=Algorithm.CP_SAT)
    assert solve(ModelText(text=text.format("maximize")), options).status is Status.SOLVED
    assert solve(ModelText(text=text.format("minimize")), options).status is Status.OPTIMAL


def test_every_example_file_is_listed():
    folder = Path(__file__).parents[3] / "puzzles/model/examples"
    listed = [name.removesuffix("-model") for name in NAMES]
    assert sorted(listed) == sorted(path.stem for path in folder.glob("*.mzn"))


@pytest.mark.parametrize("number", [0, 1, 10, 11])
def test_quasigroups(number):
    (document,) = load(shared(f"data/qcp/qcp-10-67-{number}_ext.mzn"))
    assert solve(document).status is (Status.SOLVED if number < 10 else Status.UNSATISFIABLE)


@pytest.mark.parametrize(
    "condition",
    [
        "x != y + 2",
        "abs(x - y) > 1",
        "x * y = 6",
        "x * x + y * y <= 20",
        "price[x] + price[y] < 15",
        "x + 2 <= y \\/ y + 3 <= x",
        "(x + y) mod 3 = 0",
        "x > 2 -> max(x, 3) != y",
        "x - y in {-2, 1, 3}",
    ],
)
def test_a_binary_constraint_stays_one_binary_constraint(condition):
    text = "var 1..5: x; var 1..5: y; array[1..5] of int: price = [10, 5, 6, 8, 11];"
    model = program_of(ModelText(text=f"{text} constraint {condition};")).model
    assert len(model.variables) == 2
    assert [len(set(constraint.scope)) for constraint in model.constraints] == [2]


@pytest.mark.parametrize("sign", ["<", "<=", "=", "!=", ">=", ">"])
def test_the_short_cut_for_separations_makes_what_the_long_way_does(sign):
    text = "var 1..5: x; var 1..5: y; constraint {};"
    short, long = (
        program_of(ModelText(text=text.format(written))).model.constraints[0]
        for written in (f"abs(x - y) {sign} 2", f"(abs(x - y) {sign} 2)")
    )
    assert (short.describe(), short.rule) == (long.describe(), long.rule)


def test_a_clash_names_the_turns_of_a_forall_and_their_lines():
    text = "array[1..4] of var 1..9: x;\nconstraint forall(i in 1..3)(\n  x[i] < x[i+1]);\n"
    clash = find_clash(ModelText(text=text + "constraint x[2] > x[3];"))
    assert [rule.text for rule in clash.rules] == ["x[2] < x[3] (line 3)", "x[2] > x[3] (line 4)"]
    assert [list(lines_of(rule)) for rule in clash.rules] == [[3], [4]]


def test_solutions_are_json_of_the_declared_types(cli, tmp_path):
    path = tmp_path / "types.mzn"
    path.write_text(
        "enum E = {a, b}; var E: e; var bool: f; array[E, 0..1] of var 1..4: m;\n"
        "array[1..2] of var int: pair = [m[b,1], 7];\n"
        "constraint e > a /\\ f /\\ array1d(m) = [1, 2, 3, 4];"
    )
    solution = {"e": "b", "f": True, "m": [[1, 2], [3, 4]], "pair": [4, 7]}
    assert cli("solve", path, "--json").json[0]["solution"] == solution
    assert cli("check", path, "--json").json[0]["domains"]["m[b,0]"] == [3]
    assert "m = [| 1, 2\n     | 3, 4 |];" in cli("solve", path).out


def test_check_names_the_rules_that_values_break():
    (queens,) = load("example:queens")
    (violation,) = KIND.check(queens.trying("q[1]", "3").trying("q[3]", "5"))
    assert violation.message == "abs(q[1] - q[3]) != 3 - 1 (line 4) does not hold"
    assert violation.items == ("q[1]", "q[3]")
    (six,) = load("example:hall-triple")
    for name, value in zip(("x1", "x2", "x3", "x4"), "1224", strict=True):
        six = six.trying(name, value)
    assert len(KIND.check(six)) == 1
