"""The sudoku view: the shared grid, and a choice of size."""

from __future__ import annotations

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QToolButton

from ...puzzles.files.source import Source
from ...puzzles.grid.document import BOXES, Grid, sudoku
from ..grid.gestures.tools.regions import RegionTool
from ..grid.hints.tools import EXTENSIONS
from ..grid.photo.review import Review
from ..grid.view import GridView
from ..toolkit.jobs import Jobs
from ..toolkit.session import Session


class SudokuView(GridView):
    drawing_tools = (RegionTool,)
    extension_types = EXTENSIONS

    def __init__(self, session: Session[Grid], jobs: Jobs) -> None:
        super().__init__(session, jobs)
        self.sizes = QMenu("Empty grid", self)
        for size in BOXES:
            self.sizes.addAction(f"{size} × {size}").setData(size)
        self.sizes.triggered.connect(self._resize)
        self.menus.setdefault("Grid", []).insert(0, self.sizes.menuAction())
        self._size = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        self._size.setMenu(self.sizes)
        self._size.setToolTip("Start again with an empty grid of another size")
        self._size.setAccessibleName("Size")
        self.tools.insert(1, self._size)
        self.entry.role.changed.connect(self._show_size)
        self.review = Review(self)
        self.extensions.append(self.review)

    def take_picture(self, picture: Source) -> bool:
        return self.review.take(picture)

    def refresh(self) -> None:
        super().refresh()
        self._show_size()

    def _show_size(self) -> None:
        self._size.setText(f"{self.document.size} × {self.document.size} ▾")
        if self._size.parentWidget() is not None:
            self._size.setVisible(self.entry.setting)

    def _resize(self, action: QAction) -> None:
        self.edit(sudoku(action.data()), f"Empty {action.text()}")
        self.entry.role.set_value(True)
        self.board.setFocus()


VIEW = SudokuView
