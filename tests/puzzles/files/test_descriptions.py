"""A file that cannot be read is described as what it is most like."""

import io
import zipfile

import pytest

from gridwright.puzzles import InputError
from support.tables import opened


def archive(name, content=""):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as made:
        made.writestr(name, content)
    return data.getvalue()


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("Name,A,B\nAnn,Early,Late\nBo,Off,Early\n", "like a roster, but no row or column has its"),
        ("Employee;Shift\nAnn;Early\nBo;Late\n", "like a roster, but it has no column of dates"),
        ("Task,Owner,After\nDig,Ann,\nPour,Bo,Dig\n", "like a schedule, but it has no durations"),
        ("Zadanie;Czas\nKopanie;3\nLanie;2\n", "like a schedule, but no heading says"),
        ("Name,Phone,City\nAnn,123,Leeds\nBo,456,York\n", "a table, but it has neither"),
        ('<?xml version="1.0"?>\n<shop>\n<a n="1, 2"/>\n</shop>', "XML, .* its root is “shop”"),
        ("<!DOCTYPE html><html><td>Ann</td></html>", "a web page"),
        ('{"name": "Ann", "days": [1, 2]}', "this is JSON"),
        ("BEGIN:VCALENDAR\nVERSION:2.0\nEND:VCALENDAR\n", "a calendar"),
        ("Dear Sue, here is the thing that you asked for.\nBest wishes, Bo\n", "this is prose"),
        (b"%PDF-1.7\n1 0 obj", "a PDF document"),
        (b"\xd0\xcf\x11\xe0" + "Workbook".encode("utf-16-le"), "Excel 97–2003 workbook. Save it"),
        (archive("word/document.xml"), "a Word document"),
        (archive("mimetype", "application/vnd.oasis.opendocument.spreadsheet"), "OpenDocument"),
    ],
    ids=lambda each: each[:16] if isinstance(each, str) else "binary",
)
def test_what_it_is_and_what_it_lacks(data, message):
    with pytest.raises(InputError, match=message):
        opened(data, "file")


def test_the_command_line_warns_of_each_guess(cli, tmp_path):
    (path := tmp_path / "rota.csv").write_text("Name,Mon,Tue\nAnn,x,E/L\nBo,E,AL\n")
    run = cli("check", path)
    assert run.status == 0
    assert [line.count("warning") for line in run.err.splitlines()] == [1, 1, 1]
    assert all(guess in run.err for guess in ("has no dates", "“x” is read as", "“E/L” is read as"))
