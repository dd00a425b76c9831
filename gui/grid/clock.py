"""The timer of a game."""

from __future__ import annotations

from PySide6.QtCore import QElapsedTimer, QEvent, QObject, QSettings, QTimer

from ...puzzles.grid.document import Grid
from ..toolkit.controls import label, row_of, tool_button
from ..toolkit.icons import icon
from ..view import View
from .canvas import GridCanvas

_WORTH_SAVING_SECONDS = 60
_SETTING = "grid/timer"


def as_time(seconds: int) -> str:
    minutes, rest = divmod(seconds, 60)
    return (
        f"{minutes // 60}:{minutes % 60:02}:{rest:02}" if minutes >= 60 else f"{minutes}:{rest:02}"
    )


class Clock(QObject):
    """It runs while a puzzle is in play and in sight. Pausing it hides the board."""

    def __init__(self, view: View[Grid], board: GridCanvas) -> None:
        super().__init__(view)
        self._view = view
        self._board = board
        self._banked = 0
        """Milliseconds played before the stretch that is running."""
        self._stretch = QElapsedTimer()
        self._playing = False
        self._in_sight = False
        self._ticker = QTimer(self, interval=250)
        self._ticker.timeout.connect(self._show_time)
        self.time = label(role="muted", wrap=False)
        self.time.setAccessibleName("Time played")
        self.pause = view.action(
            "View", "&Pause", self._toggle_pause, "Ctrl+Shift+P; Pause", "pause"
        )
        self._shown = view.action("View", "Show the &timer", self._change_shown)
        self._shown.setCheckable(True)
        self._shown.setChecked(QSettings().value(_SETTING) != "hidden")
        self.widget = row_of(self.time, tool_button(self.pause), spacing=2)
        if not self._shown.isChecked():
            self.widget.hide()
        board.uncovered.connect(self.resume)
        view.installEventFilter(self)

    @property
    def seconds(self) -> int:
        return (self._banked + (self._stretch.elapsed() if self.running else 0)) // 1000

    @property
    def running(self) -> bool:
        return self._stretch.isValid()

    def reset(self, seconds: int) -> None:
        self._stretch.invalidate()
        self._banked = seconds * 1000
        self.resume()

    def set_playing(self, playing: bool) -> None:
        self._playing = playing
        self.pause.setEnabled(playing)
        self.resume()

    def resume(self) -> None:
        self._cover(False)

    def stamp(self, grid: Grid) -> Grid:
        """``grid`` with the time played, so that a saved game goes on from there.

        The first minute is left out, or trying a digit and erasing it would be unsaved work.
        """
        return grid.replace(seconds=self.seconds) if self.seconds >= _WORTH_SAVING_SECONDS else grid

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Show, QEvent.Type.Hide):
            self._in_sight = event.type() == QEvent.Type.Show
            self._run_or_stop()
        return False

    def _toggle_pause(self) -> None:
        self._cover(not self._board.covered)

    def _cover(self, covered: bool) -> None:
        if covered != self._board.covered:
            self._board.cover(covered)
            self.pause.setText("&Resume" if covered else "&Pause")
            self.pause.setIcon(icon("play" if covered else "pause"))
        self._run_or_stop()

    def _run_or_stop(self) -> None:
        wanted = self._playing and self._in_sight and not self._board.covered
        if wanted and not self.running:
            self._stretch.start()
            self._ticker.start()
        elif not wanted:
            self._banked += self._stretch.elapsed() if self.running else 0
            self._stretch.invalidate()
            self._ticker.stop()
        self._show_time()

    def _show_time(self) -> None:
        self.time.setText(as_time(self.seconds))

    def _change_shown(self, shown: bool) -> None:
        QSettings().setValue(_SETTING, "shown" if shown else "hidden")
        self.widget.setVisible(shown)
