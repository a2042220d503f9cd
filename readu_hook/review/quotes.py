"""Finds a reviewer's quote in a file, or says what stands there instead."""

import re

from readu_hook.docs.model import Span
from readu_hook.text.credentials import MASK, redact
from readu_hook.text.lines import Lines
from readu_hook.text.regex import regex

_NEAR = 10  # lines by which a model may miscount
_TELLING = 12  # characters that identify a place, if they stand nowhere else
_MOST_NAMED = 5  # lines; more would not fit a reason
_SHOWN = 160  # characters of a line, enough to copy a quote from
_LINE_NUMBER = regex(r"^[ +-]?\d+\| ", re.MULTILINE)


def locate(lines: Lines, quote: str, line: int) -> Span | None:
    """The quote's place nearest to the line, however it is wrapped or indented. Line 0 is no line."""
    spans = _spans(lines, quote)
    if len(spans) == 1 and (not line or spans[0][1] - spans[0][0] >= _TELLING):
        return spans[0]
    near = [span for span in spans if line and abs(lines.number(span[0]) - line) <= _NEAR]
    return min(near, key=lambda span: abs(lines.number(span[0]) - line), default=None)


def how_to_quote(lines: Lines, quote: str, line: int) -> str:
    """The cure for a quote that `locate` did not find. It gives away nothing that is masked."""
    if MASK in quote:
        return f"quote only the words before or after {MASK}"
    lines = Lines(redact(lines.text))
    if numbers := list(dict.fromkeys(lines.number(start) for start, _ in _spans(lines, quote))):
        return f"it stands at line {' or '.join(map(str, numbers[:_MOST_NAMED]))}, so give that as `line`"
    if not 1 <= line <= len(lines) or not (row := lines.line(line).strip()):
        return "copy it exactly from the file, markup included"
    return f"copy it exactly from the file, whose line {line} reads `{row[:_SHOWN]}`"


def pattern_of(quote: str) -> str:
    return r"\s+".join(map(re.escape, quote.split()))


def _spans(lines: Lines, quote: str) -> list[Span]:
    for written in dict.fromkeys((quote, _LINE_NUMBER.sub("", quote))):
        if written.strip() and (spans := [it.span() for it in re.finditer(pattern_of(written), lines.text)]):
            return spans
    return []
