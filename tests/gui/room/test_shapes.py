import pytest
import shapely
from PySide6.QtCore import QPointF
from PySide6.QtTest import QTest

from gridwright.gui.room.forms.repeat import RepeatDialog
from gridwright.gui.room.scene import Selection
from gridwright.puzzles.room.check import violations
from gridwright.puzzles.room.footprints import footprint
from support.events import PATIENCE, click, drag, hover, press
from support.rooms import block, opening, placed, room_of


def at(view, x, y):
    return view.plan.transform().map(QPointF(x, y))


def choose_shape(view, shape):
    choice = view.inspector.piece.shape
    choice.set_value(shape)
    choice.activated.emit(choice.currentIndex())


@pytest.fixture
def view(open_tab):
    view = open_tab(room_of(500, 400, placed("corner-sofa", 200, 150))).view
    view.plan.setFocus()
    return view


def test_a_click_in_the_nook_of_an_l_misses_it_until_it_changes_hands(view):
    click(view.plan, at(view, 120, 210))
    assert not view.plan.selection.ids
    click(view.plan, at(view, 280, 210))
    choose_shape(view, "l-left")
    press("Escape")
    click(view.plan, at(view, 120, 210))
    assert view.plan.selection.ids == {1}


def test_an_outline_is_drawn_and_one_that_crosses_itself_is_refused(view):
    before = view.document
    click(view.plan, at(view, 200, 100))
    choose_shape(view, "polygon")
    for corner in [(100, 100), (300, 250), (300, 100), (100, 250)]:
        click(view.plan, at(view, *corner))
    press("Return")
    assert "must not cross itself" in view.notice.message.text()
    assert view.document == before
    press("Backspace")
    press("Return")
    drawn = shapely.Polygon(footprint(view.document.pieces[0]))
    assert drawn.hausdorff_distance(shapely.Polygon([(100, 100), (300, 250), (300, 100)])) < 2
    press("Ctrl+Z")
    assert view.document == before


def test_walls_that_cross_are_refused(view):
    before = view.document
    view.plan.draw_walls()
    for corner in [(0, 0), (400, 300), (400, 0), (0, 250)]:
        click(view.plan, at(view, *corner))
    press("Return")
    assert "the walls must not cross" in view.notice.message.text()
    assert view.document == before


def test_a_dragged_chair_turns_to_face_a_round_table(open_tab):
    view = open_tab(
        room_of(400, 400, placed("round-table", 200, 200), placed("chair", 50, 50))
    ).view
    drag(view.plan, at(view, 50, 50), at(view, 100, 300), at(view, 152, 248))
    assert view.document.pieces[1].angle == pytest.approx(225, abs=2)
    assert not violations(view.document)


def test_the_shading_is_the_floor_that_can_be_covered_less_what_cuts_the_walkway(open_tab, qtbot):
    doors = [opening("open", 1, 10), opening("open", 3, 10)]
    walls = [block(100, 200, 300, 210, fixture=True)]
    view = open_tab(room_of(600, 310, *doors, *walls, block(70, 70, 100, 250))).view
    click(view.plan, at(view, 100, 250))
    assert view.plan.scene.key == ("Floor that Block 2 can cover",)
    assert view.plan.scene.allowed.contains(QPointF(2, 308))
    qtbot.waitUntil(
        lambda: not view.plan.scene.allowed.contains(QPointF(300, 50)), timeout=PATIENCE
    )
    hover(view.plan, at(view, 300, 50))
    assert view.plan.objection == "Not here: it would cut the walkway"
    hover(view.plan, at(view, 590, 300))
    assert not view.plan.objection
    assert view.plan.ghost.pose[:2] == pytest.approx((565, 275), abs=0.1)


def test_twelve_of_a_table_with_its_chairs_are_added_in_one_step(open_tab, monkeypatch):
    def answer(dialog):
        QTest.keyClicks(dialog.total, "12")
        assert dialog.seats.value() == 8
        dialog.validate()
        return True

    room = room_of(1600, 1200, opening("double", 2, 700), placed("banquet-table", 300, 300))
    view = open_tab(room).view
    monkeypatch.setattr(RepeatDialog, "ask", answer)
    view.plan.select(Selection(frozenset([2])))
    view.commands.repeat.trigger()
    assert len({piece.name for piece in view.document.pieces}) == 12 * 9
    assert not violations(view.document)
    press("Ctrl+Z")
    assert view.document == room
