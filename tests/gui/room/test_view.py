import re
from random import Random

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QContextMenuEvent, QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QPushButton

from gridwright.gui.room.forms.dialogs import OwnPieceDialog, ShapeDialog
from gridwright.gui.room.painting.overlays import TURN, handles
from gridwright.gui.room.painting.symbols import symbol
from gridwright.gui.shell.export import export
from gridwright.puzzles import check
from gridwright.puzzles.room import edits, examples
from gridwright.puzzles.room.catalogue import catalogue
from gridwright.puzzles.room.kind import KIND
from support.events import PATIENCE, click, drag, hover, press
from support.rooms import block, opening, placed, room_of


@pytest.fixture
def view(open_tab):
    things = [opening("hinged", 2, 20), placed("wardrobe", 50, 29), block(80, 80, 250, 150)]
    view = open_tab(room_of(400, 350, *things)).view
    view.plan.setFocus()
    return view


def at(view, x, y):
    return view.plan.transform().map(QPointF(x, y))


def type_into(field, text):
    field.setFocus()
    field.selectAll()
    QTest.keyClicks(field, text)
    press("Return")


def test_a_drag_shows_what_breaks_as_it_goes_and_is_one_undo_step(view):
    before, seen = view.document, []
    view.plan.drafted.connect(
        lambda: seen.extend(r.text for r in view.inspector.problems.list.rows)
    )
    drag(view.plan, at(view, 250, 150), at(view, 60, 140), at(view, 357, 150))
    assert "Wardrobe needs 60 cm in front; Block leaves 42" in seen
    assert view.document.pieces[1].pose == (360, 150, 0)
    assert view.status.text == "All rules hold"
    press("Ctrl+Z")
    assert view.document == before


def test_a_piece_taken_from_its_wall_to_another_turns_its_back_to_it(view):
    drag(view.plan, at(view, 50, 29), at(view, 200, 60), at(view, 380, 29))
    assert view.document.pieces[0].angle == 0, "into a corner along its own wall"
    press("Ctrl+Z")
    drag(view.plan, at(view, 50, 29), at(view, 100, 100), at(view, 35, 200))
    assert view.document.pieces[0].pose[::2] == (29, 270)
    drag(
        view.plan, at(view, 29, 200), at(view, 150, 320), modifiers=Qt.KeyboardModifier.AltModifier
    )
    assert view.document.pieces[0].angle == 270


def test_pointing_at_a_ruled_out_place_names_the_rule(view):
    click(view.plan, at(view, 250, 150))
    assert view.plan.scene.allowed.contains(QPointF(200, 100))
    assert not view.plan.scene.allowed.contains(QPointF(350, 310))
    hover(view.plan, at(view, 350, 310))
    assert "Block blocks the door" in view.plan.objection


def test_turning_resizing_nudging_duplicating_and_locking(view):
    click(view.plan, at(view, 250, 150))
    grips = handles(view.document.pieces[1], view.plan.scale())
    drag(view.plan, at(view, *grips[1, 0]), at(view, 310, 150))
    assert (view.document.pieces[1].width, view.document.pieces[1].x) == (100, 260)
    grip = handles(view.document.pieces[1], view.plan.scale())[TURN]
    drag(view.plan, at(view, *grip), at(view, 160, 250))
    press("R", "Right", "Shift+Down")
    assert view.document.pieces[1].pose == (261, 160, 135)
    press("Ctrl+D", "Ctrl+L", "Left")
    assert view.document.pieces[2].pose == (281, 180, 135)
    drag(view.plan, at(view, 390, 10), at(view, 200, 250))
    press("Del")
    assert [piece.name for piece in view.document.pieces] == ["Wardrobe"]


def test_typed_sizes_are_read_and_bad_ones_refused(view):
    click(view.plan, at(view, 50, 29))
    type_into(view.inspector.piece.lengths["width"], "4 ft")
    assert view.document.pieces[0].placed_box[0] == (0, 0)
    type_into(view.inspector.piece.lengths["width"], "wide")
    assert view.document.pieces[0].width == 121.92
    assert "not a length" in view.notice.text


