"""A user who does things at random: clicks, keys, drags, menus, undos and changes of tab.

A timer makes each move, so the moves go on inside whatever dialog or menu one of them opens.
Events are given to a window, and Qt finds their widget as it does for a real mouse.
"""

from collections import deque
from functools import partial

from PySide6.QtCore import QEventLoop, QPoint, QPointF, Qt, QThread, QTimer
from PySide6.QtGui import QContextMenuEvent, QKeySequence
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QMenu, QWidget

from .events import LEFT, PLAIN

_HELD = Qt.KeyboardModifier
MODIFIERS = [PLAIN] * 7 + [_HELD.ShiftModifier, _HELD.ControlModifier, _HELD.AltModifier]
KEYS = [
    *"0123456789ACDEHLNRXZ+-[]",
    *["Left", "Right", "Up", "Down", "Return", "Del", "Tab", "Space"] * 3,
    *["Esc", "Backspace", "Home", "End", "PgUp", "PgDown", "F2", "Ins"],
]
TEXTS = [
    *["0", "1", "2", "3", "7", "12", "45", "250", "-1", "1.5", "2,5", "99999", "9" * 22, "1e999"],
    *["", " ", "nan", "²", "x", "Zoë", "<b>&", "=A1", "(", '"', "3 days", "2h", "4'6\"", "50%"],
    *["9:00", "25:61", "9-17", "2027-03-01", "9999-12-31", "0001-01-01", "Mon", "D N*", "1..3"],
]


