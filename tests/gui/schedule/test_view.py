from random import Random
from xml.etree import ElementTree

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog

from gridwright.gui.schedule.forms.dialogs import ResourceDialog
from gridwright.gui.shell.export import export
from gridwright.gui.toolkit.dialogs import FormDialog
from gridwright.puzzles import load
from gridwright.puzzles.schedule.document import Demand, Link, Period, Resource, Schedule, Task
from gridwright.puzzles.schedule.kind import KIND
from support.events import PATIENCE, click, drag, hover, press

WASH, DRY, IRON, DISHES = range(4)


@pytest.fixture
def view(open_tab, qtbot):
    shown = open_tab("example:housekeeper").view
    qtbot.waitUntil(lambda: shown.live.pruned, timeout=PATIENCE)
    return shown


@pytest.fixture
def answers(monkeypatch):
    """What is typed into each dialog that opens, before Enter. With none left, it is cancelled."""
    waiting = []

    def run(dialog):
        if not waiting:
            return QDialog.DialogCode.Rejected
        for field, text in waiting.pop(0).items():
            getattr(dialog, field).selectAll()
            QTest.keyClicks(getattr(dialog, field), text)
        dialog.accept()
        return dialog.result()

    monkeypatch.setattr(FormDialog, "exec", run)
    return waiting


def at(view, row, time):
    places = view.chart.places()
    return QPointF(places.x(time), places.bar(row, 0, 1).center().y())


def type_in(*texts):
    for text in texts:
        QApplication.focusWidget().selectAll()
        QTest.keyClicks(QApplication.focusWidget(), text)


def test_a_drag_shows_its_overload_at_once_and_is_one_undo_step(view):
    before = view.document
    drag(view.chart.viewport(), at(view, DISHES, 105), at(view, DISHES, 60), at(view, DISHES, 20))
    assert view.document.tasks[DISHES].start == 10
    assert view.status.text == "1 rule broken"
    assert [row.text for row in view.problems.broken.list.rows] == [
        "Too much work for Power from 08:10 to 08:45: Wash and Dishes need 3.5 kW, "
        "and the capacity is 3 kW"
    ]
    press("Ctrl+Z")
    assert view.document == before


def test_resizing_linking_and_removing_a_link(view):
    chart, surface = view.chart, view.chart.viewport()
    drag(surface, at(view, WASH, 45), at(view, WASH, 30))
    assert view.document.tasks[WASH].duration == 30
    places = chart.places()
    drag(surface, places.link_handle(places.bar(IRON, 140, 200)), at(view, DISHES, 100))
    assert view.document.links[-1] == Link("Iron", "Dishes")
    assert "link 4" in chart.scene.broken_rules
    click(surface, at(view, DRY, 125))
    assert view.link_form.sentence.text() == "Iron starts after Dry ends."
    press("Delete")
    assert Link("Dry", "Iron") not in view.document.links


def test_pointing_at_a_ruled_out_start_says_why(view, qtbot):
    hover(view.chart.viewport(), at(view, IRON, 30))
    qtbot.waitUntil(lambda: view.chart.callout is not None, timeout=PATIENCE)
    assert view.chart.callout[1] == (
        "Iron starts after Dry ends, and the start of Dry is 08:45 or later, "
        "so Iron cannot start at 08:30."
    )
    assert view.chart.attention.lit == ("Dry",)
    assert view.reasons.rows.rows[0].text.startswith("Dry starts after Wash ends")
    assert view.chart.scene.compulsory_part(IRON) == (140, 195)


def test_solve_keeps_pins(view, qtbot):
    click(view.chart.viewport(), at(view, DISHES, 110))
    press("P", "F5")
    qtbot.waitUntil(lambda: view.document.finish == 195, timeout=PATIENCE)
    assert view.document.tasks[DISHES].start == 95
    assert "No schedule ends sooner" in view.notice.text


def test_dragging_the_deadline_too_far_names_the_clash(view, qtbot):
    drag(view.chart.viewport(), at(view, WASH, 200), at(view, WASH, 180))
    qtbot.waitUntil(lambda: view.status.text == "No solution: 2 rules clash", timeout=PATIENCE)
    assert view.problems.clash.list.rows[0].text == "Everything must end by 11:00"
    remedies = view.problems.clash.remedies
    assert [row.text for row in remedies.rows] == [
        "→ Drop the deadline for everything",
        "→ Raise the capacity of Hands to 2",
    ]
    click(remedies.viewport(), remedies.visualItemRect(remedies.item(0)).center())
    qtbot.waitUntil(lambda: view.document.finish == 195, timeout=PATIENCE)
    assert view.document.deadline is None


def test_a_resource_is_typed_and_entered_without_the_mouse(window, qtbot):
    dialog = ResourceDialog(window, KIND.new(), ())
    dialog.show()
    qtbot.waitUntil(lambda: QApplication.activeWindow() is dialog)
    press("X", "Return")
    assert dialog.result() == QDialog.DialogCode.Accepted


