"""What the code says of a member, in words that a doc can take over."""

import re

from readu_hook.code.sets.outline import Outline
from readu_hook.code.sets.reading import Member
from readu_hook.text.regex import regex

_PRINTED = regex(
    r"""((?:(?<! ) ++)?(?:-\w[^"\n]{0,20}?)?--[a-zA-Z](?:[^"\\\n]|\\[^n]){0,300}+)(?:\\n)?(?:"(.*)|$)"""
)
_CONVERSION = regex(r"%[-+]?\d*(?:\.\d+)?[dfsu]")
_SENTENCE = regex(r"""(?:"((?:[^"\\\n])*+)"|'([^'\\\n]*+)')""")
_COMMENT = regex(
    r"^\s{0,100}+(?://[/!]?|#:?(?!\[)|/\*\*|\*(?!/)) *+(.*?)(?: {0,100}+\*/)?$|\s(?://|#) (.*)$",
    re.MULTILINE,
)
_FIELD = regex(r"\W*\w+(?:\.|->)(\w+)")


def printed_row(outline: Outline, member: Member) -> str | None:
    """A row of hand-written help, with a default filled in if the file gives it as a plain literal."""
    found = _PRINTED.search(outline.row(member.line))
    if found is None or not re.search(r"\S(?:  | \[|\t).{0,200}\w \w", found[1]):
        return None
    row = found[1].replace('\\"', '"')
    conversions = _CONVERSION.findall(row)
    if not conversions:
        return None if re.search(r"[{$\\]", row) else row
    field = _FIELD.match(found[2] or "")
    literal = field and re.search(
        rf'(?<![.>])\b{field[1]} *= *(?:(-?[\d.]+)f?|(true|false)|"([^"\n]*)") *;', outline.source.rough
    )
    if len(conversions) > 1 or not literal or re.search(r'\? *"(?!true)', found[2]):
        return None
    try:
        shown = conversions[0] % (float(literal[1]) if literal[1] else literal[2] or literal[3])
    except (TypeError, ValueError):
        return None
    return row.replace(conversions[0], shown)


def description(outline: Outline, member: Member) -> str | None:
    """Its help text, or the first sentence of its comment."""
    statement = outline.statement(member.line)
    if re.search(r"(?i)help|flag|option|usage|short|about|descr|command", statement):
        strings = ("".join(groups) for groups in _SENTENCE.findall(statement))
        if said := next((text for text in strings if re.fullmatch(r"\w[^%{]* [^%{]*", text)), None):
            return said
    comment = " ".join(filter(None, map("".join, _COMMENT.findall(statement))))
    return re.split(r"(?<=\.) ", comment)[0] or None
