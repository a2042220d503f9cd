"""Finds the one-token repair that makes an example parse. That there is one shows that it was meant to."""

import re
from collections.abc import Callable, Iterator
from itertools import islice

from readu_hook.code.examples.languages import ExampleLanguage
from readu_hook.code.examples.mistakes import KEYWORDS, MISSING_COMMA, OPEN_QUOTES, SLIPS
from readu_hook.docs.model import Span
from readu_hook.docs.placeholders import has_ellipsis
from readu_hook.rules.examples.brackets import depth_at, skeleton
from readu_hook.rules.examples.fault import Fault, indent_at, line_at, line_span, mendable
from readu_hook.rules.neighbours import nearest_name
from readu_hook.text.regex import regex

# Each try parses the example again, and the right repair is nearly always among the first few.
_MAX_CANDIDATES = 200
_MAX_TRIES = 24
_MAX_REPARSED = 40_000  # characters in all tries
_ALTERNATIVE = regex(r"(?://|#|/\*) *(?:or|either|alternativ\w+)\b", re.IGNORECASE)
_TYPED_MEMBER = regex(r": (?:string|number|boolean|[A-Z][a-z]\w*)(?:\[\])?$")
_LEADING_WORD = regex(r"(?<![\w.$])[A-Za-z]{3,10}(?= +[\w{*'\"(])")
_LIKENESS = 0.74  # just lets in one slip in a keyword of four letters


def find_slip(text: str, dialect: ExampleLanguage, near: Span, parses: Callable[[str], bool]) -> Fault | None:
    """`near` is where the parser gave up; the cause may be on the line before."""
    bare = skeleton(text, dialect)
    above = len(bare[: line_span(text, near[0])[0]].rstrip())
    window = (text.rfind("\n", 0, above) + 1, line_span(text, near[1])[1])
    # In a fragment, the parser may give up far from the slip.
    found = islice(_candidates(text, bare, dialect, window), _MAX_CANDIDATES)
    candidates = sorted(found, key=lambda it: not window[0] <= it.span[0] < window[1])
    for fault in candidates[: min(_MAX_TRIES, _MAX_REPARSED // (len(text) + 1))]:
        assert fault.repair
        (start, end), new = fault.repair
        if not has_ellipsis(line_at(bare, start)) and parses(text[:start] + new + text[end:]):
            return fault
    return None


def _candidates(text: str, bare: str, dialect: ExampleLanguage, window: Span) -> Iterator[Fault]:
    keywords = KEYWORDS.get(dialect.name, "").split()
    for word in islice(_LEADING_WORD.finditer(bare, *window), _MAX_CANDIDATES):
        if word[0] not in keywords and (keyword := nearest_name(word[0], keywords, _LIKENESS)):
            yield mendable(word.span(), keyword, f"`{word[0]}` should be `{keyword}`", "error")
    for slip in SLIPS:
        if slip.only_in and dialect.name not in slip.only_in.split():
            continue
        for found in re.compile(slip.pattern, re.MULTILINE).finditer(text):
            if slip in OPEN_QUOTES and not re.search("[\"']", line_at(bare, found.start())):
                continue
            is_comment = not bare[slice(*found.span())].strip()
            if not is_comment and (slip is not MISSING_COMMA or _parts_two_items(text, bare, found.end())):
                yield mendable(found.span(), found.expand(slip.new), slip.problem, slip.severity)


def _parts_two_items(text: str, bare: str, end: int) -> bool:
    """Outside brackets, or around an "or", the lines are alternatives."""
    following = len(bare) - len(bare[end:].lstrip())
    return (
        depth_at(bare, end) > 0
        and not _TYPED_MEMBER.search(line_at(bare, end))
        and not _ALTERNATIVE.search(text, end, line_span(text, following)[1])
        and not has_ellipsis(line_at(bare, following))
        and indent_at(bare, following) <= indent_at(bare, end)
    )