class Monkey:
    def __init__(self, window, random, folder):
        """What it saves and exports goes in ``folder``. It prints nothing, and never quits."""
        self.window, self.random, self.folder = window, random, folder
        self.log = deque(maxlen=25)
        self._events = deque()
        self._levels = []
        self._left = 0
        self._loop = QEventLoop()
        self._timer = QTimer(singleShot=True, interval=1)
        self._timer.timeout.connect(self._tick)
        for action in _actions(window.menuBar()):
            if action.iconText() == "Quit":
                action.setEnabled(False)

    def play(self, moves):
        """Make so many moves, and then leave any dialog or menu."""
        self._left = moves
        self._timer.start()
        self._loop.exec()
        self._timer.stop()

    def _tick(self):
        self._timer.start()
        level = QThread.currentThread().loopLevel()
        if level in self._levels:  # the last event is still being handled, and waits for nobody
            return
        self._levels.append(level)
        try:
            if self._events:
                self._events.popleft()()
            else:
                self._move()
        finally:
            self._levels.pop()

    def _move(self):
        top = self._top()
        self._left -= 1
        if isinstance(top, QFileDialog | QPrintDialog):
            self._answer(top)
        elif top is not self.window and (self._left < 0 or self.random.random() < 0.06):
            top.close()
        elif self._left < 0:
            self._loop.quit()
        elif top is self.window and not top.tab and top.tabs.count() > 1:
            top.tabs.setCurrentIndex(1)
        else:
            if (
                QApplication.activeWindow() is not top
                and top is not QApplication.activePopupWidget()
            ):
                top.activateWindow()  # there is no window manager to do it
            moves = {self._click: 8, self._drag: 4, self._key: 6, self._type: 3, self._hover: 2}
            if top is self.window:
                moves |= {self._menu: 4, self._undo: 1, self._change_tab: 0.5, self._context: 0.5}
            self.random.choices(list(moves), list(moves.values()))[0]()

    def _top(self):
        return QApplication.activePopupWidget() or QApplication.activeModalWidget() or self.window

    def _answer(self, dialog):
        if isinstance(dialog, QPrintDialog) or dialog.acceptMode() != dialog.AcceptMode.AcceptSave:
            dialog.reject()
            return
        chosen = self.random.choice(dialog.nameFilters())
        self.log.append(f"write {chosen}")
        dialog.selectNameFilter(chosen)
        dialog.filterSelected.emit(chosen)
        if focused := dialog.focusWidget():
            focused.clearFocus()  # or the name that is being edited would stay
        dialog.selectFile(str(self.folder / f"{self.random.getrandbits(48):x}"))
        dialog.accept()

    def _target(self):
        """A control, or the picture in the middle."""
        top, tab = self._top(), self.window.tab
        if top is self.window and tab and self.random.random() < 0.55:
            return tab.view
        within = tab if top is self.window and tab else top
        controls = [
            each
            for each in within.findChildren(QWidget)
            if each.isVisible()
            and each.isEnabled()
            and each.window() is top
            and (each.focusPolicy() != Qt.FocusPolicy.NoFocus or each.hasMouseTracking())
            and not each.visibleRegion().isEmpty()
        ]
        return self.random.choice(controls or [top])

    def _point(self, widget):
        area = widget.visibleRegion().boundingRect()
        x, y = (int(self.random.triangular(0, side)) for side in area.size().toTuple())
        return widget.mapToGlobal(area.topLeft() + QPoint(x, y))

    def _mouse(self, send, point, *how):
        top = self._top()
        send(top.windowHandle(), *how, top.mapFromGlobal(point))

    def _queue(self, send, point, *how):
        self._events.append(partial(self._mouse, send, point, *how))

    def _click(self):
        target = self._target()
        point, held = self._point(target), self.random.choice(MODIFIERS)
        send = QTest.mouseDClick if self.random.random() < 0.15 else QTest.mouseClick
        self.log.append(f"{send.__name__} {_name(target)} {point.toTuple()} {held.name}")
        self._queue(QTest.mouseMove, point)
        self._queue(send, point, LEFT, held)

    def _hover(self):
        point = self._point(target := self._target())
        self.log.append(f"hover {_name(target)} {point.toTuple()}")
        self._queue(QTest.mouseMove, point)

    def _drag(self):
        """Now and then, a key is pressed or an edit undone before the button is let go."""
        target, held = self._target(), self.random.choice(MODIFIERS)
        points = [self._point(target)]
        reach = self.random.choice([30, 120, 600])
        for _ in range(self.random.randint(1, 4)):
            step = QPointF(self.random.uniform(-1, 1), self.random.uniform(-1, 1)) * reach
            points.append(points[-1] + step.toPoint())
        self.log.append(f"drag {_name(target)} {[each.toTuple() for each in points]} {held.name}")
        self._queue(QTest.mousePress, points[0], LEFT, held)
        for point in points[1:]:
            self._queue(QTest.mouseMove, point)
            if self.random.random() < 0.08:
                self._events.append(self.random.choice([self._key, self._undo]))
        self._queue(QTest.mouseRelease, points[-1], LEFT, held)

    def _context(self):
        point = self._point(target := self._target())
        self.log.append(f"context menu {_name(target)} {point.toTuple()}")
        reason = QContextMenuEvent.Reason.Mouse
        event = QContextMenuEvent(reason, self.window.mapFromGlobal(point), point)
        QApplication.sendEvent(self.window.windowHandle(), event)

    def _press(self, key, held=PLAIN):
        self.log.append(f"key {key} {held.name} in {_name(QApplication.focusWidget())}")
        both, top = QKeySequence(key)[0], self._top()  # its handle lasts only while it is held
        pressed, held = both.key(), both.keyboardModifiers() | held
        if isinstance(top, QMenu) and held & Qt.KeyboardModifier.AltModifier:
            # Alt closes the menu, and QTest would send the rest to its deleted window.
            pressed, held = Qt.Key.Key_Alt, PLAIN
        QTest.keyClick(top.windowHandle(), pressed, held)

    def _key(self):
        self._press(self.random.choice(KEYS), self.random.choice(MODIFIERS))

    def _undo(self):
        for key in self.random.choices(["Ctrl+Z", "Ctrl+Y"], [3, 2], k=self.random.randint(1, 3)):
            self._press(key)

    def _type(self):
        fields = [
            each
            for each in self._top().findChildren(QWidget)
            if each.isVisible() and each.testAttribute(Qt.WidgetAttribute.WA_InputMethodEnabled)
        ]
        if not fields:
            self._key()
            return
        field, text = self.random.choice(fields), self.random.choice(TEXTS)
        self.log.append(f"type {text!r} in {_name(field)}")
        field.setFocus()
        if not field.inherits("QPlainTextEdit"):
            self._events.append(partial(self._press, "Ctrl+A"))
        self._events.extend(partial(self._character, each) for each in text)
        if self.random.random() < 0.8:
            self._events.append(partial(self._press, self.random.choice(["Return", "Tab"])))

    def _character(self, character):
        target = QApplication.focusWidget() or self._top()
        key = Qt.Key(ord(character.upper()))
        QTest.sendKeyEvent(QTest.KeyAction.Click, target, key, character, PLAIN)

    def _menu(self):
        """The view's own actions are chosen as often as all the others."""
        actions = _actions(self.window.menuBar())
        if (tab := self.window.tab) and self.random.random() < 0.5:
            own = [each for group in tab.view.menus.values() for each in group]
            actions = [each for each in actions if each in own] or actions
        action = self.random.choice([each for each in actions if each.isEnabled()] or actions)
        self.log.append(f"menu {action.iconText()}")
        action.trigger()

    def _change_tab(self):
        """Mostly there and back, since the first tab is the one on trial."""
        tabs = self.window.tabs
        self.log.append("change tab")
        tabs.setCurrentIndex(self.random.randrange(tabs.count()))
        self._events.append(partial(tabs.setCurrentIndex, 1))


def _actions(menu):
    """Those that stay with the kind: all but new documents and examples."""
    found = []
    for action in menu.actions():
        if inner := QMenu.menuInAction(action):
            found += [] if action.iconText() in ("New", "Examples") else _actions(inner)
        elif action.isVisible() and not action.isSeparator():
            found.append(action)
    return found


def _name(widget):
    return widget and f"{type(widget).__name__} {widget.accessibleName()}".strip()
