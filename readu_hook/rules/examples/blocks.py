"""The faults that a change brings into code blocks."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice

from readu_hook.code.examples import SCRIPT, SHELL
from readu_hook.docs.model import Doc
from readu_hook.proof.context import Context
from readu_hook.rules.examples.dialects import faults_in
from readu_hook.rules.examples.fault import NOT_IMPORTED, Fault, line_at
from readu_hook.rules.examples.imports import is_bound_earlier, missing_imports
from readu_hook.rules.examples.intent import has_placeholder, is_wrong_on_purpose
from readu_hook.rules.examples.snippet import Snippet, snippets_of

# Shares of words in common.
_RELATED = 0.3
_SAME_EXAMPLE = 0.7
_MAX_COMPARED = 500  # old blocks for each faulty one


def block_faults(context: Context, doc: Doc) -> Iterator[Fault]:
    earlier = context.earlier(doc)
    untouched = {earlier.text[code.start : code.end] for code in earlier.code} if earlier else set()
    for code in doc.code:
        if code.inline or doc.at(code) in untouched or code.start in doc.hidden:
            continue
        snippet = Snippet(doc, code)
        faults = faults_in(snippet.text, snippet) if snippet.dialect else []
        if not faults or is_wrong_on_purpose(snippet):
            continue
        new = list(_new(context, snippet, faults))
        told = [_told(snippet, fault) for fault in new if fault.problem != NOT_IMPORTED]
        if len(told) < len(new):
            told.append(
                missing_imports(context, snippet, [it for it in faults if it.problem == NOT_IMPORTED])
            )
        yield from (fault.moved(snippet.place) for fault in told if fault)


def _new(context: Context, snippet: Snippet, faults: list[Fault]) -> Iterator[Fault]:
    """The block is held against the old one that is most like it, read in the same language."""
    if snippet.text.strip() in context.shared(_old_texts):
        return
    old = max(_candidates(context, snippet), key=lambda it: _likeness(it, snippet), default=None)
    likeness = _likeness(old, snippet) if old else 0
    old_faults = faults_in(old.text, snippet) if old and likeness > _RELATED else []
    # A fault hides those after it, and one that is edited stays the same fault.
    was_broken = any(not fault.unbound and fault.is_explained for fault in old_faults)
    spare = Counter(fault.problem for fault in faults) - Counter(fault.problem for fault in old_faults)
    for fault in faults:
        line = "".join(line_at(snippet.text, fault.span[0]).split())
        is_old_line = old is not None and line in old.lines
        did_not_parse = is_old_line and any(not it.unbound for it in old_faults)
        if not fault.is_explained:
            # Only an edit tells a mistake from notation: an old block that stayed is merely a sibling.
            is_edit = old and old.label == snippet.label and old.text not in _texts(snippet.doc)
            is_sound = not any(not it.unbound for it in old_faults) and not has_placeholder(snippet.text)
            is_new = bool(is_edit) and is_sound and likeness >= _SAME_EXAMPLE
        elif fault.unbound:
            is_new = not did_not_parse and all(it.unbound != fault.unbound for it in old_faults)
        else:
            is_new = not did_not_parse and (not was_broken or spare[fault.problem] > 0)
        if is_new:
            yield fault


def _likeness(old: Snippet, new: Snippet) -> float:
    """By words, so that it outlasts reformatting."""
    return len(old.words & new.words) / (len(old.words | new.words) or 1)


def _told(snippet: Snippet, fault: Fault) -> Fault | None:
    if fault.unbound:
        return None if fault.unbound != "self" and is_bound_earlier(snippet, fault.unbound) else fault
    assert snippet.dialect
    is_typed = snippet.dialect is SCRIPT and re.match("t|.ts", snippet.label)
    name = "TypeScript" if is_typed else snippet.dialect.name
    opening = "the command is broken" if snippet.dialect is SHELL else f"the {name} example does not parse"
    return fault._replace(problem=f"{opening}: {fault.problem}")


def _old_snippets(context: Context) -> list[Snippet]:
    return [snippet for doc in context.replaced_docs for snippet in snippets_of(doc)]


def _old_texts(context: Context) -> set[str]:
    return {old.text.strip() for old in context.shared(_old_snippets)}


def _candidates(context: Context, snippet: Snippet) -> list[Snippet]:
    """Of very many old blocks, those that have the new one's rarest words."""
    olds = context.shared(_old_snippets)
    if len(olds) <= _MAX_COMPARED:
        return olds
    having = context.shared(_old_snippets_by_word)
    rarest_first = sorted(filter(having.__contains__, snippet.words), key=lambda it: (len(having[it]), it))
    found = islice((index for word in rarest_first for index in having[word]), _MAX_COMPARED)
    return [olds[index] for index in sorted(set(found))]


def _old_snippets_by_word(context: Context) -> dict[str, list[int]]:
    having: dict[str, list[int]] = {}
    for index, old in enumerate(context.shared(_old_snippets)):
        for word in old.words:
            having.setdefault(word, []).append(index)
    return having


@lru_cache(maxsize=1)
def _texts(doc: Doc) -> set[str]:
    return {snippet.text for snippet in snippets_of(doc)}
