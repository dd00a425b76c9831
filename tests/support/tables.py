"""Rosters and task lists written as people in seven countries write them, and their workbooks.

The words here are apart from the program's own, and the dates are written by Babel.
"""

import csv
import datetime
import io
from typing import NamedTuple

import openpyxl
import pytest
from babel.dates import format_date

from gridwright.puzzles import InputError
from gridwright.puzzles.files.source import Source
from gridwright.puzzles.registry import kind_of
from gridwright.puzzles.storage import read


class Words(NamedTuple):
    locale: str
    title: str
    name: str
    date: str
    shift: str
    shifts: tuple[str, ...]
    off: str
    away: str
    total: str
    tasks: tuple[str, ...]
    """The headings of task, duration, start, end, predecessors and resources."""
    days: str
    start_to_start: str


def _words(text):
    parts = [tuple(part.split(",")) if "," in part else part for part in text.split("|")]
    return Words(*parts)


LANGUAGES = [
    _words(text)
    for text in (
        "en_GB|Rota|Name|Date|Shift|Early,Late,Night|Off|Annual leave|Total|"
        "Task,Duration,Start,Finish,Predecessors,Resource Names|days|SS",
        "en_US|Schedule|Employee|Day|Shift|D,E,N|OFF|PTO|Totals|"
        "Task Name,Duration,Start Date,End Date,Depends on,Assigned to|d|SS",
        "de_DE|Dienstplan|Mitarbeiter|Datum|Schicht|F,S,N|frei|Urlaub|Summe|"
        "Vorgangsname,Dauer,Anfang,Ende,Vorgänger,Ressourcennamen|Tage|AA",
        "fr_FR|Planning|Nom|Jour|Poste|Matin,Soir,Nuit|Repos|Congé|Total|"
        "Nom de la tâche,Durée,Début,Fin,Prédécesseurs,Noms ressources|jours|DD",
        "es_ES|Cuadrante|Nombre|Fecha|Turno|M,T,N|Libre|Vacaciones|Total|"
        "Nombre de tarea,Duración,Comienzo,Fin,Predecesoras,Recursos|días|CC",
        "it_IT|Turni|Dipendente|Data|Turno|Mattina,Pomeriggio,Notte|Riposo|Ferie|Totale|"
        "Nome attività,Durata,Inizio,Fine,Predecessori,Nomi risorse|g|II",
        "pt_BR|Escala|Funcionário|Data|Turno|Manhã,Tarde,Noite|Folga|Férias|Total|"
        "Nome da tarefa,Duração,Início,Término,Predecessoras,Nomes dos recursos|dias|II",
        "nl_NL|Rooster|Naam|Datum|Dienst|Vroeg,Laat,Nacht|vrij|verlof|Totaal|"
        "Taaknaam,Duur,Begindatum,Einddatum,Voorafgaande taken,Resourcenamen|dagen|GB",
    )
]
PEOPLE = ["Ann", "Bo", "Sam", "Di", "Mo", "Jan", "May Lee", "José Ruiz", "Dom", "O’Neil", "Zoë"]
DAY_FORMATS = ["yyyy-MM-dd", "short", "medium", "long", "full", "EEE d MMM", "d MMM", "EEE d", "d"]
LAYOUTS = ["across", "down", "shifts across", "shifts down", "list", "weeks", "two rows"]


def opened(data, name="table.csv", kind=None, answers=None):
    """The documents, and the source with its warnings and questions."""
    source = Source(data.encode() if isinstance(data, str) else data, name, kind=kind)
    source = source.answered(answers or {})
    return read(source), source


def shifts_of(roster):
    """Each person's days in words, where an undecided one is empty."""
    return {
        name: [
            "Away" if (person, day) in roster.away else "" if value is None else roster.names[value]
            for day, value in enumerate(line)
        ]
        for person, (name, line) in enumerate(zip(roster.people, roster.cells, strict=True))
    }


