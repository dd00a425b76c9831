"""Applies a theme to Qt's own widgets, and follows the system's choice of light or dark."""

from __future__ import annotations

from string import Template

from PySide6.QtCore import QObject, QSettings, Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from ...assets import FOLDER
from . import icons
from .theme import DARK, LIGHT, Theme, blend, set_theme

CHOICES = {"system": "Follow the &system", "light": "&Light", "dark": "&Dark"}

_STYLE = Template((FOLDER / "style.qss").read_text(encoding="utf-8"))


class Appearance(QObject):
    """The user's choice among ``CHOICES``, remembered between runs."""

    def __init__(self, application: QApplication, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._application = application
        saved = str(QSettings().value("appearance"))
        self.choice = saved if saved in CHOICES else "system"
        application.styleHints().colorSchemeChanged.connect(self._apply)
        self._apply()

    def choose(self, choice: str) -> None:
        self.choice = choice
        QSettings().setValue("appearance", choice)
        self._apply()

    def _apply(self) -> None:
        system_dark = self._application.styleHints().colorScheme() == Qt.ColorScheme.Dark
        dark = system_dark if self.choice == "system" else self.choice == "dark"
        apply_theme(self._application, DARK if dark else LIGHT)


def apply_theme(application: QApplication, theme: Theme) -> None:
    set_theme(theme)
    icons.recolour(theme)
    colours = {name: value for name, value in vars(theme).items() if isinstance(value, QColor)}
    colours["faint"] = theme.tint(theme.muted, 0.5)
    colours["accent_soft"] = theme.tint(theme.accent, 0.15)
    colours["accent_hover"] = blend(theme.accent, theme.text, 0.15)
    colours["ticked"] = LIGHT.accent  # The tick is white in both themes.
    names = {name: colour.name() for name, colour in colours.items()}
    sheet = _STYLE.substitute(names, assets=FOLDER.as_posix())
    if sheet != application.styleSheet():
        if not application.styleSheet():
            application.setStyle("Fusion")
        application.setPalette(_palette(theme, colours["faint"]))
        application.setStyleSheet(sheet)


def _palette(theme: Theme, faint: QColor) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(theme.raised if theme.dark else theme.surface, theme.window)
    colours = (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)
    for each, colour in {
        **dict.fromkeys(colours, theme.text),
        **dict.fromkeys((role.Base, role.ToolTipBase), theme.surface),
        **dict.fromkeys((role.Highlight, role.Accent, role.Link), theme.accent),
        role.AlternateBase: theme.raised,
        role.HighlightedText: theme.on_accent,
        role.PlaceholderText: theme.muted,
        role.Mid: theme.line,
    }.items():
        palette.setColor(each, colour)
    for each in colours:
        palette.setColor(QPalette.ColorGroup.Disabled, each, faint)
    return palette
