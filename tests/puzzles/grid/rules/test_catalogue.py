"""Every rule, against a brute force that knows nothing of conditions or the model."""

import itertools
from random import Random

import pytest

from gridwright.core import Algorithm, Options, propagate
from gridwright.puzzles import check, find_clash, load, loads, save, solve
from gridwright.puzzles.grid.analysis.reasons import direct_reason
from gridwright.puzzles.grid.check import direct_candidates, values_in, violations
from gridwright.puzzles.grid.document import latin_square, sudoku
from gridwright.puzzles.grid.formats import fpuzzles
from gridwright.puzzles.grid.formulation import formulate
from gridwright.puzzles.grid.rules.catalogue import RULES, areas, dots, lines, marks, switches
from gridwright.puzzles.grid.rules.catalogue.outside import LittleKiller, Sandwich, Skyscraper
from gridwright.puzzles.grid.rules.catalogue.sum_lines import Arrow, RegionSumLine
from gridwright.puzzles.grid.rules.shapes import Switch
from gridwright.puzzles.grid.worded import Worded
from support.rules import obeys, random_clue

each_rule = pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.__name__)
ROWS = list(itertools.permutations(range(1, 5)))


def latin_squares(rows=()):
    if len(rows) == 4:
        return [sum(rows, ())]
    fit = (r for r in ROWS if all(a != b for above in rows for a, b in zip(above, r, strict=True)))
    return [square for row in fit for square in latin_squares((*rows, row))]


SQUARES = latin_squares()
SUDOKUS = [
    s for s in SQUARES if all(len({s[a], s[a + 1], s[a + 4], s[a + 5]}) == 4 for a in (0, 2, 8, 10))
]


