"""Lists and tables, read from their rows in the same way for every markup."""

from collections.abc import Iterator

from readu_hook.docs.listings.model import Entry, Listing, Row
from readu_hook.docs.listings.names import leading_names
from readu_hook.docs.model import Doc
from readu_hook.text.regex import regex

BULLET = regex(r"[ \t>]*+(\*{1,5}|(?!\.\. [\w:|-]+:)\.{1,5}|[-+]|\d{1,3}[.)]|#\.) ++(?:- ++)?(?=\S)")
_RULER = regex(r"[ |+:=-]{3,}+$")
_CELL = regex(r"(?:\\\||[^|])++")
_FENCE = "|==="
_COLUMNS = 3


def bullet_lists(doc: Doc, rows: list[Row]) -> Iterator[Listing]:
    """An entry takes in its wrapped rows and the lists nested in it."""
    trail: list[tuple[tuple[int, int], list[Entry]]] = []
    previous, reached = "", 0
    for row in rows:
        content = row.text.lstrip(" \t>")
        is_wrapped = bool(previous) and not content.startswith(("#", "<", "|", ":::", "=="))
        is_attached = doc.markup == "asciidoc" and (row.block >= 0 or content == "+")
        previous = content
        if not content:
            continue
        bullet = BULLET.match(row.text) if row.block < 0 else None
        # AsciiDoc nests by repeating the mark.
        depth = (len(row.text) - len(content), len(bullet[1]) if bullet and bullet[1][0] in "*." else 1)
        if bullet or not (is_wrapped or is_attached):
            while trail and trail[-1][0] > (depth if bullet else (depth[0], 0)):
                yield Listing("list", _ended(trail.pop()[1], reached))
        if bullet:
            if trail and trail[-1][0] == depth:
                _ended(trail[-1][1], reached)
            else:
                trail.append((depth, []))
            trail[-1][1].append(Entry(row[:2], leading_names(doc.text, row.start + bullet.end(), row.end)))
        reached = row.end
    yield from (Listing("list", _ended(entries, reached)) for _, entries in trail)


def _ended(entries: list[Entry], end: int) -> list[Entry]:
    entries[-1] = entries[-1]._replace(span=(entries[-1].span[0], end))
    return entries


def tables(doc: Doc, rows: list[Row]) -> Iterator[Listing]:
    """A listing for each of the first columns."""
    for records in _records(rows):
        cells = [list(_CELL.finditer(doc.text, row.end - len(row.text.lstrip()), row.end)) for row in records]
        for column in range(_COLUMNS):
            entries = [
                Entry(row[:2], leading_names(doc.text, *found[column].span()))
                for row, found in zip(records, cells, strict=True)
                if column < len(found)
            ]
            if entries:
                yield Listing("table", entries)


def _records(rows: list[Row]) -> Iterator[list[Row]]:
    """Without the header. AsciiDoc may give each cell a row, and then parts the records by blank ones."""
    records: list[Row] = []
    is_fenced, above = False, ["", ""]
    for row in rows:
        content = row.text.strip()
        is_fenced ^= content.startswith(_FENCE)
        is_record = row.block < 0 and (content.startswith("|") or " | " in content)
        if content.startswith(_FENCE) or not (is_record or is_fenced or content.startswith(("+-", "+="))):
            if records:
                yield records
            records = []
        elif _RULER.match(content) or not content:
            ends_header = not content.startswith("+-") if content else above[0].startswith(_FENCE)
            if len(records) == 1 and ends_header:
                records = []
        elif is_record and not (is_fenced and above[1] not in ("", _FENCE) and content.count("|") == 1):
            records.append(row)
        above = [above[1], content]
    yield records
