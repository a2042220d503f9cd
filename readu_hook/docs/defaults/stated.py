"""A value that a doc gives to a name."""

import re
from enum import Enum
from typing import NamedTuple

from readu_hook.data.kind import Kind
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span
from readu_hook.text.regex import regex
from readu_hook.text.values import UNITS, Value, read_value

_UNIT = "|".join(sorted(UNITS, key=len, reverse=True))
NUMBER = rf"[-\u2212]?(?:\d{{1,3}}(?:,\d{{3}})+|\d+)(?:\.\d+)?(?:[ ]?(?i:{_UNIT}))?(?![\w/:-]|\.\w)"
_VALUE = regex(
    rf"""(?mx) [*_]{{0,2}} (?: :[\w-]{{1,20}}: (?=`) )? (?:
        ``(?P<long>[^`\n]+)`` | `\+?(?P<code>[^`\n]+?)\+?`(?!_) | <code>(?P<html>[^<\n]+)</code>
      | (?P<number>{NUMBER})
      | (?P<quoted> "[^"\n]*" | '[^'\n]*' | \[[^\]\n]*\](?![(\[]) )
      | (?P<word> [\w~/.][\w/.:~-]*(?<![.:_]) (?= [*_]{{0,2}} (?: [)\],;] | \.?[ \t]*(?:\||$) | \.\s ) ) )
    ) [*_]{{0,2}}"""
)
_UNIT_AFTER = regex(rf" \(?((?i:{_UNIT}))\b(?<! \w)")
_CONDITION = regex(
    r"""(?xi) \b(?: if | when | unless | otherwise | except | but | or | on | for | in | with | depend\w*
    | fallback | times | per | of )\b | ^\ *[*+\u00d7/x]\ """
)
_LONGEST = 400  # characters of a value


class Manner(Enum):
    PLAIN = "it has no condition, and the layout leaves no doubt whose default it is"
    LOOSE = "it is called a default, in passing or with a condition"
    UNLABELLED = "only the entries beside it can show that it is a default"
    SHOWN = "the same, in a block that nothing calls the defaults"
    DESCRIBED = "the sentence describes the setting"

    @property
    def needs_company(self) -> bool:
        return self in (Manner.UNLABELLED, Manner.SHOWN)


class StatedValue(NamedTuple):
    mention: Mention
    value: Value
    manner: Manner
    # Shared by those that stand in the same place of their entries: a column, or what leads to the value.
    place: object = None


def stated_at(doc: Doc, name: str, within: Span, manner: Manner, place: object = None) -> list[StatedValue]:
    """The value with which the span starts, if it does."""
    start, end = within
    found = _VALUE.match(doc.text, start, min(end, start + _LONGEST))
    if found is None or found.lastgroup is None:
        return []
    span, rest_at = found.span(found.lastgroup), found.end()
    value = read_value(doc.at(span))
    # In quotes, a text keeps its spaces and is not taken for a list.
    quote = next((it for it in "\"'`" if it not in value.text), "") if value.kind == "text" else ""
    said = f"{quote}{value.text}{quote}"
    if value.kind == "number" and not value.unit and (unit := _UNIT_AFTER.match(doc.text, rest_at, end)):
        value, rest_at, said = value._replace(unit=unit[1].lower()), unit.end(), f"{said} {unit[1]}"
    # In a list of choices, what opens an entry is a value.
    if name == value.text or read_value(name).kind != "text":
        return []
    rest = re.split(r"[.|)\]]\s|\n\s*(?:\n|[-*+] |-)", doc.text[rest_at : min(end, rest_at + 80)] + " ")[0]
    is_vague = found.lastgroup == "word" and value.kind == "text"
    if manner is Manner.PLAIN and (is_vague or _CONDITION.search(rest)):
        manner = Manner.LOOSE
    kind = Kind.FLAG if name[0] == "-" else Kind.KEY
    return [StatedValue(Mention(doc, span, name, kind, value=said), value, manner, place)]
