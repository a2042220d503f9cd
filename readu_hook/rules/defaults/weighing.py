"""How sure it is that a value which differs from the code's is a wrong default."""

import re
from math import isclose

from readu_hook.change.tree import Tree
from readu_hook.code.defaults.lookup import Traced
from readu_hook.code.defaults.preset import Standing, key_of
from readu_hook.code.definition import Definition
from readu_hook.data.kind import Kind
from readu_hook.docs.defaults.stated import Manner, StatedValue
from readu_hook.docs.mention import Mention
from readu_hook.docs.sentences import sentence_around
from readu_hook.proof.finding import Level
from readu_hook.rules.defaults.nearness import is_at_home, shared_words
from readu_hook.text.spelling import word_parts
from readu_hook.text.values import Value, same

# A doc may count in another unit than the code, and name it elsewhere.
_RATES = (60, 100, 1000, 1024, 3600, 60_000, 1e6, 1 << 20, 1e9, 1 << 30)
_NEAR = 4  # lines around a declaration, in which its help or comment stands


def has_moved(old: Value, new: Value) -> bool:
    if "member" in (old.kind, new.kind):
        return old.kind == new.kind and old.unit == new.unit and "default" not in new.text.lower()
    # An empty value mostly means that the default is now applied elsewhere.
    return not same(old, new) and (new.kind == "list" or not new.is_blank)


def level_of_moved(stated: StatedValue, new: Traced, namesakes: list[Traced]) -> Level:
    assert new.value
    mention, found = stated.mention, new.preset.definition
    is_home, is_common = is_at_home(mention, found), stated.value.is_common
    is_declared = new.preset.standing is Standing.DECLARED
    rivals = [it.preset for it in namesakes if it.preset.standing > Standing.ASSIGNED]
    is_the_one = is_declared and all(it.definition[:4] == found[:4] for it in rivals)
    is_named = _is_distinctive(mention, found)
    is_likely = (is_named and not is_common) or (
        is_home and (is_named or is_the_one or not is_common or shared_words(mention, found))
    )
    if not is_likely or (stated.manner is Manner.DESCRIBED and not is_home):
        return "doubt"
    is_sure = is_home and stated.manner is Manner.PLAIN and (is_named or is_the_one)
    is_rescaled = not new.value.unit and _differ_by_unit(stated.value, new.value)
    is_real = not new.value.may_mean_unset and not is_rescaled and new.preset.standing > Standing.BESIDE
    return "error" if is_sure and is_real and (is_declared or not is_common) else "warning"


def excuse_for_new(stated: StatedValue, starts: list[Traced], tree: Tree) -> str:
    """Why a default that the change wrote may be right, though the code starts with those values."""
    mention, said = stated.mention, stated.value
    if stated.manner is not Manner.PLAIN:
        return "it is not plainly given as the default"
    first = starts[0].value if starts else None
    if first is None or not all(it.value and same(first, it.value) for it in starts):
        return "the code gives it several values, or a computed one"
    preset, found = starts[0].preset, starts[0].preset.definition
    is_declared = preset.standing is Standing.DECLARED
    is_same_name = found.name == mention.name or shared_words(mention, found)
    if not _is_distinctive(mention, found) or not (
        is_declared or (is_same_name and mention.kind is not Kind.FLAG)
    ):
        return "the code's name may be that of something else"
    rows = (tree.text(found.path) or "").lower().split("\n")[max(0, found.line - _NEAR) : found.line + _NEAR]
    if any(
        "default" in row and re.search(rf"(?<![\w.]){re.escape(said.text.lower())}(?!\w)", row)
        for row in rows
    ):
        return "the code's own help says the same"
    return "" if _contradicts(stated, first) else "the two values may mean the same"


def _is_distinctive(mention: Mention, found: Definition) -> bool:
    """Many things have a `port` or a `timeout`."""
    is_path = found.kind is Kind.KEY and key_of(found.dotted) == key_of(mention.name)
    name = found.dotted if is_path else found.name
    if len(word_parts(name)) > 1 and len(key_of(name)) > 5:
        return True
    return name == mention.name.upper() == mention.name or found.kind is mention.kind is Kind.FLAG


def _contradicts(stated: StatedValue, value: Value) -> bool:
    said, (doc, span) = stated.value, stated.mention[:2]
    if said.is_blank or value.is_blank or value.kind == "member":
        return False
    if value.may_mean_unset:
        # Unless the doc gives that value a meaning of its own: "-1 = no limit".
        return f" {value.text} = " in sentence_around(doc, *span)
    if said.kind == "text":
        is_quoted = doc.text[span[0]] in "\"'"
        is_literal = is_quoted or (value.kind == "text" and bool(re.fullmatch(r"[a-z\d-]+", said.text)))
        is_part = said.text in value.text or value.text in said.text
        return is_literal and not is_part and said.text != "auto" and value.kind in ("text", "truth")
    return said.kind == value.kind and not _differ_by_unit(said, value)


def _differ_by_unit(one: Value, other: Value) -> bool:
    small, large = sorted((abs(one.amount), abs(other.amount)))
    return one.kind == other.kind == "number" and any(isclose(small * rate, large) for rate in _RATES)