def test_half_typed_text_is_taken_before_solving(view):
    click(view.plan, at(view, 250, 150))
    field = view.inspector.piece.lengths["width"]
    field.setFocus()
    QTest.keyClicks(field, "95")
    press("Shift+F5")
    assert view.document.pieces[1].width == 95


def test_furniture_comes_from_the_catalogue_by_drag_or_by_search(view):
    QTest.keyClicks(view.catalogue.search, "couch")
    shelf = view.catalogue.shelf.viewport()
    start = view.catalogue.shelf.visualItemRect(view.catalogue.shelf.item(1)).center()
    drag(shelf, start, shelf.mapFromGlobal(view.plan.mapToGlobal(at(view, 30, 240))))
    assert view.document.pieces[-1].pose[::2] == (45, 270)
    type_into(view.catalogue.search, "bookcase")
    assert [piece.type for piece in view.document.pieces[2:]] == ["sofa", "bookcase"]
    assert not check(view.document)


def test_a_rule_is_added_from_the_menu_and_one_action_satisfies_it(view):
    click(view.plan, at(view, 250, 150))
    click(view.inspector.add_rule)
    menu = QApplication.activePopupWidget()
    next(action for action in menu.actions() if action.text() == "In a corner").trigger()
    menu.close()
    assert view.status.text == "1 wish not met"
    view.commands.good_place.trigger()
    assert view.status.text == "All rules hold"


def test_walls_are_dragged_and_typed_and_a_door_flips(view):
    drag(view.plan, at(view, 406, 100), at(view, 426, 100))
    assert view.document.outline == edits.rectangle(420, 350)
    for _ in range(2):
        click(view.plan, at(view, 350, 330))
    assert view.document.openings[0].hinge == "right"
    view.plan.draw_walls()
    for length, key in (
        ("3", "Right"),
        ("150", "Down"),
        ("2 m", "Right"),
        ("2,5", "Down"),
        ("5", "Left"),
    ):
        QTest.keyClicks(view.plan, length)
        press(key)
    press("Return")
    assert view.document.outline == edits.l_shape(500, 400, 200, 150)


def test_the_dialogs_make_a_room_and_a_piece(view):
    dialog = ShapeDialog(view, KIND.new(), "New room", "Make")
    dialog.show()
    QTest.keyClicks(dialog.focusWidget(), "10' x 12'")
    dialog.validate()
    assert dialog.room.units == "imperial"
    assert dialog.room.outline == edits.rectangle(304.8, 365.76)
    own = OwnPieceDialog(view, "metric", "Harp")
    assert (own.piece().name, own.piece().rules) == ("Harp", ())
    own.name.selectAll()
    QTest.keyClicks(own.name, "Old sideboard")
    assert own.type.currentText() == "Sideboard"
    assert (own.piece().type, own.piece().width) == ("sideboard", 150)


def test_arranging_offers_layouts_to_choose_from(view, qtbot):
    press("F5")
    qtbot.waitUntil(lambda: not view.work.running, timeout=PATIENCE)
    first, second = view.layouts.cards[:2]
    assert view.document == first.room
    click(second)
    assert view.document == second.room != first.room


def test_a_clash_offers_what_to_relax(open_tab, qtbot):
    view = open_tab(room_of(100, 100, block(150, 50, name="Long"), block(20, 20))).view
    press("F5")
    remedies = view.inspector.clash.remedies
    qtbot.waitUntil(lambda: bool(remedies.rows), timeout=PATIENCE)
    assert [row.text for row in remedies.rows] == ["→ Leave out Long"]
    click(remedies.viewport(), remedies.visualItemRect(remedies.item(0)).center())
    assert [piece.name for piece in view.document.pieces] == ["Block"]


def test_step_mode_places_pieces_and_leaves_the_document_alone(view, window, qtbot):
    before = view.document
    press("F6")
    player = window.tab.step_bar.player
    qtbot.waitUntil(lambda: player.ready and not player.recording, timeout=PATIENCE)
    counts = []
    for position in range(player.last + 1):
        player.seek(position)
        view.repaint()
        counts.append(len(view.plan.scene.shown))
    assert sorted(set(counts)) == [0, 1, 2]
    assert view.document == before
    assert not check(player.result())


