"""What the subcommands share: exit statuses, arguments, and reading and writing files."""

from __future__ import annotations

import argparse
import json
import math
import sys
from collections.abc import Callable, Mapping, Sequence
from enum import IntEnum
from pathlib import Path

from ..core import Control
from ..core.base.control import Interrupted
from ..puzzles import Document, InputError, save
from ..puzzles.files.source import Source
from ..puzzles.registry import KIND_NAMES
from ..puzzles.storage import read, require_format, source_named

PICTURES = (".png", ".svg", ".pdf")


class Exit(IntEnum):
    OK = 0
    BROKEN = 1
    BAD_INPUT = 2
    UNKNOWN = 3


def complain(message: str) -> None:
    print(f"gridwright: {message}", file=sys.stderr)


def add_input(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a path, - for standard input, example:NAME")
    parser.add_argument("beside", nargs="?", type=Path, metavar="DATA", help="the same as --data")
    parser.add_argument("--data", type=Path, metavar="DZN", help="the parameters of a model")
    parser.add_argument("--kind", choices=KIND_NAMES, help="if the content is ambiguous")


def add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="one JSON object a line")


def whole_number(least: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not text.isdecimal() or int(text) < least:
            raise argparse.ArgumentTypeError(f"“{text}” is not a whole number from {least} up")
        return int(text)

    return parse


def seconds(text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not value >= 0:
        raise argparse.ArgumentTypeError(f"“{text}” is not a number of seconds")
    return value


def read_input(arguments: argparse.Namespace, control: Control | None = None) -> list[Document]:
    """Models are flattened too. If ``control`` stops that, they are returned as they are."""
    source = source_named(arguments.file, arguments.kind)
    data: Path | None = arguments.data or arguments.beside
    if arguments.beside and (arguments.data or arguments.beside.suffix.lower() != ".dzn"):
        raise InputError("only the .dzn of a model may follow FILE", file=str(arguments.beside))
    documents = read(source)
    if documents[0].kind == "model":
        documents = [_completed(document, source, data, control) for document in documents]
    elif data:
        raise InputError("only a model takes data", file=source.name)
    for warning in source.warnings:
        complain(f"warning: {source.name}: {warning}")
    return documents


def _completed(
    document: Document, source: Source, data: Path | None, control: Control | None
) -> Document:
    from ..puzzles.model.formats.minizinc import require_sound, with_data
    from ..puzzles.model.pace import Pace

    def show(text: str) -> None:
        if sys.stderr.isatty():
            print(f"\r{text:50}\r", end="", file=sys.stderr, flush=True)

    model = with_data(document, source, data)
    pace = Pace(control, lambda progress: show(f"{progress.stage}… {progress.amount}"))
    try:
        require_sound(model, source, data, pace)
    except Interrupted:
        complain(f"{source.name}: the time ran out while {pace.activity}")
    finally:
        show("")
    return model


def require_writable(document: Document, path: Path) -> None:
    if path.suffix.lower() not in PICTURES:
        require_format(document, path, PICTURES)


def write_output(documents: Sequence[Document], path: Path) -> None:
    require_writable(documents[0], path)
    if path.suffix.lower() in PICTURES:
        from ..gui.shell.export import export_without_window

        export_without_window(documents, path)
    else:
        save(documents, path)


def json_line(fields: Mapping[str, object]) -> str:
    return json.dumps(fields)


def heading(document: Document, number: int, total: int) -> str:
    """What goes before the output for people about one of several problems."""
    return f"{document.title or f'Problem {number}'}: " if total > 1 else ""
