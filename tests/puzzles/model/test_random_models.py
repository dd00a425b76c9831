"""Random expressions, whose meaning the flattened constraints must keep."""

import itertools
import random

import pytest

from gridwright.core import Algorithm, Options
from gridwright.puzzles import check, solve
from gridwright.puzzles.model.document import ModelText
from gridwright.puzzles.model.kind import KIND
from support.minizinc import all_solutions

HEAD = """include "globals.mzn";
var -2..2: x; var {0, 1, 3}: y; var bool: b; array[1..2] of var 0..2: a;
array[1..3] of int: t = [2, -1, 0]; array[1..2, 0..1] of int: m = array2d(1..2, 0..1, [3, 0, 1, 2]);
"""
DOMAINS = {
    "x": range(-2, 3),
    "y": (0, 1, 3),
    "b": ("false", "true"),
    "a[1]": range(3),
    "a[2]": range(3),
}
FORMS = {
    "I": [
        *("(I + I)", "(I - I)", "(I * I)", "(I div I)", "(I mod I)", "abs(I - I)", "(-I)"),
        *("min(I, I)", "max([I, I, I])", "t[I]", "a[I]", "m[I, I]", "bool2int(C)"),
        *("if C then I else I endif", "count([I, I, I], I)", "sum([C, C, C])"),
    ],
    "C": [
        *("(I = I)", "(I != I)", "(I < I)", "(I >= I)", "(I in {0, 2})", "(I in 1..2)"),
        *("(C /\\ C)", "(C \\/ C)", "(C -> C)", "(C <-> C)", "(C xor C)", "(not C)"),
        *("if C then C else C endif", "alldifferent([I, I, I])", "[C, C][I]"),
    ],
}
LEAVES = {
    "I": ["x", "x", "y", "y", "a[1]", "a[2]", "0", "1", "2"],
    "C": ["b", "(x < y)", "(y = 1)"],
}


def expression(sort, depth, chance):
    if depth == 0 or (depth < 3 and chance.random() < 0.3):
        return chance.choice(LEAVES[sort])
    form = chance.choice(FORMS[sort])
    return "".join(expression(c, depth - 1, chance) if c in FORMS else c for c in form)


def model(seed):
    return ModelText(text=f"{HEAD}constraint {expression('C', 3, random.Random(seed))};")


def solutions(document, algorithm=Algorithm.MAC):
    answer = solve(document, Options(algorithm=algorithm, count=0))
    assert answer.count == len(answer.solutions)
    return answer.solutions


@pytest.mark.parametrize("seed", range(16))
def test_the_solutions_are_the_assignments_that_evaluate_to_true(seed):
    document = model(seed)
    rows = itertools.product(*DOMAINS.values())
    filled = (
        document.replace(values=tuple(zip(DOMAINS, map(str, row), strict=True))) for row in rows
    )
    expected = {each for each in filled if not check(each)}
    assert set(solutions(document, [Algorithm.MAC, Algorithm.FC_CBJ][seed % 2])) == expected


@pytest.mark.parametrize("seed", range(101, 105))
def test_the_solutions_are_those_of_minizinc(seed):
    document = model(seed)
    expected = {str(sorted(each.items())) for each in all_solutions(document.text)}
    assert {str(sorted(KIND.solution_json(s).items())) for s in solutions(document)} == expected
