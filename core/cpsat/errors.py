"""What the back end raises. Importing this does not load OR-Tools."""


class UntranslatableError(Exception):
    """CP-SAT cannot be given this model."""
