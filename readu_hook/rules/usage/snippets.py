"""A doc's Python examples as syntax trees whose nodes know their place in the doc."""

import ast
import re
from bisect import bisect_right
from functools import lru_cache
from typing import NamedTuple

from readu_hook.code.python_syntax import parse_python
from readu_hook.docs.model import Code, Doc, Span
from readu_hook.text.lines import indent_of
from readu_hook.text.regex import regex

_LABELS = regex(r"|i?py(?:thon)?3?|pycon|doctest|testcode|default")
_PROMPT = regex(r"[ \t]*(?:>>>|\.\.\.)(?: |$)")
_IMPORT = regex(r"\s*(?:from [\w.]+ )?import [\w., ]+$")


class Snippet(NamedTuple):
    module: ast.Module
    rows: list[tuple[int, str]]  # where each starts in the doc, and its text

    def span(self, node: ast.expr | ast.stmt | ast.alias | ast.keyword) -> Span:
        end = self._offset(node.end_lineno or node.lineno, node.end_col_offset or 0)
        return self._offset(node.lineno, node.col_offset), end

    def _offset(self, line: int, column: int) -> int:
        start, row = self.rows[min(line, len(self.rows)) - 1]
        return start + len(row.encode()[:column].decode(errors="ignore"))


@lru_cache(maxsize=512)
def snippet_of(doc: Doc, code: Code) -> Snippet | None:
    text = doc.at(code)
    if not _LABELS.fullmatch(code.language) or (code.inline and not text.startswith("from ")):
        return None
    rows, start = [], doc.text.rfind("\n", 0, code.start) + 1
    if doc.text[start : code.start].strip():
        start = code.start
    lines = doc.text[start : code.end].split("\n")
    indent = min((indent_of(line) for line in lines if line.strip()), default=0)
    has_prompts = any(line.lstrip().startswith(">>>") for line in lines)
    for line in lines:
        prompt = _PROMPT.match(line)
        cut = (prompt.end() if prompt else len(line)) if has_prompts else indent
        rows.append((start + cut, line[cut:]))
        start += len(line) + 1
    if module := parse_python("\n".join(row for _, row in rows)):
        return Snippet(module, rows)
    # Of a fragment, the imports can still be read.
    rows = [(start + indent_of(row), row.lstrip()) for start, row in rows if _IMPORT.match(row)]
    module = parse_python("\n".join(row for _, row in rows)) if code.language else None
    return Snippet(module, rows) if module else None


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
        if snippet := snippet_of(doc, code):
            for name, binders in _bindings(snippet.module).items():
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
