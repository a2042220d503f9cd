"""The docs that a change may have left with a wrong default, found without a parse."""

import re
from collections.abc import Iterator

from readu_hook.code.defaults.preset import key_of
from readu_hook.code.defaults.touched import Touched
from readu_hook.docs.model import Doc
from readu_hook.proof.context import Context
from readu_hook.text.regex import regex
from readu_hook.text.search import Needles
from readu_hook.text.spelling import word_parts

_SAYS_DEFAULT = regex(r"efault|EFAULT|默认|デフォルト|기본값")
_IN_COLUMNS = regex(r"[^|\n]*+\||[^\[\n]*+\[\S+ *\] | +[*-] | *\S+  +\S|\s*<t[dr]")
_MAY_STATE = regex(r"(?i:default)|默认|デフォルト|기본값|--\w.{0,300}\] |^ *(?:\||[*-] |<t[dr])|  ")
_MARKS_A_NAME = regex(r"""(?m)(?:[`*\["'>.]|[-|#:] ?|^[ \t]{0,40})\Z""")
_ENTRY = 800  # characters after a name, within which its entry gives the default
_LINE = 200  # characters on either side, within which a sentence or a row goes on


def concerned(context: Context, touched: list[Touched]) -> tuple[list[Touched], list[str]]:
    """The values that a doc may state, and the paths of those docs."""
    by_name: dict[str, list[int]] = {}
    by_value: dict[str, list[int]] = {}
    for index, it in enumerate(touched):
        for spelling in {spelling for name in it.names for spelling in _spellings(name)}:
            by_name.setdefault(spelling, []).append(index)
        for spelling in _figures(it):
            by_value.setdefault(spelling, []).append(index)
    names, values = Needles(by_name), Needles(by_value)
    hit: set[int] = set()
    docs = []
    for path, text in context.after.current_texts.items() if touched else ():
        lower = text.lower().replace("\\_", "_")
        named = {name for name, start, _ in names.words_in(lower) if _may_head_entry(lower, start, name)}
        found = {index for name in named for index in by_name[name] if _may_be_in(lower, touched[index])}
        for value, start, end in values.words_in(regex(r"(?<=\d)[a-z]").sub(" ", lower)) if values else ():
            near = lower[max(0, start - _LINE) : end + _LINE]
            if not found and (
                _SAYS_DEFAULT.search(near) or any(_is_topic(touched[it], near) for it in by_value[value][:20])
            ):
                found.update(by_value[value])
            elif found:
                found.update(by_value[value][:20])
        if found:
            hit |= found
            docs.append(path)
    return [touched[index] for index in sorted(hit)], docs


def rewritten(context: Context) -> Iterator[tuple[Doc, set[str]]]:
    """The docs with a new line that may state a default, each with the lines that it had."""
    change = context.change
    for doc in context.changed_current_docs:
        if _SAYS_DEFAULT.search(doc.text) or (" --" in doc.text and "] " in doc.text):
            had = set((change.before.text(change.origin(doc.path) or "") or "").split("\n"))
            if any(line not in had and _MAY_STATE.search(line) for line in doc.text.split("\n")):
                yield doc, had


def _spellings(name: str) -> set[str]:
    parts = [part for part in word_parts(name) if part != "default"]
    if len(key_of(name)) < 2 or not parts:
        return set()
    joined = {name.lower(), *(joint.join(parts) for joint in ("", "_", "-", ".", " "))}
    return joined | {f"_{it}" for it in joined if len(parts) > 1 and " " not in it}


def _figures(touched: Touched) -> set[str]:
    """How a doc may write a value that is rare enough to be found by itself, perhaps in a larger unit."""
    old = touched.old
    if old is None or old.is_common or old.kind == "list":
        return set()
    if old.kind != "number":
        return {old.text.lower()}
    amounts = [old.amount / rate for rate in (1, 60, 1000, 3600, 1 << 10, 1 << 20, 1 << 30)]
    whole = [int(it) for it in amounts if it.is_integer()]
    return {re.split(r"(?<=\d)[ a-z]", old.text.lower())[0], *map(str, whole), *(f"{it:,}" for it in whole)}


def _may_head_entry(text: str, start: int, name: str) -> bool:
    """An everyday word must be marked up as a name."""
    if name.isalpha() and len(name) < 12 and not _MARKS_A_NAME.search(text, max(0, start - 41), start):
        return "default" in text[max(0, start - 20) : start]
    first = text.rfind("\n", max(0, start - _LINE), start) + 1
    return bool(
        _SAYS_DEFAULT.search(text, max(0, start - 60), start + _ENTRY)
        or _IN_COLUMNS.match(text, first, first + _LINE)
        or regex(r"""[`*"']*+ *+[(\[:=]""").match(text, start + len(name))
    )


def _may_be_in(text: str, touched: Touched) -> bool:
    """A number or a truth has many spellings, but a string has one."""
    old = touched.old
    return (
        old is None
        or old.kind != "text"
        or old.is_blank
        or all(it in text for it in word_parts(old.text)[:8])
    )


def _is_topic(touched: Touched, near: str) -> bool:
    is_number = touched.old is not None and touched.old.kind == "number"
    return is_number and any(
        word[:5] in near for it in touched.names for word in word_parts(it) if len(word) > 3
    )
