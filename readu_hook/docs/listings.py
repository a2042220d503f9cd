"""The places where a doc sets names side by side: lists, tables, enumerations, headings and pasted help."""

import re
from collections.abc import Hashable, Iterator
from typing import Literal, NamedTuple

from readu_hook.docs.listing_names import ROUTE, leading_names, names_in_code
from readu_hook.docs.model import Doc, Span
from readu_hook.regex import regex

Shape = Literal["list", "table", "enumeration", "sections", "help", "header row", "routes"]

BULLET = regex(r"([ \t>]*+)(?:(\*{1,5}|(?!\.\. [\w_:|-]+:)\.{1,5}|[-+]|\d{1,3}[.)]|#\.) ++)(?:- ++)?(?=\S)")
_TERM = regex(r" *+(?:\.\. [\w:]+:: ++(?=\S)|(?=[`*]|\S+::(?:$| )))")
_HEADING_MARK = regex(r"[#=]++ *+|")
_RULER = regex(r"[ |+:=-]{3,}+$")
_CELL = regex(r"(?:\\\||[^|])++")
_HELP_FLAG = regex(r"[ \t>\u2502*]*+((?:--?[a-zA-Z?][\w-]*+(?:[ =][^\s,-][^\s,]*+)?[,/|]? *+){1,3})")
_HELP_COMMAND = regex(r"[ \t\u2502]++([a-z][\w:-]*+)(?:, \w+| [<\[]\S+)*+(?: {2}|\t)\s*+\S")
_HEADER_ROW = regex(r"[\s>]*+(?:[A-Z][A-Z\d_%/-]++(?:\s++|$)){3,}+$")
_ROUTE_ROW = regex(rf"[\s#=*`>-]*+{ROUTE}")
_ITEM = r"""(?::[\w:]+:)?`++[^`\n]{1,80}+`++|"[\w.+-]++"|'[\w.+-]++'|\*\*[\w.+-]++\*\*|\w(?:[\w+#]|[.-](?=\w))*+"""
_ASIDE = r"(?: \([^()\n]{1,60}+\))?"
_SEPARATOR = r"(?:,?\s++(?:and|or)\s++|,[ \n]*+| ?\\?\| ?|\s*+/\s*+(?=`))"
_ENUMERATION = regex(rf"(?<![\w`.-])(?:{_ITEM})(?:{_ASIDE}{_SEPARATOR}(?:{_ITEM})){{2,}}+")
_NEXT_ITEM = regex(rf"({_ITEM})(?:{_ASIDE}{_SEPARATOR})?")


class Entry(NamedTuple):
    span: Span  # in a shape of rows, from the start of its first row to the end of its last
    names: list[Span]


class Listing(NamedTuple):
    shape: Shape
    entries: list[Entry]

    @property
    def span(self) -> Span:
        return self.entries[0].span[0], self.entries[-1].span[1]


class Row(NamedTuple):
    start: int
    end: int
    text: str
    block: int  # where its code block starts; -1 outside one
    section: int  # how many headings precede it


def listings_in(doc: Doc) -> list[Listing]:
    rows = rows_of(doc)
    found = [
        *bullet_lists(doc, rows),
        *_tables(doc, rows),
        *_headings(doc),
        *_scattered(doc, rows),
        *_header_rows(rows),
        *_enumerations(doc),
    ]
    return [listing for listing in found if len(listing.entries) > 1 and listing.span[0] not in doc.hidden]


def rows_of(doc: Doc) -> list[Row]:
    rows, start, section = [], 0, 0
    for text in doc.text.split("\n"):
        end = start + len(text)
        while section < len(doc.headings) and doc.headings[section].start <= end:
            section += 1
        code = doc.code_at(end - 1) if text else None
        rows.append(Row(start, end, text, code.start if code and not code.inline else -1, section))
        start = end + 1
    return rows


def bullet_lists(doc: Doc, rows: list[Row]) -> Iterator[Listing]:
    """An entry takes in its wrapped rows and the lists nested in it."""
    trail: list[tuple[tuple[int, int], list[Entry]]] = []
    previous = ""
    for row in rows:
        content = row.text.lstrip(" \t>")
        bullet = BULLET.match(row.text) if row.block < 0 and not content.startswith(".. ") else None
        depth = (len(row.text) - len(content), len(bullet[2]) if bullet and bullet[2][0] in "*." else 1)
        is_wrapped = bool(previous) and not content.startswith(("#", "<", "|", ":::", "=="))
        is_attached = doc.markup == "asciidoc" and (row.block >= 0 or content == "+")
        previous = content
        if not content:
            continue
        while trail and (
            trail[-1][0] > depth
            if bullet
            else trail[-1][0][0] >= depth[0] and not (is_wrapped or is_attached)
        ):
            yield Listing("list", trail.pop()[1])
        for _, entries in trail if not bullet or not trail or trail[-1][0] != depth else trail[:-1]:
            entries[-1] = entries[-1]._replace(span=(entries[-1].span[0], row.end))
        if bullet:
            if not trail or trail[-1][0] != depth:
                trail.append((depth, []))
            trail[-1][1].append(Entry(row[:2], leading_names(doc.text, row.start + bullet.end(), row.end)))
    yield from (Listing("list", entries) for _, entries in trail)


