import itertools

from gridwright.core import Algorithm, Control, Options, Status
from gridwright.puzzles.compare.records import figure
from gridwright.puzzles.compare.sweep import FILLS, sweep
from gridwright.puzzles.compare.trials import TITLES, compare
from gridwright.puzzles.grid.document import latin_square

OURS = [each for each in TITLES if each is not Algorithm.CP_SAT]


def test_every_complete_algorithm_counts_the_twelve_squares_of_order_three():
    reports = []
    algorithms = [each for each in TITLES if each is not Algorithm.MIN_CONFLICTS]
    control = Control(on_report=reports.append)
    trials = compare(latin_square(3), algorithms, Options(count=0), control)
    assert [trial.outcome for trial in trials] == ["Exactly 12 solutions"] * 6
    assert reports[0].running
    assert [each for each in reports if not each.running] == trials


def test_a_run_that_is_cut_short_is_marked_and_the_rest_still_run():
    trials = compare(latin_square(9), OURS, Options(node_limit=5), Control())
    assert [(trial.outcome, trial.complete) for trial in trials] == [("No answer", False)] * 6


def test_stopping_skips_the_algorithms_that_have_not_begun():
    reports = []
    control = Control(cancelled=lambda: len(reports) > 1, on_report=reports.append)
    (trial,) = compare(latin_square(3), OURS, Options(), control)
    assert trial.result.status is Status.SOLVED


def test_the_completable_share_falls_as_squares_fill():
    points = sweep(7, 4, [Algorithm.FC], Options(), Control())
    assert [point.fill for point in points] == list(FILLS)
    assert (points[0].share, points[-1].share) == (1, 0)
    assert all(point.completable + point.impossible == 4 for point in points)


def test_the_share_does_not_depend_on_the_algorithm():
    def shares(algorithm):
        points = sweep(5, 2, [algorithm], Options(node_limit=30), Control())
        return [point.share for point in points]

    assert shares(Algorithm.MIN_CONFLICTS) == shares(Algorithm.MAC)


def test_a_stopped_sweep_keeps_only_the_squares_that_it_finished():
    reports = []
    control = Control(cancelled=lambda: len(reports) == 15, on_report=reports.append)
    points = sweep(4, 9, [Algorithm.MAC], Options(), control)
    assert [point.squares for point in points] == [2] * 3 + [1] * (len(FILLS) - 3)


def test_figures_are_short():
    times = [figure("seconds", each) for each in (0.00012, 0.0184, 0.9999, 61.27)]
    assert times == ["0.12 ms", "18.4 ms", "1 s", "61.3 s"]
    assert [*map(figure, itertools.repeat("nodes"), (0, 2.54, 12345))] == ["0", "2.5", "12,345"]
