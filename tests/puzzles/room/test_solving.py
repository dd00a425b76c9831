import itertools
import json
import math
import re

import pytest
import shapely

from gridwright.core import Algorithm, Control, Options, Status
from gridwright.core.explain.step import StepKind
from gridwright.puzzles import check, find_clash, solve
from gridwright.puzzles.room import examples
from gridwright.puzzles.room.clash import concessions
from gridwright.puzzles.room.document import PieceRule
from gridwright.puzzles.room.kind import KIND
from gridwright.puzzles.room.solving.arrange import feasibility
from gridwright.puzzles.room.solving.fix import fix, nearest_good_place
from gridwright.puzzles.room.solving.gallery import difference
from gridwright.puzzles.room.solving.stepping import trace_placing
from support.data import shared
from support.rooms import block, opening, placed, room_of


def boxes(room):
    return [shapely.Polygon(piece.placed_box) for piece in room.pieces]


@pytest.mark.parametrize("algorithm", [Algorithm.AUTO, Algorithm.MAC, Algorithm.CP_SAT])
def test_the_student_room_by_its_textbook_statement(algorithm):
    layout = solve(examples.student_room(), Options(algorithm=algorithm)).solution
    shapes = boxes(layout)
    assert [piece.angle for piece in layout.pieces] == [0] * 4
    assert all(shapely.box(0, 0, 300, 400).covers(shape) for shape in shapes)
    assert not any(one.intersects(other) for one, other in itertools.combinations(shapes, 2))
    assert all((shape & shapely.box(0, 300, 100, 400)).area == 0 for shape in shapes)
    assert shapes[1].distance(shapely.LineString([(200, 0), (300, 0)])) <= 15


def test_a_bedroom_gets_different_layouts_that_look_like_a_persons():
    room = examples.bedroom()
    answer = solve(room, Options(count=2))
    assert (answer.status, answer.objective, answer.count) == (Status.OPTIMAL, 0, 2)
    assert difference(room, *(each.poses for each in answer.solutions)) > 0.4
    for layout in answer.solutions:
        radiator, bed, *tables = layout.pieces[:4]
        walls = shapely.LinearRing(layout.outline)
        assert radiator == room.pieces[0]
        assert walls.distance(shapely.Point(bed.pose.at(0, -bed.depth / 2))) <= 2
        sides = sorted(bed.pose.local(table.x, table.y) for table in tables)
        assert sides[0][0] < 0 < sides[1][0]
        assert all(abs(u) < 110 and v < -70 for u, v in sides)


@pytest.mark.parametrize("example", ["bedroom", "childs_room", "living_room", "office", "studio"])
def test_examples_open_with_nothing_broken(example):
    assert not check(getattr(examples, example)())


def test_a_tight_room_still_offers_three_layouts():
    assert len(set(solve(examples.student_room(), Options(count=3)).solutions)) == 3


def test_wishes_that_conflict_are_proved_to():
    walls = tuple(PieceRule("wall", distance=2, wall=wall) for wall in (0, 2))
    answer = solve(
        room_of(200, 200, block(50, 50, rules=walls)), Options(algorithm=Algorithm.CP_SAT)
    )
    assert (answer.status, answer.objective) == (Status.OPTIMAL, 1)


def test_a_clash_is_minimal_and_each_remedy_works():
    needy = block(100, 60, name="Needy", rules=(PieceRule("space", "must", 70),))
    room = room_of(100, 180, needy, block(100, 60, name="Plain"), block(10, 10, name="Tiny"))
    assert solve(room).status is Status.UNSATISFIABLE
    clash = find_clash(room)
    assert clash.minimal
    assert [rule.text for rule in clash.rules] == [
        "Needy (100 × 60 cm) is in the room",
        "Needy needs 70 cm in front",
        "Plain (100 × 60 cm) is in the room",
    ]
    for concession in concessions(room):
        mended = feasibility(concession.apply(room), Control()) is not Status.UNSATISFIABLE
        assert mended == (concession.rule in clash.rules)


def test_impossible_is_said_only_when_proved():
    assert solve(examples.box_room()).status is Status.UNSATISFIABLE
    assert solve(examples.box_room(), Options(time_limit=0)).status is Status.UNKNOWN
    assert not check(solve(room_of(100, 100, block(120, 10))).solution)
    assert solve(room_of(100, 100, block(140, 10))).status is Status.UNSATISFIABLE


def test_an_exact_fit_in_inches_is_found_and_a_near_miss_refuted():
    pieces = [block(101.6, 90, turns=False)] * 3
    assert not check(solve(room_of(304.8, 90, *pieces)).solution)
    assert solve(room_of(304.6, 90, *pieces)).status is Status.UNSATISFIABLE


def test_fix_moves_as_little_as_it_can():
    odd = block(50, 50, 300.3, 300, angle=30)
    room = room_of(400, 400, block(100, 100, 50, 50), block(100, 100, 143, 50), odd)
    answer = fix(room, Options(), Control())
    assert (answer.status, answer.objective) == (Status.OPTIMAL, 7)
    assert answer.solution.poses == [(50, 50, 0), (150, 50, 0), odd.pose]


def test_fix_and_the_nearest_good_place_open_a_walkway():
    doors = [opening("open", 0, 100), opening("open", 2, 100)]
    room = room_of(300, 500, *doors, block(220, 40, 150, 250))
    assert check(room)
    assert abs(nearest_good_place(room, 0).x - 150) == 20
    assert math.dist(fix(room, Options(), Control()).solution.poses[0][:2], (150, 250)) == 20


def test_step_mode_places_the_student_room_and_refutes_the_box_room():
    assert trace_placing(examples.student_room(), Options(), Control()).status is Status.SOLVED
    assert trace_placing(examples.box_room(), Options(), Control()).status is Status.UNSATISFIABLE


def test_step_mode_backtracks_out_of_a_dead_end():
    room = room_of(320, 260, placed("double-bed", 0, 0), placed("wide-wardrobe", 0, 0))
    formulation = KIND.formulate(room)
    replay = formulation.replay()
    result = trace_placing(room, Options(), Control(on_report=lambda b: replay.extend(b.steps)))
    assert not check(formulation.apply(result.solution))
    assert replay.marks[StepKind.DEAD_END]
    assert replay.marks[StepKind.BACKTRACK]
    for position in range(len(replay.steps)):
        replay.seek(position)
        assert re.search("bed|wardrobe|piece|furniture", replay.sentence())
        assert "=" not in replay.sentence()
    assert replay.decided()
    assert not any(variable.auxiliary for variable in replay.decided())


def test_a_published_packing_fits():
    problem = json.loads(shared("data/packing/E04F15.json").read_text())
    items = [item for item in problem["Items"] for _ in range(item["Demand"])]
    pieces = [block(10 * item["Length"], 10 * item["Height"]) for item in items]
    shapes = boxes(solve(room_of(200, 200, *pieces)).solution)
    assert shapely.box(0, 0, 200, 200).covers(shapely.union_all(shapes))
    assert shapely.union_all(shapes).area == sum(shape.area for shape in shapes)
