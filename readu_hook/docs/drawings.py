"""Finds the tables that are drawn with rules and pipes, and the columns on screen of their marks."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from readu_hook.docs.model import Doc
from readu_hook.text.lines import columns_of
from readu_hook.text.regex import regex

BARE_PIPE = regex(r"(?<!\\)\|")
SIMPLE_RULE = regex(r"[ \t]*+(?:=[= ]*+|-[- ]*+)")
_GRID_TOP = regex(r"([ \t]*+)\+[-=:][-=:+]*+(?<=\+)[ \t]*+")
_CORNER = regex(r"(?<=[-=:]{2})\+|\+(?=[-=:]{2}|[-=]\+)|(?<=\+[-=])\+")
_SIMPLE_TOP = regex(r"[ \t]*+=++(?: ++=++)++[ \t]*+")
_DELIMITER_ROW = regex(r"[ \t>]*+(?=.*\|)\|?+(?:[ \t]*+:?-++:?[ \t]*+(?:\||$))++[ \t]*+")


class Drawing(NamedTuple):
    kind: Literal["grid", "simple", "pipe"]
    lines: range


@lru_cache(maxsize=8)
def drawings_in(doc: Doc) -> list[Drawing]:
    """In code blocks too."""
    found: list[Drawing] = []
    for number in range(1, len(doc.lines) + 1):
        if not (found and number in found[-1].lines) and (drawing := _drawing_from(doc, number)):
            found.append(drawing)
    return found


def corners_of(doc: Doc, lines: range) -> set[int]:
    """The columns at which a grid's cells may meet."""
    return {column for line in lines for column in marked(doc.lines.line(line), _CORNER)}


def places(row: str) -> dict[int, int]:
    """The index of the character at each column. Of those at one column, the last takes up room."""
    return {column: index for index, column in enumerate(columns_of(row))}


def marked(row: str, pattern: re.Pattern[str]) -> list[int]:
    columns = columns_of(row)
    return [columns[found.start()] for found in pattern.finditer(row)]


def _drawing_from(doc: Doc, number: int) -> Drawing | None:
    row = doc.lines.line(number)
    if top := _GRID_TOP.fullmatch(row):
        return Drawing("grid", _run_of(doc, number, (f"{top[1]}+", f"{top[1]}|")))
    if _SIMPLE_TOP.fullmatch(row):  # in Markdown too, where MyST embeds reStructuredText
        return _simple(doc, number)
    if "|" in row and number < len(doc.lines) and _DELIMITER_ROW.fullmatch(doc.lines.line(number + 1)):
        ends = (line for line in range(number, len(doc.lines) + 1) if "|" not in doc.lines.line(line))
        return Drawing("pipe", range(number, next(ends, len(doc.lines) + 1)))
    if doc.markup == "asciidoc" and row.startswith("|") and not row.startswith("|==="):
        lines = _run_of(doc, number, ("|",))
        return Drawing("pipe", lines[:-1] if doc.lines.line(lines[-1]).startswith("|===") else lines)
    return None


def _run_of(doc: Doc, first: int, starts: tuple[str, ...]) -> range:
    ends = (line for line in range(first, len(doc.lines) + 1) if not doc.lines.line(line).startswith(starts))
    return range(first, next(ends, len(doc.lines) + 1))


def _simple(doc: Doc, first: int) -> Drawing | None:
    """As in docutils, it ends with its third border, or with one that a blank line follows."""
    borders = []
    for line in range(first + 1, len(doc.lines) + 1):
        if SIMPLE_RULE.fullmatch(row := doc.lines.line(line)) and "=" in row:
            borders.append(line)
            if len(borders) == 2 or line == len(doc.lines) or not doc.lines.line(line + 1).strip():
                break
    return Drawing("simple", range(first, borders[-1] + 1)) if borders else None
