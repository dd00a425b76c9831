import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gridwright.puzzles import InputError, check
from gridwright.puzzles.model import limits
from gridwright.puzzles.model.document import ModelText
from gridwright.puzzles.model.kind import KIND

pytestmark = pytest.mark.usefixtures("without_minizinc")

HEAD = "var 1..3: x; array[1..3] of var 1..3: a;\n"


def error_of(text, data=""):
    with pytest.raises(InputError) as caught:
        KIND.formulate(ModelText(text=text, data=data))
    return caught.value


@pytest.mark.parametrize(
    ("line", "column", "words"),
    [
        ("constraint x * 0.5 > 1;", 12, "no floats that depend on variables"),
        ("constraint x / 2 > 1;", 12, "div divides integers"),
        ("var set of 1..3: s;", 1, "no set variables"),
        ("var opt 1..3: o;", 1, "no optional variables"),
        ("constraint dag(a);", 12, "no function or predicate dag"),
        ("constraint alldiferent(a);", 12, "is alldifferent meant?"),
        ("tuple(int, int): t = (1, 2);", 7, "no tuples"),
        ("enum E = anon_enum(3);", 10, "no enums but"),
        ("constraint not (let { var 1..2: y } in y > x);", 12, "free variables in a let"),
        ("constraint sum(i in 1..x)(a[i]) > 2;", 21, "variable ends"),
        ("constraint (a[x] default 1) > 1;", 18, "operator default"),
        ("predicate p(var int: y); constraint p(x);", 1, "without a body"),
    ],
)
def test_what_is_outside_the_subset_is_refused_by_name(line, column, words):
    error = error_of(HEAD + line)
    assert words in error.cause
    assert "Installing MiniZinc would help" in error.cause
    assert (error.line, error.column) == (2, column)


@pytest.mark.parametrize(
    ("line", "column", "words"),
    [
        ("var float: f;", 1, "f is a float variable"),
        ("array[1..2] of var 0.0..1.0: f;", 1, "f is a float variable"),
        ('include "mine.mzn";', 1, "“mine.mzn” is not beside the model"),
        ("int: n = ceil(sqrt(-1.0));", 15, "no value that a float can hold"),
        ("int: n = 2.5;", 10, "this is a float"),
        ("constraint bin_packing(3, a, [1, 2]);", 12, "need one index set"),
        ("constraint x > 1 constraint x < 3;", 18, "“;” is missing"),
        ("constraint (x > 1;", 18, "“)” may be missing"),
        ("constraint x <> 2;", 14, "write !="),
        ("x > 1;", 6, "needs “constraint”"),
        ("constraint forall(i in 1..3) a[i] > 1;", 30, "brackets of its own"),
        ("constraint x > ;", 16, "a value is"),
        ("constraint x − 1 > 0;", 14, "write -"),
        ("constraint 1 < x < 3;", 18, "cannot be chained"),
        ("constraint x = sum(i in 1..4)(if i > 3 then 2 endif);", 31, "needs an “else”"),
        ("var int: y; constraint y = 3000000000;", 24, "needs a domain"),
        ("constraint length([a[i] | i in 1..3 where i < x]) = 1;", 12, "depends on variables"),
        ("constraint xorall([a[i] > 1 | i in 1..3 where i < x]);", 12, "“where” on variables"),
        ("constraint y > 1;", 12, "y is not declared"),
        ("constraint x + 1;", 12, "a condition is expected"),
        ("constraint a > 1;", 12, "between arrays"),
        ("constraint a[1, 2] > 1;", 12, "takes 1 index"),
        ("constraint forall(i)(a[i] > 1);", 19, "a generator"),
        ("var 1..2: x;", 1, "declared twice"),
        ("int: n;", 1, "n has no value"),
        ("int: n = x;", 10, "depends on variables"),
        ("1..3: n = 4;", 11, "has to be within 1..3"),
        ("int: n = m; int: m = n;", 22, "in terms of itself"),
        ("int: n = 1 div 0;", 10, "divides by zero"),
        ("array[1..2] of int: t = [1, 2, 3];", 25, "declared over [1..2]"),
        ("array[0..1] of int: t = [1, 2];", 25, "array1d(0..1, …)"),
        ("array[1..2, 1..2] of int: t = [| 1, 2 | 3 |];", 41, "this row has 1"),
        ("constraint cumulative(a, [1, 2], [1, 1, 1], 2);", 12, "of one length"),
        ('constraint assert(false, "too few");', 12, "too few"),
        ("solve satisfy; solve satisfy;", 16, "one solve item"),
        ("solve minimise x;", 7, "solve minimize"),
        ("/* never closed", 1, "never closed"),
    ],
)
def test_mistakes_are_placed_and_explained(line, column, words):
    error = error_of(HEAD + line)
    assert words in error.cause
    assert (error.line, error.column) == (2, column)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("array[1..1000000, 1..1000000] of var bool: b;", "100,000 variables"),
        ("constraint forall(i in 1..1000000000000)(x > 0);", "too large"),
        ("constraint forall(i, j in 1..5000 where i < j)(x > 0);", "too large"),
        ("constraint forall(i, j in 1..400)(x != i + j);", "100,000 constraints"),
        ("int: n = sum(1..1000000000000);", "1,000,000 items"),
        ("int: n = pow(10, 1000000000);", "overflows"),
        ("int: n = 99999999999999999999;", "64 bits"),
        ("var 0..10000000000000000: big;", "the most a variable may be"),
        ("constraint " + "(" * 5000 + "x" + ")" * 5000 + " > 1;", "nested 100 deep"),
        ("function int: f(int: n) = f(n + 1); constraint x > f(0);", "recurses"),
        ("%" * limits.CHARACTERS, "characters"),
    ],
    ids=lambda value: value[:25],
)
def test_the_enormous_is_refused_before_it_is_built(line, words):
    assert words in error_of(HEAD + line).cause


def test_long_chains_are_not_deep():
    text = HEAD + "constraint " + " + ".join(["x"] * 1500) + " = 3000;"
    assert KIND.domains(ModelText(text=text))["x"] == [2]


def test_an_error_in_the_data_is_placed_there():
    error = error_of("int: n; int: m;", "n = 1;\nm = true + k;")
    assert (error.file, error.line, error.column) == ("the data", 2, 12)


def test_an_index_that_is_always_undefined_is_false_and_says_why():
    (violation,) = check(ModelText(text=HEAD + "constraint forall(i in 1..3)(a[i] < a[i+1]);"))
    assert "a has no index 4, only 1..3" in violation.message


TEXTS = [example.build().text for example in KIND.examples]
PIECES = [
    *"()[]{}|,;:.-*=<>_01x",
    "..",
    " in ",
    " var ",
    " not ",
    "<>",
    " where ",
    "[|",
    "true",
    "{}",
]


@given(st.sampled_from(TEXTS), st.randoms(use_true_random=False))
def test_a_mutated_model_gives_a_model_or_a_clear_error(text, chance):
    for _ in range(3):
        at = chance.randrange(len(text))
        mutated = text[:at] + chance.choice(["", *PIECES]) + text[at + chance.randrange(4) :]
        with contextlib.suppress(InputError):
            check(ModelText(text=mutated))


def test_a_name_with_an_accent_is_shown_how_to_be_written():
    error = error_of("enum GUEST = {Zoë, Bo};")
    assert error.cause.endswith("in single quotes, as in 'Zoë'")
