"""What the code says of a member, in words that a doc can take over."""

import re

from readu_hook.code.families.model import Member
from readu_hook.text.regex import regex

_PRINTED = regex(
    r"""((?:(?<! ) ++)?(?:-\w[^"\n]{0,20}?)?--[a-zA-Z](?:[^"\\\n]|\\[^n]){0,300}+)(?:\\n)?(?:"(.*)|$)"""
)
_CONVERSION = regex(r"%[-+]?\d*(?:\.\d+)?[dfsu]")
_SENTENCE = regex(r"""(?:"((?:[^"\\\n])*+)"|'([^'\\\n]*+)')""")
_COMMENT = regex(
    r"^\s{0,100}+(?://[/!]?|#:?(?!\[)(?: --)?|/\*\*|\*(?!/)) *+(.*?)(?: {0,100}+\*/)?$|\s(?://|#) (.*)$",
    re.MULTILINE,
)
_PLAIN_DESCRIPTION = regex(r"(?m)^ *+description: ++(\w.*+)$")
_FIELD = regex(r"\W*\w+(?:\.|->)(\w+)")
_LABELLED = regex(
    r"""(?x)(?<![\w-])(?P<label>[\w-]*+)["']?\ {0,80}+(?P<sign>[:=])\ *+
    (?P<part>"[^"\n]*+"|'[^'\n]*+'|\[\]|\{\}|[\w./-]++(?:\([\w()]*?\))?)"""
)


def printed_row(code: str, member: Member) -> str | None:
    """A row of hand-written help, with a default filled in if the file gives it as a plain literal."""
    found = _PRINTED.search(next((row for row in member.statement.split("\n") if member.token in row), ""))
    if found is None or not re.search(r"\S(?:  | \[|\t).{0,200}\w \w", found[1]):
        return None
    row = found[1].replace('\\"', '"')
    conversions = _CONVERSION.findall(row)
    if not conversions:
        return None if re.search(r"[{$\\]", row) else row
    field = _FIELD.match(found[2] or "")
    literal = field and re.search(
        rf'(?<![.>])\b{field[1]} *= *(?:(-?[\d.]+)f?|(true|false)|"([^"\n]*)") *;', code
    )
    if len(conversions) > 1 or not literal or re.search(r'\? *"(?!true)', found[2]):
        return None
    try:
        shown = conversions[0] % (float(literal[1]) if literal[1] else literal[2] or literal[3])
    except (TypeError, ValueError):
        return None
    return row.replace(conversions[0], shown)


def description(member: Member) -> str | None:
    """Its help text, or the first sentence of its comment."""
    statement = member.statement
    if plain := _PLAIN_DESCRIPTION.search(statement):
        return plain[1].strip()
    if re.search(r"(?i)help|flag|option|usage|short|about|descr|command", statement):
        strings = ("".join(groups) for groups in _SENTENCE.findall(statement))
        if said := next((text for text in strings if re.fullmatch(r"\w[^%{]* [^%{]*", text)), None):
            return said
    comment = " ".join(filter(None, map("".join, _COMMENT.findall(statement))))
    return re.split(r"(?<=\.) ", re.sub(r"</?summary>", "", comment).strip())[0] or None


def stated_parts(member: Member) -> dict[str, str]:
    """What follows each label, such as `default`; under "=" and ":", its own value and type."""
    rows = [
        row for row in member.statement.split("\n") if not row.lstrip().startswith(("#", "//", "*", "/*"))
    ]
    parts = {"description": said} if (said := description(member)) else {}
    for found in _LABELLED.finditer("\n".join(rows)):
        is_own = found["label"] == member.token or not found["label"]
        parts.setdefault(found["sign"] if is_own else found["label"], found["part"])
    return parts
