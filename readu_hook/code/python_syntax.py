"""Python source as a syntax tree. It is parsed, never run."""

import ast
import warnings
from functools import lru_cache

Function = ast.FunctionDef | ast.AsyncFunctionDef


@lru_cache(maxsize=256)
def parse_python(text: str) -> ast.Module | None:
    try:
        with warnings.catch_warnings(action="ignore"):
            # Python would count a stray carriage return as a line's end; git and our positions do not.
            return ast.parse(text.replace("\r", " "))
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None


def unparsed(node: ast.AST) -> str:
    """Empty if it is nested too deeply to write out, as a sum of hundreds of terms is."""
    try:
        return ast.unparse(node)
    except RecursionError:
        return ""


def last_name(node: ast.AST) -> str:
    """`c` for `a.b.c`, `a.b.c()` and `a.b.c[d]`."""
    if isinstance(node, ast.Call | ast.Subscript):
        node = node.func if isinstance(node, ast.Call) else node.value
    return node.attr if isinstance(node, ast.Attribute) else node.id if isinstance(node, ast.Name) else ""
