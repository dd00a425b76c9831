"""The menu bar: the shell's own actions, and those of the current view."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Protocol

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QActionGroup, QKeySequence, QUndoGroup
from PySide6.QtWidgets import QMenu, QMenuBar

from ...core import Algorithm
from ...puzzles.registry import KIND_NAMES, kind_named
from ...puzzles.storage import EXAMPLE_PREFIX
from ..toolkit.appearance import CHOICES, Appearance
from ..toolkit.controls import literal, make_action
from ..toolkit.recent import recent_files
from .commands import Commands
from .tab import Tab

Key = QKeySequence.StandardKey
Group = Sequence[QAction | QMenu]

_ALGORITHMS = {
    Algorithm.AUTO: "Automatic",
    Algorithm.LEARNING: "Learning from dead ends",
    Algorithm.MAC: "Maintaining arc consistency",
    Algorithm.FC_CBJ: "Forward checking with backjumping",
    Algorithm.FC: "Forward checking",
    Algorithm.BACKTRACKING: "Backtracking",
    Algorithm.MIN_CONFLICTS: "Min-conflicts",
    Algorithm.CP_SAT: "CP-SAT",
}


class Shell(Protocol):
    """What the menus ask of the main window."""

    appearance: Appearance
    commands: Commands
    undo_group: QUndoGroup

    @property
    def tab(self) -> Tab | None: ...
    def new(self, kind_name: str) -> None: ...
    def open(self, name: str) -> None: ...
    def ask_open(self) -> None: ...
    def ask_import(self) -> None: ...
    def paste(self) -> None: ...
    def show_start(self) -> None: ...
    def close_current(self) -> None: ...
    def close(self) -> bool: ...
    def show_shortcuts(self) -> None: ...
    def show_about(self) -> None: ...


class Menus(QObject):
    def __init__(self, window: Shell, bar: QMenuBar) -> None:
        super().__init__(bar)
        self._window = window
        self._bar = bar
        self._needing_a_tab: list[QAction] = []
        self._menus: list[QMenu] = []
        commands, add = window.commands, self._for_a_tab
        self.open = make_action(self, "&Open…", window.ask_open, Key.Open)
        self.paste = make_action(self, "&Paste", window.paste, Key.Paste)
        self.undo = window.undo_group.createUndoAction(self, "&Undo")
        self.undo.setShortcuts(Key.Undo)
        self.redo = window.undo_group.createRedoAction(self, "&Redo")
        redo_keys = [
            *QKeySequence.keyBindings(Key.Redo),
            *map(QKeySequence, ("Ctrl+Shift+Z", "Ctrl+Y")),
        ]
        self.redo.setShortcuts(list(dict.fromkeys(redo_keys)))
        self._solve = add("&Solve", commands.solve, "F5; Ctrl+Return")
        self._problems = [
            make_action(self, "&Previous problem", commands.previous_problem, "Alt+Left"),
            make_action(self, "&Next problem", commands.next_problem, "Alt+Right"),
        ]
        self._recent = self._submenu("Open &recent", {}, self._open)
        self._recent.aboutToShow.connect(self._list_recent)
        kinds = {name: kind_named(name).title for name in KIND_NAMES}
        algorithms = {each.value: title for each, title in _ALGORITHMS.items()}
        self._algorithm = self._submenu("&Algorithm", algorithms, self._choose_algorithm, "auto")
        chosen = window.appearance.choice
        self._above: dict[str, list[Group]] = {
            "File": [
                [
                    make_action(self, "&Start page", window.show_start, "Ctrl+N; Ctrl+T"),
                    self._submenu("&New", kinds, self._new),
                    self.open,
                    self._recent,
                    make_action(self, "&Import a table…", window.ask_import),
                    self._examples(),
                ],
                [
                    add("&Save", commands.save, Key.Save),
                    add("Save &as…", commands.save_as, "Ctrl+Shift+S"),
                    add("&Export…", commands.export, "Ctrl+E"),
                    add("&Print…", commands.print, Key.Print),
                ],
            ],
            "Edit": [[self.undo, self.redo], [add("&Copy", commands.copy, Key.Copy), self.paste]],
            "View": [[self._submenu("&Appearance", CHOICES, self._choose_appearance, chosen)]],
            "Solve": [
                [
                    self._solve,
                    add("Step &through", commands.step_through, "F6"),
                    add("St&op", commands.stop, "Esc"),
                ],
                [self._algorithm, add("&Compare algorithms…", commands.compare)],
            ],
        }
        self._closing = [
            add("&Close", window.close_current, "Ctrl+W"),
            make_action(self, "&Quit", window.close, "Ctrl+Q"),
        ]
        self._help = [
            make_action(self, "&Keyboard shortcuts", window.show_shortcuts, "F1; Ctrl+/"),
            make_action(self, "&About Gridwright", window.show_about),
        ]

    def rebuild(self, tab: Tab | None) -> None:
        """Only actions in the menu bar have live shortcuts, so only the current view's do."""
        for action in self._needing_a_tab:
            action.setEnabled(tab is not None)
        self._algorithm.setEnabled(tab is not None)
        contents = {title: list(groups) for title, groups in self._above.items()}
        if tab is not None:
            self._solve.setText(f"&{tab.view.solve_title}")
            for action in self._algorithm.actions():
                action.setChecked(action.data() == tab.view.algorithm.value)
            for title, actions in tab.view.menus.items():
                contents.setdefault(title, []).append(actions)
            if len(tab.session.documents) > 1:
                contents["View"].append(self._problems)
            if tab.step_bar is not None:
                contents["Solve"].append(tab.step_bar.transport)
        contents["File"].append(self._closing)
        contents["Help"] = [self._help]
        self._fill(contents)

    def shortcuts(self) -> dict[str, list[tuple[str, str]]]:
        """For each menu, the keys of its actions and what they do."""
        native = QKeySequence.SequenceFormat.NativeText
        return {
            menu.menuAction().iconText(): [
                (action.shortcut().toString(native), action.iconText().rstrip("…"))
                for action in menu.actions()
                if not action.shortcut().isEmpty()
            ]
            for menu in self._menus
        }

    def _fill(self, contents: Mapping[str, list[Group]]) -> None:
        bar = self._bar
        bar.clear()
        for menu in self._menus:
            for action in menu.actions():
                menu.removeAction(action)
            menu.deleteLater()
        self._menus = []
        initials = {"H"}
        for title, groups in contents.items():
            mnemonic = title == "Help" or title[0] not in initials
            initials.add(title[0])
            menu = QMenu(f"&{title}" if mnemonic else title, bar)
            for group in groups:
                menu.addSeparator()
                menu.addActions([e.menuAction() if isinstance(e, QMenu) else e for e in group])
            bar.addMenu(menu)
            self._menus.append(menu)

    def _for_a_tab(self, text: str, slot: Callable[[], None], keys: str | Key = "") -> QAction:
        self._needing_a_tab.append(make_action(self, text, slot, keys))
        return self._needing_a_tab[-1]

    def _submenu(
        self,
        title: str,
        entries: Mapping[str, str],
        slot: Callable[[QAction], None],
        checked: str | None = None,
    ) -> QMenu:
        menu = QMenu(title, self._bar.window())
        group = QActionGroup(menu)
        for key, text in entries.items():
            action = menu.addAction(text)
            action.setData(key)
            action.setActionGroup(group)
            action.setCheckable(checked is not None)
            action.setChecked(key == checked)
        menu.triggered.connect(slot)
        return menu

    def _examples(self) -> QMenu:
        menu = self._submenu("E&xamples", {}, self._open)
        for kind in map(kind_named, KIND_NAMES):
            listed = menu.addMenu(kind.title)
            for example in kind.examples:
                listed.addAction(literal(example.title)).setData(EXAMPLE_PREFIX + example.name)
        return menu

    def _list_recent(self) -> None:
        self._recent.clear()
        for path in recent_files():
            self._recent.addAction(literal(f"{path.name}   ({path.parent})")).setData(str(path))
        if self._recent.isEmpty():
            self._recent.addAction("Nothing yet").setEnabled(False)

    def _new(self, action: QAction) -> None:
        self._window.new(action.data())

    def _open(self, action: QAction) -> None:
        self._window.open(action.data())

    def _choose_appearance(self, action: QAction) -> None:
        self._window.appearance.choose(action.data())

    def _choose_algorithm(self, action: QAction) -> None:
        if tab := self._window.tab:
            tab.view.algorithm = Algorithm(action.data())
