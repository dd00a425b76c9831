import random

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest

from gridwright.core import Algorithm, AllDifferent, Consistency
from gridwright.puzzles import load
from gridwright.puzzles.model.document import ModelText
from support.events import PATIENCE, click, drag, hover, press


def left(view, name):
    scene = view.inspector.scene
    return list(scene.domain(scene.outline.index_of[name]))


def place(view, name, value):
    return view.table.place_of(view.inspector.scene.outline.index_of[name], value).center()


def click_line(view, line):
    editor = view.source.model
    area = next(area for block, area in editor.visible_lines() if block.blockNumber() + 1 == line)
    click(editor.viewport(), area.center())


def test_typing_shows_domains_then_an_error_and_undo_takes_it_back(open_tab, settle):
    view = settle(open_tab(ModelText()).view)
    editor = view.source.model
    QTest.keyClicks(editor, "var 1..5: x; var 1..5: y;")
    press("Return")
    QTest.keyClicks(editor, "constraint x + 2 < y;")
    assert left(settle(view), "x") == [1, 2]
    assert view.status.text == "Many solutions"
    good = view.document
    press("Return")
    QTest.keyClicks(editor, "constraint z > 1;")
    assert settle(view).status.text == "Error on line 3"
    assert editor.extraSelections()[0].cursor.selectedText() == "z"
    press("F5")
    assert "z is not declared" in view.notice.text
    while view.document != good:
        press("Ctrl+Z")
    assert editor.toPlainText() == good.text
    assert settle(view).source.model.marks.error is None


@pytest.mark.parametrize("key", ["F5", "Shift+F5"])
def test_solving_before_a_mistake_has_been_found_tells_of_it(open_tab, settle, key):
    view = open_tab(ModelText()).view
    QTest.keyClicks(view.source.model, "constraint z > 1;")
    press(key)
    assert "z is not declared" in settle(view).notice.text


def test_values_are_explained_tried_and_taken_back(open_tab, settle):
    view = settle(open_tab("example:five-actions-model").view)
    hover(view.table.viewport(), place(view, "A2", 11))
    assert "so A2 cannot be 11" in view.inspector.sidebar.why.sentence.text()
    assert view.source.model.marks.lit in ({11}, {12})
    assert view.inspector.scene.pruned_by(1) in ("A2 != A1", "A2 != A4")
    click(view.table.viewport(), place(view, "A2", 9))
    assert (left(settle(view), "A2"), view.status.text) == ([9], "One solution")
    press("Right", "Return")
    assert settle(view).document.values == (("A2", "10"),)
    press("Delete")
    assert left(settle(view), "A2") == [9, 10]
    QTest.keyClicks(view.inspector.sidebar.entry, "11")
    QTest.keyClick(view.inspector.sidebar.entry, Qt.Key.Key_Return)
    assert settle(view).status.text.startswith("No solution")


def test_the_switch_changes_what_is_pruned_and_a_line_brings_up_its_picture(open_tab, settle):
    view = settle(open_tab("example:hall-pair").view)
    assert left(view, "x2") == [1, 3]
    press("Shift+F5")
    assert settle(view).notice.text.startswith("Exactly 4 solutions")
    click(view.level.buttons[Consistency.PAIRWISE])
    assert left(settle(view), "x2") == [1, 2, 3]
    click_line(view, 6)
    assert isinstance(view.inspector.pictures.constraint, AllDifferent)
    assert view.inspector.pictures.picture.isVisible()


def test_clashing_lines_are_marked_until_one_is_commented_out(open_tab, settle):
    view = settle(open_tab("example:cycle").view)
    assert view.status.text == "No solution: 3 rules clash"
    assert view.source.model.marks.clashing == {5, 6, 7}
    click_line(view, 7)
    press("Ctrl+D")
    assert not settle(view).source.model.marks.clashing
    assert view.status.text == "Many solutions"


def test_nodes_select_and_steps_show_their_line_until_a_solution_is_kept(open_tab, settle, qtbot):
    tab = open_tab("example:radio-links")
    view = settle(tab.view)
    network = view.inspector.network
    click(network, network.drawing().centres[2])
    assert view.inspector.sidebar.about.text().startswith("f3 can be")
    first = view.document
    press("F6")
    player = tab.step_bar.player
    qtbot.waitUntil(lambda: player.ready and not player.recording, timeout=PATIENCE)
    assert 40 in left(view, "f3")
    press("Right")
    assert view.source.model.marks.active
    assert view.inspector.scene.fresh
    press("End")
    assert view.document == first
    click(tab.step_bar.keep)
    assert settle(view).status.text == "Solved"


