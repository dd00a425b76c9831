"""Random clues of every rule, and each rule's meaning written out again with no product code."""

import math
import re
from itertools import combinations, groupby, pairwise
from pathlib import Path
from random import Random

from gridwright.puzzles.grid.document import UnknownRule, latin_square, sudoku
from gridwright.puzzles.grid.rules import shapes
from gridwright.puzzles.grid.rules.catalogue import RULES
from gridwright.puzzles.grid.rules.figures import Blob, Outline, Stroke

KING = [(down, right) for down in (-1, 0, 1) for right in (-1, 0, 1) if down or right]


def random_clue(rule, frame, random):
    """Well formed, and as likely as not to be satisfiable."""
    size, tag = frame.size, rule.__struct_config__.tag

    def walk(length, steps=KING):
        path = [random.choice(frame.cells)]
        while len(path) < length and (free := sorted(set(frame.moves(path[-1], steps)) - {*path})):
            path.append(random.choice(free))
        return tuple(path)

    if issubclass(rule, shapes.Switch):
        return rule()
    if issubclass(rule, shapes.Mark):
        return rule(walk(1))
    if issubclass(rule, shapes.Dot):
        value = {"xv": random.choice((5, 10)), "sign": 0}.get(tag, random.randint(1, 3))
        return rule(random.choice(list(frame.pairs())), value)
    if issubclass(rule, shapes.Outside):
        ring = [(row, column) for row in range(-1, size + 1) for column in range(-1, size + 1)]
        clue = random.choice([each for place in ring for each in rule.options(frame, place, 1)])
        most = size if tag == "skyscraper" else 2 * len(clue.cells) + 1
        return clue.replace(value=random.randint(tag != "sandwich", most))
    if issubclass(rule, shapes.Line):
        path = walk(random.randint(2, min(size, 4) if tag in ("thermometer", "nabner") else 6))
        if tag == "arrow" and len(path) > 4 and size > 4:
            return rule(path[1:], pill=tuple(sorted(path[:2])))
        return rule((*path, path[0]) if rule.crosses and random.random() < 0.2 else path)
    if tag == "quadruple":
        first = random.randrange(size - 1) * size + random.randrange(size - 1)
        values = tuple(random.choices(frame.values, k=random.randint(1, 4)))
        return rule((first, first + 1, first + size, first + size + 1), values=values)
    if tag == "clone":
        return rule(walk(2), copies=walk(2))
    cells = walk(2 if tag in ("difference-cage", "quotient-cage") else 3)
    numbers = {"extra-region": [0], "product-cage": [4, 6, 12], "cage": [0, 7, 8]}
    return rule(cells, random.choice(numbers.get(tag, [2, 3] if len(cells) == 2 else [5, 7, 8])))


def sudoku_with_every_rule():
    """Of those that the second saved format began with, which a later rule must not disturb."""
    grid, tags = sudoku(9), _tags_saved("sudoku")
    rules = (rule for rule in RULES if rule.__struct_config__.tag in tags)
    clues = [random_clue(rule, grid.frame, Random(rule.__struct_config__.tag)) for rule in rules]
    return grid.with_clues(clues).replace(
        drawings=(
            Stroke(((0.5, 0.5), (1.5, -0.5)), "#FF000080", 0.1),
            Blob((3.0, 2.5), 0.4, 0.3, rounded=False, fill="#00FF00", text="<b>", angle=45),
            Outline((5, 6), "odd"),
        ),
        unknown_rules=(UnknownRule("fog", "[1]"),),
    )


def square_with_every_rule():
    square = latin_square(4)
    rules = (rule for rule in RULES if rule.__struct_config__.tag in _tags_saved("latin"))
    return square.with_clues(random_clue(rule, square.frame, Random(1)) for rule in rules)


def _tags_saved(kind):
    path = Path(__file__).parents[1] / "saved" / f"{kind}-v2.gridwright"
    return re.findall(r'"rule": "([a-z-]+)"', path.read_text("utf-8"))


def obeys(grid, values):
    return all(_obeys(grid, clue, values) for clue in grid.clues)