def _tables(doc: Doc, rows: list[Row]) -> Iterator[Listing]:
    """Each of the first three columns. AsciiDoc may give each cell a row, and parts the records by blank ones."""
    columns: list[list[Entry]] = [[], [], []]
    is_fenced, previous = False, ""
    for row in [*rows, Row(0, 0, "", -1, 0)]:
        content = row.text.strip()
        is_fenced ^= content.startswith("|===")
        is_record = row.block < 0 and (content.startswith("|") or " | " in content)
        if (
            _RULER.match(content)
            and (is_record or content.startswith("+"))
            and not content.startswith("|===")
        ):
            if len(columns[0]) == 1 and not content.startswith("+-"):
                columns = [[], [], []]
        elif is_record and not content.startswith("|==="):
            if not (is_fenced and previous and content.count("|") == 1):
                cells = _CELL.finditer(doc.text, row.end - len(row.text.lstrip()), row.end)
                for column, cell in zip(columns, cells, strict=False):
                    column.append(Entry(row[:2], leading_names(doc.text, *cell.span())))
        elif is_fenced and not content and len(columns[0]) == 1 and _follows_fence(doc, columns[0][0]):
            columns = [[], [], []]
        elif columns[0] and not is_fenced:
            yield from (Listing("table", column) for column in columns)
            columns = [[], [], []]
        previous = "" if content.startswith("|===") else content


def _follows_fence(doc: Doc, entry: Entry) -> bool:
    return doc.text.endswith("===\n", 0, entry.span[0])


def _headings(doc: Doc) -> Iterator[Listing]:
    groups: dict[tuple[int, int], list[Entry]] = {}
    trail = [(0, -1)]
    for heading in doc.headings:
        while len(trail) > 1 and trail[-1][0] >= heading.level:
            trail.pop()
        start, end = doc.lines.bounds(doc.lines.number(heading.start))
        mark = _HEADING_MARK.match(doc.text, start, end)
        names = leading_names(doc.text, mark.end() if mark else start, end)
        groups.setdefault((trail[-1][1], heading.level), []).append(Entry((start, end), names))
        trail.append((heading.level, start))
    return (Listing("sections", entries) for entries in groups.values())


def _scattered(doc: Doc, rows: list[Row]) -> Iterator[Listing]:
    """Rows that belong together though other text parts them: help, defined terms and endpoints."""
    groups: dict[tuple[Shape, Hashable], list[Entry]] = {}
    previous, usage = "", 0
    for row in rows:
        place: tuple[Shape, Hashable] | None = None
        usage += row.text.lstrip().lower().startswith("usage:")
        if route := _ROUTE_ROW.match(row.text):
            place, names = ("routes", 0), [(row.start + route.start(1), row.start + route.end(1))]
        elif flags := _HELP_FLAG.match(doc.text, row.start, row.end):
            place = ("help", (row.block, row.section, usage))
            names = list(names_in_code(doc.text, *flags.span(1)))
        elif row.block >= 0 and (command := _HELP_COMMAND.match(doc.text, row.start, row.end)):
            place, names = ("help", (row.block, command.start(1) - row.start)), [command.span(1)]
        elif row.block < 0 and (not previous or "::" in row.text) and not BULLET.match(row.text):
            if term := _TERM.match(doc.text, row.start, row.end):
                place = ("sections", (row.section, term[0]))
                names = leading_names(doc.text, term.end(), row.end)
        if place:
            groups.setdefault(place, []).append(Entry(row[:2], names))
        previous = row.text.strip()
    return (Listing(shape, entries) for (shape, _), entries in groups.items())


def _header_rows(rows: list[Row]) -> Iterator[Listing]:
    for row in rows:
        if row.block >= 0 and _HEADER_ROW.match(row.text):
            titles = (
                found.span()
                for found in re.finditer(
                    r"[^\s>]+(?: [^\s]+(?=\s\s|\t|$))?"
                    if re.search(r"\S(?:\s\s|\t)", row.text)
                    else r"[^\s>]+",
                    row.text,
                )
            )
            spans = [(row.start + start, row.start + end) for start, end in titles]
            yield Listing("header row", [Entry(span, [span]) for span in spans])


def _enumerations(doc: Doc) -> Iterator[Listing]:
    for found in _ENUMERATION.finditer(doc.text):
        code = doc.code_at(found.start())
        row = doc.lines.line(doc.lines.number(found.start())).lstrip()
        if (
            code
            and not code.inline
            and not re.search(r"(?i)^(?:#|//|-|usage)|(?:values|choices|one of)\b", row)
        ):
            continue
        if row.startswith("|") and re.search(r"(?<!\\)\|", found[0]):
            continue
        items = [item.span(1) for item in _NEXT_ITEM.finditer(doc.text, *found.span())]
        # "`a`, `b` and `c`, which ..." ends before the prose goes on.
        if "`" in found[0]:
            items = [item for item in items if doc.text[item[1] - 1] == "`"]
        entries = [
            Entry(item, list(names_in_code(doc.text, _inside(doc.text, item), item[1]))) for item in items
        ]
        yield Listing("enumeration", entries)
    for code in doc.code:
        if code.inline and (choices := _ENUMERATION.search(doc.text[code.start : code.end])):
            spans = [
                item.span(1)
                for item in _NEXT_ITEM.finditer(
                    doc.text, code.start + choices.start(), code.start + choices.end()
                )
            ]
            yield Listing(
                "enumeration", [Entry(span, list(names_in_code(doc.text, *span))) for span in spans]
            )


def _inside(text: str, item: Span) -> int:
    """Past the role and the backticks."""
    return max(item[0], text.rfind("`", item[0], item[1] - 2) + 1)
