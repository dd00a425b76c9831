"""Says what a file is, where it is plainly something that Gridwright does not read."""

from __future__ import annotations

import re

from .errors import InputError, quoted
from .source import Source

_SAVE = "Save it as .xlsx or CSV"
_PASTE = "Copy a table from it and paste that"
_BINARY = {
    b"%PDF-": "a PDF document. The window can trace a floor plan from one. For a table, open the "
    "spreadsheet that it was made from",
    b"{\\rtf": f"a word processor’s document. {_PASTE}",
    b"\x1f\x8b": "a compressed file. Unpack it first",
    b"7z\xbc\xaf": "a compressed file. Unpack it first",
    b"Rar!\x1a": "a compressed file. Unpack it first",
    b"SQLite format 3": "a database. Export its table as CSV",
}
_OFFICE_97 = b"\xd0\xcf\x11\xe0"
_STREAMS = {
    "EncryptedPackage": "a document with a password. Save a copy without one",
    "Workbook": f"an Excel 97–2003 workbook. {_SAVE}",
    "WordDocument": f"a Word document. {_PASTE}",
    "Props": "a Microsoft Project file. Save it as XML in Project",
}
_MEMBERS = {
    "xl/workbook.bin": f"an Excel binary workbook. {_SAVE}",
    "word/document.xml": f"a Word document. {_PASTE}",
    "ppt/presentation.xml": f"a PowerPoint presentation. {_PASTE}",
    "Index/Document.iwa": "a Numbers or Pages document. Export it as .xlsx or CSV",
}
_WORD = re.compile(r"[^\W\d_]{2,}[.,:;!?]?|[aI]")
_ROOT = re.compile(r"\s*(?>(?:<\?.*?\?>\s*|<!.*?>\s*)*)<([A-Za-z][\w:.-]*)[\s/>]", re.S)


def refuse_foreign(source: Source) -> None:
    """For the formats that are known by how they start, before any reader misreads one."""
    if what := _binary(source):
        raise InputError(f"this is {what}")


def described(source: Source) -> str:
    """What some text or an archive is, for when nothing could be read from it."""
    if source.is_archive:
        return ""
    if root := _ROOT.match(source.head):
        if root[1].lower() in ("html", "table", "head", "body", "div", "meta"):
            return f"this is a web page. {_PASTE}"
        if root[1] == "Workbook":
            return f"this is an Excel 2003 XML workbook. {_SAVE}"
        return (
            f"this is XML, of a sort that Gridwright does not read: its root is {quoted(root[1])}"
        )
    if source.head.lstrip().upper().startswith("BEGIN:VCALENDAR"):
        return "this is a calendar. Gridwright writes these, but reads rosters only from tables"
    if re.match(r"\s*(\[\s*)?\{\s*\"", source.head) and not re.search(
        r"(\d\D{1,6}){16}", source.head
    ):
        return "this is JSON, but neither a saved Gridwright file nor a puzzle that it reads"
    written = source.head.split()
    if len(written) > 8 and 5 * sum(bool(_WORD.fullmatch(each)) for each in written) > 4 * len(
        written
    ):
        return "this is prose, with no grid, table or model in it"
    return ""


def _binary(source: Source) -> str:
    if source.data.startswith(_OFFICE_97):
        found = (what for name, what in _STREAMS.items() if name.encode("utf-16-le") in source.data)
        return next(found, f"an old Microsoft Office file. {_SAVE}")
    if source.is_archive:
        if b"application/vnd.oasis.opendocument." in source.data[:200]:
            sheet = b"opendocument.spreadsheet" in source.data[:200]
            return (
                f"an OpenDocument spreadsheet. {_SAVE}"
                if sheet
                else f"an OpenDocument file. {_PASTE}"
            )
        return next((what for name, what in _MEMBERS.items() if name in source.members), "")
    return next((what for start, what in _BINARY.items() if source.data.startswith(start)), "")
