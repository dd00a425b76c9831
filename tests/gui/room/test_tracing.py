"""Tracing a room from a picture or a PDF."""

import struct
import zlib

import pytest
from PySide6.QtCore import QBuffer, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QImageIOHandler, QImageWriter, QPainter
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox, QPushButton

from gridwright.gui.room.tracing.reading import LONGEST_SIDE, pages_of
from gridwright.gui.room.tracing.scale import ScaleDialog
from gridwright.gui.toolkit.pages import Pages, as_pdf
from gridwright.puzzles import check, load, save
from gridwright.puzzles.files.source import Source
from gridwright.puzzles.room import tracing
from gridwright.puzzles.room.geometry import bounds
from support.data import ROOT
from support.events import PATIENCE, click, drag, press
from support.rooms import opening, placed, room_of

CORNERS = [(100, 100), (600, 100), (900, 400), (900, 700), (100, 700)]


def plan(format_=b"png", turn=QImageIOHandler.Transformation.TransformationNone):
    """A black room on a clear ground, whose lower wall is 800 pixels long."""
    image = QImage(1000, 800, QImage.Format.Format_ARGB32)
    image.fill(QColor(255, 255, 255, 0))
    with QPainter(image) as painter:
        painter.setBrush(QColor("black"))
        painter.drawPolygon([QPointF(*corner) for corner in CORNERS])
    writer = QImageWriter(buffer := QBuffer(), format_)
    writer.setTransformation(turn)
    writer.write(image)
    return bytes(buffer.data().data())


def brochure():
    def printing(device):
        with Pages(device) as pages:
            pages.turn(), pages.turn()
            pages.painter.fillRect(QRectF(200, 300, 400, 200), QColor("red"))

    return as_pdf("Brochure", printing)


def huge():
    header = b"IHDR" + struct.pack(">II", 30_000, 30_000) + plan()[24:29]
    return plan()[:12] + header + struct.pack(">I", zlib.crc32(header)) + plan()[33:]


@pytest.fixture
def answer(monkeypatch):
    """Has each scale dialog measure the lower wall with the mouse, and type the next answer."""
    answers, errors = [], []

    def ask(dialog):
        dialog.show()
        QApplication.processEvents()
        ruler = dialog.ruler
        drag(ruler, *(ruler.transform().map(QPointF(x, 700)) for x in (100, 500, 900)))
        QTest.keyClicks(dialog.length, answers.pop())
        QTest.keyClick(dialog.length, Qt.Key.Key_Return)
        accepted = dialog.isHidden()
        errors.append(dialog.error.text())
        dialog.hide()
        dialog.parentWidget().activateWindow()
        QApplication.processEvents()
        return accepted

    monkeypatch.setattr(ScaleDialog, "ask", ask)
    return lambda text: answers.append(text) or errors


@pytest.fixture
def path(tmp_path):
    (tmp_path / "flat.png").write_bytes(plan())
    return tmp_path / "flat.png"


def at(view, x, y):
    picture = view.document.picture
    return view.plan.transform().map(QPointF(x, y) * picture.scale + QPointF(picture.x, picture.y))


def lightness(view, x, y):
    return view.plan.grab().toImage().pixelColor(at(view, x, y).toPoint()).lightness()


def test_a_slanting_room_is_traced_faded_hidden_and_saved(window, open_tab, answer, path):
    view = open_tab(room_of(300, 300)).view
    answer("4 m")
    window.open(str(path))
    QApplication.processEvents()
    assert view.document.picture.scale == pytest.approx(0.5)
    for number, corner in enumerate([*CORNERS, CORNERS[0]]):
        click(view.plan, at(view, *corner))
        if number == 2:
            view.tracing.opacity.setValue(80)
    left, top, _, _ = bounds(view.document.outline)
    traced = [value for x, y in view.document.outline for value in (x - left, y - top)]
    assert traced == pytest.approx([0, 0, 250, 0, 400, 150, 400, 300, 0, 300], abs=2)
    assert lightness(view, 400, 400) == pytest.approx(0.2 * 255, abs=4)
    click(view.tracing.shown, QPointF(8, view.tracing.shown.height() / 2))
    assert lightness(view, 400, 400) == 255
    save(view.document, path.with_suffix(".gridwright"))
    path.unlink()
    assert load(path.with_suffix(".gridwright")) == [view.document]


def test_the_picture_has_the_catalogues_space_while_it_is_traced(window, open_tab, answer, path):
    view = open_tab(room_of(300, 300)).view
    answer("4 m")
    window.open(str(path))
    assert not view.catalogue.isVisible()
    press("Escape")
    assert view.catalogue.isVisible()


def test_a_picture_ends_at_the_walls_unless_it_is_being_moved(window, open_tab, answer, path):
    view = open_tab(room_of(200, 150, placed("stool", 30, 30))).view
    answer("4 m")
    window.open(str(path))
    inside, outside = (500, 400), (250, 500)
    assert lightness(view, *inside) < 140 < 230 < lightness(view, *outside)
    click(view.tracing.move)
    assert lightness(view, *outside) < 140


