"""A form in a dialog, and a message in one."""

from __future__ import annotations

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QMessageBox,
    QVBoxLayout,
    QWidget,
)

from ...core.base.english import capitalised
from .controls import label
from .theme import Tone

_ICONS = {Tone.BAD: QMessageBox.Icon.Warning, Tone.WARNING: QMessageBox.Icon.Warning}


class FormDialog(QDialog):
    """Add rows to ``form``, then :meth:`ask`. Override :meth:`validate` to refuse bad input."""

    def __init__(self, parent: QWidget, title: str, accept: str = "OK") -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(360)
        self.form = QFormLayout()
        self.form.setSpacing(10)
        self.form.setLabelAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        self._buttons = buttons = QDialogButtonBox(self)
        self.error = label(role="error")
        buttons.addButton(accept, QDialogButtonBox.ButtonRole.AcceptRole).setDefault(True)
        buttons.addButton("Cancel", QDialogButtonBox.ButtonRole.RejectRole).setAutoDefault(False)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        column.setContentsMargins(20, 20, 20, 16)
        column.setSpacing(14)
        column.addLayout(self.form)
        column.addWidget(self.error)
        column.addWidget(buttons)
        self.error.hide()

    def showEvent(self, event: QShowEvent) -> None:
        """Typing starts in the first field, unless the form has chosen another."""
        fields = [
            each
            for each in self.findChildren(QWidget)
            if each.focusPolicy() & Qt.FocusPolicy.TabFocus
            and each.isVisibleTo(self)
            and each.isEnabled()
            and not self._buttons.isAncestorOf(each)
        ]
        if fields and self.focusWidget() in (None, *self._buttons.buttons()):
            min(fields, key=lambda each: each.mapTo(self, QPoint()).y()).setFocus()
        self._centre_labels()
        super().showEvent(event)

    def _centre_labels(self) -> None:
        """Qt sets a label at the top of its row, above the text of a padded field."""
        form, roles = self.form, QFormLayout.ItemRole
        for row in range(form.rowCount()):
            caption, field = form.itemAt(row, roles.LabelRole), form.itemAt(row, roles.FieldRole)
            if caption and field and (text := caption.widget()):
                line = 2 * text.sizeHint().height()
                text.setMinimumHeight(min(field.sizeHint().height(), line))

    def validate(self) -> None:
        """Raise ``ValueError`` to keep the dialog open, with the error's text under the form."""

    def accept(self) -> None:
        try:
            self.validate()
        except ValueError as error:
            self.error.setText(capitalised(str(error)))
            self.error.show()
        else:
            super().accept()

    def ask(self) -> bool:
        """Whether the user accepted. The fields can be read until the event loop next runs."""
        accepted = self.exec() == QDialog.DialogCode.Accepted
        self.deleteLater()
        return accepted


def message_box(parent: QWidget | None, text: str, tone: Tone = Tone.BAD) -> QMessageBox:
    box = QMessageBox(parent)
    box.setWindowTitle("Gridwright")
    box.setIcon(_ICONS.get(tone, QMessageBox.Icon.Information))
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    return box


def tell(parent: QWidget | None, text: str, detail: str = "") -> QMessageBox:
    """Report a failure, without waiting for the user to read it."""
    box = message_box(parent, text)
    box.setDetailedText(detail)
    box.setStandardButtons(QMessageBox.StandardButton.Ok)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()
    return box
