"""Which of the installed distributions the program needs. The others are tools."""

from importlib import metadata

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from .. import project


def needed() -> dict[str, metadata.Distribution]:
    """Our dependencies and theirs, without extras."""
    found: dict[str, metadata.Distribution] = {}
    waiting = list(project.settings()["project"]["dependencies"])
    while waiting:
        requirement = Requirement(waiting.pop())
        name, marker = canonicalize_name(requirement.name), requirement.marker
        if name not in found and (marker is None or marker.evaluate({"extra": ""})):
            found[name] = metadata.distribution(name)
            waiting += found[name].requires or []
    return found


def unneeded_modules() -> list[str]:
    """PyInstaller follows optional imports too, and would carry pytest because pandas names it."""
    # After "pip install ." the checkout has a distribution of our own too.
    names = {"gridwright", *needed()}
    return sorted(
        module
        for module, owners in metadata.packages_distributions().items()
        if names.isdisjoint(map(canonicalize_name, owners))
    )
