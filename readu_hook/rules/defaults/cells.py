"""The tables of a doc, as rows of cells."""

import re
from collections.abc import Iterator

from readu_hook.docs.model import Doc, Span
from readu_hook.text.regex import regex

Table = list[list[Span]]

_PIPE_TABLE = regex(r"(?m)^[^|\n]*+\|.*+\n[ |:]*+-[-| :]*+\n(?:[^|\n]*+\|.*+\n?)+")
_PIPE_CELL = regex(r"(?:\\.|[^|\n])+|(?<=\|)(?=\|)")
_ASCIIDOC_TABLE = regex(r"(?m)^\|===+\n((?:(?!\|===).*\n)+)\|===")
_ASCIIDOC_CELL = regex(r"(?<=\|)(?:\\.|[^|])*+")
_LIST_TABLE = regex(r"\.\. list-table::.{0,500}+\n((?: .*\n|\n)+)")
_LIST_CELL = regex(r"(?m)^ +(?P<row>[*-] +)?-(?: +|$)(?P<cell>.*(?:\n(?! +(?:[*-] +)?-\s) +\S.*)*)")
_GRID_TABLE = regex(r"(?m)^ *+\+[-+]++\n(?: *+[|+].*\n)+")
_SIMPLE_TABLE = regex(r"(?m)^( *=+(?: +=+)+)\n(?:.+\n)+")


def tables_in(doc: Doc) -> Iterator[Table]:
    """The first row is the header. Cells are without the space around them."""
    reader = {"asciidoc": _asciidoc, "rst": _rst}.get(doc.markup, _markdown)
    for table in reader(doc.text):
        rows = [[_trimmed(doc.text, cell) for cell in row] for row in table if row]
        code = doc.code_at(rows[0][0][0]) if rows else None
        if rows and (code is None or code.inline):
            yield rows


def _markdown(text: str) -> Iterator[Table]:
    for found in _PIPE_TABLE.finditer(text):
        rows = _piped(text, found)
        yield rows[:1] + rows[2:]


def _piped(text: str, table: re.Match[str]) -> Table:
    lines = re.compile(r"\S(?:.*\S)?").finditer(text, *table.span())
    return [
        [cell.span() for cell in _PIPE_CELL.finditer(text, *it.span())] for it in lines if it[0][0] != "+"
    ]


def _asciidoc(text: str) -> Iterator[Table]:
    for found in _ASCIIDOC_TABLE.finditer(text):
        cells = [cell.span() for cell in _ASCIIDOC_CELL.finditer(text, *found.span(1))]
        first_line = found[1].lstrip().partition("\n")[0]
        width = first_line.count("|") if first_line.count("|") > 1 else found[1].split("\n\n")[0].count("|")
        if width and len(cells) % width == 0:
            yield [cells[start : start + width] for start in range(0, len(cells), width)]


def _rst(text: str) -> Iterator[Table]:
    for found in _LIST_TABLE.finditer(text):
        table: Table = [[]]
        for cell in _LIST_CELL.finditer(text, *found.span(1)):
            if cell["row"]:
                table.append([])
            table[-1].append(cell.span("cell"))
        yield table
    yield from (_piped(text, found) for found in _GRID_TABLE.finditer(text))
    for found in _SIMPLE_TABLE.finditer(text):
        starts = [rule.start() for rule in re.finditer("=+", found[1])]
        columns = list(zip(starts, [*starts[1:], len(text)], strict=True))
        lines = (it.span() for it in re.compile(".+").finditer(text, *found.span()) if it[0].strip("= "))
        yield [[(min(at + a, end), min(at + b, end)) for a, b in columns] for at, end in lines]


def _trimmed(text: str, cell: Span) -> Span:
    content = text[slice(*cell)]
    start = cell[1] - len(content.lstrip())
    return start, start + len(content.strip())