def _obeys(grid, clue, values):
    size, number = grid.size, clue.value
    on = [values[cell] for cell in clue.cells]
    once = [values[cell] for cell in set(clue.cells)]
    closed = len(on) > 2 and clue.cells[0] == clue.cells[-1]
    width, height = grid.box or (size, size)

    def box(cell):
        return cell // size // height, cell % size // width

    def differ(some):
        return len(set(some)) == len(some)

    def threes(sort):
        sorts = [sort(value) for value in on + on[1:2] * closed]
        return all(differ(sorts[at : at + 3]) for at in range(len(sorts)))

    def apart(*steps):
        for a, b in combinations(range(size * size), 2):
            if tuple(sorted((b // size - a // size, abs(a % size - b % size)))) in steps:
                yield a, b

    def tagged(*tags):
        return [other for other in grid.clues if other.__struct_config__.tag in tags]

    def unmarked(*tags):
        marked = [set(other.cells) for other in tagged(*tags)]
        return [(values[a], values[b]) for a, b in apart((0, 1)) if {a, b} not in marked]

    def beside(tag):
        (cell,), same = clue.cells, {other.cells[0] for other in tagged(tag)}
        return [values[a + b - cell] for a, b in apart((0, 1)) if cell in (a, b) and {a, b} - same]

    def region_sums():
        cells = clue.cells[:-1] if closed else clue.cells
        sums = [sum(values[cell] for cell in run) for _, run in groupby(cells, box)]
        if closed and len(sums) > 1 and box(cells[0]) == box(cells[-1]):
            sums = [sums[0] + sums[-1], *sums[1:-1]]
        return sums

    def bulb():
        digits = [values[cell] for cell in clue.pill or clue.cells[:1]]
        return int("".join(map(str, digits)))

    def sandwiched():
        low, high = sorted((on.index(1), on.index(size)))
        return sum(on[low + 1 : high])

    def ratios():
        return {dot.value for dot in tagged("black-dot")} or {2}

    row, column = divmod(clue.cells[0], size) if clue.cells else (0, 0)
    half, third = len(on) // 2, {4: 1, 5: 2, 6: 2, 9: 3, 16: 5}[size]
    meanings = {
        "cage": lambda: differ(on) and number in (0, sum(on)),
        "extra-region": lambda: differ(on),
        "clone": lambda: on == [values[cell] for cell in clue.copies],
        "quadruple": lambda: all(on.count(v) >= clue.values.count(v) for v in clue.values),
        "thermometer": lambda: on == sorted(set(on)),
        "slow-thermometer": lambda: on == sorted(on),
        "arrow": lambda: sum(on[1:]) == bulb(),
        "whisper": lambda: all(abs(a - b) >= math.ceil(size / 2) for a, b in pairwise(on)),
        "dutch-whisper": lambda: all(abs(a - b) >= size / 2 - 1 for a, b in pairwise(on)),
        "renban": lambda: sorted(once) == list(range(min(on), min(on) + len(once))),
        "region-sum-line": lambda: len(set(region_sums())) == 1,
        "palindrome": lambda: on == on[::-1],
        "between-line": lambda: all(on[0] < v < on[-1] or on[0] > v > on[-1] for v in on[1:-1]),
        "entropic-line": lambda: threes(lambda v: 0 if v <= third else 1 + (size - v < third)),
        "modular-line": lambda: threes(lambda v: v % 3),
        "zipper-line": lambda: (
            len({*(on[at] + on[~at] for at in range(half)), *on[half : len(on) - half]}) == 1
        ),
        "nabner": lambda: all(abs(a - b) > 1 for a, b in combinations(once, 2)),
        "double-arrow": lambda: len(on) < 3 or sum(on[1:-1]) == on[0] + on[-1],
        "white-dot": lambda: max(on) - min(on) == number,
        "black-dot": lambda: max(on) / min(on) == number,
        "xv": lambda: sum(on) == number,
        "sign": lambda: on[0] < on[1],
        "odd": lambda: on[0] % 2 == 1,
        "even": lambda: on[0] % 2 == 0,
        "minimum": lambda: all(on[0] < value for value in beside("minimum")),
        "maximum": lambda: all(on[0] > value for value in beside("maximum")),
        "column-indexer": lambda: values[row * size + on[0] - 1] == column + 1,
        "row-indexer": lambda: values[(on[0] - 1) * size + column] == row + 1,
        "little-killer": lambda: sum(on) == number,
        "sandwich": lambda: sandwiched() == number,
        "x-sum": lambda: sum(on[: on[0]]) == number,
        "skyscraper": lambda: len({max(on[: at + 1]) for at in range(size)}) == number,
        "sum-cage": lambda: sum(on) == number,
        "difference-cage": lambda: max(on) - min(on) == number,
        "product-cage": lambda: math.prod(on) == number,
        "quotient-cage": lambda: max(on) / min(on) == number,
        "falling-diagonal": lambda: differ(values[:: size + 1]),
        "rising-diagonal": lambda: differ(values[size - 1 : -1 : size - 1]),
        "anti-knight": lambda: all(values[a] != values[b] for a, b in apart((1, 2))),
        "anti-king": lambda: all(values[a] != values[b] for a, b in apart((1, 1))),
        "disjoint-groups": lambda: (
            not grid.box
            or differ([(at // size % height, at % width, v) for at, v in enumerate(values)])
        ),
        "non-consecutive": lambda: all(
            abs(a - b) != 1 for a, b in unmarked("white-dot", "black-dot")
        ),
        "all-ratios": lambda: all(
            max(p) / min(p) not in ratios() for p in unmarked("white-dot", "black-dot")
        ),
        "all-xv": lambda: all(a + b not in (5, 10) for a, b in unmarked("xv")),
    }
    return meanings[clue.__struct_config__.tag]()
