"""A doc's Python examples as syntax trees whose nodes know their place in the doc."""

import ast
import re
from bisect import bisect_right
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from readu_hook.code.python_syntax import parse_python
from readu_hook.docs.model import Code, Doc, Span
from readu_hook.rules.snippets import Snippet
from readu_hook.text.lines import Lines
from readu_hook.text.regex import regex

_LABELS = regex(r"|i?py(?:thon)?3?|pycon|doctest|testcode|default")
_NO_IMPORT = regex(r"(?m)^(?!(?:from [\w.]++ )?import [\w., ]++$).++")


class PythonBlock(NamedTuple):
    module: ast.Module
    lines: Lines  # of the text that was parsed
    place: Callable[[int], int]  # from an offset in that text to one in the doc

    def span(self, node: ast.expr | ast.stmt | ast.alias | ast.keyword) -> Span:
        end = self._offset(node.end_lineno or node.lineno, node.end_col_offset or 0)
        return self._offset(node.lineno, node.col_offset), end

    def _offset(self, line: int, column: int) -> int:
        """Python counts columns in bytes."""
        line = min(line, len(self.lines))
        lead = self.lines.line(line).encode()[:column].decode(errors="ignore")
        return self.place(self.lines.bounds(line)[0] + len(lead))


@lru_cache(maxsize=512)
def python_block(doc: Doc, code: Code) -> PythonBlock | None:
    if not _LABELS.fullmatch(code.language) or (code.inline and not doc.text.startswith("from ", code.start)):
        return None
    snippet = Snippet(doc, code)
    text, place = (doc.at(code), code.start.__add__) if code.inline else (snippet.text, snippet.place)
    module = parse_python(text)
    if module is None and code.language:  # of a fragment, the imports can still be read
        module = parse_python(_NO_IMPORT.sub("", text))
    return PythonBlock(module, Lines(text), place) if module else None


def binders_of(doc: Doc, code: Code, name: str) -> list[ast.AST]:
    """What binds the name: in the example itself, or else in the last one before it that does."""
    blocks = _binders_by_name(doc).get(name, [])
    count = bisect_right(blocks, code.start, key=lambda block: block[0])
    return blocks[count - 1][1] if count else []


@lru_cache(maxsize=8)
def _binders_by_name(doc: Doc) -> dict[str, list[tuple[int, list[ast.AST]]]]:
    """With the start of each block that binds it."""
    found: dict[str, list[tuple[int, list[ast.AST]]]] = {}
    for code in doc.blocks:
        if block := python_block(doc, code):
            for name, binders in _bindings(block.module).items():
                found.setdefault(name, []).append((code.start, binders))
    return found


def _bindings(module: ast.Module) -> dict[str, list[ast.AST]]:
    found: dict[str, list[ast.AST]] = {}
    values: dict[ast.AST | None, ast.AST] = {}
    for node in ast.walk(module):
        names = []
        if isinstance(node, ast.Assign) and len(node.targets) == 1:
            values[node.targets[0]] = node.value
        elif isinstance(node, ast.Import | ast.ImportFrom):
            names = [it.asname or re.split(r"\.", it.name)[0] for it in node.names]
        elif isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef | ast.ExceptHandler):
            names = [node.name or ""]
        elif isinstance(node, ast.arg):
            names = [node.arg]
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            names = [node.id]
        for name in dict.fromkeys(names):
            found.setdefault(name, []).append(values.get(node, node))
    return found
