"""Each built-in on random arguments, against its definition and against Gecode."""

import itertools
import operator
import shutil
import subprocess
from random import Random

import pytest

from gridwright.core import Control
from gridwright.puzzles.model.flatzinc import builtins
from gridwright.puzzles.model.flatzinc.solving import Request, solve_flatzinc

DOMAINS = {"x": [-2, -1, 0, 1, 2], "y": [-1, 0, 2, 3], "z": [0, 1, 2, 4]}
TRUTHS = dict.fromkeys("abc", (False, True))


def quotient(x, y):
    return int(x / y) if y else None


def power(x, y):
    return x**y if y >= 0 else quotient(1, x**-y)


def element(index, array, result):
    return 1 <= index <= len(array) and array[index - 1] == result


def linear(relation):
    return lambda weights, xs, total: relation(sum(map(operator.mul, weights, xs)), total)


# A letter for each argument: an Integer or a Boolean variable, a konstant, a set, a fixed truth.
# In brackets, an array of them.
SIGNS = {name: getattr(operator, name) for name in ("eq", "ne", "le", "lt", "ge", "gt")}
CONDITIONS = {
    **{f"int_{name}": ("I I", test) for name, test in SIGNS.items()},
    **{f"bool_{name}": ("B B", test) for name, test in SIGNS.items()},
    **{f"int_lin_{name}": ("[k] [I] k", linear(test)) for name, test in SIGNS.items()},
    **{f"bool_lin_{name}": ("[k] [B] k", linear(test)) for name, test in SIGNS.items()},
    "bool_lin_eq": ("[k] [B] I", linear(operator.eq)),
    "bool_xor": ("B B", operator.ne),
    "bool_not": ("B B", operator.ne),
    "bool_or": ("B B", operator.or_),
    "bool_and": ("B B", operator.and_),
    "array_bool_or": ("[B]", any),
    "array_bool_and": ("[B]", all),
    "bool_clause": ("[B] [B]", lambda true, false: any(true) or not all(false)),
    "bool2int": ("B I", operator.eq),
    "int_plus": ("I I I", lambda x, y, z: x + y == z),
    "set_in": ("I s", lambda x, values: x in values),
}
OTHERS = {
    "int_times": ("I I I", lambda x, y, z: x * y == z),
    "int_div": ("I I I", lambda x, y, z: quotient(x, y) == z),
    "int_mod": ("I I I", lambda x, y, z: y != 0 and x - y * quotient(x, y) == z),
    "int_abs": ("I I", lambda x, y: abs(x) == y),
    "int_negate": ("I I", lambda x, y: -x == y),
    "int_max": ("I I I", lambda x, y, z: max(x, y) == z),
    "int_min": ("I I I", lambda x, y, z: min(x, y) == z),
    "int_pow": ("I I I", lambda x, y, z: power(x, y) == z),
    "int_pow_fixed": ("I k I", lambda x, y, z: power(x, y) == z),
    "array_int_maximum": ("I [I]", lambda m, xs: m == max(xs)),
    "array_int_minimum": ("I [I]", lambda m, xs: m == min(xs)),
    "array_bool_xor": ("[B]", lambda xs: sum(xs) % 2 == 1),
    **{
        f"array_{of}_element{form}": (signature, element)
        for of, signature in (
            ("int", "I [k] I"),
            ("bool", "I [t] B"),
            ("var_int", "I [I] I"),
            ("var_bool", "I [B] B"),
        )
        for form in ("", "_nonshifted")
    },
}


def with_flag(name, relation):
    signature, test = CONDITIONS[name]
    return f"{signature} B", lambda *values: relation(values[-1], bool(test(*values[:-1])))


CASES = [
    *CONDITIONS.items(),
    *OTHERS.items(),
    *((f"{name}_reif", with_flag(name, operator.eq)) for name in CONDITIONS),
    *((f"{name}_imp", with_flag(name, operator.le)) for name in CONDITIONS),
    *(
        (name, with_flag(name, operator.eq))
        for name in ("bool_or", "bool_and", "bool_xor", "array_bool_or", "array_bool_and")
    ),
]


def argument(letter, chance):
    if letter[0] == "[":
        return [argument(letter[1], chance) for _ in range(3)]
    if letter in "IB" and chance.random() < 0.8:
        return chance.choice("xyz" if letter == "I" else "abc")
    if letter == "s":
        return set(chance.sample(range(-2, 4), 3))
    return chance.random() < 0.5 if letter in "Bt" else chance.randint(-2, 3)