def shuffled_solution(size, random):
    width, height = sudoku(size).box
    symbols = random.sample(range(1, size + 1), size)
    rows, columns = (
        [
            band * n + at
            for band in random.sample(range(size // n), size // n)
            for at in random.sample(range(n), n)
        ]
        for n in (height, width)
    )
    return [symbols[(r % height * width + r // height + c) % size] for r in rows for c in columns]


def with_company(grid, rule, random):
    """A rule that heeds others gets some: for a negative rule, just the marks of one solution."""
    clues = [random_clue(rule, grid.frame, random)]
    if rule.heeds() and issubclass(rule, Switch):
        hidden = random.choice(SUDOKUS)
        marks = (dots.WhiteDot, dots.BlackDot, lambda pair: dots.XV(pair, 5))
        drawn = (mark(pair) for pair in grid.frame.pairs() for mark in marks)
        clues += (mark for mark in drawn if obeys(grid.with_clues([mark]), hidden))
    elif rule.heeds():
        clues += (random_clue(rule, grid.frame, random) for _ in range(2))
    return grid.with_clues(clues)


@each_rule
def test_the_solutions_conflicts_and_candidates_are_those_of_brute_force(rule):
    random = Random(rule.__name__)
    for blank, squares in ((sudoku(4), SUDOKUS), (sudoku(4), SUDOKUS), (latin_square(4), SQUARES)):
        grid = with_company(blank.with_givens({0: 2}), rule, random)
        squares = [values for values in squares if values[0] == 2]
        expected = [values for values in squares if obeys(grid, values)]
        answer = solve(grid, Options(count=0, keep=1000))
        assert sorted(each.values for each in answer.solutions) == expected, grid.clues
        for values in random.sample(squares, 12):
            assert (not violations(grid.filled(values))) == (values in expected)
        for values in expected[:2]:
            partial = grid.filled([value * (random.random() < 0.5) for value in values])
            assert not check(partial)
            masks = direct_candidates(partial)
            for cell in {cell for cell in grid.clues[0].span or (5, 6) if not partial.values[cell]}:
                quiet = [v for v in range(1, 5) if not violations(partial.with_entries({cell: v}))]
                unexplained = [v for v in range(1, 5) if not direct_reason(partial, cell, v)]
                assert values[cell] in quiet == values_in(masks[cell]) == unexplained


@pytest.mark.parametrize(
    "rule", [r for r in RULES if not issubclass(r, Switch)], ids=lambda r: r.__name__
)
def test_the_constraints_mean_the_rule_in_larger_grids(rule):
    """There, tables give way to sums and automata, and automata to pairs."""
    random = Random(rule.__name__)
    for size in (6, 9, 16):
        grid = sudoku(size).with_clues([random_clue(rule, sudoku(size).frame, random)])
        constraints = [
            each for each in formulate(grid).model.constraints if not each.rule.background
        ]
        for _ in range(25 if size < 16 else 4):
            values = shuffled_solution(size, random)
            assert all(each.holds(values) for each in constraints) == obeys(grid, values), (
                grid.clues
            )


@pytest.mark.parametrize("seed", range(12))
def test_rules_combine_and_each_reason_implies_its_removal(seed):
    random, grid = Random(seed), sudoku(4)
    hidden = random.choice(SUDOKUS)
    clues = (random_clue(rule, grid.frame, random) for rule in random.sample(RULES, len(RULES)))
    true = (clue for clue in clues if not clue.heeds() and obeys(grid.with_clues([clue]), hidden))
    grid = grid.with_clues(itertools.islice(true, 4))
    expected = [values for values in SUDOKUS if obeys(grid, values)]
    algorithm = Algorithm.AUTO if seed else Algorithm.CP_SAT
    answer = solve(grid, Options(count=0, keep=1000, algorithm=algorithm))
    assert sorted(each.values for each in answer.solutions) == expected
    model = formulate(grid.with_givens({5: hidden[5]})).model
    history = propagate(model).history
    for position, step in enumerate(history.steps):
        constraint = model.constraints[step.cause]
        for told in history.explain(position) if isinstance(constraint, Worded) else ():
            assert not any(
                constraint.holds(values)
                for values in SUDOKUS
                if values[step.variable] in told.removed
                and all(values[fact.variable.index] in fact.within for fact in told.reason.facts)
            ), told.sentence


@each_rule
def test_it_survives_saving_and_f_puzzles(rule, tmp_path):
    random = Random(rule.__name__)
    grid = sudoku(9).with_clues(random_clue(rule, sudoku(9).frame, random) for _ in range(3))
    save(grid, tmp_path / "saved.gridwright")
    assert load(tmp_path / "saved.gridwright") == [grid]
    expected = grid.replace(signs=(), thermometers=grid.thermometers + grid.signs)
    assert loads(fpuzzles.as_link(grid)) == [expected]


TOP_ROW = tuple(range(9))
REASONS = [
    (
        Arrow((0, 1, 2, 3)),
        {},
        0,
        5,
        "the arrow from r1c1 to r1c4 needs at least 6, so its circle is not 5",
    ),
    (
        Arrow((0, 1, 2)),
        {0: 4},
        1,
        7,
        "the rest of the arrow from r1c1 to r1c3 makes at least 1, and its circle is 4",
    ),
    (
        lines.Whisper((0, 1)),
        {0: 3},
        1,
        7,
        "r1c1 and r1c2 must differ by at least 5 on the whisper line, and r1c1 is 3",
    ),
    (
        lines.Renban((0, 1, 2)),
        {2: 8},
        0,
        5,
        "the renban line from r1c1 to r1c3 holds 3 consecutive values, and r1c3 is 8",
    ),
    (
        lines.SlowThermometer((2, 12, 22)),
        {2: 6},
        12,
        5,
        "r1c3 is 6 and must be no greater on the slow thermometer",
    ),
    (marks.Odd((0,)), {}, 0, 4, "the grey circle in r1c1 is odd, so r1c1 cannot be 4"),
    (
        Sandwich(TOP_ROW, 35),
        {},
        4,
        1,
        "the sandwich left of row 1 needs 35 between the 1 and the 9",
    ),
    (Skyscraper(TOP_ROW, 3), {}, 0, 8, "the skyscraper clue left of row 1 sees 3 values"),
    (
        LittleKiller((1, 9), 5, (1, -1)),
        {},
        9,
        6,
        "the rest of the diagonal from r1c2 to r2c1 makes at least 1, and its sum is 5",
    ),
    (switches.AntiKing(), {20: 4}, 30, 4, "r3c3, a king’s move away, is 4"),
]


@pytest.mark.parametrize(("clue", "givens", "cell", "value", "words"), REASONS)
def test_reasons_are_in_a_players_words_at_a_glance_and_in_steps(clue, givens, cell, value, words):
    grid = sudoku(9).with_givens(givens).with_clues([clue])
    assert direct_reason(grid, cell, value).sentence.startswith(words)
    model = formulate(grid).model
    stepped = propagate(model).why(model.variables[cell], value).sentence
    assert stepped.startswith(words.partition(", so ")[0])


def test_a_conflict_blames_only_the_cells_that_make_it():
    grid = sudoku(9).with_clues([Sandwich(TOP_ROW, 5)]).with_givens({0: 4, 2: 1, 3: 9, 7: 6})
    assert [(each.rule, each.cells) for each in violations(grid)] == [("sandwich", (2, 3))]


def test_a_clash_names_the_clues():
    grid = sudoku(9).with_clues(
        [marks.Odd((0,)), marks.Odd((1,)), marks.Even((5,)), dots.WhiteDot((0, 1))]
    )
    assert {rule.text for rule in find_clash(grid).rules} == {
        "r1c1 and r1c2 must be consecutive across the white dot",
        "the grey circle in r1c1 is odd",
        "the grey circle in r1c2 is odd",
    }


@pytest.mark.parametrize(
    ("clue", "cause"),
    [
        (RegionSumLine(()), "has no cells"),
        (Arrow((0, 1), pill=(0, 99)), "an arrow is outside the grid"),
        (dots.XV((0, 1), 7), "takes a number"),
        (dots.BlackDot((3, 4)), "not neighbours"),
        (marks.Odd((0,), 3), "takes no number"),
        (areas.Quadruple((3, 4, 7, 8)), "corner"),
        (areas.Clone((0, 1), copies=(2,)), "different numbers of cells"),
        (areas.QuotientCage((0, 1, 2), 2), "has two cells"),
        (Sandwich((1, 2, 3), 2), "from its margin"),
    ],
)
def test_a_malformed_clue_is_refused(clue, cause):
    with pytest.raises(ValueError, match=cause):
        sudoku(4).with_clues([clue])
