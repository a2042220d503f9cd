"""Every value that a doc gives to a name and that is, or may be, its default."""

from collections.abc import Iterator
from functools import lru_cache

from readu_hook import paths
from readu_hook.docs.defaults.labelled import in_sentences
from readu_hook.docs.defaults.owners import head_of
from readu_hook.docs.defaults.stated import Manner, StatedValue, stated_at
from readu_hook.docs.keys import path_of, settings_in
from readu_hook.docs.model import Code, Doc
from readu_hook.docs.sentences import introduction
from readu_hook.docs.tables import Table, TableRow, tables_in
from readu_hook.text.regex import regex

_DEFAULT_COLUMN = regex(
    r"(?i)[*_`]*(?:defaults?(?: (?:values?|to|setting))?|默认值?|デフォルト値?|기본값)[*_`]*"
)
_EXAMPLES = regex(r"(?i)example|sample|recommend")
_ALIAS = regex(r"--[\w-]+|[A-Z]+_[A-Z\d_]+")
_HELP_COLUMN = regex(r"(?m)^ *(?:-\w+(?: +\w+)?, +)?(--[\w-]+)(?: \w+)? +\[(?!default)([^\s\]|]+) *\] ")
_ENTRY = regex(
    r"""(?mx) ^ (?P<bullet> [ \t]*+ (?: [-*+]\ ++ | \#{1,6}\ ++ )? )
    [`*]*+ (?P<name> -{0,2}[A-Za-z_][\w.-]*+ ) [`*]*+
    (?P<lead> \ *+ [(\[:=\u2013\u2014-] \ *+
        (?: [`*_]*+ (?!true|false) [A-Za-z]{3,9} [`*_]*+ \ *+ [,:=)] [ (]*+ )? )  # its type
    """
)
_DEFAULT_ABOVE = regex(r"(?i)[ \t]*+(?:#|//) *+default: *+(?=\S)")
_AFTER_KEY = regex(r"""["']? *+(?:=>|[:=]) *+(?=\S)""")
_VALUE_ENDS = regex(r"(?mi)[,;]?(?: {1,80}+(?:#|//) *+(?P<label>\(?default\)?\.? *+$)?|$)")
_LONGEST_ROW = 200  # characters of a value and its comment


@lru_cache(maxsize=16)  # a doc is asked for its suspects, its earlier claims and its fixes
def values_in(doc: Doc) -> list[StatedValue]:
    rows: dict[int, str | None] = {}
    found: list[StatedValue] = []
    for table in tables_in(doc):
        for row in table.rows:
            heads = (head_of(doc.at(cell), in_cell=True) for cell in row.cells[:2])
            name = next((head for head in heads if head and len(head.lstrip("-")) > 1), None)
            first, last = map(doc.lines.number, row.span)
            rows |= dict.fromkeys(range(first, last + 1), name)
            found += _in_row(doc, table, row, name) if name else ()
    found += in_sentences(doc, rows)
    for it in _HELP_COLUMN.finditer(doc.text):
        stated = stated_at(doc, it[1], it.span(2), Manner.PLAIN) if not it[2].isupper() else []
        found += (one._replace(manner=Manner.PLAIN) for one in stated)
    taken = {it.mention.span for it in found}
    return found + [it for it in (*_in_entries(doc), *_in_blocks(doc)) if it.mention.span not in taken]


def _in_row(doc: Doc, table: Table, row: TableRow, name: str) -> Iterator[StatedValue]:
    """Without a column that is called "Default", any may be that."""
    titles = [doc.at(cell) for cell in (table.header or table.rows[0]).cells]
    labelled = [index for index, title in enumerate(titles) if _DEFAULT_COLUMN.fullmatch(title)]
    manner = Manner.PLAIN if len(labelled) == 1 else Manner.UNLABELLED
    for column in labelled or range(1, len(titles)):
        if 0 < column < len(row.cells) and not _EXAMPLES.search(titles[column]):
            cells = (doc.at(cell).strip("`") for cell in row.cells[:column])
            for alias in dict.fromkeys([name, *filter(_ALIAS.fullmatch, cells)]):
                yield from stated_at(doc, alias, row.cells[column], manner, (table.rows[0].span, column))


def _in_entries(doc: Doc) -> Iterator[StatedValue]:
    """As in "- `size` (int, 30): …", and in help that prints `--size=30`."""
    for entry in _ENTRY.finditer(doc.text):
        code = doc.code_at(entry.start("name"))
        is_in_block = code is not None and not code.inline
        if entry["name"][0] == "-" if is_in_block else entry["bullet"].strip() or code:
            place = entry["bullet"], regex(r"\w").sub("", entry["lead"])
            end = code.end if code and code.inline and entry.end() < code.end else len(doc.text)
            yield from stated_at(doc, entry["name"], (entry.end(), end), Manner.UNLABELLED, place)


def _in_blocks(doc: Doc) -> Iterator[StatedValue]:
    """A configuration that is pasted, or shown with its lines commented out."""
    keys = [(path_of(it), it.span[1]) for it in settings_in(doc, with_commented=True)]
    manners = {block: _manner_of(doc, block) for block in doc.blocks} if keys else {}
    for name, end in keys:
        sign, block = _AFTER_KEY.match(doc.text, end), doc.code_at(end)
        if not sign or not block:
            continue
        above = doc.lines.bounds(max(1, doc.lines.number(end) - 1))
        if said := _DEFAULT_ABOVE.match(doc.text, *above):
            yield from stated_at(doc, name.rpartition(".")[2], (said.end(), above[1]), Manner.PLAIN, block)
            continue
        stop = _VALUE_ENDS.search(doc.text, sign.end(), min(block.end, sign.end() + _LONGEST_ROW))
        if stop and (manner := Manner.LOOSE if stop["label"] else manners.get(block)):
            yield from stated_at(doc, name, (sign.end(), stop.start()), manner, block)


def _manner_of(doc: Doc, block: Code) -> Manner | None:
    titles = " ".join(heading.text for heading in doc.headings_over(block.start)[-1:])
    said = f"{paths.name(doc.path)} {titles} {introduction(doc, block)}"
    return (
        Manner.UNLABELLED if "default" in said.lower() else None if _EXAMPLES.search(said) else Manner.SHOWN
    )
