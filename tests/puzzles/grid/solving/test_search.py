from gridwright.core import Control, Options, Status
from gridwright.puzzles import check, solve
from gridwright.puzzles.grid.document import Cage, sudoku


def test_a_killer_that_is_stopped_keeps_the_solutions_found():
    loose = sudoku(6).replace(cages=(Cage((0, 1), 3),))
    counts = [0]
    control = Control(cancelled=lambda: counts[-1] > 0, on_report=lambda a: counts.append(a.count))
    answer = solve(loose, Options(count=0), control)
    assert answer.status is Status.SOLVED
    assert answer.count >= counts[-1] > 0
    assert not answer.exhausted
    assert check(answer.solution) == []