def written(value):
    if isinstance(value, list | set):
        inside = ", ".join(map(written, value if isinstance(value, list) else sorted(value)))
        return f"[{inside}]" if isinstance(value, list) else f"{{{inside}}}"
    return str(value).lower()


def put_in(value, values):
    if isinstance(value, list):
        return [put_in(each, values) for each in value]
    return values[value] if isinstance(value, str) else value


def instance(name, signature, seed):
    """FlatZinc with one constraint, its arguments, and the domains of its variables."""
    chance = Random(f"{name}{seed}")
    arguments = [argument(letter, chance) for letter in signature.split()]
    used = {n: d for n, d in (DOMAINS | TRUTHS).items() if repr(n) in repr(arguments)}
    lines = [
        f"var {'bool' if n in TRUTHS else written(set(d))}: {n} :: output_var;"
        for n, d in used.items()
    ]
    lines += [f"constraint {name}({', '.join(map(written, arguments))});", "solve satisfy;"]
    return "\n".join(lines), arguments, used


def solutions(printed):
    *found, ending = printed.split("----------\n")
    assert ending == ("==========\n" if found else "=====UNSATISFIABLE=====\n")
    return sorted(sorted(each.strip().splitlines()) for each in found)


def ours(text):
    pieces = []
    solve_flatzinc(text, Request(most=0), Control(), pieces.append)
    return solutions("".join(pieces))


def test_every_built_in_is_tested():
    assert {*builtins.CONDITIONS, *builtins.PREDICATES} <= {name for name, _ in CASES}


@pytest.mark.parametrize(("name", "case"), CASES, ids=[name for name, _ in CASES])
def test_a_built_in_has_the_solutions_of_its_definition(name, case):
    signature, test = case
    for seed in range(6):
        text, arguments, used = instance(name, signature, seed)
        rows = (dict(zip(used, row, strict=True)) for row in itertools.product(*used.values()))
        kept = (values for values in rows if test(*put_in(arguments, values)))
        expected = [sorted(f"{n} = {written(v)};" for n, v in each.items()) for each in kept]
        assert ours(text) == sorted(expected), text


def test_the_built_ins_have_the_solutions_that_gecode_finds(tmp_path):
    if shutil.which("fzn-gecode") is None:
        pytest.skip("Gecode is not installed")
    compared, path = 0, tmp_path / "one.fzn"
    for name, (signature, _) in CASES:
        # Gecode 6.2 gets the last wrong where a variable is repeated.
        if name.endswith("_imp") or name == "bool_lin_ne_reif":
            continue
        path.write_text(text := instance(name, signature, 0)[0])
        run = subprocess.run(["fzn-gecode", "-a", path], capture_output=True, text=True, timeout=60)
        if run.returncode == 0:
            compared += 1
            assert ours(text) == solutions(run.stdout), text
    assert compared >= 60


@pytest.mark.parametrize("seed", range(25))
def test_booleans_that_are_never_made_keep_their_meaning(seed):
    """Hidden Booleans stand for unary conditions, in clauses and in sums."""
    chance = Random(seed)
    tests = [
        (chance.choice(list(SIGNS)), chance.choice("xy"), chance.randint(-1, 2)) for _ in "pqr"
    ]
    lines = [f"var {written(set(DOMAINS[name]))}: {name} :: output_var;" for name in "xy"]
    lines += [f"var bool: {flag}; var 0..1: {flag}i;" for flag in "pqr"]
    for flag, (sign, name, value) in zip("pqr", tests, strict=True):
        lines += [f"constraint int_{sign}_reif({name}, {value}, {flag});"]
        lines += [f"constraint bool2int({flag}, {flag}i);"]
    lines += ["constraint bool_clause([p, q], [r]);"]
    lines += ["constraint int_lin_le([1, 2, 1], [qi, ri, x], 2);", "solve satisfy;"]
    expected = []
    for x, y in itertools.product(DOMAINS["x"], DOMAINS["y"]):
        p, q, r = (SIGNS[sign]({"x": x, "y": y}[name], value) for sign, name, value in tests)
        if (p or q or not r) and q + 2 * r + x <= 2:
            expected.append([f"x = {x};", f"y = {y};"])
    assert ours("\n".join(lines)) == sorted(expected)
