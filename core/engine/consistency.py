"""How hard propagators work."""

from enum import Enum


class Consistency(Enum):
    """A constraint with no algorithm at the level asked uses the nearest one that it has."""

    PAIRWISE = "pairwise"
    """A fixed variable's value is taken from the others."""
    SINGLES = "singles"
    """Pairwise, and a value that must be used and has one place left goes there."""
    BOUNDS = "bounds"
    """The least and greatest value of each variable have support among the others' ranges."""
    DOMAIN = "domain"
    """Every value of every variable has support."""
