"""Input on its way to a reader: a file, standard input or pasted text."""

from __future__ import annotations

import copy
import io
import re
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from pathlib import Path, PurePath
from typing import TYPE_CHECKING, Any, BinaryIO, TypeVar

from . import limits
from .errors import InputError, describe_os_error
from .questions import Question, Topic
from .text import decode

if TYPE_CHECKING:
    from zipfile import ZipFile

_PICTURE = re.compile(
    rb"\xff\xd8\xff|\x89PNG|GIF8[79]a|RIFF....WEBP|BM....\0\0\0\0|II\*\0|MM\0\*"
    rb"|....ftyp(?:avif|hei[cx]|mif1)",
    re.DOTALL,
)
"""How JPEG, PNG, GIF, WebP, BMP, TIFF, AVIF and HEIC files start."""

T = TypeVar("T")


class Source:
    """Some bytes, and where they came from.

    ``kind`` is the kind that the user asked for, if any. A reader adds to ``warnings`` whatever
    it could not represent, so that nothing is dropped silently. What it has to decide, it
    passes through :meth:`ask`, so that the user can decide otherwise.
    """

    def __init__(
        self, data: bytes, name: str, path: Path | None = None, kind: str | None = None
    ) -> None:
        self.data = data
        self.name = name
        self.path = path
        self.kind = kind
        self.warnings: list[str] = []
        self.answers: Mapping[str, str] = {}
        self.questions: dict[str, Question] = {}
        self._made: dict[str, Any] = {}

    def answered(self, answers: Mapping[str, str], kind: str | None = None) -> Source:
        """The same input, to be read afresh with the user's ``answers``."""
        again = copy.copy(self)
        again.warnings, again.questions = [], {}
        again.answers, again.kind = dict(answers), kind or self.kind
        return again

    def ask(
        self,
        topic: Topic,
        key: str,
        subject: str,
        options: Mapping[str, str],
        guess: str,
        doubt: str = "",
        cells: Iterable[tuple[str, int, int]] = (),
    ) -> str:
        """The user's answer, or else ``guess``, with ``doubt`` as a warning if there is one."""
        answer = self.answers.get(key, "")
        if answer and (answer in options or not options):
            doubt = ""
        else:
            answer = guess
        if doubt:
            self.warn(doubt)
        if doubt or key not in self.questions:
            self.questions[key] = Question(topic, key, subject, options, answer, doubt, (*cells,))
        return answer

    def warn(self, warning: str) -> None:
        if warning not in self.warnings:
            self.warnings.append(warning)

    @property
    def in_doubt(self) -> bool:
        return any(question.doubt for question in self.questions.values())

    def once(self, name: str, make: Callable[[], T]) -> T:
        """What ``make`` gives, kept for all who recognise or read this input."""
        if name not in self._made:
            self._made[name] = make()
        made: T = self._made[name]
        return made

    @staticmethod
    def from_path(path: Path, kind: str | None = None) -> Source:
        try:
            with path.open("rb") as stream:
                return Source(read_limited(stream, str(path)), str(path), path, kind)
        except OSError as error:
            raise InputError(describe_os_error(error), file=str(path)) from None

    @property
    def extension(self) -> str:
        return PurePath(self.name).suffix.lower()

    @property
    def is_archive(self) -> bool:
        return self.data.startswith(b"PK\x03\x04")

    @property
    def is_picture(self) -> bool:
        return _PICTURE.match(self.data) is not None

    @property
    def is_pdf(self) -> bool:
        return self.data[:1024].lstrip().startswith(b"%PDF-")

    @cached_property
    def text(self) -> str:
        """The decoded text. Raises ``InputError`` if it is not text."""
        return decode(self.data)

    @cached_property
    def head(self) -> str:
        """The start of the text, for recognising it. Empty for an archive."""
        return "" if self.is_archive else self.text[:20_000]

    @cached_property
    def members(self) -> list[str]:
        """The names of the files in an archive. Empty for anything else."""
        return self._archive.namelist() if self.is_archive else []

    def unpack(self, member: str) -> bytes:
        """One file of an archive."""
        self.require_small([member])
        try:
            return self._archive.read(member)
        except Exception as error:  # each compression method has errors of its own
            raise InputError(f"the archive is damaged: {error}") from None

    def require_small(self, members: list[str]) -> None:
        """Refuse ``members`` if they would unpack to more than the limit."""
        if sum(self._archive.getinfo(name).file_size for name in members) > limits.UNPACKED_BYTES:
            most = limits.UNPACKED_BYTES // limits.MEGABYTE
            raise InputError(f"an archive may unpack to {most} MB at most")

    @cached_property
    def _archive(self) -> ZipFile:
        from zipfile import BadZipFile, ZipFile

        try:
            return ZipFile(io.BytesIO(self.data))
        except (BadZipFile, ValueError, NotImplementedError) as error:
            raise InputError(f"the archive is damaged: {error}") from None


def read_limited(stream: BinaryIO, name: str) -> bytes:
    chunks: list[bytes] = []
    while chunk := stream.read(limits.MEGABYTE):
        chunks.append(chunk)
        if len(chunks) * limits.MEGABYTE > limits.FILE_BYTES:
            most = limits.FILE_BYTES // limits.MEGABYTE
            raise InputError(f"files may be up to {most} MB", file=name)
    return b"".join(chunks)
