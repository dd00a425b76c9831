"""The kinds of problem: their documents, rules, file formats and examples. No Qt."""

from .document import Document
from .files.errors import InputError
from .kind import Answer, Violation
from .operations import check, find_clash, solve
from .storage import load, loads, save

__all__ = [
    "Answer",
    "Document",
    "InputError",
    "Violation",
    "check",
    "find_clash",
    "load",
    "loads",
    "save",
    "solve",
]
