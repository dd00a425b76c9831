"""The 3D view."""

import numpy as np
import pytest
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QImage, QPainter

from gridwright.gui.room.painting.plan import fitting
from gridwright.gui.room.perspective import painting, pane
from gridwright.gui.room.perspective.camera import Angles, Camera
from gridwright.gui.room.perspective.mesh import walls_to_cut
from gridwright.gui.room.scene import Scene
from gridwright.gui.toolkit.theme import LIGHT
from gridwright.puzzles import load
from gridwright.puzzles.room import edits
from gridwright.puzzles.room.document import Room
from support.events import click, drag, press
from support.rooms import block, opening, placed, room_of


@pytest.fixture
def view(open_tab, qapp):
    things = [opening("hinged", 2, 20), placed("wardrobe", 50, 29), block(80, 80, 250, 150)]
    view = open_tab(room_of(400, 350, *things)).view
    press("Ctrl+3")
    qapp.processEvents()
    return view


def pixels(image):
    image = image.convertToFormat(QImage.Format.Format_RGB32)
    return np.array(image.constBits()).reshape(image.height(), image.width(), 4).astype(int)


def red(image):
    blue, green, red, _ = pixels(image).T
    return ((red - green > 60) & (abs(green - blue) < 25)).sum()


def seen_at(canvas, *point):
    (projected,) = canvas.perspective().camera.project(np.array([point]))
    return canvas.transform().map(QPointF(*projected))


@pytest.mark.parametrize("angles", [Angles(), Angles(100, 15), Angles(215, 60), Angles(0, 90)])
def test_each_pixel_shows_what_a_ray_meets_first(angles, monkeypatch):
    """Each thing is painted in the colour of its id, in full light."""
    monkeypatch.setattr(
        painting, "paint_for", lambda body, *_: 0xFF000000 + (body.thing.id if body.thing else 0)
    )
    monkeypatch.setattr(painting, "brightness", lambda normals, _: np.ones(len(normals)))
    perspective = painting.Perspective(Scene(load("example:living-room")[0]), angles)
    image = QImage(600, 600, QImage.Format.Format_RGB32)
    image.fill(0)
    perspective.transform = fitting(perspective.bounds(), QRectF(image.rect()))
    with QPainter(image) as painter:
        perspective.draw(painter, LIGHT, painting.Marks(), rough=True)
    drawn, checked = pixels(image), 0
    for x, y in np.random.default_rng(1).integers(1, 599, (2500, 2)).tolist():
        around = drawn[y - 1 : y + 2, x - 1 : x + 2]
        if (around == drawn[y, x]).all() and not drawn[y, x, 1]:
            thing = perspective.thing_at(QPointF(x + 0.5, y + 0.5))
            assert drawn[y, x, 0] == (thing.id if thing else 0), (x, y)
            checked += thing is not None
    assert checked > 80


def test_the_walls_that_would_hide_the_floor_are_cut_away():
    room = room_of(400, 300)
    assert walls_to_cut(room, Camera(room, Angles(45, 35))) == {1, 2}
    assert walls_to_cut(room, Camera(room, Angles(225, 35))) == {0, 3}
    bay = Room(
        outline=(
            (0, 0),
            (400, 0),
            (400, 300),
            (190, 300),
            (190, 320),
            (100, 320),
            (100, 300),
            (0, 300),
        )
    )
    assert walls_to_cut(bay, Camera(bay, Angles(45, 35))) == {1, 2, 3, 4, 5, 6}
    u = ((0, 0), (600, 0), (600, 200), (200, 200), (200, 300), (600, 300), (600, 500), (0, 500))
    assert 4 in walls_to_cut(Room(outline=u), Camera(Room(outline=u), Angles(0, 30)))


def test_it_turns_with_the_mouse_and_the_keys_and_edits_nothing(view):
    canvas, before = view.panes.canvas, view.document
    first = canvas.grab().toImage()
    drag(canvas, QPointF(150, 100), QPointF(100, 110), QPointF(50, 120))
    assert canvas.angles == Angles().moved(45, 9)
    assert canvas.grab().toImage() != first
    canvas.setFocus()
    press("Right")
    assert canvas.angles == Angles().moved(35, 9)
    press("Home")
    assert (canvas.angles, view.document) == (Angles(), before)


def test_it_follows_an_edit_marks_the_collision_and_exports_it(view, tmp_path, monkeypatch):
    canvas = view.panes.canvas
    assert red(canvas.grab().toImage()) == 0
    view.edit(edits.shift(view.document, {3}, -170, -100), "Move")
    assert red(canvas.grab().toImage()) > 500
    monkeypatch.setattr(pane, "ask_path", lambda *_: tmp_path / "room.png")
    view.panes.export.trigger()
    image = QImage(str(tmp_path / "room.png"))
    assert max(image.width(), image.height()) == 2400
    assert red(image.scaledToWidth(400)) > 500
    press("Ctrl+Z")
    assert red(canvas.grab().toImage()) == 0


def test_a_click_selects_what_is_under_it(view):
    canvas = view.panes.canvas
    click(canvas, seen_at(canvas, 50, 58, 150))
    assert view.plan.selection.only(view.document).name == "Wardrobe"
    click(canvas, seen_at(canvas, 150, 250, 0))
    assert not view.plan.selection.ids
