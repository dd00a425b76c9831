"""The variant rules, against a brute force that knows nothing of the model."""

import itertools
from random import Random

import pytest

from gridwright.core import Algorithm, Options, propagate
from gridwright.puzzles import check, find_clash, solve
from gridwright.puzzles.grid.check import direct_candidates, values_in, violations
from gridwright.puzzles.grid.document import Cage, adjacent, latin_square, sudoku
from gridwright.puzzles.grid.examples import LATIN_VARIANTS, SUDOKU_VARIANTS
from gridwright.puzzles.grid.formulation import formulate
from gridwright.puzzles.grid.houses import box_numbers, layout_of

PAIRS = list(itertools.combinations(range(16), 2))


def latin_squares(rows=()):
    if len(rows) == 4:
        yield sum(rows, ())
        return
    for row in itertools.permutations(range(1, 5)):
        if all(a != b for above in rows for a, b in zip(above, row, strict=True)):
            yield from latin_squares((*rows, row))


SQUARES = list(latin_squares())


def obeys(grid, values):
    regions = grid.regions or (box_numbers(4, 2, 2) if grid.box else range(16))
    for a, b in PAIRS:
        (top, left), (bottom, right) = divmod(a, 4), divmod(b, 4)
        if values[a] == values[b] and (
            regions[a] == regions[b]
            or ("falling" in grid.diagonals and top == left and bottom == right)
            or ("rising" in grid.diagonals and top + left == bottom + right == 3)
            or (grid.anti_knight and abs((top - bottom) * (left - right)) == 2)
            or any(a in cage.cells and b in cage.cells for cage in grid.cages)
        ):
            return False
    paths = (*grid.thermometers, *grid.signs)
    return (
        all(cage.total in (0, sum(values[at] for at in cage.cells)) for cage in grid.cages)
        and all(values[a] < values[b] for path in paths for a, b in itertools.pairwise(path))
        and all(values[at] != value for at, value in grid.barred)
    )


def random_variant(seed):
    random = Random(seed)
    regions = list(box_numbers(4, 2, 2))
    regions[random.randrange(16)] = random.randint(1, 4)
    regions = regions if seed % 4 == 0 else [1, 1, 1, 2, 3, 1, 2, 2, 3, 3, 4, 2, 3, 4, 4, 4]
    neighbours = [pair for pair in itertools.permutations(range(16), 2) if adjacent(4, *pair)]
    rules = [
        {"box": None, "regions": tuple(regions)},
        {"diagonals": random.choice([("falling",), ("rising",), ("falling", "rising")])},
        {"anti_knight": True},
        {"cages": (Cage(tuple(random.sample(range(16), 3)), random.choice([0, 5, 6, 7, 8, 9])),)},
        {"thermometers": (tuple(random.sample(range(16), 3)),)},
        {"signs": tuple(random.sample(neighbours, 3))},
        {"barred": ((random.randrange(16), random.randint(1, 4)),)},
    ]
    grid = sudoku(4) if seed % 3 else latin_square(4)
    return grid.replace(**rules[seed % 7] | random.choice(rules))


@pytest.mark.parametrize("seed", range(21))
def test_the_model_and_the_direct_checks_agree_with_brute_force(seed):
    grid = random_variant(seed)
    expected = [values for values in SQUARES if obeys(grid, values)]
    answer = solve(grid, Options(count=0, keep=1000))
    assert sorted(each.values for each in answer.solutions) == expected
    random = Random(seed)
    for values in random.sample(SQUARES, 40):
        assert (not violations(grid.filled(values))) == (values in expected)
    for values in expected[:5]:
        partial = grid.filled([value * (random.random() < 0.5) for value in values])
        masks = direct_candidates(partial)
        assert not check(partial)
        for cell in range(16):
            # A value is a direct candidate exactly when entering it shows no violation.
            if not partial.values[cell]:
                quiet = [v for v in range(1, 5) if not violations(partial.with_entries({cell: v}))]
                assert values[cell] in quiet == values_in(masks[cell])


