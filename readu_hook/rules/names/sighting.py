"""A place where a doc uses a name that the change took away."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from readu_hook.code.definition import Definition
from readu_hook.data.alert import Severity
from readu_hook.docs.model import Doc, Span


class Sighting(NamedTuple):
    doc: Doc
    span: Span
    lost: Definition
    severity: Severity
    qualifier: str = ""  # the `a.b` of `a.b.name`, or the program that a flag is given to


def whole(name: str, joining: str) -> str:
    """Matches the name where no `joining` character touches it. A literal start keeps the search fast."""
    escaped = re.escape(name)
    return rf"{escaped}(?![{joining}])(?<![{joining}]{escaped})"


def occurrences(doc: Doc, pattern: str, name: str = "") -> Iterator[re.Match[str]]:
    """Those that a reader sees as text. If each has the `name` as a word, only its lines are searched."""
    for found in doc.matches(pattern, name) if name else re.finditer(pattern, doc.text):
        start = found.start()
        if start not in doc.hidden and start not in doc.destinations:
            yield found


def row_around(doc: Doc, span: Span) -> tuple[str, str]:
    """The line's text before the span and after it."""
    start, end = doc.lines.bounds_at(span[0])
    return doc.text[max(start, span[0] - 300) : span[0]], doc.text[span[1] : min(end, span[1] + 300)]


def section_around(doc: Doc, offset: int) -> Span:
    """From the heading above to the next one of any level."""
    index = bisect_right(doc.headings, offset, key=lambda heading: heading.start)
    end = doc.headings[index].start if index < len(doc.headings) else len(doc.text)
    return doc.headings[index - 1].start if index else 0, end


def fills_a_span(doc: Doc, span: Span) -> bool:
    code = doc.code_at(span[0])
    return code is not None and code.inline and (code.start, code.end) == span
