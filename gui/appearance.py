"""Applies a theme to Qt's own widgets, and follows the system's choice of light or dark."""

from __future__ import annotations

from string import Template

from PySide6.QtCore import QObject, QSettings, Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from . import icons
from .theme import DARK, LIGHT, Theme, blend, set_theme

CHOICES = {"system": "Follow the &system", "light": "&Light", "dark": "&Dark"}

_STYLE = Template("""
QMenuBar { background: $window; }
QMenuBar::item { padding: 4px 10px; background: transparent; border-radius: 4px; }
QMenuBar::item:selected { background: $line; }
QToolTip { background: $surface; color: $text; border: 1px solid $line; padding: 4px; }
QTabWidget#documents::pane { border: 0; }
QTabBar#documents::tab { padding: 6px 6px 6px 12px; min-height: 18px; color: $muted;
    border: 0; border-top-left-radius: 7px; border-top-right-radius: 7px; }
QTabBar#documents::tab:selected { background: $surface; color: $text; }
QTabBar#documents::tab:hover:!selected { color: $text; }
QFrame#toolbar { background: $surface; border-bottom: 1px solid $line; }
QFrame#stepbar { background: $surface; border-top: 1px solid $line; }
QScrollArea#panel { background: $surface; border: 0; border-left: 1px solid $line; }
QWidget#panelbody { background: $surface; }
QSplitter::handle { background: transparent; }
QPushButton { background: $surface; border: 1px solid $line; border-radius: 6px;
    padding: 5px 12px; }
QPushButton:hover, QToolButton:hover { background: $raised; }
QPushButton:pressed, QToolButton:pressed { background: $line; }
QPushButton:focus, QToolButton:focus { border: 1px solid $accent; }
QPushButton:disabled, QToolButton:disabled { color: $faint; }
QPushButton[primary="true"], QPushButton:default { background: $accent; color: $on_accent;
    border: 1px solid $accent; }
QPushButton[primary="true"]:hover, QPushButton:default:hover { background: $accent_hover; }
QPushButton[primary="true"]:focus { border: 1px solid $text; }
QPushButton[primary="true"]:disabled, QPushButton:default:disabled { background: $line;
    border-color: $line; color: $muted; }
QToolButton { border: 1px solid transparent; border-radius: 6px; padding: 4px; }
QToolButton:checked, QPushButton:checked { background: $accent_soft; color: $accent; }
QToolButton::menu-indicator { image: none; }
QFrame#segments { background: $raised; border-radius: 7px; }
QFrame#segments QToolButton { padding: 3px 8px; color: $muted; }
QFrame#segments QToolButton:checked { background: $surface; color: $text;
    border: 1px solid $line; }
QFrame#segments QToolButton:focus { border: 1px solid $accent; }
QPushButton[link="true"] { border: 1px solid transparent; background: transparent; color: $accent;
    padding: 2px 4px; text-align: left; }
QPushButton[link="true"]:hover { background: $accent_soft; }
QPushButton[link="true"]:focus { border: 1px solid $accent; }
QFrame#card { background: $surface; border: 1px solid $line; border-radius: 10px; }
QLabel[role="heading"] { color: $muted; font-weight: 600; }
QLabel[role="muted"] { color: $muted; }
QLabel[role="error"] { color: $bad; }
QComboBox, QAbstractSpinBox, QLineEdit { min-height: 22px; }
QProgressBar { border: 0; background: $line; border-radius: 2px; max-height: 4px; }
QProgressBar::chunk { background: $accent; border-radius: 2px; }
QScrollBar { background: transparent; border: 0; }
QScrollBar:vertical { width: 10px; }
QScrollBar:horizontal { height: 10px; }
QScrollBar::handle { background: $faint; border-radius: 3px; margin: 2px; }
QScrollBar::handle:vertical { min-height: 28px; }
QScrollBar::handle:horizontal { min-width: 28px; }
QScrollBar::add-line, QScrollBar::sub-line { width: 0; height: 0; }
QScrollBar::add-page, QScrollBar::sub-page { background: transparent; }
""")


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
    sheet = _STYLE.substitute({name: colour.name() for name, colour in colours.items()})
    if sheet != application.styleSheet():
        if not application.styleSheet():
            application.setStyle("Fusion")
        application.setPalette(_palette(theme, colours["faint"]))
        application.setStyleSheet(sheet)


def _palette(theme: Theme, faint: QColor) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(theme.raised if theme.dark else theme.surface, theme.window)
    inks = (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)
    for each, colour in {
        **dict.fromkeys(inks, theme.text),
        **dict.fromkeys((role.Base, role.ToolTipBase), theme.surface),
        **dict.fromkeys((role.Highlight, role.Accent, role.Link), theme.accent),
        role.AlternateBase: theme.raised,
        role.HighlightedText: theme.on_accent,
        role.PlaceholderText: theme.muted,
        role.Mid: theme.line,
    }.items():
        palette.setColor(each, colour)
    for each in inks:
        palette.setColor(QPalette.ColorGroup.Disabled, each, faint)
    return palette