def test_random_events_raise_nothing_and_undo_restores_the_room(open_tab):
    view = open_tab(examples.childs_room()).view
    before, random = view.document, Random(3)
    keys = [
        "R",
        "Shift+R",
        "Left",
        "Shift+Up",
        "Del",
        "Ctrl+D",
        "Ctrl+L",
        "Ctrl+M",
        "Ctrl+A",
        "F3",
        "Esc",
        "Ctrl+Z",
        "Ctrl+=",
        "Ctrl+0",
    ]
    for _ in range(150):
        points = [at(view, random.uniform(-15, 285), random.uniform(-15, 335)) for _ in range(3)]
        view.plan.setFocus()
        match random.randrange(6):
            case 0 | 1:
                drag(view.plan, *points)
            case 2:
                QTest.mouseDClick(view.plan, Qt.MouseButton.LeftButton, pos=points[0].toPoint())
            case 3:
                hover(view.plan, points[0])
            case _:
                press(random.choice(keys))
        view.plan.repaint()
    assert view.document != before
    view.session.undo_stack.setIndex(0)
    assert view.document == before


def test_every_symbol_fills_its_footprint():
    for entry in catalogue().values():
        width, depth, _ = entry.size
        layers = symbol(entry.symbol, width, depth)
        area = layers[0][1].boundingRect()
        for _, path in layers:
            area |= path.boundingRect()
        assert (area.width(), area.height()) == pytest.approx((width, depth), rel=0.07), entry.name


def test_a_picture_is_to_scale_and_lists_the_furniture_as_text(tmp_path):
    room = room_of(400, 300, block(50, 50, 100, 100, name="<b>x</b>"))
    for extension in ("svg", "png", "pdf"):
        export([room], tmp_path / f"room.{extension}")
    svg = (tmp_path / "room.svg").read_text("utf-8")
    assert "&lt;b&gt;x&lt;/b&gt;" in svg
    scale = int(re.search(r"Scale 1:(\d+)", svg)[1])
    image = QImage(tmp_path / "room.png")
    row = image.height() * 2 // 3
    walls = [x for x in range(image.width()) if image.pixelColor(x, row).lightness() < 80]
    on_paper = (walls[-1] - walls[0] + 1) / image.width() * 29.7
    assert on_paper * scale == pytest.approx(424, abs=1.5)
    assert (tmp_path / "room.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(("y", "hinge"), [(70, "left"), (280, "right")])
def test_a_door_added_by_the_right_button_is_selected_and_hung_at_the_corner(view, y, hinge):
    place = at(view, 406, y).toPoint()
    event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, place, view.plan.mapToGlobal(place))
    QApplication.sendEvent(view.plan, event)
    menu = QApplication.activePopupWidget()
    click(menu, QPointF(menu.actionGeometry(menu.actions()[0]).center()))
    door = view.plan.selection.only(view.document)
    assert (door.name, door.wall, door.hinge) == ("Door 2", 1, hinge)


def test_a_stopped_search_offers_what_is_in_the_way_and_its_remedies(open_tab, qtbot):
    doors = [opening("open", 0, 20), opening("open", 2, 20)]
    view = open_tab(room_of(150, 300, *doors, block(110, 100, 60, 150, turns=False))).view
    press("F5")
    press("Escape")
    click(view.notice.findChild(QPushButton))
    clash = view.inspector.clash
    qtbot.waitUntil(lambda: bool(clash.remedies.rows), timeout=PATIENCE)
    assert clash.section.heading.text() == "No layout was found with all of these:"
    assert "→ Make the walkway a wish" in [row.text for row in clash.remedies.rows]


def test_in_a_small_window_the_3d_view_goes_where_it_leaves_most_plan(view):
    view.edit(edits.reshape(view.document, edits.rectangle(500, 350)), "Widen")
    press("Ctrl+3")
    for size, way in (
        ((540, 470), Qt.Orientation.Vertical),
        ((900, 470), Qt.Orientation.Horizontal),
    ):
        view.panes.parentWidget().setFixedSize(*size)
        QApplication.processEvents()
        assert view.panes.orientation() == way