def as_csv(rows, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue()


def as_workbook(sheets, change=lambda book: None):
    """A cell is a value, or a value and its number format."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for line, row in enumerate(rows, 1):
            for column, cell in enumerate(row, 1):
                value, number_format = cell if isinstance(cell, tuple) else (cell, "")
                made = sheet.cell(line, column, None if value == "" else value)
                made.number_format = number_format or made.number_format
    change(book)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def random_rota(random, words, layout):
    """The first date, each person's days, and rows that say just that."""
    first = datetime.date(2027, random.randint(1, 12), random.choice([1, 1, 2, 8, 13]))
    dates = [first + datetime.timedelta(day) for day in range(random.choice([3, 7, 14]))]
    naming = layout.startswith("shifts")
    choices = [*words.shifts, "Off", *["Away"] * (not naming)]
    people = random.sample(PEOPLE, random.randint(2, 6))
    days = {name: [random.choice(choices) for _ in dates] for name in people}
    for at, name in enumerate(people):
        days[name][at % len(dates)] = random.choice(words.shifts)
    for at in range(len(dates)):
        days[people[at % len(people)]][at] = random.choice(words.shifts)
    spelt = {"Off": words.off, "Away": words.away}
    cells = {name: [spelt.get(each, each) for each in line] for name, line in days.items()}
    style = "d" if layout == "two rows" else random.choice(DAY_FORMATS)
    labels = [format_date(date, style, words.locale) for date in dates]
    if naming:
        joiner = random.choice([", ", " / ", "\n", " & "])
        rows = [[words.shift if layout == "shifts down" else words.date, *labels]]
        for shift in words.shifts:
            staffs = (
                [name for name in people if days[name][at] == shift] for at in range(len(dates))
            )
            rows.append([shift, *map(joiner.join, staffs)])
    elif layout == "list":
        order = random.sample(range(3), 3)
        rows = [[name, *each] for name in people for each in zip(labels, cells[name], strict=True)]
        rows = [[words.name, words.date, words.shift], *rows]
        rows = [[row[at] for at in order] for row in rows]
    elif layout == "weeks":
        rows = []
        for week in (slice(at, at + 7) for at in range(0, len(dates), 7)):
            rows += [[words.name, *labels[week]], *([name, *cells[name][week]] for name in people)]
            rows += [[]] * random.randint(0, 1)
    else:
        corner = random.choice([words.date if layout == "down" else words.name, ""])
        rows = [[corner, *labels], *([name, *cells[name]] for name in people)]
    if layout == "two rows":
        width = random.choice(["EEE", "EEEEE", "EEEE", "EEEEEE"])
        weekdays = [format_date(date, width, words.locale) for date in dates]
        rows.insert(random.randint(0, 1), ["", *weekdays])
    if layout in ("down", "shifts across"):
        rows = [list(row) for row in zip(*rows, strict=True)]
    elif layout in ("across", "two rows") and random.random() < 0.3:
        rows.append([words.total, *(str(random.randint(1, 5)) for _ in dates)])
    month = format_date(first, random.choice(["LLLL yyyy", "MMM yyyy"]), words.locale)
    margin = [""] * random.randint(0, 1)
    rows = [[f"{words.title} {month}"], *[[]] * random.randint(0, 1), *rows]
    return first, days, [[*margin, *row] for row in rows]


def cases(path):
    """The name, the table and the expected reading of each case in a file of them."""
    for case in path.read_text(encoding="utf-8").split("\n== ")[1:]:
        name, rest = case.split("\n", 1)
        table, reading = rest.split("--\n")
        yield pytest.param(table.replace("\\t", "\t"), reading.strip().splitlines(), id=name)


def reading_of(text):
    """What a table gives, in the words of the files of cases."""
    try:
        (document,), source = opened(text)
    except InputError as error:
        return [f"refused: {error.cause}"]
    doubts = {question.doubt for question in source.questions.values()}
    lines = _roster_lines(document) if document.kind == "roster" else _schedule_lines(document)
    return [
        *lines,
        *(f"{'guess' if each in doubts else 'note'}: {each}" for each in source.warnings),
    ]


def _roster_lines(roster):
    yield f"from {roster.start}"
    for person, (name, days) in enumerate(shifts_of(roster).items()):
        contract = roster.contract(person)
        terms = (
            contract.roles if contract.share == 1 else [*contract.roles, f"{contract.share:.0%}"]
        )
        side = f"{name} ({', '.join(terms)})" if terms else name
        yield f"{side}: {', '.join(day or '?' for day in days)}"
    for shift in roster.shifts:
        if shift.start is not None:
            yield f"{shift.name} is {shift.minutes / 60:g} h from {shift.start / 60:g}"


def _schedule_lines(schedule):
    preview = kind_of(schedule).preview(schedule)
    yield preview.summary
    for row in preview.rows:
        yield " | ".join(row).replace("\N{EM SPACE}", "> ").rstrip(" |")
