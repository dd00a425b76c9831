import itertools
import pickle
import re
from random import Random

import pytest

from gridwright.core import (
    Algorithm,
    Consistency,
    Domain,
    Member,
    Model,
    Options,
    Rule,
    propagate,
    solve,
)
from gridwright.core.constraints.regular.automaton import Automaton, TooManyStatesError
from gridwright.core.constraints.regular.constraint import Regular
from gridwright.core.constraints.regular.expression import ExpressionError, compile_expression
from gridwright.core.constraints.regular.nfa import Nfa
from gridwright.core.constraints.regular.windows import forbidden_windows
from support.harness import check_constraint, random_variables

SYMBOLS = range(3)
WORDS = [word for length in range(6) for word in itertools.product(SYMBOLS, repeat=length)]


def random_automaton(random):
    states = range(random.randint(1, 5))
    rows = [{s: random.choice(states) for s in SYMBOLS if random.random() < 0.8} for _ in states]
    return Automaton(rows, random.choice(states), [s for s in states if random.random() < 0.7])


def random_expression(random, depth=3):
    """The same expression for us and for Python's ``re``, which has no spaces between symbols."""
    if depth == 0:
        return random.choice(["0", "1", "2", ".", "[0 2]", "[^1]", "[1-2]"])
    left, right = random_expression(random, depth - 1), random_expression(random, depth - 1)
    repeat = random.choice(["*", "+", "?", "{2}", "{1,}", "{0,2}"])
    return random.choice([f"{left} {right}", f"({left}|{right})", f"({left}){repeat}"])


def test_filtering_is_domain_consistent():
    def build(model, random):
        variables = random_variables(model, random, random.randint(0, 5), 0, 3)
        return Regular(variables, random_automaton(random))

    check_constraint(build, claims=Consistency.DOMAIN, cases=150, cp_sat_cases=12)


def test_an_automaton_that_counts_becomes_a_flow():
    even_ones = compile_expression("([^1]* 1 [^1]* 1)* [^1]*", range(2))
    model = Model()
    variables = [model.variable(range(2)) for _ in range(30)]
    assert forbidden_windows(even_ones, tuple(each.domain for each in variables)) is None
    model.add(Regular(variables, even_ones))
    for variable in variables[4:]:
        model.add(Member(variable, [int(variable.index == 9)]))
    found = solve(model, Options(algorithm=Algorithm.CP_SAT, count=0))
    assert found.count == 8
    assert all(sum(each.values) % 2 == 0 for each in found.solutions)


@pytest.mark.parametrize("seed", range(100))
def test_forbidden_windows_reject_the_same_words(seed):
    random = Random(seed)
    automaton = random_automaton(random)
    domains = tuple(Domain.of(random.sample(SYMBOLS, random.randint(2, 3))) for _ in range(5))
    windows = forbidden_windows(automaton, domains)
    for word in itertools.product(*domains):
        matched = any(
            all(word[first + at] in values for at, values in enumerate(stretch))
            for first, stretch in windows
        )
        assert matched != automaton.accepts(word)


def test_a_product_with_its_parts():
    def build(model, random):
        parts = [(Rule(f"rule {n}"), random_automaton(random)) for n in range(3)]
        product = parts[0][1].intersection(parts[1][1]).intersection(parts[2][1])
        return Regular(random_variables(model, random, 4, 0, 2), product, parts)

    check_constraint(build, claims=Consistency.DOMAIN)


def test_a_variable_may_occur_twice():
    def build(model, random):
        variables = random_variables(model, random, 3, 0, 2)
        return Regular(random.choices(variables, k=5), random_automaton(random))

    check_constraint(build, cases=100)


def test_a_wide_variable_is_cut_to_the_alphabet():
    model = Model()
    x, y = model.variable(range(10**9)), model.variable(range(10**9))
    model.add(Regular([x, y], compile_expression("7 [^7]", [5, 7, 9])))
    result = propagate(model)
    assert (list(result.domain(x)), list(result.domain(y))) == ([7], [5, 9])


def test_a_reason_names_one_rule_and_only_the_cells_that_matter():
    model = Model()
    days = [
        model.variable(SYMBOLS, f"day {n}", show=["off", "D", "N"].__getitem__) for n in range(8)
    ]
    rest = compile_expression(".* 2 1 .*", SYMBOLS).complement(SYMBOLS)
    short = compile_expression(".* [^0]{4} .*", SYMBOLS).complement(SYMBOLS)
    parts = [(Rule("no day after a night"), rest), (Rule("three at most"), short)]
    for day, shift in [(0, 1), (3, 2), (7, 2)]:
        model.add(Member(days[day], [shift]))
    model.add(Regular(days, rest.intersection(short), parts))
    assert propagate(model).why(days[4], 1).sentence == (
        "“no day after a night” must hold and day 3 is N, so day 4 cannot be D"
    )


@pytest.mark.parametrize("seed", range(40))
def test_operations_keep_the_language(seed):
    random = Random(seed)
    one, other = random_automaton(random), random_automaton(random)
    least, both, either = one.minimised(), one.intersection(other), one.union(other)
    opposite = one.complement(SYMBOLS)
    for word in WORDS:
        assert least.accepts(word) == one.accepts(word) != opposite.accepts(word)
        assert both.accepts(word) == (one.accepts(word) and other.accepts(word))
        assert either.accepts(word) == (one.accepts(word) or other.accepts(word))
    futures = {
        tuple(Automaton(least.transitions, state, least.accepting).accepts(word) for word in WORDS)
        for state in range(least.size)
    }
    assert len(futures) == least.size, "two states are equivalent"
    assert opposite.complement(SYMBOLS) == least == pickle.loads(pickle.dumps(least))


@pytest.mark.parametrize("seed", range(20))
def test_determinising(seed):
    random = Random(seed)
    moves = [
        (random.randrange(5), random.choice([*SYMBOLS, None]), random.randrange(5))
        for _ in range(12)
    ]
    nfa = Nfa(moves, 0, [3, 4])
    dfa = nfa.determinised()
    assert all(dfa.accepts(word) == nfa.accepts(word) for word in WORDS)


@pytest.mark.parametrize("seed", range(60))
def test_expressions_match_as_in_python(seed):
    text = random_expression(Random(seed))
    automaton, pattern = compile_expression(text, SYMBOLS), re.compile(text.replace(" ", ""))
    for word in WORDS:
        assert automaton.accepts(word) == bool(pattern.fullmatch("".join(map(str, word)))), text


def test_names():
    automaton = compile_expression("DAY+ 'long night'", SYMBOLS, {"Day": 1, "Long night": 2})
    assert automaton == compile_expression("1 1* 2", SYMBOLS)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("(1 2", "at the end, “\\)” is expected"),
        ("1 2)", "at character 4, this bracket was never opened"),
        ("* 1", "at character 1, “\\*” is out of place"),
        ("1{3,2}", "3 repeats are more than 2"),
        ("noon", "“noon” is not a known name"),
        ("(" * 500, "nested too deeply"),
    ],
)
def test_bad_expressions(text, message):
    with pytest.raises(ExpressionError, match=message):
        compile_expression(text, SYMBOLS)


@pytest.mark.parametrize("text", ["1{999999999999}", ".* 1 .{30}"])
def test_enormous_automata_are_refused(text):
    with pytest.raises(TooManyStatesError):
        compile_expression(text, range(2))
