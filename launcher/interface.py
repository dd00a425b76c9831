"""What compiled code can know of a module that it imports.

mypyc copies Final constants into its C, and trusts signatures and the types of attributes. It
never looks at what an interpreted function does.
"""

import ast
from collections.abc import Container, Iterator

_Function = ast.FunctionDef | ast.AsyncFunctionDef


def interface(tree: ast.Module) -> ast.Module:
    """Strips the docstrings from ``tree``, and the bodies from which no type is inferred."""
    _Stripper().visit(tree)
    return tree


class _Stripper(ast.NodeTransformer):
    def visit(self, node: ast.AST) -> ast.AST | None:
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            return None
        if isinstance(node, _Function) and not _defines_attributes(node):
            node.body = []
        return self.generic_visit(node)


def _defines_attributes(function: _Function) -> bool:
    first = [argument.arg for argument in (*function.args.posonlyargs, *function.args.args)][:1]
    return any(
        isinstance(node, ast.Attribute)
        and isinstance(node.ctx, ast.Store)
        and isinstance(node.value, ast.Name)
        and node.value.id in first
        for node in ast.walk(function)
    )


def imports(path: str, tree: ast.Module, files: Container[str]) -> Iterator[str]:
    """Those of ``files`` that the module at ``path`` imports. All are paths from the root."""

    def find(name: list[str]) -> list[str]:
        stem = "/".join(name[1:]) if name[:1] == ["gridwright"] else ""
        return [each for each in (f"{stem}/__init__.py", f"{stem}.py") if each in files][:1]

    own_name = ["gridwright", *path.split("/")]
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            for alias in node.names:
                yield from find(alias.name.split("."))
        elif isinstance(node, ast.ImportFrom):
            base = own_name[: -node.level] + (node.module.split(".") if node.module else [])
            for alias in node.names:
                yield from find([*base, alias.name]) or find(base)
