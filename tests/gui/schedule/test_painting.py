from PySide6.QtCore import QPointF

from gridwright.gui.schedule.canvas import ScheduleCanvas
from gridwright.gui.schedule.painting.layers import Layers
from gridwright.gui.toolkit import theme
from gridwright.puzzles import load, solve
from gridwright.puzzles.schedule.calendars import Calendar, Holiday
from gridwright.puzzles.schedule.reclocking import with_calendar
from support.events import hover, press


def picture(chart: ScheduleCanvas, layers: Layers):
    chart._layers = layers
    return chart.viewport().grab().toImage()


def test_what_is_kept_between_paintings_is_never_stale(open_tab, monkeypatch):
    view = open_tab(solve(load("example:shop-refit")[0]).solution).view
    chart, kept = view.chart, Layers()

    def take_leave(owner):
        own = (owner or view.document.clock).calendar or Calendar()
        day = view.document.clock.date_of(0)
        view.edit(
            with_calendar(view.document, own.replace(holidays=(Holiday(day, day),)), owner), ""
        )

    before = picture(chart, kept)
    for act in (
        lambda: view.commands.choose(1),
        lambda: press("Shift+Right"),
        lambda: hover(chart.viewport(), QPointF(20, chart.places().row(4).center().y())),
        lambda: press("W"),
        lambda: take_leave(view.document.resources[-1]),
        lambda: take_leave(None),
        chart.zoom_in,
        lambda: chart.horizontalScrollBar().setValue(0),
        lambda: monkeypatch.setattr(theme, "_current", theme.DARK),
    ):
        act()
        after = picture(chart, kept)
        assert before != after == picture(chart, Layers())
        before = after
