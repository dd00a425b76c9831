"""The source at one moment, and the fingerprint of all in it that a build depends on."""

from __future__ import annotations

import ast
import hashlib
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from . import project
from .interface import imports, interface

_RECIPE = ("compiler.py", "interface.py", "snapshot.py")
"""The launcher's files that decide what a build holds."""


@dataclass(frozen=True)
class Snapshot:
    """Each file is read once, so what is compiled is what was fingerprinted."""

    root: Path
    files: dict[str, bytes]
    compiled: list[str]

    @classmethod
    def take(cls, root: Path = project.ROOT) -> Snapshot:
        files = {}
        for folder in project.FOLDERS:
            for path in filter(project.is_source, (root / folder).rglob("*.py")):
                with suppress(FileNotFoundError):
                    files[path.relative_to(root).as_posix()] = path.read_bytes()
        listed = project.modules_matching(project.compiled_patterns(root), root)
        return cls(root, files, [path for path in listed if path in files])

    def fingerprint(self, toolchain: str) -> str:
        """Parsing takes longer than a short command does, so the last answer is kept."""
        recipe = [Path(__file__).with_name(name).read_bytes() for name in _RECIPE]
        common = [toolchain.encode(), *recipe, " ".join(self.compiled).encode()]
        question = _digest(common, self.files)
        memo = self.root / "build" / "fingerprint"
        with suppress(OSError, ValueError):
            answer, asked = memo.read_text().split()
            if asked == question:
                return answer
        answer = _digest(common, self._inputs)
        with suppress(OSError):
            memo.parent.mkdir(exist_ok=True)
            memo.write_text(f"{answer} {question}")
        return answer

    def write(self, package: Path) -> None:
        """Writes only what is fingerprinted, so that a build cannot depend on anything else."""
        for path in self._inputs:
            (package / path).parent.mkdir(parents=True, exist_ok=True)
            (package / path).write_bytes(self.files[path])
            for folder in Path(path).parents[:-1]:
                (package / folder / "__init__.py").touch()

    @cached_property
    def _inputs(self) -> dict[str, bytes]:
        """The compiled modules whole, and the interfaces of those that they lead to."""
        found: dict[str, bytes] = {}
        waiting = list(self.compiled)
        while waiting:
            path = waiting.pop()
            if path in found:
                continue
            found[path] = self.files[path]
            try:
                tree = ast.parse(found[path], path)
            except (SyntaxError, ValueError):
                continue  # Python will say so, better than we could.
            if path not in self.compiled:
                found[path] = ast.dump(interface(tree)).encode()
            waiting += imports(path, tree, self.files)
        return found


def _digest(common: Iterable[bytes], files: dict[str, bytes]) -> str:
    named = (part for path in sorted(files) for part in (path.encode(), files[path]))
    return hashlib.sha256(b"\0".join([*common, *named])).hexdigest()[:16]
