import itertools
from random import Random

import pytest
from PySide6.QtCore import Qt

from gridwright.core import (
    AllDifferent,
    AtMostEach,
    Cumulative,
    Disjunctive,
    Distribute,
    Domain,
    GlobalCardinality,
    Model,
    Regular,
    compile_expression,
)
from gridwright.gui.model.diagrams.diagram import Stroke
from gridwright.gui.model.diagrams.layers import AutomatonPicture
from gridwright.gui.model.diagrams.panel import ConstraintPicture, has_picture
from support.harness import random_variables

CONSTRAINTS = {
    "alldifferent": AllDifferent,
    "at most each": lambda xs: AtMostEach(xs, 2),
    "cardinality": lambda xs: GlobalCardinality(xs, {0: (1, 2), 1: (0, 1), 2: (1, 1)}),
    "distribute": lambda xs: Distribute(xs, dict(enumerate(xs[:2]))),
    "regular": lambda xs: Regular(xs, compile_expression("(0|1)* 2 .", range(5))),
    "cumulative": lambda xs: Cumulative(xs, [3] * len(xs), xs[::-1], xs[0] if xs else 1),
    "disjunctive": lambda xs: Disjunctive(xs, [2] * len(xs)),
}


def declared(variable):
    return variable.domain


@pytest.fixture
def picture(qtbot):
    made = ConstraintPicture()
    qtbot.addWidget(made)
    made.resize(420, 340)
    made.show()
    return made


def variables_of(*domains):
    model = Model()
    return [model.variable(domain, name) for name, domain in zip("abcdef", domains, strict=False)]


@pytest.mark.parametrize("name", ["alldifferent", "at most each", "cardinality"])
def test_the_edges_drawn_as_usable_are_those_of_solutions(picture, name):
    for seed in range(20):
        variables = random_variables(
            Model(), Random(seed), 4, 0, 2 if name != "alldifferent" else 4
        )
        constraint = CONSTRAINTS[name](variables)
        rows = filter(constraint.holds, itertools.product(*map(declared, variables)))
        expected = {(at, str(value)) for row in rows for at, value in enumerate(row)}
        picture.show_constraint(constraint, declared)
        assignment = picture.canvas.diagram.assignment
        usable = (Stroke.CHOSEN, Stroke.POSSIBLE)
        drawn = {(at, assignment.labels[to]) for at, to, how in assignment.edges if how in usable}
        assert (drawn if assignment.feasible else set()) == expected


@pytest.mark.parametrize("name", CONSTRAINTS)
def test_any_moment_of_a_search_can_be_drawn(picture, name):
    """That includes a dead end, where a domain is empty."""
    random = Random(name)
    for count in [0, 1, 3, 4, 4, 5]:
        variables = random_variables(Model(), random, count)
        left = {x: Domain.of(v for v in x.domain if random.random() < 0.8) for x in variables}
        picture.show_constraint(CONSTRAINTS[name](variables), left.__getitem__)
        picture.resize(*random.choice([(700, 220), (240, 500)]))
        assert not picture.grab().isNull()
        assert picture.caption.text().endswith(".")


def test_the_value_graph_names_hall_sets_and_what_they_remove(picture):
    picture.show_constraint(AllDifferent(variables_of([0, 2], [0, 2], [1, 2, 3])), declared)
    assert "a and b use up 0 and 2" in picture.canvas.diagram.caption
    assert "No such matching has c = 2" in picture.canvas.diagram.caption


def test_the_profile_names_an_overload(picture):
    starts = variables_of(range(2), range(2, 4))
    picture.show_constraint(Cumulative(starts, [5, 5], [2, 3], 4), declared)
    assert picture.caption.text() == "At 3, a and b must take 5, and there is only 4."


def test_regular_has_two_pictures(picture, qtbot):
    variables = variables_of([0], range(3), range(3), range(2))
    picture.show_constraint(CONSTRAINTS["regular"](variables), declared)
    assert "4 paths left" in picture.caption.text()
    before = picture.canvas.grab().toImage()
    qtbot.mouseClick(picture.aspect.buttons[AutomatonPicture], Qt.MouseButton.LeftButton)
    assert "After a it is in the marked state" in picture.caption.text()
    assert picture.canvas.grab().toImage() != before


def test_a_double_click_zooms_in_and_out(picture, qtbot):
    picture.show_constraint(AllDifferent(variables_of(range(30), range(30))), declared)
    qtbot.mouseDClick(picture.canvas, Qt.MouseButton.LeftButton)
    assert picture.canvas.scale() >= 0.99
    qtbot.mouseDClick(picture.canvas, Qt.MouseButton.LeftButton)
    assert picture.canvas.zoom == 1


def test_wide_domains_are_drawn_as_other_values(picture):
    picture.show_constraint(AllDifferent(variables_of([1, 2], [1, 2], range(10**12))), declared)
    assert picture.canvas.diagram.assignment.labels == ["1", "2", "other"]


def test_what_cannot_be_drawn_is_said(picture):
    model = Model()
    variables = [model.variable(range(500)) for _ in range(500)]
    picture.show_constraint(AllDifferent(variables), declared)
    assert picture.canvas.notice == "With 500 variables, this is too large to draw."
    assert not has_picture(variables[0] < variables[1])
    picture.show_constraint(variables[0] < variables[1], declared)
    assert picture.canvas.diagram is None
    assert picture.canvas.notice.startswith("Select")


def test_the_caption_gives_way_when_room_is_short(picture):
    picture.show_constraint(AllDifferent(variables_of([1], [1])), declared)
    assert picture.caption.isVisible()
    picture.resize(380, 200)
    assert not picture.caption.isVisible()
    assert "No matching covers every variable" in picture.canvas.toolTip()
