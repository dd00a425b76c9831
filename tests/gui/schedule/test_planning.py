import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gridwright.core import Control
from gridwright.gui.schedule.scene import Scene
from gridwright.gui.toolkit.dialogs import FormDialog
from gridwright.puzzles import load, save, solve
from gridwright.puzzles.schedule import wording
from gridwright.puzzles.schedule.analysis import Outlook
from gridwright.puzzles.schedule.calendars import show_week
from support.events import PATIENCE, click, drag, hover, press

STRIP, BUILD, PARTITIONS, PLASTER, FINISH = 1, 3, 4, 6, 8


@pytest.fixture(scope="module")
def project_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("project") / "refit.xml"
    save(solve(load("example:shop-refit")[0]).solution, path)
    return path


@pytest.fixture
def view(open_tab, project_file):
    return open_tab(str(project_file)).view


@pytest.fixture
def in_dialog(monkeypatch):
    """Takes what the user does in the next dialog, before Enter."""

    def expect(act):
        def run(dialog):
            act(dialog)
            dialog.accept()
            assert not dialog.error.text()
            return dialog.result()

        monkeypatch.setattr(FormDialog, "exec", run)

    return expect


def on_bar(view, position, days=0):
    places, (start, end) = view.chart.places(), view.chart.scene.runs[position]
    return QPointF(
        places.x((start + end) / 2 + days * 1440), places.bar(position, 0, 1).center().y()
    )


def test_open_a_project_file_add_a_holiday_and_learn_why_the_end_moved(view, in_dialog, qtbot):
    def fill_in(dialog):
        QTest.keyClicks(dialog.first, "13 Apr")
        QTest.keyClicks(dialog.name, "Stocktaking")

    before = view.document
    in_dialog(fill_in)
    press("Ctrl+H")
    assert view.notice.text == "The finish moved from Wed 14 Apr 08:00 to Thu 15 Apr 08:00."
    assert not view.live.violations
    press("W")
    assert "Stocktaking (Tue 13 Apr)" in view.chain.summary.text()
    assert PLASTER in view.chart.scene.critical
    rows = view.chain.steps.rows
    assert (rows[0].items, rows[-1].items) == (("Strip the shop",), ("Opening",))
    marked = [row.items[0] for row in rows if row.tone and "Stocktaking" in row.text]
    assert f"Stocktaking (Tue 13 Apr) holds up {marked[0]}." in view.chain.summary.text()
    assert "Thu 15 Apr 08:00" in view.schedule_form.finish.text()
    qtbot.waitUntil(lambda: "Looking" not in view.chain.verdict.text(), timeout=PATIENCE)
    assert "sooner" in view.chain.verdict.text()
    press("Ctrl+Z")
    assert view.document == before
    assert "Stocktaking" not in view.chain.summary.text()


def test_the_week_and_the_country_are_set_in_one_dialog(view, in_dialog):
    def fill_in(dialog):
        dialog.hours[0].selectAll()
        QTest.keyClicks(dialog.hours[0], "7-15")
        QTest.keyClick(dialog.days[5], Qt.Key.Key_Space)
        QTest.keyClicks(dialog.place.country, "Germany")
        QTest.keyClicks(dialog.place.region, "Bay")

    in_dialog(fill_in)
    rows = view.schedule_form.working_time.rows
    click(rows.viewport(), QPointF(rows.visualItemRect(rows.item(0)).center()))
    calendar = view.document.clock.calendar
    assert (show_week(calendar.week), calendar.place) == ("Mon–Sat 07:00–15:00", "DE-BY")


def test_a_summary_folds_and_drags_its_tasks_along(view):
    chart, before = view.chart, wording.times(view.document)
    click(chart.viewport(), chart.places().fold_handle(BUILD, 0).center())
    assert chart.places().rows_shown(10) == [0, 1, 2, BUILD, FINISH, 9]
    drag(chart.viewport(), *(on_bar(view, BUILD, days) for days in (0, 1, 4)))
    after = wording.times(view.document)
    assert after[STRIP] == before[STRIP]
    assert (before[PARTITIONS][0][:10], after[PARTITIONS][0][:10]) == ("Thu 18 Mar", "Mon 22 Mar")
    press("Down")
    assert chart.selection.tasks == ("Finish",)
    view.commands.choose(PLASTER)
    assert not chart.folding.folded


def test_keys_gather_tasks_into_a_summary_and_step_over_the_weekend(view):
    view.commands.choose(PARTITIONS)
    press("Ctrl+G")
    QTest.keyClicks(QApplication.focusWidget(), "Walls")
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)
    assert [(each.name, each.level) for each in view.document.tasks[4:6]] == [
        ("Walls", 1),
        ("Partitions", 2),
    ]
    for _ in range(2):
        press("Right")
    assert wording.times(view.document)[5][0] == "Mon 22 Mar 08:00"


def test_another_resource_may_stand_in(view, in_dialog):
    def tick_ada(dialog):
        QTest.keyClick(dialog.list, Qt.Key.Key_Space)

    in_dialog(tick_ada)
    view.commands.choose(PLASTER)
    view.commands.choose_among("Ben")
    assert view.document.tasks[PLASTER].demands[0].among == ("Ada", "Ben")


def test_pointing_at_a_holiday_names_it(view):
    places = view.chart.places()
    hover(view.chart.viewport(), QPointF(places.x(14.5 * 1440), places.lane(1).center().y()))
    assert view.chart.callout[1] == "Easter Monday (Mon 29 Mar)"


def test_a_task_with_no_start_is_outlined_with_whoever_is_not_away():
    schedule = load("example:shop-refit")[0]
    scene = Scene(schedule, Outlook(schedule, Control()).windows)
    start, end = scene.runs[scene.positions["Paint"]]
    assert (schedule.clock.show(start), schedule.clock.show_end(end)) == ("Mon 5 Apr", "Wed 7 Apr")


def test_a_task_of_centuries_is_left_to_a_worker(open_tab, qtbot, monkeypatch):
    (refit,) = load("example:shop-refit")
    tasks = list(refit.tasks)
    tasks[PLASTER] = tasks[PLASTER].replace(duration=4_000_000)
    made_here = []
    monkeypatch.setattr(Outlook, "__init__", lambda *given: made_here.append(given))
    view = open_tab(refit.replace(tasks=tuple(tasks))).view
    qtbot.waitUntil(lambda: not view.live._soon.isActive())
    assert not made_here
