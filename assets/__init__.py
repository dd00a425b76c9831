"""Files that ship with the program: the icon, the desktop entry and the furniture catalogue."""

from pathlib import Path

FOLDER = Path(__file__).parent
