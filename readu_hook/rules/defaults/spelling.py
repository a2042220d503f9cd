"""A new default, written as the doc wrote the old one."""

import re
from functools import lru_cache
from math import isclose

from readu_hook.docs.defaults.reading import values_in
from readu_hook.docs.defaults.stated import StatedValue
from readu_hook.docs.model import Doc, Span, Spans
from readu_hook.proof.finding import Rewrite
from readu_hook.rules.repeats import repeats_of
from readu_hook.text.regex import regex
from readu_hook.text.values import TRUTHS, Value, rates

_DIGITS = regex(r"[-\u2212]?[\d,_]{0,40}\.?\d+")


def rewrite(stated: StatedValue, old: Value | None, new: Value, is_proved: bool) -> Rewrite | None:
    text, (start, end) = stated.mention.doc.text, stated.mention.span
    written = text[start:end]
    spelled = _spelled(written, stated.value, old, new)
    if spelled is None:
        return None
    if padding := re.compile(r" +(?=\] )").match(text, end):
        end = padding.end()
        spelled = spelled.ljust(end - start)
    # A gloss, as in "`1024` (1 KiB)", would stay behind.
    is_glossed = re.compile(r"[`*]*(?: \(|, \w)").match(text, end)
    repeats = _repeats(stated, spelled)
    is_safe = is_proved and not is_glossed and not repeats and new.kind == stated.value.kind
    return Rewrite((((start, end), spelled), *repeats), is_safe)


def _repeats(stated: StatedValue, spelled: str) -> list[tuple[Span, str]]:
    """The old number in the words around it. A single digit is too common to tell."""
    doc, new = stated.mention.doc, _DIGITS.search(spelled)
    old = _DIGITS.search(doc.text, *stated.mention.span)
    if stated.value.kind != "number" or not (old and new) or len(old[0]) == 1:
        return []
    spans = [span for span in repeats_of(doc, old.span()) if not _fills_a_cell(doc, span)]
    return [
        (span, new[0]) for span in spans if span[0] not in doc.destinations and span[0] not in _stated(doc)
    ]


def _fills_a_cell(doc: Doc, span: Span) -> bool:
    before, after = doc.text[max(0, span[0] - 80) : span[0]], doc.text[span[1] : span[1] + 80]
    return before.rstrip(" `").endswith("|") and after.lstrip(" `").startswith("|")


@lru_cache(maxsize=8)
def _stated(doc: Doc) -> Spans:
    return Spans(it.mention.span for it in values_in(doc) if not it.manner.needs_company)


def _spelled(written: str, said: Value, old: Value | None, new: Value) -> str | None:
    if said.kind == new.kind == "number":
        return _number(written, said, old, new)
    if said.kind == new.kind == "truth":
        pair = next(pair for pair in TRUTHS if said.text.lower() in pair)
        return written.replace(said.text, _cased(pair[int(new.amount)], said.text))
    if new.kind == "list":
        if said.kind != "list" and said.text:
            return written.replace(
                said.text, ("," + " " * (", " in written)).join(it.text for it in new.items)
            )
        return new.text.replace('"', "'") if "'" in written else new.text
    if new.kind == "member" and old:
        if written.endswith(f"{old.text}"):
            return written.removesuffix(old.text) + new.text
        return written.replace(said.text, _cased(new.text, said.text)) if new.text.isalpha() else None
    quote = written[0] if written[0] in "\"'" and new.kind == "text" else ""
    return f"{quote}{new.text}{quote}" if new.text else None


def _number(written: str, said: Value, old: Value | None, new: Value) -> str | None:
    digits = _DIGITS.search(written)
    if digits is None or not re.fullmatch(r"[^\d]*", written[digits.end() :]):
        return None
    options = rates(new.unit, said.unit)
    if old and old.unit == new.unit and old.amount:
        options = [said.amount / old.amount]
    elif len(set(options)) > 1 and not (new.unit and said.unit):
        return None
    amount = new.amount * options[0] if options else None
    if amount is None or not isclose(amount, round(amount, 6)):
        return None
    is_whole = isclose(amount, round(amount))
    if said.unit and not is_whole and "." not in digits[0]:
        is_within = said.unit in written.lower() and new.unit
        return (
            written.replace(said.text, new.text if " " in said.text else _short(new)) if is_within else None
        )
    places = max(len(digits[0].partition(".")[2]), len(f"{amount:f}".rstrip("0").partition(".")[2]))
    grouping = next((mark for mark in ",_" if mark in digits[0]), "")
    rest = written[digits.end() :]
    if re.fullmatch(r" (?:second|minute|hour|day|week|byte)s?", rest):
        rest = rest.removesuffix("s") + "s" * (amount != 1)
    return f"{written[: digits.start()]}{amount:{grouping}.{places}f}{rest}"


def _short(value: Value) -> str:
    unit = "ms" if value.unit.startswith("milli") else value.unit if len(value.unit) < 4 else value.unit[0]
    return f"{value.amount:g}{unit}"


def _cased(word: str, model: str) -> str:
    return word.upper() if model.isupper() else word.capitalize() if model[:1].isupper() else word.lower()
