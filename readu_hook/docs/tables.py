"""The tables of a doc, in every markup, as rows of cells."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

from readu_hook.docs.drawings import BARE_PIPE, SIMPLE_RULE, corners_of, drawings_in, marked, places
from readu_hook.docs.model import Doc, Span
from readu_hook.text.lines import indent_of
from readu_hook.text.regex import regex

TableKind = Literal["pipe", "grid", "simple", "list", "asciidoc", "html"]

_LIST_TABLE = regex(r"(?m)^[ \t]*+(?:\.\. list-table::|(?P<fence>```|:::)[`:]*+\{list-table\})")
_LIST_CELL = regex(r"( ++|)(?P<row>[*+-] ++)?[*+-](?: ++|$)")
_ASCIIDOC_TABLE = regex(r"(?m)^\|===++ *+\n((?:(?!\|===).*+\n)++)\|===")
_ASCIIDOC_BORDER = regex(
    r"""(?mx)
    (?: (?:^|(?<=\s)) (?: [\d.]{1,5}[+*] )? [<^>.]{0,3} [adehlmsv]? )?  # the cell's style
    (?<!\\) \|
    """
)
_ASCIIDOC_COLUMNS = regex(r"""cols=(?:"([^"]*+)"|'([^']*+)'|([\d*]++))""")
_HTML_TAG = regex(r"(?i)<(/?)(table|tr|th|td)(?=[\s>])[^<>]*+>")


class TableRow(NamedTuple):
    span: Span  # from the start of its first line to the end of its last
    cells: list[
        Span
    ]  # without the space around them; of one that wraps between drawn columns, its first line


class Table(NamedTuple):
    kind: TableKind
    header: TableRow | None
    rows: list[TableRow]


@lru_cache(maxsize=64)  # the docs that one rule has in hand, in both trees
def tables_in(doc: Doc) -> list[Table]:
    """In the order of the text. One that is only shown, in a code block or a comment, is left out."""
    readers = {"pipe": _piped, "grid": _grid, "simple": _simple}
    if doc.markup == "asciidoc":
        tables = [_asciidoc(doc, found) for found in _ASCIIDOC_TABLE.finditer(doc.text)]
    else:
        tables = [readers[kind](doc, lines) for kind, lines in drawings_in(doc)]
        tables += [*_lists(doc), *_html(doc)]
    shown = [table for table in tables if table.rows and _is_rendered(doc, table.rows[0].span[1] - 1)]
    return sorted(shown, key=lambda table: table.rows[0].span)


def _is_rendered(doc: Doc, offset: int) -> bool:
    code = doc.code_at(offset)
    # MyST writes its directives as code blocks.
    return offset not in doc.hidden and (code is None or code.inline or code.language.startswith("{"))


def _piped(doc: Doc, lines: range) -> Table:
    rows = []
    for line in (lines[0], *lines[2:]):
        start, end = doc.lines.bounds(line)
        first = end - len(doc.text[start:end].lstrip(" \t>"))
        pipes = [pipe.start() for pipe in BARE_PIPE.finditer(doc.text, first, end)]
        cells = [(left + 1, right) for left, right in pairwise([first - 1, *pipes, end])]
        has_left, has_right = (not doc.at(cell).strip() for cell in (cells[0], cells[-1]))
        rows.append(_row(doc, (start, end), cells[has_left : len(cells) - has_right]))
    return Table("pipe", rows[0], rows[1:])


def _grid(doc: Doc, lines: range) -> Table:
    corners = corners_of(doc, lines)
    rules = [line for line in lines if doc.lines.line(line).lstrip().startswith("+")]
    rows = []
    for above, below in pairwise(rules):
        if below > above + 1:
            start, text = doc.lines.bounds(above + 1)[0], doc.lines.line(above + 1)
            index = places(text)
            borders = [start + index[column] for column in marked(text, BARE_PIPE) if column in corners]
            cells = [(left + 1, right) for left, right in pairwise(borders)]
            rows.append(_row(doc, (start, doc.lines.bounds(below - 1)[1]), cells))
    return _headed("grid", rows, any("=" in doc.lines.line(line) for line in rules[1:2]))


def _simple(doc: Doc, lines: range) -> Table:
    """A line whose first cell is empty goes on with the row above."""
    columns = marked(doc.lines.line(lines[0]), regex("=+"))
    rows: list[TableRow] = []
    for line in lines:
        (start, end), text = doc.lines.bounds(line), doc.lines.line(line)
        if not text.strip() or SIMPLE_RULE.fullmatch(text):
            continue
        index = places(text)
        cells = list(pairwise([*(start + index.get(column, len(text)) for column in columns), end]))
        if doc.at(cells[0]).strip() or not rows:
            rows.append(_row(doc, (start, end), cells))
        else:
            rows[-1] = rows[-1]._replace(span=(rows[-1].span[0], end))
    return _headed("simple", rows, any(doc.lines.line(line).lstrip().startswith("=") for line in lines[1:-1]))


