"""The documented defaults that a change may have made wrong, found without reading the whole tree."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from readu_hook.code.defaults.lookup import touched_settings
from readu_hook.code.defaults.reading import key_of
from readu_hook.code.defaults.values import Value
from readu_hook.docs.model import Doc
from readu_hook.proof.context import Context
from readu_hook.text.regex import regex
from readu_hook.text.search import Needles

_WORDS = ("default", "Default", "DEFAULT", "默认", "デフォルト", "기본값")
_IN_WORDS = regex(r"default\s((?:[a-z]+\s){1,5})is\b")
_IN_COLUMNS = regex(r"[^|\n]*+\||[^\[\n]*+\[\S+ *\] | +\* | *\S+  +\S")
_MAY_CLAIM = regex(r"(?i:default)|默认|デフォルト|기본값|--\w.{0,300}\] |^ *(?:\||[*-] )|  ")


class Suspects(NamedTuple):
    moved: set[str]  # the keys of settings whose value changed
    gained: set[str]  # and of those that have one for the first time
    values: list[tuple[Value, bool]]  # that settings had, each with whether it was a constant's
    docs: list[Doc]  # that may state one of these
    rewritten: list[
        tuple[Doc, set[str]]
    ]  # docs with a new line that may state a default, and their old lines


def suspects_in(context: Context) -> Suspects:
    touched = touched_settings(context.change)
    moved = {key_of(it.name) for it in touched if not it.is_new}
    gained = {key_of(it.name) for it in touched if it.is_new}
    # A variable may be the default of a setting of another name; a constant, even in another file.
    values = [(it.old, _is_constant(it.name)) for it in touched if it.old and not it.old.is_common]
    docs = _docs(context, moved | gained, [value for value, _ in values])
    return Suspects(moved, gained, values, docs, list(_rewritten(context)))


def _is_constant(name: str) -> bool:
    return name[0].isupper() or "default" in name.lower()


def _docs(context: Context, keys: set[str], values: list[Value]) -> list[Doc]:
    """Those in which one of the names or values stands where a default may be stated."""
    names = Needles(key for key in keys if len(key) > 1)
    spelled = Needles(re.split(r"(?<=\d) ", value.text.lower())[0] for value in values)
    found = []
    for path, text in context.after.current_texts.items() if names or spelled else ():
        if _speaks_of_defaults(text):
            lower = text.lower()
            places = spelled.words_in(lower) if spelled else ()
            if any(_is_near_default(lower, start, 40, 20) for _, start, _ in places) or _names(lower, names):
                found.append(path)
    return context.after.docs(found)


def _names(lower: str, names: Needles) -> bool:
    joined = lower.replace("_", "").replace("-", "").replace("\\", "")
    present = names.all_in(joined.replace(".", ""))
    places = names.words_in(joined) if present else ()
    return (
        any(len(key) > 11 for key in present)
        or any(_is_near_default(joined, start, 60, 800) for _, start, _ in places)
        or any(names.found_in("".join(words.split())) for words in _IN_WORDS.findall(lower))
    )


def _speaks_of_defaults(text: str) -> bool:
    return any(word in text for word in _WORDS) or (" --" in text and "] " in text)


def _is_near_default(text: str, offset: int, back: int, ahead: int) -> bool:
    """A table or a column of help has the word far above, or not at all."""
    start = text.rfind("\n", 0, offset) + 1
    near = text[max(0, offset - back) : offset + ahead]
    return any(word in near for word in _WORDS) or bool(_IN_COLUMNS.match(text, start, start + 200))


def _rewritten(context: Context) -> Iterator[tuple[Doc, set[str]]]:
    change = context.change
    for doc in context.changed_current_docs:
        if _speaks_of_defaults(doc.text):
            had = set((change.before.text(change.origin(doc.path) or "") or "").split("\n"))
            if any(line not in had and _MAY_CLAIM.search(line) for line in doc.text.split("\n")):
                yield doc, had
