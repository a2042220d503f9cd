"""The defaults that a doc states."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from readu_hook.code.defaults.values import UNITS, Value, read_value
from readu_hook.docs.model import Doc, Span
from readu_hook.docs.stance import sentence_around, speaks_of_past
from readu_hook.docs.tables import tables_in
from readu_hook.rules.defaults.owners import entry_at, head_of, heading_at, subject_before
from readu_hook.text.lines import one_line
from readu_hook.text.regex import regex


class Claim(NamedTuple):
    doc: Doc
    span: Span
    name: str
    value: Value
    is_plain: bool  # it has no condition, and the doc's layout leaves no doubt whose default it is


_UNIT = "|".join(sorted(UNITS, key=len, reverse=True))
_NUMBER = rf"[-\u2212]?(?:\d{{1,3}}(?:,\d{{3}})+|\d+)(?:\.\d+)?(?: ?(?i:{_UNIT}))?(?![\w/:-]|\.\w)"
_VALUE = regex(
    r"[*_]{0,2}(?:``(?P<long>[^`\n]+)``|`\+?(?P<code>[^`\n]+?)\+?`(?!_)|<code>(?P<html>[^<\n]+)</code>"
    rf"""|(?P<number>{_NUMBER})|(?P<quoted>"[^"\n]*"|'[^'\n]*'|\[[^\]\n]*\](?![(\[]))"""
    r"|(?P<word>[\w~/.][\w/.:~-]*(?<![.:_])(?=[*_]{0,2}(?:[)\],;]|\.?[ \t]*(?:\||$)|\.\s))))[*_]{0,2}",
    re.MULTILINE,
)
_UNIT_AFTER = regex(rf" \(?((?i:{_UNIT}))\b(?<! \w)")
_GAP = r"[ \t\xa0]*+\n?[ \t>]*+"
_LEAD_INS = (
    r"\bdefault(?: value)?[*_]{0,2} ?[:=][*_]{0,2}",
    r"(?:(?<=[(\[])|(?<=[-*+] ))default(?= )(?! (?:is|to|of|value))|@default",
    r"(?:默认值?|デフォルト値?|기본값)[*_]{0,2}[:\uff1a为][*_]{0,2}",
    r"\bdefault(?:s|ing)?\s+to|\bdefault(?:\s+value)?\s+(?:is|of(?!\s+\S+\s+is))",
    r"\bby\s+default,?\s+(?:it|this|(?:the\s+)?`{1,2}(?P<subject>[\w.-]+)`{1,2})\s+is(?:\s+set\s+to)?",
    r"\bdefault\s+(?:value\s+)?(?:(?:of|for)\s+(?:the\s+)?)?"
    r"(?:(?::\w+:)?`{1,2}(?P<name>[\w.-]+)`{1,2}(?:\s+\w+)?|(?P<words>[a-z]+(?:\s[a-z]+){0,3}?))\s+is",
)
_MARKER = regex(rf"(?=[db@默デ기])(?:{'|'.join(_LEAD_INS)}){_GAP}", re.IGNORECASE)
_BEFORE_MARKER = regex(
    r"(?:`{1,2}([^`\n]{1,60})`{1,2}|(?<![\w.])(\d[\w.]{0,20}))\s(?:by\sdefault|\((?:the )?default\))"
)
_HELP_COLUMN = regex(r"(?m)^ *(?:-\w+(?: +\w+)?, +)?(--[\w-]+)(?: \w+)? +\[([^\s\]]+) *\] ")
_COLUMN = regex(r"[*_`]*(?:defaults?(?: values?)?|默认值?|デフォルト値?)[*_`]*", re.IGNORECASE)
_ALIAS = regex(r"--[\w-]+|[A-Z]+_[A-Z\d_]+")
_CONDITION = regex(
    r"\b(?:if|when|unless|otherwise|except|but|or|on|for|in|with|depend\w*|fallback|times|per|of)\b"
    r"|^ *[*+\u00d7/x] ",
    re.IGNORECASE,
)
_EXAMPLE = regex(r"\b(?:for example|for instance|suppose|imagine|changed|was|will be|would)\b", re.IGNORECASE)
_OWN_SENTENCE = regex(
    r"(?:^|[.(\[,;|:)#\uff08\uff1a\u3002]|\n|  )[\s>*+_-]{0,30}+(?:(?:the|it|its|this|and)\s+)?$",
    re.IGNORECASE,
)


