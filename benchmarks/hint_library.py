"""How many cases of HoDoKu's regression library each technique finds."""

from collections import Counter
from collections.abc import Iterator

from tests.support.hodoku import TECHNIQUES, cases, effects

from .measure import Figure, data


def run() -> Iterator[Figure]:
    rows = {code: row for row, (codes, _) in TECHNIQUES.items() for code in codes.split()}
    total, found, at_once = Counter(), Counter(), Counter()
    for case in cases(data("data/sudoku/hodoku_reglib-1.3.txt"), rows.__contains__):
        row = rows[case.code]
        made = list(effects(case, TECHNIQUES[row][1]))
        for key in (row, "All"):
            total[key] += 1
            found[key] += case.removals <= set().union(*made)
            at_once[key] += any(case.removals <= each for each in made)
    for row in (*TECHNIQUES, "All"):
        ours = f"{found[row]} of {total[row]}; {at_once[row]} in one step"
        yield Figure(row, ours, target="all found", met=found[row] == total[row])