def test_a_schedule_is_made_from_nothing(open_tab, answers):
    view = open_tab(KIND.new()).view
    surface = view.chart.viewport()
    drag(surface, at(view, 0, 30), at(view, 0, 90))
    type_in("Mix")
    press("Return")
    answers.append({"name": "Cook", "capacity": "2"})
    click(view.tools[1])
    press("Insert")
    type_in("P & <b>Bake</b>")
    press("Tab")
    type_in("1,5 h")
    answers.append({"least": "10 min"})
    press("Return", "Ctrl+K")
    places = view.chart.places()
    answers.append({"capacity": "1"})
    drag(surface, *(QPointF(places.x(time), places.lane(0).center().y()) for time in (120, 180)))
    assert view.document == KIND.new().replace(
        tasks=(Task("Mix", 60, (Demand("Cook"),), 30), Task("P & <b>Bake</b>", 90)),
        links=(Link("Mix", "P & <b>Bake</b>", 10),),
        resources=(Resource("Cook", 2, periods=(Period(120, 180, 1),)),),
    )


def test_a_form_refuses_what_it_cannot_use(view):
    before = view.document
    press("Down", "Return")
    type_in("Dry")
    press("Return")
    assert view.task_form.error.text() == "Name: two tasks are called “Dry”."
    assert view.document == before
    type_in("Soak")
    press("Return")
    assert view.document.links[0] == Link("Soak", "Dry")


def test_copy_and_paste(view):
    press("Down", "Shift+Down", "Ctrl+C", "Ctrl+V")
    assert view.document.links[-1] == Link("Wash 2", "Dry 2")
    QApplication.clipboard().setText("Shop\t1:15\nNap\t20")
    press("Ctrl+V")
    assert view.document.tasks[-2:] == (Task("Shop", 75), Task("Nap", 20))


def test_step_mode_shows_prunings_and_leaves_the_document(view, window, qtbot):
    before = view.document
    press("F6")
    player = window.tab.step_bar.player
    qtbot.waitUntil(lambda: player.ready and not player.recording, timeout=PATIENCE)
    press("F8")
    assert view.chart.scene.pruned[DRY].ranges() == [(0, 44)]
    while player.replay.position < player.last:
        player.step()
        view.chart.viewport().repaint()
    assert view.chart.scene.schedule.finish == 195
    press("Escape")
    assert view.chart.scene.schedule == view.document == before


def test_an_edit_in_step_mode_ends_it(view, window):
    press("F6", "Ctrl+A", "Delete")
    assert window.tab.step_bar is None
    assert view.chart.scene.schedule.tasks == ()


def test_pictures_keep_text_as_text_and_long_charts_run_over_pages(tmp_path):
    tasks = tuple(Task(f"<b>{number}</b>", 3, start=number) for number in range(70))
    export([Schedule(tasks=tasks)], tmp_path / "chart.svg")
    assert "<b>69</b>" in [each.text for each in ElementTree.parse(tmp_path / "chart.svg").iter()]
    export([Schedule(tasks=tasks), *load("example:workshop")], tmp_path / "chart.pdf")
    assert (tmp_path / "chart.pdf").read_bytes().count(b"/Type /Page\n") == 4


@pytest.mark.parametrize("name", ["workshop", "nurse-visits", "shop-refit"])
def test_random_events_raise_nothing_and_can_all_be_undone(open_tab, answers, name):
    view, random = open_tab(f"example:{name}").view, Random(name)
    first, surface = view.document, view.chart.viewport()
    keys = "Up Down Left Right Shift+Down Shift+Right Alt+Up P Delete Insert Return Escape Tab 1 7"
    keys += " Ctrl+D Ctrl+K Ctrl+Z Ctrl+= Ctrl+- Ctrl+0 Ctrl+Del F2 F6 Ctrl+A"
    keys += " Ctrl+G Ctrl+Shift+G Alt+Shift+Left Alt+Shift+Right Alt+Down F W Ctrl+H"

    def point():
        scene = view.chart.scene
        if scene.starts and random.random() < 0.5:
            row = random.randrange(len(scene.starts))
            return at(view, row, scene.starts[row]) + QPointF(random.randint(-3, 60), 0)
        return QPointF(random.randrange(surface.width()), random.randrange(surface.height()))

    for _ in range(100):
        random.choice(
            [
                lambda: press(*random.sample(keys.split(), 2)),
                lambda: click(
                    surface, point(), modifiers=random.choice(list(Qt.KeyboardModifier)[:3])
                ),
                lambda: drag(surface, point(), point(), point()),
                lambda: hover(surface, point()),
            ]
        )()
        QApplication.processEvents()
    assert view.document != first
    view.session.undo_stack.setIndex(0)
    assert view.document == first
