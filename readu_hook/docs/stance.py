"""Whether a doc means what it names: it may speak of the past, plan, show a mistake or hold a place."""

import re
from enum import Enum

from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span
from readu_hook.text.regex import regex
from readu_hook.text.spelling import word_parts

_PAST_HEADING = regex(
    r"\b(?:change ?log|release notes|what'?s new|(?:migrat(?:ion|ing|e)|upgrad(?:e|ing)) (?:guide|from|to)"
    r"|breaking changes?|deprecat\w+|removed|legacy|(?:version|release) history)\b"
    r"|^(?:changes|history|news|releases|migration|migrating|upgrading)$"
    r"|^\[?v\d+\.\d+|^\[?\d+\.\d+\.\d+\]?(?:$| [-(])",
    re.IGNORECASE,
)
_PAST_WORDS = regex(
    r"\b(?:formerly|previously|no longer|(?<!is )(?<!are )(?<!be )(?<=\S )used to be|deprecated|obsolete"
    r"|(?:was|were|been|now|got) (?:\w+ly )?(?:removed|renamed|replaced|dropped|deleted|moved|retired)"
    r"""|(?:was|were|been|now) (?:\w+ly )?called(?= [`"'*:])"""
    r"|renamed|replaced (?:by|with)|removed (?:in|since|as of)|replaces|is gone|there w(?:as|ere)"
    r"|superseded|do(?:es)? not exist|(?:older|earlier|previous|old|prior) (?:versions?|releases?|names?)"
    r"|\d+ or (?:earlier|older)|(?:before|until|prior to) (?:version |v)?\d+\.\d+)\b|\((?:removed|old|was)\b"
    r"|\b(?:un|not (?:yet )?)(?:supported|implemented)\b|^[-*] \[ \]",
    re.IGNORECASE,
)
_SENTENCE_BREAK = regex(r"[.!?](?=\s)|\n(?=[^\S\n]*+(?:\n|[-*+|#>=] |\d+\. |```))|(?<=[|`=-]{3})\n|\|\n")
_REACH = 400  # characters; no sentence is looked for beyond this
_PLANS = regex(r"(?i)(?:\b|_)(?:rfcs?|adrs?|proposals?|roadmap|plans|planned|designs?|todo|ideas|future)\b")
_STAND_INS = frozenset({"my", "your", "foo", "bar", "baz", "xxx", "xyz", "some", "acme", "another", "fake"})


class Stance(Enum):
    ASSERTED = "the doc means it"
    HIDDEN = "it stands in a comment"
    PAST = "the passage speaks of the past"
    PLANNED = "the passage speaks of plans"
    COUNTER_EXAMPLE = "the doc shows it as a mistake"
    PLACEHOLDER = "it stands for a name of the reader's"


def is_excused_for_good(doc: Doc, span: Span) -> Stance | None:
    """The stances that excuse a claim even if it held before the change."""
    return Stance.HIDDEN if span[0] in doc.hidden else Stance.PAST if speaks_of_past(doc, *span) else None


def stance_of(mention: Mention) -> Stance:
    doc = mention.doc
    if excuse := is_excused_for_good(doc, mention.span):
        return excuse
    if any(map(_PLANS.search, (doc.path, *(it.text for it in doc.headings_over(mention.span[0]))))):
        return Stance.PLANNED
    return Stance.PLACEHOLDER if _STAND_INS.intersection(word_parts(mention.name)) else Stance.ASSERTED


def speaks_of_past(doc: Doc, start: int, end: int) -> bool:
    if start in doc.history:
        return True
    if any(_PAST_HEADING.search(heading.text) for heading in doc.headings_over(start)):
        return True
    code = doc.code_at(start)
    if code is None or code.inline:
        return bool(_PAST_WORDS.search(sentence_around(doc, start, end)))
    line = doc.lines.line(doc.lines.number(start))
    if code.language == "diff" and line.lstrip().startswith("-"):
        return True
    return bool(_PAST_WORDS.search(line) or _PAST_WORDS.search(_introduction(doc, code.start)))


def sentence_around(doc: Doc, start: int, end: int) -> str:
    """In a table, the row."""
    line = doc.lines.line(doc.lines.number(start))
    if line.lstrip().startswith("|"):
        return line
    before = _SENTENCE_BREAK.split(doc.text[max(0, start - _REACH) : start])[-1]
    after = _SENTENCE_BREAK.split(doc.text[end : end + _REACH])[0]
    return " ".join(f"{before}{doc.text[start:end]}{after}".split())


def _introduction(doc: Doc, block_start: int) -> str:
    """The sentence that leads into a code block, if it ends in a colon."""
    for number in range(doc.lines.number(block_start) - 1, 0, -1)[:4]:
        line = doc.lines.line(number).rstrip()
        if line.endswith(":") and not line.lstrip().startswith(".."):
            end = doc.lines.bounds(number)[1]
            return sentence_around(doc, end - 1, end)
    return ""
