"""The faults that a change brings into a doc's markup and its code spans."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from functools import cache, partial

from readu_hook.data.kind import Kind
from readu_hook.docs.library import Library
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span
from readu_hook.proof.context import Context
from readu_hook.proof.verdict import Verdict, fails
from readu_hook.rules.examples.addresses import address_faults
from readu_hook.rules.examples.fault import Fault
from readu_hook.rules.examples.fences import fence_fault
from readu_hook.rules.examples.inline import span_faults
from readu_hook.rules.examples.references import labels_of, reference_faults
from readu_hook.rules.examples.roles import is_own_role, sphinx_faults

_RESOLVES_LABELS = r"autorefs|mkdocstrings|auto_append|hooks:"
_MOST_UNDEFINED = 2  # labels, in a doc that defines none; with more, the build must be adding them


def prose_faults(context: Context, doc: Doc, fence: Fault | None) -> Iterator[Fault]:
    is_own = cache(partial(is_own_role, context, doc))
    faults = [it for it in _faults_beyond(doc, context.earlier(doc)) if not is_own(it.unbound)]
    for fault in (*faults, *_undefined_labels(context, doc), *filter(None, [fence])):
        if context.prover.prove(_mention(doc, fault), _verdict, _mentions):
            yield fault


def _mention(doc: Doc, fault: Fault) -> Mention:
    """It goes by its problem and not by its words, so that a fault which was only edited is the same."""
    # A misspelt directive or target is a comment, which is its fault and no excuse.
    is_directive = doc.markup == "rst" and doc.text.startswith("..", fault.span[0])
    return Mention(doc, fault.span, fault.problem.casefold(), Kind.EXAMPLE, is_markup=is_directive)


def _mentions(_: Library, doc: Doc) -> Iterator[Mention]:
    faults = (*_faults_beyond(doc, None), *reference_faults(doc, set()), fence_fault(doc))
    return (_mention(doc, fault) for fault in faults if fault)


def _verdict(_: Library, mention: Mention) -> Verdict:
    return fails(mention.name)


def _faults_beyond(doc: Doc, other: Doc | None) -> Iterator[Fault]:
    """In the paragraphs that the other version lacks."""
    shared = set(other.text.split("\n\n")) if other else set()
    if doc.markup == "rst":
        from readu_hook.rules.examples.rst_syntax import bodiless_faults, syntax_faults
    start = 0
    for paragraph in doc.text.split("\n\n"):
        passage = start, start + len(paragraph)
        start = passage[1] + 2
        if paragraph not in shared:
            addresses = list(address_faults(doc, passage))
            yield from (*addresses, *_span_faults(doc, passage))
            if doc.markup == "rst":
                yield from sphinx_faults(doc, passage)
                # A link that we can respell is why docutils complains.
                yield from (it for it in syntax_faults(doc, passage) if not (addresses and it.complaint))
    if doc.markup == "rst":
        yield from bodiless_faults(doc)


def _span_faults(doc: Doc, passage: Span) -> Iterator[Fault]:
    first, last = (bisect_left(doc.code, edge, key=lambda code: code.start) for edge in passage)
    for code in doc.code[first:last] if doc.markup != "text" else ():
        for fault in span_faults(doc.at(code)) if code.inline else ():
            problem = f"the code span is malformed: {fault.problem}"
            yield fault.moved(code.start.__add__)._replace(problem=problem, severity="warning")


def _undefined_labels(context: Context, doc: Doc) -> list[Fault]:
    if doc.markup != "markdown":
        return []
    earlier = context.earlier(doc)
    defined = labels_of(earlier) if earlier else set()
    faults = list(reference_faults(doc, defined))
    if not faults or re.search(_RESOLVES_LABELS, context.links_after.sites.of(doc).settings):
        return []
    if "/src/" in f"/{doc.path}" and "Cargo.toml" in context.change.after:
        return []  # rustdoc resolves the names of items
    is_built = (
        earlier
        and not defined
        and sum(it.severity != "doubt" for it in reference_faults(earlier, set())) > _MOST_UNDEFINED
    )
    return [] if is_built else faults
