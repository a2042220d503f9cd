"""Where each cell of aligned text stands on screen, line by line, so that an edit can keep it there."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from readu_hook.docs.drawings import BARE_PIPE, SIMPLE_RULE, corners_of, drawings_in, marked, places
from readu_hook.docs.model import Doc
from readu_hook.text.lines import columns_of
from readu_hook.text.regex import regex

_GAP = regex(r"(?<=\S) {2,}+(?=\S)")


class Slot(NamedTuple):
    start: int
    end: int
    left: int  # the columns on screen between which it stands
    right: int
    is_rule: bool = False
    is_open: bool = False  # nothing follows it on its line, so it needs no padding


class Columns(NamedTuple):
    kind: str  # grid, simple, pipe, or gap: columns that only spaces part, as in a program's help
    lines: range
    cells: tuple[Slot, ...]


@lru_cache(maxsize=8)
def columns_in(doc: Doc) -> dict[int, Columns]:
    """By the numbers of their lines. Gaps are too common to look for them all."""
    readers = {"grid": _grid, "simple": _simple, "pipe": _piped}
    tables = [readers[kind](doc, lines) for kind, lines in drawings_in(doc)]
    return {line: table for table in tables for line in table.lines}


def gap_after(doc: Doc, offset: int) -> int | None:
    """The column at which the line's text goes on after a run of spaces."""
    first, last = doc.lines.bounds_at(offset)
    gap = _GAP.search(doc.text, offset, last)
    return columns_of(doc.text[first : gap.end()])[-1] if gap else None


def gap_table(doc: Doc, number: int, column: int) -> Columns | None:
    """The lines around this one whose text goes on at the same column."""
    is_help = doc.lines.line(number).lstrip().startswith("-")
    cells: dict[int, Slot] = {}
    for lines in (range(number, 0, -1), range(number + 1, len(doc.lines) + 1)):
        for line in lines:
            start, row = doc.lines.bounds(line)[0], doc.lines.line(line)
            index = places(row).get(column, len(row))
            lead = row[:index]
            is_rule = bool(SIMPLE_RULE.fullmatch(row))
            goes_on = lead.endswith(" " if is_rule else "  ") and row[index : index + 1].strip()
            is_in_string = lead.count('"') % 2 or lead.count("'") % 2
            # A description may wrap. Elsewhere, a line that starts at the column is indented for a reason.
            if not goes_on or is_in_string or not (is_help or lead.strip()):
                break
            first = max((gap.end() for gap in _GAP.finditer(lead)), default=0)
            cells[line] = Slot(start + first, start + index, 0, column, is_rule)
    if len(cells) < 2 or number not in cells:
        return None
    return Columns("gap", range(min(cells), max(cells) + 1), tuple(sorted(cells.values())))


def _between(doc: Doc, line: int, borders: list[int], is_rule: bool = False) -> Iterator[Slot]:
    """The cells of a line that has a border at each of the columns; -1 stands for the line's start."""
    start, row = doc.lines.bounds(line)[0], doc.lines.line(line)
    index = places(row) | {-1: -1}
    for left, right in pairwise(borders):
        first, end = index[left] + 1, index[right]
        is_drawn = row[first - 1] == row[end] == "+" and not row[first:end].strip("-=:")
        yield Slot(start + first, start + end, left, right, is_rule or is_drawn)


def _grid(doc: Doc, lines: range) -> Columns:
    corners = sorted(corners_of(doc, lines))
    cells: list[Slot] = []
    for line in lines:
        borders = set(marked(doc.lines.line(line), regex(r"[|+]")))
        cells += _between(doc, line, [column for column in corners if column in borders])
    return Columns("grid", lines, tuple(cells))


def _piped(doc: Doc, lines: range) -> Columns:
    """Many are aligned only up to a long last column, or but for one row. The rest has no cells."""
    delimiter = 0 if doc.markup == "asciidoc" else lines[1]
    rows = {line: marked(doc.lines.line(line), BARE_PIPE) for line in lines}
    agreed = Counter(column for pipes in rows.values() for column in pipes)
    # Over two rows in three: a clear majority, which a long row or two do not spoil.
    stops = [column for column in rows[lines[0]] if 3 * agreed[column] > 2 * len(lines) > 2]
    cells: list[Slot] = []
    for line, pipes in rows.items():
        shared = next(
            (n for n, pair in enumerate(zip(stops, pipes, strict=False)) if len(set(pair)) > 1), None
        )
        cells += _between(doc, line, [-1, *pipes[: len(stops)][:shared]], line == delimiter)
    return Columns("pipe", lines, tuple(cells))


def _simple(doc: Doc, lines: range) -> Columns:
    rules = {line for line in lines if SIMPLE_RULE.fullmatch(doc.lines.line(line))}
    cells: list[Slot] = []
    for line in lines:
        # A rule tells which columns the line above it spans.
        model = doc.lines.line(next(it for it in (line, line + 1, lines[0]) if it in rules))
        cells += _up_to(
            doc, line, [column + 1 for column in marked(model, regex(r"\S(?!\S)"))], line in rules
        )
    return Columns("simple", lines, tuple(cells))


def _up_to(doc: Doc, line: int, stops: list[int], is_rule: bool) -> Iterator[Slot]:
    """The cells of a line that ends one at each of the columns. The last one's text may run on."""
    start, row = doc.lines.bounds(line)[0], doc.lines.line(line).rstrip()
    index, first = places(row), 0
    for left, right in pairwise([-1, *stops]):
        end = index.get(right, len(row))
        if first >= len(row) or row[end : end + 1].strip():
            return
        yield Slot(start + first, start + end, left, right, is_rule, is_open=end == len(row) and not is_rule)
        first = end
