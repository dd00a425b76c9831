import datetime

from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QPushButton

from gridwright.gui.roster.forms.dates import PastForm
from gridwright.puzzles import check, save
from gridwright.puzzles.roster import edits, periods
from gridwright.puzzles.roster import rules as r
from gridwright.puzzles.roster.document import Contract, Past, blank
from gridwright.puzzles.roster.formats.calendars import identity_of
from gridwright.puzzles.roster.suggestions import HOLIDAY_COVER, ROLE_COVER
from support.events import PATIENCE, click, press
from support.roster_forms import answering
from support.rosters import FRIDAY, SHIFTS


def rota():
    roster = blank(FRIDAY, 3, ["Ann", "Bo", "Cy", "Di"], SHIFTS)
    return roster.replace(cells=((2, 2, 2), (1, 1, 1), (0, 0, 0), (0, 0, 0)))


def test_a_rule_about_a_role_then_an_illness_and_its_repair(open_tab, qtbot):
    view = open_tab(rota()).view

    def give_roles(form):
        QTest.keyClicks(form.roles[0], "Senior")
        QTest.keyClicks(form.roles[3], "senior; First  aid")
        form.shares[1].setValue(87.5)

    with answering(give_roles, lambda form: None):
        view.editing.start_rule(ROLE_COVER)
    assert view.document.contracts == (
        Contract("Ann", ("Senior",)),
        Contract("Bo", share=0.875),
        Contract("Di", ("Senior", "First aid")),
    )
    assert view.document.rules == (r.Cover(shifts=("N",), least=1, roles=("Senior",)),)
    view.window().activateWindow()
    qtbot.waitUntil(view.window().isActiveWindow)
    view.sheet.setFocus()
    view.sheet.select([(0, 2)], (0, 2))
    press("Ctrl+I")
    assert "how many people each shift needs." in view.notice.text
    click(view.notice.findChild(QPushButton))
    qtbot.waitUntil(lambda: not check(view.document), timeout=PATIENCE)
    assert [row[2] for row in view.document.cells] == [0, 1, 0, 2]


def test_holiday_cover_asks_for_the_holidays_first(open_tab):
    usual = r.Cover(shifts=("D",), least=2)
    view = open_tab(blank(datetime.date(2026, 12, 21), 7, "AB", SHIFTS, [usual])).view

    def choose(form):
        form.place.country.set_value("FR")
        assert "Christmas Day (Fri 25 Dec)" in form.says.text()

    with answering(choose, lambda form: None):
        view.editing.start_rule(HOLIDAY_COVER)
    assert [scope.days for scope in view.sheet.scene.plan.scopes] == [(0, 1, 2, 3, 5, 6), (4,)]


def test_the_next_period_opens_beside_this_one(window, open_tab):
    first = open_tab(rota())
    first.view.editing.start_next_period()
    QApplication.processEvents()
    assert (first.view.document, window.tab.view.document.start) == (rota(), rota().date(3))
    assert window.tab.view.document.previous[0] == Past("Ann", (2, 2, 2))
    assert window.tab.session.modified
    assert not window.tab.view.sheet.grab().isNull()


def test_the_past_is_taken_from_a_table(window, tmp_path):
    save(rota(), tmp_path / "march.csv")
    following = periods.next_period(rota())
    form = PastForm(window, edits.add_people(following.replace(previous=()), ["Ed"]))
    form.take_file(tmp_path / "missing.csv")
    assert "missing.csv" in form.error.text().lower()
    form.take_file(tmp_path / "march.csv")
    assert form.result_roster.previous == following.previous
    assert form.says.text().endswith("Nothing is known of Ed.")


def test_calendars_know_a_roster_again_after_somebody_joins(open_tab):
    view = open_tab(rota()).view
    view.paste_text("Ed\nFlo\n")
    assert len(view.document.people) == 6
    assert identity_of(view.document) == identity_of(rota())
