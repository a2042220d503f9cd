"""Lists and tables, read from their rows in the same way for every markup."""

from collections.abc import Iterator

from readu_hook.docs.keys import path_of, settings_in
from readu_hook.docs.listings.model import ListEntry, Listing, Row
from readu_hook.docs.listings.names import leading_names
from readu_hook.docs.model import Code, Doc
from readu_hook.docs.tables import tables_in
from readu_hook.text.regex import regex

BULLET = regex(r"[ \t>]*+(\*{1,5}|(?!\.\. [\w:|-]+:)\.{1,5}|[-+]|\d{1,3}[.)]|#\.) ++(?:- ++)?(?=\S)")
_COLUMNS = 3  # a name stands first, or after a short flag and a description


def bullet_lists(doc: Doc, rows: list[Row]) -> Iterator[Listing]:
    """An entry takes in its wrapped rows and the lists nested in it."""
    trail: list[tuple[tuple[int, int], list[ListEntry]]] = []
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
                yield Listing(doc, "list", _ended(trail.pop()[1], reached))
        if bullet:
            if trail and trail[-1][0] == depth:
                _ended(trail[-1][1], reached)
            else:
                trail.append((depth, []))
            trail[-1][1].append(
                ListEntry(row[:2], leading_names(doc.text, row.start + bullet.end(), row.end))
            )
        reached = row.end
    yield from (Listing(doc, "list", _ended(entries, reached)) for _, entries in trail)


def _ended(entries: list[ListEntry], end: int) -> list[ListEntry]:
    entries[-1] = entries[-1]._replace(span=(entries[-1].span[0], end))
    return entries


def tables(doc: Doc) -> Iterator[Listing]:
    """A listing for each of the first columns."""
    for table in tables_in(doc):
        for column in range(_COLUMNS):
            rows = [row for row in table.rows if column < len(row.cells)]
            yield Listing(
                doc,
                "table",
                [ListEntry(row.span, leading_names(doc.text, *row.cells[column])) for row in rows],
            )


def nested_keys(doc: Doc) -> Iterator[Listing]:
    """In a block of configuration, the keys under each parent."""
    by_parent: dict[tuple[Code | None, str], dict[str, ListEntry]] = {}
    for setting in settings_in(doc, with_commented=True):
        span, (parent, _, name) = setting.span, path_of(setting).rpartition(".")
        entry = ListEntry(doc.lines.bounds_at(span[0]), [(span[1] - len(name), span[1])])
        by_parent.setdefault((doc.code_at(span[0]), parent), {}).setdefault(name, entry)
    return (
        Listing(doc, "block", list(entries.values()), parent) for (_, parent), entries in by_parent.items()
    )
