"""Listings whose entries other text may part."""

from collections.abc import Hashable, Iterator

from readu_hook.docs.listings.blocks import BULLET
from readu_hook.docs.listings.model import Entry, Listing, Row, Shape
from readu_hook.docs.listings.names import ROUTE, leading_names, names_in_code
from readu_hook.docs.model import Doc
from readu_hook.text.regex import regex

_TERM = regex(r" *+(?:\.\. [\w:]+:: ++(?=\S)|(?=[`*]|\S+::(?:$| )))")
_ELEMENT = regex(r"""( *+(?:<tr>)?<\w++)(?: (?:name|path|body|query)=["']|><code>)([\w.-]++)""")
_HEADING_MARK = regex(r"[#=]++ *+|")
_HELP_FLAG = regex(r"[ \t>\u2502*]*+((?:--?[a-zA-Z?][\w-]*+(?:[ =][^\s,-][^\s,]*+)?[,/|]? *+){1,3})")
_HELP_COMMAND = regex(r"[ \t\u2502]++([a-z][\w:-]*+)(?:, \w+| [<\[]\S+)*+(?: {2}|\t)\s*+\S")
_ROUTE_ROW = regex(rf"[\s#=*`>-]*+{ROUTE}")


def headings(doc: Doc) -> Iterator[Listing]:
    groups: dict[tuple[int, int], list[Entry]] = {}
    for heading in doc.headings:
        start, end = doc.lines.bounds_at(heading.start)
        mark = _HEADING_MARK.match(doc.text, start, end)
        names = leading_names(doc.text, mark.end() if mark else start, end)
        parent = _sections_over(doc, heading.start)[-2]
        groups.setdefault((parent, heading.level), []).append(Entry((start, end), names))
    return (Listing("sections", entries) for entries in groups.values())


def scattered(doc: Doc, rows: list[Row]) -> Iterator[Listing]:
    """Endpoints, help, defined terms, and the elements of HTML or MDX that each hold one name."""
    groups: dict[tuple[Shape, Hashable], list[Entry]] = {}
    previous, usage = "", 0
    for row in rows:
        place: tuple[Shape, Hashable] | None = None
        usage += row.text.lstrip().lower().startswith("usage:")
        may_define = row.block < 0 and (not previous or "::" in row.text) and not BULLET.match(row.text)
        if route := _ROUTE_ROW.match(doc.text, row.start, row.end):
            place, names = ("routes", 0), [route.span(1)]
        elif flags := _HELP_FLAG.match(doc.text, row.start, row.end):
            # The continued rows of a command are an example, and no help.
            if not previous.endswith("\\"):
                place = ("help", (row.block, row.section, usage))
                names = list(names_in_code(doc.text, *flags.span(1)))
        elif row.block >= 0 and (command := _HELP_COMMAND.match(doc.text, row.start, row.end)):
            place, names = ("help", (row.block, command.start(1) - row.start)), [command.span(1)]
        elif row.block < 0 and (element := _ELEMENT.match(doc.text, row.start, row.end)):
            place, names = ("sections", (row.section, element[1])), [element.span(2)]
        elif may_define and (term := _TERM.match(doc.text, row.start, row.end)):
            place, names = ("sections", (row.section, term[0])), leading_names(doc.text, term.end(), row.end)
        if place:
            groups.setdefault(place, []).append(Entry(row[:2], names))
        previous = row.text.strip()
    return (Listing(shape, entries) for (shape, _), entries in groups.items())


def gathered(doc: Doc, parts: list[Listing]) -> Iterator[Listing]:
    """A long reference is split by topic: all that a section lists in one shape, with names set as code."""
    groups: dict[tuple[int, Shape], list[list[Entry]]] = {}
    for part in parts:
        named = [entry for entry in part.entries if entry.names and doc.code_at(entry.names[0][0])]
        is_outermost = not doc.text.startswith((" ", "\t"), part.span[0])
        if named and is_outermost and len(named) * 2 > len(part.entries):
            for start in _sections_over(doc, part.span[0] - 1):
                groups.setdefault((start, part.shape), []).append(named)
    seen = set()
    for lists in groups.values():
        entries = sorted({entry.span: entry for named in reversed(lists) for entry in named}.values())
        extent = (entries[0].span, len(entries))
        if len(entries) > max(map(len, lists)) and extent not in seen:
            seen.add(extent)
            yield Listing("gathered", entries)


def _sections_over(doc: Doc, offset: int) -> list[int]:
    """Where the open sections start, the whole doc's first."""
    return [-1, *(heading.start for heading in doc.headings_over(offset))]
