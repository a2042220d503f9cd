"""The further edits that keep tables aligned, and titles underlined, when words change their width."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence

from readu_hook.docs.editing.columns import Columns, Slot, columns_in, gap_after, gap_table
from readu_hook.docs.model import Doc, Spans, Splice
from readu_hook.grouping import grouped
from readu_hook.text.lines import columns_of, indent_of, width_of
from readu_hook.text.regex import regex

_ADORNMENT = regex(r"([!-/:-@\[-`{-~])\1*+")
_MARGINS = {"grid": 1, "pipe": 1, "simple": 0, "gap": 2}  # spaces that stay after a cell's text


def spliced(text: str, splices: Sequence[Splice]) -> str:
    """Of two that overlap, the first."""
    pieces, done = [], 0
    for (start, end), new in sorted(splices):
        if start >= done:
            pieces += [text[done:start], new]
            done = end
    return "".join([*pieces, text[done:]])


def padding_for(doc: Doc, splices: Sequence[Splice], is_needed: bool = False) -> list[Splice]:
    """With `is_needed`, only what a parser needs, and not what only looks better."""
    by_line = grouped(sorted(set(splices)), lambda splice: doc.lines.number(splice[0][0]))
    padding: list[Splice] = []
    for table, inside in _tables_with(doc, by_line, with_gaps=not is_needed):
        if table.kind != "pipe" or not is_needed:
            padding += _realigned(doc, table, inside)
    for line, edits in by_line.items():
        if line + 1 not in by_line and line not in columns_in(doc):
            padding += _underlined(doc, line, edits)
    replaced = Spans((start + 1, end) for (start, end), _ in splices if start < end)  # a row that goes, say
    return [(span, new) for span, new in padding if span[0] not in replaced and span[1] not in replaced]


def _tables_with(
    doc: Doc, by_line: dict[int, list[Splice]], with_gaps: bool
) -> list[tuple[Columns, list[Splice]]]:
    found: dict[tuple[int, int], tuple[Columns, list[Splice]]] = {}
    gaps: dict[tuple[int, int], Columns] = {}
    for line, splices in by_line.items():
        for splice in splices:
            table, column = columns_in(doc).get(line), 0
            if table is None and with_gaps and (column := gap_after(doc, splice[0][1]) or 0):
                if (line, column) not in gaps and (table := gap_table(doc, line, column)):
                    gaps |= {(number, column): table for number in table.lines}
                table = gaps.get((line, column))
            if table:
                found.setdefault((table.lines.start, column), (table, []))[1].append(splice)
    return list(found.values())


def _realigned(doc: Doc, table: Columns, splices: list[Splice]) -> Iterator[Splice]:
    """A cell gives up its spare room first, and then its column grows. No column shrinks."""
    gains: Counter[Slot] = Counter()
    edited_to: dict[Slot, int] = {}
    for (start, end), new in splices:
        index = bisect_right(table.cells, start, key=lambda cell: cell.start) - 1
        cell = table.cells[index] if index >= 0 and start < table.cells[index].end else None
        if "\n" in new or (cell and end > cell.end):
            return  # it lays out whole rows itself
        if cell:
            gains[cell] += width_of(new) - width_of(doc.text[start:end])
            edited_to[cell] = end
    growth: Counter[int] = Counter()

    def grown(cell: Slot) -> int:
        return sum(more for stop, more in growth.items() if cell.left < stop <= cell.right)

    for cell in sorted(gains, key=lambda cell: cell.right):
        if (lacking := gains[cell] - grown(cell) - _room(doc, table, cell, edited_to[cell])) > 0:
            growth[cell.right] += lacking
    for cell in table.cells if growth else gains:
        if (more := grown(cell) - gains[cell]) and not cell.is_open:
            yield _resized(doc, table, cell, more)


def _room(doc: Doc, table: Columns, cell: Slot, edited_to: int) -> int:
    if cell.is_open:
        return cell.right - columns_of(doc.text[doc.lines.bounds_at(cell.start)[0] : cell.end])[-1]
    text = doc.at(cell[:2])
    spaces = (
        indent_of(text) if _is_flush_right(table, text) else indent_of(doc.text[edited_to : cell.end][::-1])
    )
    return max(0, spaces - _MARGINS[table.kind])


def _is_flush_right(table: Columns, text: str) -> bool:
    return table.kind == "pipe" and text.startswith("  ") and not text.endswith("  ")


def _resized(doc: Doc, table: Columns, cell: Slot, more: int) -> Splice:
    text = doc.at(cell[:2])
    if cell.is_rule:
        end = cell.start + len(text.rstrip(": "))
        return (end, end), doc.text[end - 1] * more
    end = cell.start + indent_of(text) if _is_flush_right(table, text) else cell.end
    return (end + min(0, more), end), " " * more


def _underlined(doc: Doc, line: int, splices: list[Splice]) -> Iterator[Splice]:
    start, end = doc.lines.bounds(line)
    below = doc.lines.line(line + 1).rstrip() if line < len(doc.lines) else ""
    if not _ADORNMENT.fullmatch(below) or any(stop > end or "\n" in new for (_, stop), new in splices):
        return
    title = doc.text[start:end].rstrip()
    spare = len(below) - width_of(title)
    heading = doc.headings_over(end)[-1:]
    is_title = bool(heading) and heading[0].start >= start and not title.startswith(("#", "="))
    if not (is_title or (doc.markup == "text" and not spare)):
        return
    more = sum(width_of(new) - width_of(doc.at(span)) for span, new in splices)
    if abs(spare) > max(1, indent_of(title)):  # it never followed the title's width
        more = max(0, more - spare) if spare > 0 else 0
    has_overline = line > 1 and doc.markup != "markdown" and doc.lines.line(line - 1).rstrip() == below
    for number in (line - 1, line + 1)[not has_overline :] if more else ():
        last = doc.lines.bounds(number)[0] + len(below)
        yield (last + min(0, more), last), below[0] * more
