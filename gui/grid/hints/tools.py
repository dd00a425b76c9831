"""What this package adds to the grid view."""

from .booklet import Booklets
from .generator import Generator
from .givens import ClueAdvice
from .panel import Hints

EXTENSIONS = (Hints, Generator, ClueAdvice, Booklets)
