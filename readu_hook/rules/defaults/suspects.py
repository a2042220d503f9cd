"""The docs that a change may have left with a wrong default, found without a parse."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from readu_hook.code.defaults.preset import key_of
from readu_hook.code.defaults.touched import Touched
from readu_hook.docs.defaults.described import topic_of
from readu_hook.docs.model import Doc
from readu_hook.grouping import grouped
from readu_hook.proof.context import Context
from readu_hook.text.regex import regex
from readu_hook.text.search import Needles
from readu_hook.text.spelling import is_distinctive, word_parts
from readu_hook.text.values import Value

_SAYS_DEFAULT = regex(r"efault|EFAULT|默认|デフォルト|기본값")
_IN_COLUMNS = regex(r"[^|\n]*+\||[^\[\n]*+\[\S+ *\] | +[*-] | *\S+  +\S|\s*<t[dr]")
_MAY_STATE = regex(r"(?i:default)|默认|デフォルト|기본값|--\w.{0,300}\] |^ *(?:\||[*-] |<t[dr])|  ")
_MARKS_A_NAME = regex(r"""(?m)(?:[`*\["'>.]|[-|#:] ?|^[ \t]{0,40})\Z""")
_UNIT = regex(r"(?<=\d)[a-z ]")
_RATES = (1, 60, 1000, 3600, 60_000, 86_400, 1e6, 1 << 10, 1 << 20, 1 << 30)
_MOST_ALIKE = 50  # changed values with one spelling
_ENTRY = 2000  # characters after a name, within which its entry gives the default
_LINE = 200  # characters on either side, within which a sentence or a row goes on


def concerned(context: Context, touched: list[Touched]) -> tuple[list[Touched], list[str]]:
    """The values that a doc may state, and the paths of those docs."""
    if not touched:
        return [], []
    by_name = _index((spelling, it) for it in touched for name in it.names for spelling in _spellings(name))
    by_value = _index(
        (figure, it) for it in touched if _is_telling(it) for figure in _figures(it.old) - {"1"}
    )
    names, values = Needles(by_name), Needles(by_value)
    hit: set[Touched] = set()
    docs = []
    for path, text in context.after.current_texts.items():
        lower = text.lower().replace("\\_", "_")
        found: set[Touched] = set()
        for name, start, end in names.words_in(lower):
            if _may_head_entry(lower, start, name):
                entry = lower[max(0, start - _LINE) : end + _ENTRY]
                found.update(it for it in by_name[name] if _may_be_in(entry, it.old))
        for value, start, end in values.words_in(_UNIT.sub(" ", lower)) if values.found_in(lower) else ():
            near = lower[max(0, start - _LINE) : end + _LINE]
            is_default = (
                _SAYS_DEFAULT.search(lower, max(0, start - 40), end + 20) or "|" in lower[end : end + 4]
            )
            found.update(it for it in by_value[value] if is_default or _is_topic(it, near))
        if found:
            hit |= found
            docs.append(path)
    return [it for it in touched if it in hit], docs


def _index(pairs: Iterable[tuple[str, Touched]]) -> dict[str, list[Touched]]:
    """Those that are left out still have their other spellings, and the search stays linear."""
    groups = grouped(dict.fromkeys(pairs), lambda pair: pair[0])
    return {word: [it for _, it in group[:_MOST_ALIKE]] for word, group in groups.items()}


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


def _is_telling(touched: Touched) -> bool:
    """Whether a doc may give the value under another name, or in other words."""
    old = touched.old
    if old is None or old.is_common:
        return False
    return old.kind == "number" or any(name.isupper() or "default" in name.lower() for name in touched.names)


@lru_cache(maxsize=1024)
def _figures(value: Value | None) -> set[str]:
    """How a doc may write it, in lower case and perhaps in another unit. Empty if there is no telling."""
    if (
        value is None
        or value.is_blank
        or value.kind in ("list", "truth")
        or (value.amount in (0, 1) and value.kind == "number")
    ):
        return set()
    if value.kind != "number":
        return {value.text.lower()} if value.kind == "text" else set(word_parts(value.text))
    amounts = [value.amount / rate for rate in _RATES] + [
        value.amount * rate for rate in _RATES if value.unit
    ]
    whole = [int(it) for it in amounts if it.is_integer()]
    return {
        _UNIT.split(value.text.lower())[0].strip(),
        f"{value.amount:g}",
        *map(str, whole),
        *(f"{it:,}" for it in whole),
    }


def _may_head_entry(text: str, start: int, name: str) -> bool:
    """An everyday word must be marked up as a name."""
    if name.isalpha() and len(name) < 12 and not _MARKS_A_NAME.search(text, max(0, start - 41), start):
        return "default" in text[max(0, start - 20) : start]
    first = text.rfind("\n", max(0, start - _LINE), start) + 1
    return bool(
        _SAYS_DEFAULT.search(text, max(0, start - 60), start + _ENTRY // 2)
        or _IN_COLUMNS.match(text, first, first + _LINE)
        or regex(r"""[`*"']*+ *+[(\[:=]""").match(text, start + len(name))
    )


def _may_be_in(entry: str, value: Value | None) -> bool:
    figures = _figures(value)
    return not figures or any(figure in entry for figure in figures)


def _is_topic(touched: Touched, near: str) -> bool:
    names = filter(is_distinctive, touched.names) if touched.old and touched.old.kind == "number" else ()
    return any(all(stem in near for stem in topic_of(name) or [name.lower()]) for name in names)
