import pytest

from gridwright.core import (
    Absolute,
    AllDifferent,
    And,
    AtMostEach,
    Cardinality,
    Consistency,
    Count,
    Cumulative,
    Disjunctive,
    Distribute,
    Domain,
    Element,
    GlobalCardinality,
    Iff,
    Implies,
    Lex,
    Linear,
    Maximum,
    Member,
    Model,
    NoOverlap,
    Not,
    Or,
    Predicate,
    Product,
    Quotient,
    Regular,
    Reified,
    Remainder,
    Sorted,
    Table,
    compile_expression,
    propagate,
)
from gridwright.core.constraints.distance import Distance
from support.harness import check_constraint, random_variables

RELATIONS = ["<=", ">=", "==", "!="]
PARTS = {
    "absolute": lambda x, y, z, random: Absolute(x, y),
    "alldifferent": lambda x, y, z, random: AllDifferent([x, y, z]),
    "at most each": lambda x, y, z, random: AtMostEach([x, y, z], 2),
    "count": lambda x, y, z, random: Count([x, y], 1, random.choice(RELATIONS), z),
    "cumulative": lambda x, y, z, random: Cumulative([x, y, 0], [2, z, 1], [z, 1, 1], 2),
    "disjunctive": lambda x, y, z, random: Disjunctive(
        [x, y], [2, z], strict=random.random() < 0.5
    ),
    "distance": lambda x, y, z, random: Distance(x, y, ">", 1),
    "no overlap": lambda x, y, z, random: NoOverlap([x, y], [y, z], [z, x], [y, y]),
    "regular": lambda x, y, z, random: Regular([x, y, z], compile_expression("0* 1 .?", range(3))),
    "distribute": lambda x, y, z, random: Distribute([x, y], {0: z}),
    "element": lambda x, y, z, random: Element([y, 1], x, z),
    "cardinality": lambda x, y, z, random: GlobalCardinality([x, y, z], {0: (1, 2), 1: (0, 1)}),
    "lex": lambda x, y, z, random: Lex([x, y], [z, x], random.random() < 0.5),
    "maximum": lambda x, y, z, random: Maximum([x, y], z),
    "predicate": lambda x, y, z, random: Predicate([x, y], lambda a, b: (a + b) % 2),
    "product": lambda x, y, z, random: Product(x, y, z),
    "quotient": lambda x, y, z, random: Quotient(x, y, z),
    "remainder": lambda x, y, z, random: Remainder(x, y, z),
    "sorted": lambda x, y, z, random: Sorted([x, y], [z, x]),
    "table": lambda x, y, z, random: Table([x, y], [(0, 1), (2, 2), (1, -1)]),
}


def literal(variables, random):
    if random.random() < 0.3:
        return Member(random.choice(variables), random.sample(range(-1, 3), 2))
    chosen = random.sample(variables, min(len(variables), random.randint(1, 3)))
    terms = [(random.choice([-2, -1, 1, 1]), variable) for variable in chosen]
    return Linear(terms, random.choice(RELATIONS), random.randint(-2, 2))


def formula(variables, random, depth):
    if not depth:
        return literal(variables, random)
    parts = [formula(variables, random, random.randrange(depth)) for _ in range(3)]
    some = parts[: random.randint(0, 3)]
    return random.choice(
        [
            Not(parts[0]),
            And(some),
            Or(some),
            Implies(*parts[:2]),
            Iff(*parts[:2]),
            Cardinality(parts, random.randint(0, 2), random.randint(1, 3)),
        ]
    )


@pytest.mark.parametrize("level", [Consistency.BOUNDS, Consistency.DOMAIN])
def test_nested_formulas(level):
    def build(model, random):
        return formula(random_variables(model, random, 3, -1, 2), random, 3)

    check_constraint(build, level, cases=60, cp_sat_cases=20)


@pytest.mark.parametrize("part", PARTS)
def test_any_constraint_can_be_reified(part):
    def build(model, random):
        constraint = PARTS[part](*random_variables(model, random, 3, -1, 2), random)
        return Reified(constraint, model.variable([0, 1]))

    check_constraint(build, cases=6, cp_sat_cases=3)


def test_a_reified_comparison_is_domain_consistent():
    def build(model, random):
        x, y = random_variables(model, random, 2)
        part = Linear([(1, x), (-1, y)], random.choice(RELATIONS), random.randint(-1, 1))
        return Reified(part, model.variable([0, 1]))

    check_constraint(build, claims=Consistency.DOMAIN, cases=40)


def test_constructive_disjunction_is_domain_consistent():
    def build(model, random):
        variables = random_variables(model, random, 3, -1, 2)
        return Or([literal(variables, random) for _ in range(random.randint(2, 3))])

    check_constraint(build, claims=Consistency.DOMAIN, cases=40)


@pytest.mark.parametrize(
    ("level", "low", "high"), [(Consistency.DOMAIN, 5, 11), (Consistency.BOUNDS, 1, 10**12)]
)
def test_disjunction_is_constructive_at_domain_consistency(level, low, high):
    model = Model()
    x, y = model.variable(range(5, 11)), model.variable(range(7, 12))
    z = model.variable(range(1, 10**12 + 1))
    model.add(Or([Linear([(1, z), (-1, other)], "==", 0) for other in (x, y)]))
    assert propagate(model, level).domain(z) == Domain.between(low, high)


def test_a_reason_follows_the_implication():
    model = Model()
    x, y = model.variable([1], "x"), model.variable(range(4), "y")
    model.add(Implies(Linear([(1, x)], "==", 1), Linear([(1, y)], ">=", 2)))
    sentence = propagate(model).why(y, 0).sentence
    assert sentence == "x = 1, which requires that y ≥ 2, so y cannot be 0"


def test_a_false_alternative_on_one_variable_is_told_by_what_is_true():
    model = Model()
    x, y = model.variable(range(2), "x"), model.variable(range(4), "y")
    model.add(Member(x, [1]))
    model.add(Or([Member(x, [0]), Member(y, [2, 3])]))
    assert propagate(model).why(y, 0).sentence == (
        "x is 1 in “x is 0 or y is 2 or 3”, which requires that y is 2 or 3, so y cannot be 0"
    )
