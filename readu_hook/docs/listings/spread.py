"""Listings whose entries other text may part."""

from collections.abc import Hashable, Iterator

from readu_hook.docs.listings.blocks import BULLET
from readu_hook.docs.listings.model import ListEntry, Listing, Row, Shape
from readu_hook.docs.listings.names import ROUTE, leading_names, names_in_code
from readu_hook.docs.model import Doc
from readu_hook.text.regex import regex
from readu_hook.text.spelling import is_distinctive

_TERM = regex(r" *+(?:\.\. [\w:]+:: ++(?=\S)|(?=[`*]|\S+::(?:$| )))")
_ELEMENT = regex(r"""( *+(?:<tr>)?<\w++)(?: (?:name|path|body|query)=["']|><code>)([\w.-]++)""")
_HEADING_MARK = regex(r"[#=]++ *+|")
_HELP_FLAG = regex(r"[ \t>\u2502*]*+((?:--?[a-zA-Z?][\w-]*+(?:[ =][^\s,-][^\s,]*+)?[,/|]? *+){1,3})")
_HELP_COMMAND = regex(
    r"""(?x) [ \t\u2502]*+ (?: [a-z][\w-]*+[ ](?=[a-z]) )?   # the program
    ( (?<=[ \t\u2502]) [a-z][\w:-]*+ | [A-Z]++_\w++ )        # a subcommand, or a variable
    (?: ,[ ]\w+ | [ ][<\[]\S+ )*+ (?:[ ]{2}|\t) \s*+ \S"""
)
_DOTTED = regex(r"\w[\w\\-]*+(?:\.[\w\\-]++)++")
_STEP = regex(r"[^.]++")
_ROUTE_ROW = regex(rf"[\s#=*`>-]*+{ROUTE}")


def headings(doc: Doc) -> Iterator[Listing]:
    groups: dict[tuple[int, int], list[ListEntry]] = {}
    for heading in doc.headings:
        start, end = doc.lines.bounds_at(heading.start)
        mark = _HEADING_MARK.match(doc.text, start, end)
        names = leading_names(doc.text, mark.end() if mark else start, end)
        parent = _sections_over(doc, heading.start)[-2]
        groups.setdefault((parent, heading.level), []).append(ListEntry((start, end), names))
    return (Listing(doc, "sections", entries) for entries in groups.values())


def scattered(doc: Doc, rows: list[Row]) -> Iterator[Listing]:
    """Endpoints, help, defined terms, and the elements of HTML or MDX that each hold one name."""
    groups: dict[tuple[Shape, Hashable], list[ListEntry]] = {}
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
            groups.setdefault(place, []).append(ListEntry(row[:2], names))
        previous = row.text.strip()
    return (Listing(doc, shape, entries) for (shape, _), entries in groups.items())


def gathered(doc: Doc, parts: list[Listing]) -> Iterator[Listing]:
    """A long reference is split by topic: all that a section lists in one shape, with names set as code."""
    groups: dict[tuple[int, Shape], list[list[ListEntry]]] = {}
    for part in parts:
        named = [entry for entry in part.entries if entry.names and _is_code(doc, entry)]
        is_outermost = not doc.text.startswith(("  ", "\t"), part.span[0]) or part.shape != "list"
        if named and is_outermost and len(named) * 2 > len(part.entries):
            for start in _sections_over(doc, part.span[0] - 1):
                groups.setdefault((start, part.shape), []).append(named)
    seen = set()
    for lists in groups.values():
        entries = sorted({entry.span: entry for named in reversed(lists) for entry in named}.values())
        extent = (entries[0].span, len(entries))
        if len(entries) > max(map(len, lists)) and extent not in seen:
            seen.add(extent)
            yield Listing(doc, "gathered", entries)


def by_owner(doc: Doc, parts: list[Listing]) -> Iterator[Listing]:
    """Dotted names list a tree: `a.b` and `a.c` are the entries `b` and `c` of `a`, wherever they stand."""
    groups: dict[tuple[Shape, str], dict[str, ListEntry]] = {}
    for part in parts:
        names = [(entry, entry.names[0]) for entry in part.entries if entry.names]
        for entry, name in names if any(_DOTTED.fullmatch(doc.text, *name) for _, name in names) else ():
            for step in _STEP.finditer(doc.text, *name):
                owner = doc.text[name[0] : step.start()].rstrip(".").replace("\\", "")
                groups.setdefault((part.shape, owner), {}).setdefault(
                    step[0], entry._replace(names=[step.span()])
                )
    return (Listing(doc, shape, list(entries.values()), owner) for (shape, owner), entries in groups.items())


def _is_code(doc: Doc, entry: ListEntry) -> bool:
    name = entry.names[0]
    is_directive = doc.text[entry.span[0] : name[0]].rstrip().endswith("::")
    return (
        bool(doc.code_at(name[0]))
        or is_directive
        or (" " not in doc.at(name) and is_distinctive(doc.at(name)))
    )


def _sections_over(doc: Doc, offset: int) -> list[int]:
    """Where the open sections start, the whole doc's first."""
    return [-1, *(heading.start for heading in doc.headings_over(offset))]
