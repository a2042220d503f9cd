"""Where a doc states the version of a runtime or a dependency that the project needs or uses."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from readu_hook.code.versions import Pin, Version, read_version
from readu_hook.code.versions_forms import RUNTIMES
from readu_hook.docs.model import Doc, Span
from readu_hook.docs.stance import sentence_around, speaks_of_past
from readu_hook.rules.repeats import repeats_of
from readu_hook.text.lines import one_line
from readu_hook.text.regex import regex
from readu_hook.text.spelling import word_parts


class Statement(NamedTuple):
    doc: Doc
    span: Span
    name: str  # as the doc spells it
    version: Version
    is_minimum: bool
    is_explicit: bool  # a word says that it is required, and of the project as a whole
    further: tuple[Span, ...]  # the other versions of "3.9, 3.10 or 3.11"

    @property
    def others(self) -> list[Version]:
        return [read_version(self.doc.at(span)) for span in self.further]


def _words(pattern: str) -> re.Pattern[str]:
    return regex(pattern, re.IGNORECASE)


_NUMBER = r"(?P<number>\d{1,4}(?:\.\d{1,4}){0,2})(?!\w|\.\d|-[a-z]| ?(?:%(?!2B)|[kmg]b\b|bits?\b))"
_MARKUP = r"(?:\]\([^)\s]{0,200}\)|\]\[[^\]\n]{0,40}\]| <[^>\s]{0,200}>|[`*_\]]){0,5}"
_FILLER = r"versions?|or MSRV|MSRV\)|is|of|at least|currently|sdk|toolchain|compiler|se\b"
_LINK = rf"(?:\s{{0,3}}(?:[(\[`*:|,]|{_FILLER}|[-\u2013] )){{0,7}}"
_OPERATOR = r"\s{0,40}(?P<operator>>=?|≥|&gt;=|\^|~=?|==?|@|-(?:%3E%3D|>=|%E2%89%A5)?)?\s?[`*\[]{0,2}v?"
_MORE = regex(
    r"(?:\.[x*])?\+?[`*]*(?:,? (?:and|or|to|through|\|\|)\s|, | ?[-\u2013/] ?)"
    r"[`*]*v?(\d{1,4}(?:\.\d{1,4}){0,2})\b"
)
_OR_LATER = _words(
    r"(?:\.[x*])?[`*\]]*(?:\]?\([^)\s]*\))?(?:\+|%2B|(?:\sLTS)?,?\s\(?(?:or|and)\s(?:any\s|a\s)?"
    r"(?:later|higher|newer|above|greater|up\b|more recent)"
    r"|\s?(?:以上|或更高|及以上|以降|이상|или выше|ou supérieur))"
)
_AT_LEAST = _words(r"\b(?:at least|minimum|minimal|oldest|lowest|MSRV)\b")
_REQUIRES = _words(
    r"\b(?:requir\w+|needs?|needed|must|prerequisites?|minimum|MSRV|make sure|ensure)\b"
    r"|需要|必要|필요|требует|понадоб"
)
_SUPPORTS = _words(
    r"\b(?:support(?:s|ed)|compatible|(?:works?|runs?) (?:on|with)|install(?:ed)?)\b|shields\.io"
)
_USES = _words(
    r"\b(?:ships?|bundle[sd]|uses|we use|pin(?:s|ned)|comes with"
    r"|(?:built|based|depends|relies) (?:on|with|against))\b"
)
_HEADING = _words(
    r"requir|prerequisite|dependenc|install|support|compatib|build|set ?up|getting started|stack"
)
_SETUP_DOC = _words(r"readme|install|contribut|develop|build|require|start|intro|index|setup")
# The version is a date, a condition or an example, and no requirement.
_ASIDE = _words(
    r"\b(?:since|as of|(?:start|beginn)ing (?:with|from|in)|introduced|added|new in|dropp?\w*|until"
    r"|was|were|had|e\.g|such as|for (?:example|instance)|like|tested|benchmark\w*|not|unlike)\b"
    r"|\b(?:let.s (?:say|assume)|suppose|imagine)\b"
    r"|n't\b"
    # Of another release, or of one function or flag.
    r"|\blast (?:release|version)|\d(?:\.x)?[`*]* (?:supports|requires|needs|works|runs)"
    r"|`(?:--[^`]{1,60}|[^`\s]{1,60}[._(][^`\s]{1,60})`+ (?:requires|needs)"
)
_CONDITION = _words(
    r"(?:\b(?:if|when|unless|while)\b[^,]*|(?:^|[,(] ?)(?:on|in|with|for|under|from|using)"
    r"|\bonly(?: \w+ (?:on|in|with))?"
    r"|\b(?:available|required|needed|necessary|(?<!by )default) (?:on|in|with|for))[\s\[`*]*$"
)
_FEATURE = _words(
    r"\d(?:\.x)?[`*]* (?:introduce[sd]|add(?:s|ed)|brings|brought|changed)\b|"
    r"\b(?:this|that|these|the \S+) (?:option|feature|flag|method|function|example|syntax|API|mode)s?\b"
    r"|\b(?:which|that) (?:requires|needs)|\bto (?:use|enable) (?!this (?:lib|pack|proj|tool|crate|gem))"
)
_OR_EARLIER = _words(r"(?:\.x)?[`*]*\s\(?(?:or|and) (?:earlier|older|lower|below|before)")
_LINE_START = regex(r"[\s>]*+(?:[-*+|]|\d+\.)?[\s`*\[]*+(?:https?://\S+\[)?")
_WORD_BEFORE = regex(r"(?<![\w.-])(?P<word>[A-Za-z][A-Za-z.-]{0,40}?)[`*\]]{0,3}[\s:@>=-]{0,4}[`*]{0,2}v?$")
_GETS = _words(r"\b(?:install|get|download|run|use|upgrade|update|switch|needs?|requires?)\b")
_CLAUSE_END = regex(r"[.!?:]\s|[;)|]|\s\(")
_REACH = 80  # characters around a number that say what it is
_INSTALLS = regex(r"\b(?:install|add|i|get)\b")


def spellings(pin: Pin) -> set[str]:
    if pin.is_runtime:
        return set(RUNTIMES[pin.name])
    name = re.sub(r"/v\d+$", "", pin.name)
    # The last part of `@scope/core` says nothing, where that of a module's address is its name.
    short = name if name.startswith("@") else name.rpartition("/")[2]
    parts = re.split(r"[-_ .]|(?<=[a-z])(?=[A-Z])", short)
    return (
        {name, short, *(joint.join(parts) for joint in " -")}
        if len("".join(word_parts(short))) > 2
        else set()
    )


def statements(doc: Doc, pin: Pin) -> Iterator[Statement]:
    names = "|".join(map(re.escape, sorted(spellings(pin), key=len, reverse=True)))
    name = rf"(?<![\w@.-])(?:(?<!/)|(?<=badge/))(?P<name>{names})"
    after = rf"{name}(?:(?![a-z])|(?=v\d)){_MARKUP}{_LINK}{_OPERATOR}{_NUMBER}"
    before = rf"\bv(?:ersion\s)?`?{_NUMBER}`?(?:\+|\sor\s\w+)?\sof\s(?:the\s)?[\[`*]*{name}(?![\w-])"
    for pattern in (after, before):
        for found in re.finditer(pattern, doc.text, re.IGNORECASE):
            if statement := _statement(doc, pin, found):
                yield statement


def _statement(doc: Doc, pin: Pin, found: re.Match[str]) -> Statement | None:
    text, span, operator = doc.text, found.span("number"), found.groupdict().get("operator") or ""
    others: list[Span] = []
    end = span[1]
    while len(others) < 20 and (more := _MORE.match(text, end)):
        others.append(more.span(1))
        end = more.end()
    if span[0] in doc.hidden or _OR_EARLIER.match(text, end) or speaks_of_past(doc, *span):
        return None
    sentence = sentence_around(doc, found.start(), end)
    lead = sentence.partition(one_line(found[0]))[0]
    is_badge = text.endswith("badge/", 0, found.start())
    if not is_badge and (span[0] in doc.destinations or operator.startswith("-")):
        return None
    is_minimum = (
        operator not in ("", "=", "==", "@", "-", "^", "~")
        or bool(_OR_LATER.match(text, span[1]) or _OR_LATER.match(text, end))
        or bool(_AT_LEAST.search(f"{lead[-50:]} {found[0]}"))
    )
    statement = Statement(
        doc, span, found["name"], read_version(found["number"]), is_minimum, False, (*others,)
    )
    code = doc.code_at(span[0])
    if code and not code.inline:
        is_pinned = operator in ("@", "==") and _INSTALLS.search(doc.lines.line(doc.lines.number(span[0])))
        return statement if is_pinned and not pin.is_runtime else None
    if is_badge:
        return statement
    is_program = code or (found.end("name") == span[0] and found["name"][-1].isalpha())
    if pin.is_runtime and is_program and not is_minimum:
        return None  # `python3.9` is something to run
    if _ASIDE.search(lead) or _CONDITION.search(lead) or _FEATURE.search(sentence):
        return None
    if _is_listed(doc, found.start()):
        return statement._replace(is_explicit=is_minimum)
    if _REQUIRES.search(sentence):
        return statement._replace(is_explicit=True)
    return statement if _SUPPORTS.search(sentence) or _USES.search(lead) else None


def restatements(statement: Statement, pin: Pin) -> Iterator[tuple[Span, bool]]:
    """Where its line has the version again and may mean the same, and whether it surely does."""
    doc, names = statement.doc, {name.lower() for name in spellings(pin)}
    for span in repeats_of(doc, statement.span):
        lead, rest = _clause_around(statement, span)
        owner = _WORD_BEFORE.search(lead)
        is_ours = bool(owner and owner["word"].lower() in names)
        is_anothers = owner and not is_ours and owner.start() > 0 and not owner["word"].islower()
        is_a_count = len(statement.version) == 1 and not (is_ours or doc.code_at(span[0]))
        is_history = _ASIDE.search(lead + doc.at(span) + rest) or speaks_of_past(doc, *span)
        if not (is_anothers or is_a_count or is_history):
            yield span, is_asked_for(statement, span) and span[0] not in doc.destinations


def is_asked_for(statement: Statement, span: Span) -> bool:
    """Whether the words before a repeat tell the reader to get that version. Others may state a fact."""
    return bool(_GETS.search(_clause_around(statement, span)[0]))


def _clause_around(statement: Statement, span: Span) -> tuple[str, str]:
    """The words before a repeat of the statement's version, back to that at most, and those after it."""
    text, (first, last) = statement.doc.text, statement.doc.lines.bounds_at(span[0])
    start = max(first, span[0] - _REACH, statement.span[1] if statement.span < span else 0)
    lead, rest = text[start : span[0]], text[span[1] : min(last, span[1] + _REACH)]
    return _CLAUSE_END.split(lead)[-1].lstrip(), _CLAUSE_END.split(rest)[0]


def is_about_setup(statement: Statement) -> bool:
    """Deep in a manual, what needs a version may be one feature."""
    headings = [heading.text for heading in statement.doc.headings_over(statement.span[0])]
    return any(map(_HEADING.search, headings)) or bool(_SETUP_DOC.search(statement.doc.path))


def _is_listed(doc: Doc, start: int) -> bool:
    """Whether the name opens a line of what a heading or a lead-in calls requirements."""
    number = doc.lines.number(start)
    opening = doc.text[doc.lines.bounds(number)[0] : start]
    is_wrapped = not opening.strip() and number > 1 and doc.lines.line(number - 1).strip()
    if is_wrapped or not _LINE_START.fullmatch(opening):
        return False
    above = (doc.lines.line(row).strip("* ") for row in range(number - 1, max(0, number - 15), -1))
    lead_in = next((line for line in above if line.endswith(":") or line.startswith("#")), "")
    headings = [heading.text for heading in doc.headings_over(start)[-2:]]
    return bool(_REQUIRES.search(lead_in) or any(map(_HEADING.search, (lead_in, *headings))))
