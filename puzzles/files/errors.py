"""The one error that bad input raises."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any


class InputError(ValueError):
    """A file or a value cannot be used. The message names the place and the cause."""

    def __init__(
        self, cause: str, line: int | None = None, column: int | None = None, file: str = ""
    ) -> None:
        super().__init__(cause, line, column, file)
        self.cause = cause
        self.line = line
        self.column = column
        self.file = file

    def within(self, file: str) -> InputError:
        """The same error, placed in ``file`` unless it already names one."""
        return type(self)(self.cause, self.line, self.column, self.file or file)

    def __str__(self) -> str:
        place = [self.file] if self.file else []
        if self.line is not None:
            place.append(f"line {self.line}")
        if self.column is not None:
            place.append(f"column {self.column}")
        return f"{', '.join(place)}: {self.cause}" if place else self.cause


class BadPictureError(InputError):
    """A picture cannot be decoded at all, whatever it shows."""


class UnrecognisedError(InputError):
    """Nothing showed what format a file has, and the last reader to be tried failed too."""


class UnclearTableError(InputError):
    """A table is like one of ``kind``, and could be read if the user said what its columns are."""

    def __init__(self, *place: Any, kind: str = "") -> None:
        super().__init__(*place)
        self.kind = kind

    def within(self, file: str) -> InputError:
        place = self.cause, self.line, self.column, self.file or file
        return UnclearTableError(*place, kind=self.kind)


@contextmanager
def on_line(line: int | None, subject: str = "", column: int | None = None) -> Iterator[None]:
    """Report a bad value, or a part of a document that refuses itself, as on ``line``."""
    try:
        yield
    except (ValueError, RecursionError) as error:
        if isinstance(error, InputError) and error.line is not None:
            raise
        raise InputError(f"{subject}: {error}" if subject else str(error), line, column) from None


def describe_os_error(error: OSError) -> str:
    """ "no such file or directory", without the number and the repeated path."""
    text = error.strerror or str(error)
    return text[:1].lower() + text[1:]


def quoted(text: str, longest: int = 30) -> str:
    """Some of the user's text, short and printable enough for a message."""
    shown = "".join(
        char if char.isprintable() else "\N{REPLACEMENT CHARACTER}" for char in text[:longest]
    )
    return f"“{shown}{'…' if len(text) > longest else ''}”"
