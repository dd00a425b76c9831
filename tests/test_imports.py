"""import-linter holds the layers. This holds that no circle hides inside one."""

import ast
from graphlib import TopologicalSorter

from support.data import ROOT

SOURCES = [path for top in ("cli", "core", "gui", "puzzles") for path in (ROOT / top).rglob("*.py")]


def imported_by(path):
    """Also inside functions, and for types."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level:
            base = path.parents[node.level - 1].joinpath(*(node.module or "").split("."))
            for alias in node.names:
                places = (base / alias.name, base)
                files = (f for at in places for f in (at.with_suffix(".py"), at / "__init__.py"))
                yield next(filter(lambda file: file.is_file(), files))


def test_no_module_imports_itself_by_any_path():
    graph = {path: set(imported_by(path)) - {path} for path in SOURCES}
    assert len(list(TopologicalSorter(graph).static_order())) >= len(SOURCES)
