"""Finds the cells of text that is laid out in columns."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from readu_hook.docs.model import Doc
from readu_hook.text.lines import columns_of
from readu_hook.text.regex import regex

_GRID_TOP = regex(r"([ \t]*+)\+[-=:][-=:+]*+(?<=\+)[ \t]*+")
_CORNER = regex(r"(?<=[-=:]{2})\+|\+(?=[-=:]{2}|[-=]\+)|(?<=\+[-=])\+")
_SIMPLE_TOP = regex(r"[ \t]*+=++(?: ++=++)++[ \t]*+")
_SIMPLE_RULE = regex(r"[ \t]*+(?:=[= ]*+|-[- ]*+)")
_DELIMITER_ROW = regex(r"[ \t>]*+(?=.*\|)\|?+(?: *+:?-++:? *+(?:\||$))++ *+")
BARE_PIPE = regex(r"(?<!\\)\|")
_GAP = regex(r"(?<=\S) {2,}+(?=\S)")


class Cell(NamedTuple):
    start: int
    end: int
    left: int  # the columns on screen between which it stands
    right: int
    is_rule: bool = False
    is_open: bool = False  # nothing follows it on its line, so it needs no padding


class Table(NamedTuple):
    kind: str  # grid, simple, pipe, or gap: columns that only spaces part, as in a program's help
    lines: range
    cells: tuple[Cell, ...]


@lru_cache(maxsize=8)
def tables_of(doc: Doc) -> dict[int, Table]:
    """By the numbers of their lines. Gaps are too common to look for them all."""
    found: dict[int, Table] = {}
    for number in range(1, len(doc.lines) + 1):
        if number not in found and (table := _table_from(doc, number)):
            found |= dict.fromkeys(table.lines, table)
    return found


def gap_after(doc: Doc, offset: int) -> int | None:
    """The column at which the line's text goes on after a run of spaces."""
    first, last = doc.lines.bounds_at(offset)
    gap = _GAP.search(doc.text, offset, last)
    return columns_of(doc.text[first : gap.end()])[-1] if gap else None


def gap_table(doc: Doc, number: int, column: int) -> Table | None:
    """The lines around this one whose text goes on at the same column."""
    is_help = doc.lines.line(number).lstrip().startswith("-")
    cells: dict[int, Cell] = {}
    for lines in (range(number, 0, -1), range(number + 1, len(doc.lines) + 1)):
        for line in lines:
            start, row = doc.lines.bounds(line)[0], doc.lines.line(line)
            index = _places(row).get(column, len(row))
            lead = row[:index]
            is_rule = bool(_SIMPLE_RULE.fullmatch(row))
            goes_on = lead.endswith(" " if is_rule else "  ") and row[index : index + 1].strip()
            is_in_string = lead.count('"') % 2 or lead.count("'") % 2
            # A description may wrap. Elsewhere, a line that starts at the column is indented for a reason.
            if not goes_on or is_in_string or not (is_help or lead.strip()):
                break
            first = max((gap.end() for gap in _GAP.finditer(lead)), default=0)
            cells[line] = Cell(start + first, start + index, 0, column, is_rule)
    if len(cells) < 2 or number not in cells:
        return None
    return Table("gap", range(min(cells), max(cells) + 1), tuple(sorted(cells.values())))


def _table_from(doc: Doc, number: int) -> Table | None:
    row = doc.lines.line(number)
    if top := _GRID_TOP.fullmatch(row):
        return _grid(doc, _run_of(doc, number, (f"{top[1]}+", f"{top[1]}|")))
    if _SIMPLE_TOP.fullmatch(row):  # in Markdown too, where MyST embeds reStructuredText
        return _simple(doc, number)
    if "|" in row and number < len(doc.lines) and _DELIMITER_ROW.fullmatch(doc.lines.line(number + 1)):
        ends = (line for line in range(number, len(doc.lines) + 1) if "|" not in doc.lines.line(line))
        return _piped(doc, range(number, next(ends, len(doc.lines) + 1)), delimiter=number + 1)
    if doc.markup == "asciidoc" and row.startswith("|") and not row.startswith("|==="):
        lines = _run_of(doc, number, ("|",))
        return _piped(doc, lines[:-1] if doc.lines.line(lines[-1]).startswith("|===") else lines)
    return None


