"""Listings within a sentence or a row."""

import re
from collections.abc import Iterator

from readu_hook.docs.listings.model import ListEntry, Listing, Row
from readu_hook.docs.listings.names import names_in_code
from readu_hook.docs.model import Code, Doc, Span
from readu_hook.text.regex import regex

_HEADER_ROW = regex(r"[\s>]*+(?:[A-Z][A-Z\d_%/-]++(?:\s++|$)){3,}+$")
_WIDE_GAP = regex(r"\w(?:\s\s|\t)")
_ITEM = (
    r"""(?::[\w:]{1,20}:)?`{1,2}+[^`\n]{1,80}+`++|"[\w.+-]++"|'[\w.+-]++'|\*\*[\w.+-]++\*\*"""
    r"|\w(?:[\w+#]|[.-](?=\w))*+"
)
_ASIDE = r"(?: \([^()\n]{1,60}+\))?"
_SEPARATOR = r"(?:,?\s++(?:and|or)\s++|, *+\n? *+| ?\\?\| ?| ?/ ?(?=`))"
_ENUMERATION = regex(rf"(?<![\w`.+#-])(?:{_ITEM})(?:{_ASIDE}{_SEPARATOR}(?:{_ITEM})){{2,}}+")
_NEXT_ITEM = regex(rf"({_ITEM})(?:{_ASIDE}{_SEPARATOR})?")
# In a code block, only comments and help enumerate; all else is an example's own choice.
_EXPLAINS = regex(r"(?i)^(?:#|//|-|usage)|(?:values|choices|one of)\b|\s(?:#|//) ")
_STARTS_AS_HELP = regex(r"\s*+(?:--?\w|(?i:usage|options):)")


def header_rows(doc: Doc, rows: list[Row]) -> Iterator[Listing]:
    for row in rows:
        if row.block >= 0 and _HEADER_ROW.match(row.text):
            title = r"[^\s>]+(?: \S+)*" if _WIDE_GAP.search(row.text) else r"[^\s>]+"
            spans = [(row.start + it.start(), row.start + it.end()) for it in re.finditer(title, row.text)]
            yield Listing(doc, "header row", [ListEntry(span, [span]) for span in spans])


def enumerations(doc: Doc) -> Iterator[Listing]:
    for found in _ENUMERATION.finditer(doc.text):
        code = doc.code_at(found.start())
        start, end = doc.lines.bounds(doc.lines.number(found.start()))
        row = doc.text[start : min(end, start + 300)].lstrip()
        is_example = code and not code.inline and not _EXPLAINS.search(row) and not _is_help(doc, code)
        crosses_cells = row.startswith("|") and re.search(r"(?<!\\)\|", found[0])
        if not is_example and not crosses_cells and not (code and code.inline):
            yield _enumeration(doc, found)
    for code in doc.code:
        choices = _ENUMERATION.search(doc.at(code)) if code.inline else None
        # Those of a call or an assignment are arguments.
        if choices and not re.search(r"\w\(|[=:] *[\[(]", choices.string[: choices.start()]):
            items = _NEXT_ITEM.finditer(doc.text, code.start + choices.start(), code.start + choices.end())
            yield Listing(doc, "enumeration", [_entry(doc.text, item.span(1)) for item in items])


def _enumeration(doc: Doc, found: re.Match[str]) -> Listing:
    text = doc.text
    items = [item.span(1) for item in _NEXT_ITEM.finditer(text, *found.span())]
    # "`a`, `b` and `c`, which ..." ends before the prose goes on.
    marked = [item for item in items if text[item[1] - 1] == "`"]
    return Listing(doc, "enumeration", [_entry(text, item) for item in marked or items])


def _entry(text: str, item: Span) -> ListEntry:
    inside = max(item[0], text.rfind("`", item[0], item[1] - 2) + 1)
    return ListEntry(item, list(names_in_code(text, inside, item[1])))


def _is_help(doc: Doc, code: Code) -> bool:
    return bool(_STARTS_AS_HELP.match(doc.text, code.start, code.end))
