"""The faults that a change brings into code blocks."""

import re
from collections.abc import Callable, Iterator
from functools import cache, lru_cache, partial

from readu_hook.code.examples.languages import SCRIPT, SHELL
from readu_hook.data.kind import Kind
from readu_hook.docs.library import Library
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc
from readu_hook.docs.placeholders import has_placeholder
from readu_hook.proof.context import Context
from readu_hook.proof.passages import likeness
from readu_hook.proof.verdict import Verdict, fails, holds, unknown
from readu_hook.rules.examples.dialects import faults_in
from readu_hook.rules.examples.fault import Fault, line_at
from readu_hook.rules.snippets import Snippet, snippets_of
from readu_hook.text.regex import regex

_STATEMENT = regex(r"(?m)^[ \t]*+[^\s#/]")
_SAME_EXAMPLE = 0.7  # the share of its words that an edit leaves


def block_faults(context: Context, doc: Doc) -> Iterator[Fault]:
    earlier = context.earlier(doc)
    untouched = {earlier.at(code) for code in earlier.blocks} if earlier else set()
    for snippet in (Snippet(doc, code) for code in doc.blocks if doc.at(code) not in untouched):
        if snippet.dialect and (faults := faults_in(snippet.text, snippet)):
            yield from _proved(context, snippet, faults)


def _proved(context: Context, snippet: Snippet, faults: list[Fault]) -> Iterator[Fault]:
    faults_of = cache(lambda text: faults if text == snippet.text else faults_in(text, snippet))
    for fault in faults:
        placed = fault.moved(snippet.place)
        mention = _mention(snippet)._replace(span=placed.span)
        proof = context.prover.prove_edit(mention, partial(_verdict, mention, fault, faults_of), _mentions)
        if proof is None:
            continue
        is_doubt = proof.is_new and not fault.is_sure
        if is_doubt and snippet.dialect and snippet.dialect.grammars:
            context.prover.dismiss(mention, "only a grammar refuses it, which knows no macros or new syntax")
        elif is_doubt and has_placeholder(snippet.text):
            context.prover.dismiss(mention, "a parser gives up on it, but it has placeholders")
        elif is_doubt and not _STATEMENT.search(snippet.text, 0, fault.span[0]):
            context.prover.dismiss(mention, "no line of it parses, so it may be notation or output")
        elif snippet.dialect is SCRIPT and _is_declared_earlier(snippet, fault.unbound):
            context.prover.dismiss(mention, "an earlier example declares the name")
        else:
            yield placed._replace(
                problem=_told(snippet, fault), severity="doubt" if is_doubt else fault.severity
            )


def _mention(snippet: Snippet) -> Mention:
    return Mention(snippet.doc, snippet.code[:2], snippet.text, Kind.EXAMPLE, value=snippet.label)


def _mentions(_: Library, doc: Doc) -> Iterator[Mention]:
    return map(_mention, snippets_of(doc))


def _verdict(
    faulty: Mention, fault: Fault, faults_of: Callable[[str], list[Fault]], _: Library, example: Mention
) -> Verdict:
    """Whether an example has the fault, when it is read in the language of the faulty one."""
    if example is faulty:
        return fails(fault.problem)
    found = faults_of(example.name)
    breaks = [it for it in found if not it.unbound]
    if not fault.is_sure:
        if not _is_edit(example, faulty) or has_placeholder(faulty.name):
            return unknown("it may be notation")
        has_it = bool(breaks)
    elif breaks and _has_line(example.name, line_at(faulty.name, fault.span[0])):
        has_it = True  # a fault hides those after it
    elif fault.unbound:
        has_it = any(it.unbound == fault.unbound for it in found)
    else:
        had, has = (sum(it.problem == fault.problem for it in one) for one in (found, faults_of(faulty.name)))
        has_it = had >= has and any(it.is_sure for it in breaks)
    return fails("it had the fault") if has_it else holds("it did not have the fault", example.doc.path)


def _is_edit(old: Mention, new: Mention) -> bool:
    """Only an edit tells a mistake from notation: an old block that stayed is merely a sibling."""
    is_gone = old.name not in _texts(new.doc)
    return old.value == new.value and is_gone and likeness(old.name, new.name) >= _SAME_EXAMPLE


def _has_line(text: str, line: str) -> bool:
    bare = "".join(line.split())
    return bool(bare) and any("".join(row.split()) == bare for row in text.split("\n"))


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


@lru_cache(maxsize=1)
def _texts(doc: Doc) -> set[str]:
    return {snippet.text for snippet in snippets_of(doc)}