def test_the_picture_keeps_still_as_a_complaint_comes_and_goes(window):
    dialog = ScaleDialog(window, pages_of(Source(plan(), "a.png")), "metric", "Next")
    dialog.show()
    QApplication.processEvents()
    before = dialog.ruler.transform()
    QTest.keyClick(dialog.length, Qt.Key.Key_Return)
    QApplication.processEvents()
    assert dialog.error.isVisible()
    assert dialog.ruler.transform() == before
    dialog.close()


def test_a_picture_with_no_sudoku_offers_to_be_traced(window, answer, path, qtbot):
    window.open(str(path))
    notice = window.tab.view.notice
    qtbot.waitUntil(lambda: bool(notice.text), timeout=PATIENCE)
    answer("13'")
    click(notice.findChild(QPushButton))
    qtbot.waitUntil(lambda: window.tab.session.kind.name == "room")
    view = window.tab.view
    assert (view.document.title, view.document.units, window.tabs.count()) == (
        "flat",
        "imperial",
        2,
    )
    assert view.plan.outlining
    assert view.session.modified


def test_a_picture_under_a_furnished_room_is_dragged_into_line(window, open_tab, answer, path):
    view = open_tab(before := room_of(400, 300, placed("sofa", 200, 150))).view
    answer("400")
    window.open(str(path))
    assert view.document.replace(picture=None) == before
    click(view.tracing.move)
    drag(view.plan, *(at(view, x, 400) for x in (500, 540, 600)))
    assert (view.document.picture.x, view.document.pieces) == (0, before.pieces)
    view.session.undo_stack.undo()
    assert view.document.picture.x == -50


@pytest.mark.parametrize(
    ("typed", "message"),
    [("0", "more than zero"), ("", "how long"), ("-3", "not a length"), ("499 m", "over 500 m")],
)
def test_a_useless_scale_is_refused(window, open_tab, answer, path, typed, message):
    view = open_tab(before := room_of(300, 300)).view
    errors = answer(typed)
    window.open(str(path))
    assert message in errors[0]
    assert view.document == before


def test_a_line_of_no_length_gives_no_scale():
    with pytest.raises(ValueError, match="too short"):
        tracing.scale_of(0, 400, (1000, 800))


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (huge, "too large: it may have up to 120 megapixels"),
        (lambda: plan()[:900], "damaged or incomplete"),
        (lambda: plan(b"jpeg")[:5000], "damaged or incomplete"),
        (lambda: brochure()[:300], "PDF cannot be read"),
    ],
)
def test_a_picture_that_cannot_be_used_is_refused(window, open_tab, path, data, message):
    view = open_tab(before := room_of(300, 300)).view
    path.write_bytes(data())
    window.open(str(path))
    assert message in window.findChild(QMessageBox).text()
    assert (window.tab.view, view.document) == (view, before)


def test_a_photograph_is_turned_upright():
    sideways = plan(b"jpeg", QImageIOHandler.Transformation.TransformationRotate90)
    assert pages_of(Source(sideways, "a.jpg")).image(0).size().toTuple() == (800, 1000)


def test_any_page_of_a_pdf_is_drawn_without_its_margins():
    pages = pages_of(Source(brochure(), "a.pdf"))
    blank, drawn = pages.image(0), pages.image(1)
    assert (len(pages), blank.height()) == (2, LONGEST_SIDE)
    assert drawn.width() - 240 == pytest.approx(2 * (drawn.height() - 240), abs=4)
    assert drawn.pixelColor(drawn.rect().center()) == QColor("red")


def test_a_new_scale_takes_the_walls_and_their_openings_along():
    room = tracing.with_picture(room_of(400, 300, opening("window", 0, 100)), b"", (800, 600), 0.5)
    larger = tracing.rescaled(room, 1, with_walls=True)
    assert bounds(larger.outline) == (-200, -150, 600, 450)
    assert (larger.picture.x, larger.openings[0].offset) == (-200, 200)
    assert tracing.rescaled(room, 1, with_walls=False).outline == room.outline


def test_a_saved_picture_opens_whole_and_a_damaged_one_is_named(open_tab):
    (room,) = load(ROOT / "tests/saved/room-traced-v2.gridwright")
    assert (room.wall_heights[0], room.picture.opacity, room.picture.shown) == (
        (120, 280),
        0.3,
        False,
    )
    assert [(p.solid, p.drop, p.nests) for p in room.pieces[1:]] == [
        (True, 0, True),
        (False, 0, False),
        (True, 60, False),
    ]
    assert check(room) == []
    assert open_tab(room).view.tracing.damaged.isHidden()
    view = open_tab(room.replace(picture=room.picture.replace(data=b"?", shown=True))).view
    press("Ctrl+3")
    assert view.tracing.damaged.isVisible()
