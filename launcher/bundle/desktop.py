"""The icon and the file types, in the form that each desktop wants."""

import shutil
from pathlib import Path
from xml.etree import ElementTree

from .. import project

MAC_APPLICATION = "Gridwright.app"
_ASSETS = project.ROOT / "assets"
_ICON_PIXELS = 512


def add_linux_entry(folder: Path) -> None:
    (folder / "desktop").mkdir()
    for suffix in ("desktop", "svg", "xml"):
        shutil.copy(_ASSETS / f"gridwright.{suffix}", folder / "desktop")
    shutil.copy(Path(__file__).with_name("add-to-menu"), folder)
    (folder / "add-to-menu").chmod(0o755)


def file_types() -> dict[str, list[str]]:
    """The extensions of each of our file types, by its description."""
    return {
        each.findtext("{*}comment", ""): [
            glob.attrib["pattern"].removeprefix("*.") for glob in each.iterfind("{*}glob")
        ]
        for each in ElementTree.parse(_ASSETS / "gridwright.xml").getroot()
    }


def mac_properties() -> dict[str, object]:
    types = [
        {"CFBundleTypeName": name, "CFBundleTypeExtensions": suffixes, "CFBundleTypeRole": "Editor"}
        for name, suffixes in file_types().items()
    ]
    return {"CFBundleDocumentTypes": types, "NSHighResolutionCapable": True}


def draw_icon(folder: Path) -> Path:
    """A PNG, from which PyInstaller makes the icons of Windows and macOS."""
    from PySide6.QtCore import QSize
    from PySide6.QtGui import QImageReader

    reader = QImageReader(str(_ASSETS / "gridwright.svg"))
    reader.setScaledSize(QSize(_ICON_PIXELS, _ICON_PIXELS))
    path = folder / "gridwright.png"
    if not reader.read().save(str(path)):
        raise OSError(f"the icon could not be drawn: {reader.errorString()}")
    return path
