"""Files that ship with the program: icons, the style sheet, the desktop entry, the catalogue."""

from pathlib import Path

FOLDER = Path(__file__).parent
