"""Where a name stands in a doc: in a span of its own, at the head of an entry, before a value."""

import re
from bisect import bisect_right
from collections.abc import Iterator

from readu_hook.docs.model import Doc, Span
from readu_hook.text.regex import regex

_REACH = 300  # characters of a row on either side of a name; a row may be a whole minified page
_OPENS_ENTRY = regex(
    r"""(?x) [ \t>]*+ (?P<mark> \| | [-*+](?:[ ]-)?[ ] | \d++\.[ ] | [\#=]++[ ] )? [ ]*+
    (?:<a[ ][^<>]*+></a>[ ]*+)? [*\[]*+ (?P<quote>`*+) \.?"""
)
_CLOSES_ENTRY = regex(r"[`*]*+ *+(?:$|[|:\](=]|[-—] )")
_ASSIGNS = regex(r"""\\?["']? *[:=]""")


def occurrences(doc: Doc, pattern: str, name: str = "") -> Iterator[re.Match[str]]:
    """Those that a reader sees as text. If each has the `name` as a word, only its lines are searched."""
    for found in doc.matches(pattern, name) if name else re.finditer(pattern, doc.text):
        start = found.start()
        if start not in doc.hidden and start not in doc.destinations:
            yield found


def row_around(doc: Doc, span: Span) -> tuple[str, str]:
    """The line's text before the span and after it."""
    start, end = doc.lines.bounds_at(span[0])
    return doc.text[max(start, span[0] - _REACH) : span[0]], doc.text[span[1] : min(end, span[1] + _REACH)]


def section_around(doc: Doc, offset: int) -> Span:
    """From the heading above to the next one of any level."""
    index = bisect_right(doc.headings, offset, key=lambda heading: heading.start)
    end = doc.headings[index].start if index < len(doc.headings) else len(doc.text)
    return doc.headings[index - 1].start if index else 0, end


def is_in_block(doc: Doc, span: Span) -> bool:
    code = doc.code_at(span[0])
    return code is not None and not code.inline


def is_in_span(doc: Doc, span: Span) -> bool:
    code = doc.code_at(span[0])
    return code is not None and code.inline


def fills_a_span(doc: Doc, span: Span) -> bool:
    code = doc.code_at(span[0])
    return code is not None and code.inline and (code.start, code.end) == span


def is_given_a_value(doc: Doc, span: Span) -> bool:
    return bool(doc.code_at(span[0]) and _ASSIGNS.match(doc.text, span[1]))


def heads_entry(doc: Doc, span: Span) -> bool:
    """Whether a table's row, a list's item, a heading or a defined term is about the name."""
    before, after = row_around(doc, span)
    opening = _OPENS_ENTRY.fullmatch(before)
    if not opening or is_in_block(doc, span):
        return False
    if not opening["mark"]:
        return not after.strip("`*: ") and (span[0] == len(before) or _follows_blank_row(doc, span[0]))
    return bool(_CLOSES_ENTRY.match(after)) or ("|" in before and fills_a_span(doc, span))


def _follows_blank_row(doc: Doc, offset: int) -> bool:
    return not doc.lines.line(doc.lines.number(offset) - 1).strip()
