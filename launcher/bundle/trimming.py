"""Leaves out the files that the program never opens, and those that the system must supply."""

import re
import subprocess
from collections.abc import Callable, Collection
from pathlib import PurePath

Entry = tuple[str, str, str]
"""PyInstaller's record of a file: its place in the bundle, its source, and its type."""

_UNUSED = re.compile(
    r"""PySide6/(Qt/)?(
        translations/
      | plugins/(egldeviceintegrations|generic|networkinformation|tls)/
      | plugins/.*q(eglfs|gtk3|linuxfb|minimal|pdf|virtualkeyboard|vkkhrdisplay|vnc)
    )
    | qtawesome/fonts/(?!materialdesignicons6-)""",
    re.VERBOSE,
)
# Every Linux desktop has these. Its graphics drivers, fonts and printers need its own versions.
_OF_THE_SYSTEM = re.compile(
    r"lib(X11|X11-xcb|cups|dbus-1|fontconfig|freetype|g(io|lib|module|object|thread)-2\.0"
    r"|gcc_s|stdc\+\+|z)\.so"
)


def is_used(entry: Entry, languages: Collection[str]) -> bool:
    place = PurePath(entry[0])
    if place.parent.as_posix() == "babel/locale-data" and place.suffix == ".dat":
        return place.stem in ("root", *languages)
    return not _UNUSED.match(place.as_posix())


def linked_to(source: str) -> list[str]:
    headers = subprocess.check_output(["objdump", "-p", source], text=True)
    return re.findall(r"(?m)^\s*NEEDED\s+(\S+)", headers)


def still_linked(
    binaries: list[Entry], links: Callable[[str], list[str]] = linked_to
) -> list[Entry]:
    """On Linux, drops the libraries that only a file which was left out had brought in."""
    libraries = {PurePath(entry[0]).name: entry for entry in binaries if _is_brought_in(entry)}
    waiting = [entry for entry in binaries if not _is_brought_in(entry)]
    kept = []
    while waiting:
        kept.append(entry := waiting.pop())
        for name in links(entry[1]):
            if name in libraries and not _OF_THE_SYSTEM.match(name):
                waiting.append(libraries.pop(name))
    return sorted(kept)


def without_broken_links(entries: list[Entry]) -> list[Entry]:
    places = {PurePath(place) for place, _, _ in entries}
    return [
        (place, source, sort)
        for place, source, sort in entries
        if sort != "SYMLINK" or PurePath(place).parent / source in places
    ]


def _is_brought_in(entry: Entry) -> bool:
    place = PurePath(entry[0])
    is_shared = place.parent.as_posix() in (".", "PySide6/Qt/lib")
    return entry[2] == "BINARY" and is_shared and not place.name.startswith("libpython")