def _lists(doc: Doc) -> Iterator[Table]:
    reached = 0
    for found in _LIST_TABLE.finditer(doc.text):
        if (first := doc.lines.number(found.start())) < reached:
            continue
        margin, reached = indent_of(found[0]), first + 1
        while reached <= len(doc.lines) and _is_within(doc.lines.line(reached), margin, found["fence"]):
            reached += 1
        yield _list(doc, range(first + 1, reached))


def _is_within(text: str, margin: int, fence: str | None) -> bool:
    return not text.lstrip().startswith(fence) if fence else not text[: margin + 1].strip()


def _list(doc: Doc, lines: range) -> Table:
    rows: list[list[Span]] = []
    has_header, depth = False, 0  # a deeper bullet belongs to a list within the cell
    for line in lines:
        (start, end), text = doc.lines.bounds(line), doc.lines.line(line)
        mark = _LIST_CELL.match(text)
        if mark and mark["row"] and (not rows or len(mark[1]) < depth):
            rows.append([(start + mark.end(), end)])
            depth = mark.end("row")
        elif mark and rows and len(mark[1]) <= depth:
            rows[-1].append((start + mark.end(), end))
        elif rows and text.strip():
            rows[-1][-1] = rows[-1][-1][0], end
        elif "header-rows:" in text:
            has_header = not text.rstrip().endswith(" 0")
    return _headed("list", [_row(doc, (cells[0][0], cells[-1][1]), cells) for cells in rows], has_header)


def _asciidoc(doc: Doc, found: re.Match[str]) -> Table:
    """Its cells fill the columns one after another, however they are spread over lines."""
    borders = list(_ASCIIDOC_BORDER.finditer(doc.text, *found.span(1)))
    if not borders:
        return Table("asciidoc", None, [])
    starts = [border.start() for border in borders]
    cells = list(zip((border.end() for border in borders), [*starts[1:], found.end(1)], strict=True))
    top = doc.lines.number(found.start())
    options = " ".join(it for it in map(doc.lines.line, range(max(1, top - 2), top)) if it.startswith("["))
    line_end = doc.lines.bounds_at(starts[0])[1]
    on_first_line = bisect_left(starts, line_end)
    in_first_paragraph = bisect_left(starts, found.start(1) + f"{found[1].rstrip()}\n\n".index("\n\n", 1))
    width = _declared_width(options) or (on_first_line if on_first_line > 1 else in_first_paragraph) or 1
    rows = []
    for first in range(0, len(cells) if len(cells) % width == 0 else 0, width):  # else some span others
        last = _trimmed(doc, cells[first + width - 1])
        rows.append(_row(doc, (starts[first], last[1]), cells[first : first + width]))
    is_set_apart = found[1].startswith(borders[0][0]) and doc.text.startswith("\n\n", line_end)
    return _headed("asciidoc", rows, is_set_apart or ("header" in options and "noheader" not in options))


def _declared_width(options: str) -> int:
    found = _ASCIIDOC_COLUMNS.search(options)
    columns = found[found.lastindex or 0].replace(";", ",").split(",") if found else []
    repeats = [
        regex(r" {0,9}+(\d{1,2})\*" if columns[1:] else r"(\d{1,2})(?:\*|$)").match(it) for it in columns
    ]
    return sum(int(repeat[1]) if repeat else 1 for repeat in repeats)


def _html(doc: Doc) -> Iterator[Table]:
    """End tags may be left out, so any tag ends the open cell. A table within a cell is part of the cell."""
    rows: list[tuple[re.Match[str], list[Span]]] = []
    ends: dict[int, int] = {}
    depth, opened, has_header = 0, 0, True
    for tag in _HTML_TAG.finditer(doc.text):
        is_end, name = bool(tag[1]), tag[2].lower()
        if doc.code_at(tag.start()):
            continue
        if depth == 1 and (is_end or name != "table"):
            if opened:
                rows[-1][1].append((opened, tag.start()))
            opened = tag.end() if rows and name in ("th", "td") and not is_end else 0
            has_header &= not (opened and name == "td" and len(rows) == 1)
            if name == "tr" and is_end:
                ends[len(rows) - 1] = tag.end()
            elif name == "tr":
                rows.append((tag, []))
        if name == "table":
            depth = max(0, depth - 1) if is_end else depth + 1
            if not depth:
                whole = [
                    _row(doc, (row.start(), ends.get(index, _trimmed(doc, cells[-1])[1])), cells)
                    for index, (row, cells) in enumerate(rows)
                    if cells
                ]
                yield _headed("html", whole, has_header)
                rows, ends, has_header = [], {}, True


def _headed(kind: TableKind, rows: list[TableRow], has_header: bool) -> Table:
    return Table(kind, rows[0], rows[1:]) if has_header and rows else Table(kind, None, rows)


def _row(doc: Doc, span: Span, cells: list[Span]) -> TableRow:
    whole = doc.lines.bounds_at(span[0])[0], doc.lines.bounds_at(span[1])[1]
    return TableRow(whole, [_trimmed(doc, cell) for cell in cells])


def _trimmed(doc: Doc, cell: Span) -> Span:
    content = doc.at(cell)
    start = cell[0] + (indent_of(content) if content.strip() else 0)
    return start, start + len(content.strip())
