import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest

from gridwright.puzzles import check
from support.events import PATIENCE, drag, press
from support.rooms import block, placed, room_of

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def view(open_tab):
    things = [placed("desk", 100, 35), placed("office-chair", 100, 86, 180), block(60, 60, 330, 30)]
    view = open_tab(room_of(500, 400, *things)).view
    view.plan.setFocus()
    press("Ctrl+K")
    return view


def at(view, x, y):
    return view.plan.transform().map(QPointF(x, y)).toPoint()


def test_the_others_glide_away_and_back_and_escape_restores_all(view, qtbot):
    before = view.document
    QTest.mousePress(view.plan, LEFT, pos=at(view, 100, 20))
    QTest.mouseMove(view.plan, at(view, 250, 20))
    desk, chair, _ = view.plan.draft.pieces
    assert chair.x == desk.x
    qtbot.waitUntil(lambda: view.plan.draft.pieces[2].x == desk.x + 100, timeout=PATIENCE)
    QTest.mouseMove(view.plan, at(view, 150, 20))
    qtbot.waitUntil(lambda: view.plan.draft.pieces[2] == before.pieces[2], timeout=PATIENCE)
    press("Escape")
    QTest.mouseRelease(view.plan, LEFT, pos=at(view, 150, 20))
    assert view.document == view.plan.scene.room == before


def test_a_drop_before_any_answer_still_makes_room_in_one_undo_step(view):
    before = view.document
    drag(view.plan, at(view, 100, 20), at(view, 200, 20), at(view, 250, 20))
    assert all(new != old for new, old in zip(view.document.poses, before.poses, strict=True))
    assert not check(view.document)
    press("Ctrl+Z")
    assert view.document == before