def _run_of(doc: Doc, first: int, starts: tuple[str, ...]) -> range:
    ends = (line for line in range(first, len(doc.lines) + 1) if not doc.lines.line(line).startswith(starts))
    return range(first, next(ends, len(doc.lines) + 1))


def _places(row: str) -> dict[int, int]:
    """The index of the character at each column. Of those at one column, the last takes up room."""
    return {column: index for index, column in enumerate(columns_of(row))}


def _marked(row: str, pattern: re.Pattern[str]) -> list[int]:
    columns = columns_of(row)
    return [columns[found.start()] for found in pattern.finditer(row)]


def _between(doc: Doc, line: int, borders: list[int], is_rule: bool = False) -> Iterator[Cell]:
    """The cells of a line that has a border at each of the columns; -1 stands for the line's start."""
    start, row = doc.lines.bounds(line)[0], doc.lines.line(line)
    places = _places(row) | {-1: -1}
    for left, right in pairwise(borders):
        first, end = places[left] + 1, places[right]
        is_drawn = row[first - 1] == row[end] == "+" and not row[first:end].strip("-=:")
        yield Cell(start + first, start + end, left, right, is_rule or is_drawn)


def _grid(doc: Doc, lines: range) -> Table:
    corners = sorted({column for line in lines for column in _marked(doc.lines.line(line), _CORNER)})
    cells: list[Cell] = []
    for line in lines:
        borders = set(_marked(doc.lines.line(line), regex(r"[|+]")))
        cells += _between(doc, line, [column for column in corners if column in borders])
    return Table("grid", lines, tuple(cells))


def _piped(doc: Doc, lines: range, delimiter: int = 0) -> Table:
    """Many are aligned only up to a long last column, or but for one row. The rest has no cells."""
    rows = {line: _marked(doc.lines.line(line), BARE_PIPE) for line in lines}
    agreed = Counter(column for pipes in rows.values() for column in pipes)
    stops = [column for column in rows[lines[0]] if 3 * agreed[column] > 2 * len(lines) > 2]
    cells: list[Cell] = []
    for line, pipes in rows.items():
        shared = next(
            (n for n, pair in enumerate(zip(stops, pipes, strict=False)) if len(set(pair)) > 1), None
        )
        cells += _between(doc, line, [-1, *pipes[: len(stops)][:shared]], line == delimiter)
    return Table("pipe", lines, tuple(cells))


def _simple(doc: Doc, first: int) -> Table | None:
    """As in docutils, it ends with its third border, or with one that a blank line follows."""
    borders = []
    for line in range(first + 1, len(doc.lines) + 1):
        if _SIMPLE_RULE.fullmatch(row := doc.lines.line(line)) and "=" in row:
            borders.append(line)
            if len(borders) == 2 or line == len(doc.lines) or not doc.lines.line(line + 1).strip():
                break
    if not borders:
        return None
    lines = range(first, borders[-1] + 1)
    rules = {line for line in lines if _SIMPLE_RULE.fullmatch(doc.lines.line(line))}
    cells: list[Cell] = []
    for line in lines:
        # A rule tells which columns the line above it spans.
        model = doc.lines.line(next(it for it in (line, line + 1, first) if it in rules))
        cells += _up_to(
            doc, line, [column + 1 for column in _marked(model, regex(r"\S(?!\S)"))], line in rules
        )
    return Table("simple", lines, tuple(cells))


def _up_to(doc: Doc, line: int, stops: list[int], is_rule: bool) -> Iterator[Cell]:
    """The cells of a line that ends one at each of the columns. The last one's text may run on."""
    start, row = doc.lines.bounds(line)[0], doc.lines.line(line).rstrip()
    places, first = _places(row), 0
    for left, right in pairwise([-1, *stops]):
        end = places.get(right, len(row))
        if first >= len(row) or row[end : end + 1].strip():
            return
        yield Cell(start + first, start + end, left, right, is_rule, is_open=end == len(row) and not is_rule)
        first = end
