"""Which Gridwright this is."""

from importlib import metadata

from ..core.engine import store


def version() -> str:
    try:
        return metadata.version("gridwright")
    except metadata.PackageNotFoundError:
        return "from source"


def engine() -> str:
    return "interpreted" if store.__file__.endswith(".py") else "compiled"