def claims_in(doc: Doc) -> list[Claim]:
    rows: dict[int, str | None] = {}
    found: list[Claim] = []
    for _, top, body in tables_in(doc):
        header, *table = [row.cells for row in (top, *body) if row and row.cells] or [[]]
        columns = [index for index, cell in enumerate(header) if _COLUMN.fullmatch(doc.at(cell))]
        for row in table:
            heads = (head_of(doc.at(cell), in_cell=True) for cell in row[:2])
            name = next((head for head in heads if head and len(head.lstrip("-")) > 1), None)
            lines = range(doc.lines.number(row[0][0]), doc.lines.number(row[-1][1]) + 1)
            rows.update(dict.fromkeys(lines, name))
            if name and len(columns) == 1 and 0 < columns[0] < len(row):
                cells = (doc.at(cell).strip("`") for cell in row[: columns[0]])
                for alias in dict.fromkeys([name, *filter(_ALIAS.fullmatch, cells)]):
                    found += _claim(doc, alias, *row[columns[0]], is_owned=True)
    found += _in_sentences(doc, rows)
    for it in _HELP_COLUMN.finditer(doc.text):
        if it[2] != "default" and not (it[2].isupper() or "|" in it[2]):
            found.append(Claim(doc, it.span(2), it[1], read_value(it[2]), True))
    return [
        claim
        for claim in found
        if claim.span[0] not in doc.hidden and _is_named(claim) and not _is_aside(claim)
    ]


def _is_named(claim: Claim) -> bool:
    """In a list of choices, what opens an entry is a value."""
    return claim.name != claim.value.text and read_value(claim.name).kind == "text"


def _is_aside(claim: Claim) -> bool:
    doc, span = claim.doc, claim.span
    lead = sentence_around(doc, *span).partition(doc.at(span))[0]
    return speaks_of_past(doc, *span) or bool("|" not in lead and _EXAMPLE.search(lead[-60:]))


def _in_sentences(doc: Doc, rows: dict[int, str | None]) -> Iterator[Claim]:
    text = doc.text
    places = [(it.start(), it.end(), it) for it in _MARKER.finditer(text)]
    places += [(it.start(), it.start(), it) for it in _BEFORE_MARKER.finditer(text)]
    under_headings = []
    for start, value_at, marker in places:
        lead, groups = text[max(0, start - 200) : start], marker.groupdict()
        line, code = doc.lines.number(start), doc.code_at(start)
        if code and not code.inline and not _is_help(doc, start, line):
            continue
        is_owned = start != value_at and bool(_OWN_SENTENCE.search(lead[-30:]))
        if name := groups.get("name") or groups.get("subject"):
            yield from _claim(doc, name, value_at, len(text), is_owned=True)
            continue
        if groups.get("words"):
            yield from _claim(doc, one_line(groups["words"]), value_at, len(text), is_owned=False)
            is_owned = False  # "the default delay" may be only a part of what the entry describes
        entry, may_be_heading = (rows[line], False) if line in rows else entry_at(doc, start)
        subject = subject_before(lead.rpartition("\n\n")[2])
        # In "`mode`: either `fast` or `safe` (default: …)" the last word is no subject.
        is_bracketed = lead.rstrip().endswith(("(", "["))
        is_gloss = is_bracketed or marker[0].rstrip("*_ \n").endswith(":")
        if subject and not (is_gloss and (entry or not is_bracketed)):
            yield from _claim(doc, subject, value_at, len(text), is_owned=not is_gloss)
        elif entry:
            yield from _claim(doc, entry, value_at, len(text), is_owned)
        elif may_be_heading and (name := heading_at(doc, start)):
            is_field = not text[doc.lines.bounds(line)[0] : start].strip(" \t>-*+_:") and ":" in marker[0]
            under_headings += [(it, is_field) for it in _claim(doc, name, value_at, len(text), is_owned)]
    # Where a section states several defaults, they may be those of its parts.
    counts = Counter(claim.name for claim, _ in under_headings)
    for claim, is_field in under_headings:
        yield claim if is_field or counts[claim.name] == 1 else claim._replace(is_plain=False)


def _is_help(doc: Doc, start: int, line: int) -> bool:
    """In a code block, help and comments may state a default; `default=3` is an example's own."""
    lead = doc.text[doc.lines.bounds(line)[0] : start]
    entry = entry_at(doc, start)[0] or ""
    return bool(re.search(r"\s(?:#|//)", lead) or entry.startswith("-") or entry.isupper())


def _claim(doc: Doc, name: str, start: int, end: int, is_owned: bool) -> Iterator[Claim]:
    found = _VALUE.match(doc.text, start, min(end, start + 400))
    if found is None or found.lastgroup is None:
        return
    span, rest_at = found.span(found.lastgroup), found.end()
    value = read_value(doc.at(span))
    if value.kind == "number" and not value.unit and (unit := _UNIT_AFTER.match(doc.text, rest_at, end)):
        value, rest_at = value._replace(unit=unit[1].lower()), unit.end()
    rest = re.split(r"[.|)\]]\s|\n\s*(?:\n|[-*+] |-)", doc.text[rest_at : min(end, rest_at + 80)] + " ")[0]
    is_vague = found.lastgroup == "word" and value.kind == "text"
    yield Claim(doc, span, name, value, is_owned and not is_vague and not _CONDITION.search(rest))
