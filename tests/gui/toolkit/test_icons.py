from PySide6.QtGui import QIcon

from gridwright.gui.toolkit import icons
from gridwright.gui.toolkit.theme import DARK, LIGHT, theme


def test_an_icon_that_has_been_drawn_follows_the_theme_and_the_mode(qapp):
    square = icons.icon("square")
    try:
        for each in (LIGHT, DARK):
            icons.recolour(each)
            for mode, colour in ((QIcon.Mode.Normal, each.text), (QIcon.Mode.Disabled, each.line)):
                assert square.pixmap(20, 20, mode).toImage().pixelColor(10, 10) == colour
    finally:
        icons.recolour(theme())