def test_data_is_loaded_edited_and_saved_with_the_model(open_tab, settle, tmp_path):
    (tmp_path / "m.mzn").write_text("int: n; var 1..9: x; constraint x > n;")
    view = settle(open_tab(str(tmp_path / "m.mzn")).view)
    assert "n has no value" in view.source.message.text()
    (tmp_path / "other.dzn").write_text("k = 7;")
    (tmp_path / "d.dzn").write_text("n = 7;")
    assert not view.take_file(tmp_path / "other.dzn")
    assert view.take_file(tmp_path / "d.dzn")
    assert left(settle(view), "x") == [8, 9]
    click(view.source.tabs.buttons[True])
    press("End", "Backspace", "Backspace")
    assert settle(view).source.data.marks.error
    press("Ctrl+S")
    assert load(tmp_path / "m.mzn")[0].data == "n = "


def test_random_events_raise_nothing_and_can_all_be_undone(open_tab, settle, qtbot):
    tab = open_tab("example:seven-workers")
    view, first, chance = settle(tab.view), tab.view.document, random.Random(1)
    pictures = view.inspector.pictures
    targets = [view.source.model.viewport(), view.table.viewport(), pictures.network]
    buttons = [*view.level.buttons.values(), *pictures.mode.buttons.values()]
    keys = [
        "Down",
        "Right",
        "Return",
        "Delete",
        "Ctrl+Z",
        "Ctrl+D",
        "Ctrl+2",
        "F4",
        "F6",
        "F8",
        "Esc",
    ]
    for turn in range(80):
        target = chance.choice(targets)
        start, end = (QPointF(chance.randrange(200), chance.randrange(200)) for _ in range(2))
        chance.choice(
            [
                lambda target=target, at=start: click(target, at),
                lambda target=target, at=start: hover(target, at),
                lambda target=target, at=start, to=end: drag(target, at, to),
                lambda: click(chance.choice(buttons)),
                lambda: press(chance.choice(keys)),
            ]
        )()
        qtbot.wait(40 if turn % 10 == 0 else 1)
    while tab.session.undo_stack.canUndo():
        tab.session.undo_stack.undo()
    assert view.document == first
    assert view.source.model.toPlainText() == first.text


@pytest.mark.parametrize("extension", [".png", ".svg", ".pdf"])
def test_a_model_converts_to_a_picture(cli, tmp_path, extension):
    (tmp_path / "m.mzn").write_text("var 1..3: '<b>x</b>'; constraint '<b>x</b>' > 1;")
    assert cli("convert", tmp_path / "m.mzn", tmp_path / f"m{extension}").status == 0
    written = (tmp_path / f"m{extension}").read_bytes()
    assert len(written) > 1000
    assert b"<b>" not in written or extension != ".svg"


def test_the_value_of_a_wide_domain_stays_in_view_and_can_be_taken_back(open_tab, settle):
    view = settle(open_tab(ModelText(text="var 101..160: x;", values=(("x", "159"),))).view)
    assert view.table.viewport().rect().contains(place(view, "x", 159).toPoint())
    click(view.table.viewport(), place(view, "x", 159))
    assert view.document.values == ()


def test_stepping_through_a_solved_model_offers_to_clear_it(open_tab, settle, qtbot):
    view = settle(open_tab(ModelText(text="var 1..2: x;", values=(("x", "2"),))).view)
    press("F6")
    qtbot.waitUntil(lambda: "nothing to search for" in view.notice.text, timeout=PATIENCE)
    click(view.notice._offer)
    assert view.document.values == ()


def test_long_labels_stay_inside_the_network(window, open_tab, settle):
    window.resize(1024, 700)
    text = """array[1..3] of var 1..6: place;
        constraint place[1] + place[2] = place[3] + 4;
        var 1..6: the_first_of_two_long_names; var 1..6: the_second_of_two_long_names;
        constraint the_first_of_two_long_names < place[1];
        constraint the_second_of_two_long_names < place[2];"""
    network = settle(open_tab(ModelText(text=text)).view).inspector.network
    drawing = network.drawing()
    assert drawing.named
    for at in range(len(drawing.centres)):
        assert network.content_rect().contains(drawing.box(at))


def test_a_dead_end_stays_in_view_when_its_graph_takes_the_room(window, open_tab, settle, qtbot):
    window.resize(1024, 700)
    tab = open_tab("example:queens")
    view = settle(tab.view)
    view.algorithm = Algorithm.LEARNING
    press("F6")
    player = tab.step_bar.player
    qtbot.waitUntil(lambda: player.ready and not player.recording, timeout=PATIENCE)
    press("Shift+F9")
    table, active = view.table, view.inspector.scene.active_variables
    assert len(active) == 2
    assert table.viewport().height() < 8 * table.rows.height
    for variable in active:
        assert table.viewport().rect().contains(table.place_of(variable, 1).toRect())
