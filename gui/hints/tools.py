"""What this package adds to the grid view."""

from .booklet import Booklets
from .generator import Generator
from .panel import Hints
from .setter import Setter

EXTENSIONS = (Hints, Generator, Setter, Booklets)