@pytest.mark.parametrize("example", [*SUDOKU_VARIANTS, *LATIN_VARIANTS], ids=lambda each: each.name)
def test_each_example_has_one_solution_and_needs_its_rule(example):
    grid = example.build()
    answer = solve(grid, Options(count=2))
    assert (answer.count, answer.exhausted) == (1, True)
    bare = (sudoku if grid.kind == "sudoku" else latin_square)(grid.size, grid.givens)
    assert [each.values for each in solve(bare, Options(count=2)).solutions] != [
        answer.solution.values
    ]


@pytest.mark.parametrize("seed", range(12))
def test_the_sums_that_cages_imply_lose_no_solution_even_where_cages_overlap(seed):
    random, empty = Random(seed), sudoku(4)
    hidden = random.choice([values for values in SQUARES if obeys(empty, values)])
    shapes = [random.sample(random.choice(layout_of(empty).houses).cells, 2) for _ in range(7)]
    cages = (Cage(tuple(cells), sum(hidden[cell] for cell in cells)) for cells in shapes)
    grid = empty.replace(cages=tuple(cages))
    answer = solve(grid, Options(count=0, keep=1000))
    expected = [values for values in SQUARES if obeys(grid, values)]
    assert sorted(each.values for each in answer.solutions) == expected


def test_cp_sat_finds_the_same_killer_solution():
    killer = SUDOKU_VARIANTS[0].build()
    assert solve(killer, Options(algorithm=Algorithm.CP_SAT)).solution == solve(killer).solution


@pytest.mark.parametrize(
    ("rule", "cell", "value", "because"),
    [
        ({"diagonals": ("falling",)}, 80, 5, "r1c1 in the falling diagonal is 5"),
        ({"anti_knight": True}, 22, 7, "r4c7, a knight’s move away, is 7"),
        ({"cages": (Cage((40, 41), 4),)}, 40, 2, "the cage at r5c5 makes 4 only as 1+3"),
        ({"thermometers": ((0, 10),)}, 10, 4, "r1c1 is 5 and must be smaller on the thermometer"),
        ({"signs": ((40, 41),)}, 40, 9, "r5c6 is at most 9 and must be greater by the sign"),
    ],
)
def test_reasons_name_the_rule(rule, cell, value, because):
    model = formulate(sudoku(9).with_givens({0: 5, 33: 7}).replace(**rule)).model
    assert propagate(model).why(model.variables[cell], value).sentence.startswith(because)


def test_a_clash_blames_the_variant_rules():
    grid = sudoku(9).replace(cages=(Cage((0, 1), 3), Cage((2, 3), 4), Cage((40, 41), 9)))
    grid = grid.replace(signs=((4, 5),), thermometers=((2, 11),))
    assert [rule.text for rule in find_clash(grid.with_givens({8: 3})).rules] == [
        "r1c9 is 3",
        "the cage at r1c3 adds up to 4 with no repeats",
    ]


def test_broken_clues_are_told_in_words():
    grid = sudoku(9).with_givens({0: 5, 1: 4, 40: 1})
    grid = grid.replace(cages=(Cage((0, 1), 8),), thermometers=((39, 40),), signs=((0, 1),))
    assert [each.message for each in violations(grid)] == [
        "the cage at r1c1 adds up to 9, not 8",
        "the thermometer from r5c4 to r5c5 cannot rise with 1 in r5c5",
        "r1c1 must be less than r1c2, but r1c1 is 5 and r1c2 is 4",
    ]


def test_cages_and_knights_add_peers_but_no_houses():
    layout = layout_of(sudoku(9).replace(cages=(Cage((20, 30)),), anti_knight=True))
    assert layout.peers(20) - layout_of(sudoku(9)).peers(20) == {30, 3, 13, 27, 31, 37, 39}
    assert len(layout.houses) == 27


@pytest.mark.parametrize(
    "rule",
    [
        {"cages": (Cage((0, 0)),)},
        {"thermometers": ((0, 99),)},
        {"signs": ((3, 4),)},
        {"regions": (1,) * 16},
    ],
)
def test_a_malformed_rule_is_refused(rule):
    with pytest.raises(ValueError, match=r"cage|thermometer|sign|jigsaw"):
        sudoku(4).replace(**rule)
