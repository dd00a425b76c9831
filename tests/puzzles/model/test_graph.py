import itertools
import math

from gridwright.core import Control
from gridwright.puzzles.model import graph
from gridwright.puzzles.model.document import ModelText
from gridwright.puzzles.model.layout import arrange
from gridwright.puzzles.model.outline import outline_of
from gridwright.puzzles.model.reading import program_of

TEXT = """array[1..4] of var 1..4: x;
constraint alldifferent([x[i] + i | i in 1..3]);
constraint x[3] < x[4] /\\ x[3] + 2 != x[4];
constraint x[4] != 2;"""


def outline(text):
    return outline_of(program_of(ModelText(text=text)))


def test_the_network_is_of_the_constraints_as_typed():
    drawn = graph.network(outline(TEXT), None)
    assert [each.label for each in drawn.vertices] == [
        "x[1]",
        "x[2]",
        "x[3]",
        "x[4]",
        "alldifferent",
    ]
    assert sorted(drawn.ends) == [(0, 4), (1, 4), (2, 3), (2, 4)]
    assert drawn.edges[-1].label == "x[3] < x[4], x[3] + 2 != x[4]"
    assert drawn.vertices[3].relations == (3,)


def test_the_dual_joins_constraints_that_share_variables():
    drawn = graph.dual(outline(TEXT), None)
    labels = dict(zip(drawn.ends, (edge.label for edge in drawn.edges), strict=True))
    assert labels == {
        (0, 1): "x[3]",
        (0, 2): "x[3]",
        (1, 2): "x[3] and x[4]",
        (1, 3): "x[4]",
        (2, 3): "x[4]",
    }


def test_a_graph_that_is_too_large_is_shown_around_a_variable(monkeypatch):
    monkeypatch.setattr(graph, "MOST_VERTICES", 50)
    chain = outline("array[1..200] of var 0..1: x; constraint forall(i in 2..200)(x[i-1] <= x[i]);")
    drawn = graph.network(chain, 99)
    assert drawn.note == "The 40 constraints nearest x[100], of 199"
    assert {each.variables[0] for each in drawn.vertices} == set(range(79, 120))


def test_a_grid_is_laid_out_as_a_grid():
    ends = [(at, at + 1) for at in range(25) if at % 5 < 4] + [(at, at + 5) for at in range(20)]
    points = arrange(25, ends, Control())
    assert all(0.8 < math.dist(points[one], points[other]) < 1.4 for one, other in ends)
    assert min(itertools.starmap(math.dist, itertools.combinations(points, 2))) > 0.8


def test_a_dense_dual_is_shown_around_the_selection():
    queens = outline(
        "array[1..8] of var 1..8: q; constraint forall(i, j in 1..8 where i < j)(q[i] != q[j]);"
    )
    around = graph.dual(queens, None, 0, most=20)
    assert around.vertices[0].label == "q[1] != q[2]"
    assert len(around.vertices) == 13
    assert {edge.label for edge in around.edges} == {"q[1]", "q[2]"}
    around = graph.dual(queens, 7, most=4)
    assert [each.label for each in around.vertices[:2]] == ["q[8]", "q[1] != q[8]"]
    assert around.note.startswith("4 of the 7 constraints on q[8].")
