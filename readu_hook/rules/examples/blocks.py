"""The faults that a change brings into code blocks."""

import re
from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import islice

from readu_hook.code.examples.languages import SCRIPT, SHELL
from readu_hook.data.kind import Kind
from readu_hook.docs.library import Library
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc
from readu_hook.docs.placeholders import has_placeholder
from readu_hook.docs.stance import Stance, stance_of
from readu_hook.proof.context import Context
from readu_hook.proof.verdict import Verdict, fails, holds, unknown
from readu_hook.rules.examples.dialects import faults_in
from readu_hook.rules.examples.fault import Fault, line_at
from readu_hook.rules.snippets import Snippet, snippets_of

# Shares of words in common. Examples of one API share a good part by chance; an edit leaves most.
_RELATED = 0.3
_SAME_EXAMPLE = 0.7
_MAX_COMPARED = 500  # old blocks for each faulty one, to keep the work linear


def block_faults(context: Context, doc: Doc) -> Iterator[Fault]:
    earlier = context.earlier(doc)
    untouched = {earlier.at(code) for code in earlier.blocks} if earlier else set()
    for snippet in (Snippet(doc, code) for code in doc.blocks if doc.at(code) not in untouched):
        if snippet.dialect and (faults := faults_in(snippet.text, snippet)):
            yield from _proved(context, snippet, faults)


def _proved(context: Context, snippet: Snippet, faults: list[Fault]) -> Iterator[Fault]:
    """An example goes by the text of the old one that is most like it, so that an edit leaves it the same."""
    old = _forerunner(context, snippet)
    old_faults = faults_in(old.text, snippet) if old else []
    for fault in faults:
        placed = fault.moved(snippet.place)
        mention = Mention(snippet.doc, placed.span, (old or snippet).text, Kind.EXAMPLE)
        before = _verdict_before(old, old_faults, snippet, faults, fault) if old else unknown("it is new")
        # An edit may turn a sound example into a mistake on purpose.
        if (stance := stance_of(mention)) is not Stance.ASSERTED:
            context.prover.dismiss(mention, stance.value)
        elif not (old or fault.is_explained):
            context.prover.dismiss(mention, "a parser gives up on it, but it may be notation")
        elif snippet.dialect is SCRIPT and _is_declared_earlier(snippet, fault.unbound):
            context.prover.dismiss(mention, "an earlier example declares the name")
        elif context.prover.prove(mention, partial(_verdict, context, before, fault), _mentions):
            yield placed._replace(problem=_told(snippet, fault))


def _mentions(_: Library, doc: Doc) -> Iterator[Mention]:
    return (Mention(doc, old.code[:2], old.text, Kind.EXAMPLE) for old in snippets_of(doc))


def _verdict(context: Context, before: Verdict, fault: Fault, library: Library, _: Mention) -> Verdict:
    return (
        fails(fault.problem if fault.is_explained else "it does not parse")
        if library is context.after
        else before
    )


def _verdict_before(
    old: Snippet, old_faults: list[Fault], new: Snippet, faults: list[Fault], fault: Fault
) -> Verdict:
    """Of the old text, read in the new block's language."""
    breaks = [it for it in old_faults if not it.unbound]
    if not fault.is_explained:
        # Only an edit tells a mistake from notation: an old block that stayed is merely a sibling.
        is_edit = old.label == new.label and old.text not in _texts(new.doc)
        if not is_edit or _likeness(old, new) < _SAME_EXAMPLE or has_placeholder(new.text):
            return unknown("it may be notation")
        is_old = bool(breaks)
    elif breaks and "".join(line_at(new.text, fault.span[0]).split()) in old.lines:
        is_old = True  # a fault hides those after it
    elif fault.unbound:
        is_old = any(it.unbound == fault.unbound for it in old_faults)
    else:
        had, has = (sum(it.problem == fault.problem for it in found) for found in (old_faults, faults))
        is_old = had >= has and any(it.is_explained for it in breaks)
    return fails("it had the fault") if is_old else holds("it did not have the fault", old.doc.path)


def _is_declared_earlier(snippet: Snippet, name: str) -> bool:
    """An example may go on from an earlier one."""
    declaration = (
        rf"^[ \t]*(?:export |async )*(?:const|let|var|class|function|import) [^=(\n]*\b{re.escape(name)}\b"
    )
    first = next(snippet.doc.matches(f"(?m){declaration}", name), None) if name else None
    return first is not None and first.start() < snippet.code.start


def _told(snippet: Snippet, fault: Fault) -> str:
    assert snippet.dialect
    if fault.unbound:
        return fault.problem
    if snippet.dialect is SHELL:
        return f"the command is broken: {fault.problem}"
    is_typed = snippet.dialect is SCRIPT and re.match("t|.ts", snippet.label)
    return f"the {'TypeScript' if is_typed else snippet.dialect.name} example does not parse: {fault.problem}"


def _forerunner(context: Context, new: Snippet) -> Snippet | None:
    old = max(
        _candidates(context, new), key=lambda it: (_likeness(it, new), it.text == new.text), default=None
    )
    return old if old and (_likeness(old, new) > _RELATED or old.text == new.text) else None


def _likeness(old: Snippet, new: Snippet) -> float:
    """By words, so that it outlasts reformatting."""
    return len(old.words & new.words) / (len(old.words | new.words) or 1)


def _candidates(context: Context, snippet: Snippet) -> list[Snippet]:
    """Of very many old blocks, those that have the new one's rarest words."""
    olds = context.shared(_old_snippets)
    if len(olds) <= _MAX_COMPARED:
        return olds
    having = context.shared(_old_snippets_by_word)
    rarest_first = sorted(filter(having.__contains__, snippet.words), key=lambda it: (len(having[it]), it))
    found = islice((index for word in rarest_first for index in having[word]), _MAX_COMPARED)
    return [olds[index] for index in sorted(set(found))]


def _old_snippets(context: Context) -> list[Snippet]:
    return [snippet for doc in context.replaced_docs for snippet in snippets_of(doc)]


def _old_snippets_by_word(context: Context) -> dict[str, list[int]]:
    having: dict[str, list[int]] = {}
    for index, old in enumerate(context.shared(_old_snippets)):
        for word in old.words:
            having.setdefault(word, []).append(index)
    return having


@lru_cache(maxsize=1)
def _texts(doc: Doc) -> set[str]:
    return {snippet.text for snippet in snippets_of(doc)}
