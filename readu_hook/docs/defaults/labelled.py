"""The values that sentences, fields and lines of help call a default."""

import re
from collections import Counter
from collections.abc import Iterator

from readu_hook.docs.defaults.owners import entry_at, heading_at, subject_before
from readu_hook.docs.defaults.stated import Manner, StatedValue, stated_at
from readu_hook.docs.model import Doc
from readu_hook.text.lines import one_line
from readu_hook.text.regex import regex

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
_OWN_SENTENCE = regex(
    r"(?:^|[.(\[,;|:)#\uff08\uff1a\u3002]|\n|  )[\s>*+_-]{0,30}+(?:(?:the|it|its|this|and)\s+)?$",
    re.IGNORECASE,
)


def in_sentences(doc: Doc, rows: dict[int, str | None]) -> Iterator[StatedValue]:
    """`rows` has the name that heads the row, for each line of a table."""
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
            yield from _stated(doc, name, value_at, is_owned=True)
            continue
        if groups.get("words"):
            yield from _stated(doc, one_line(groups["words"]), value_at, is_owned=False)
            is_owned = False  # "the default delay" may be only a part of what the entry describes
        entry, may_be_heading = (rows[line], False) if line in rows else entry_at(doc, start)
        subject = subject_before(lead.rpartition("\n\n")[2])
        # In "`mode`: either `fast` or `safe` (default: …)" the last word is no subject.
        is_bracketed = lead.rstrip().endswith(("(", "["))
        is_gloss = is_bracketed or marker[0].rstrip("*_ \n").endswith(":")
        if subject and not (is_gloss and (entry or not is_bracketed)):
            yield from _stated(doc, subject, value_at, is_owned=not is_gloss)
        elif entry:
            yield from _stated(doc, entry, value_at, is_owned)
        elif may_be_heading and (name := heading_at(doc, start)):
            is_field = not text[doc.lines.bounds(line)[0] : start].strip(" \t>-*+_:") and ":" in marker[0]
            under_headings += [(it, is_field) for it in _stated(doc, name, value_at, is_owned)]
    # Where a section states several defaults, they may be those of its parts.
    counts = Counter(stated.mention.name for stated, _ in under_headings)
    for stated, is_field in under_headings:
        yield stated if is_field or counts[stated.mention.name] == 1 else stated._replace(manner=Manner.LOOSE)


def _is_help(doc: Doc, start: int, line: int) -> bool:
    """In a code block, help and comments may state a default; `default=3` is an example's own."""
    lead = doc.text[doc.lines.bounds(line)[0] : start]
    entry = entry_at(doc, start)[0] or ""
    return bool(re.search(r"\s(?:#|//|\| $)", lead) or entry.startswith("-") or entry.isupper())


def _stated(doc: Doc, name: str, start: int, is_owned: bool) -> list[StatedValue]:
    return stated_at(doc, name, (start, len(doc.text)), Manner.PLAIN if is_owned else Manner.LOOSE)
