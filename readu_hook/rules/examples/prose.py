"""The faults that a change brings into a doc's markup and its code spans."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from functools import cache, partial

from readu_hook.docs.model import Doc, Span
from readu_hook.proof.context import Context
from readu_hook.rules.examples.addresses import address_faults
from readu_hook.rules.examples.fault import Fault
from readu_hook.rules.examples.fences import fence_fault
from readu_hook.rules.examples.inline import span_faults
from readu_hook.rules.examples.intent import is_called_wrong
from readu_hook.rules.examples.references import labels_of, reference_faults
from readu_hook.rules.examples.roles import is_own_role, sphinx_faults
from readu_hook.text.lines import one_line

_RESOLVES_LABELS = r"autorefs|mkdocstrings|auto_append|hooks:"
_TELLING_TAIL = 20  # characters after a fault that tell it from others of its kind


def prose_faults(context: Context, doc: Doc) -> Iterator[Fault]:
    earlier = context.earlier(doc)
    faults = list(_faults_beyond(doc, earlier))
    # A fault that was only edited leaves the count as it was.
    spare = Counter(fault.problem for fault in faults)
    spare.subtract(fault.problem for fault in (_faults_beyond(earlier, doc) if earlier and faults else ()))
    is_own = cache(partial(is_own_role, context, doc))
    for fault in faults:
        written = one_line(doc.text[fault.span[0] : fault.span[1] + _TELLING_TAIL].partition("\n\n")[0])
        is_new = spare[fault.problem] > 0 and written not in context.shared(_old_text)
        if is_new and not is_called_wrong(doc, *fault.span) and not is_own(fault.unbound):
            yield fault
    yield from _reference_faults(context, doc)


def had_unclosed_fence(context: Context, doc: Doc) -> bool:
    """A new doc may have been cut from any old one."""
    earlier = context.earlier(doc)
    return any(fence_fault(old) for old in ([earlier] if earlier else context.replaced_docs))


def _faults_beyond(doc: Doc, other: Doc | None) -> Iterator[Fault]:
    """In the paragraphs that the other version lacks."""
    shared = set(other.text.split("\n\n")) if other else set()
    start = 0
    for paragraph in doc.text.split("\n\n"):
        passage = start, start + len(paragraph)
        start = passage[1] + 2
        if paragraph not in shared:
            faults = (*address_faults(doc, passage), *_span_faults(doc, passage))
            yield from (fault for fault in faults if fault.span[0] not in doc.hidden)
            yield from sphinx_faults(doc, passage) if doc.markup == "rst" else ()


def _span_faults(doc: Doc, passage: Span) -> Iterator[Fault]:
    first, last = (bisect_left(doc.code, edge, key=lambda code: code.start) for edge in passage)
    for code in doc.code[first:last] if doc.markup != "text" else ():
        for fault in span_faults(doc.at(code)) if code.inline else ():
            problem = f"the code span is malformed: {fault.problem}"
            yield fault.moved(code.start.__add__)._replace(problem=problem, severity="warning")


def _reference_faults(context: Context, doc: Doc) -> Iterator[Fault]:
    if doc.markup != "markdown":
        return
    earlier = context.earlier(doc)
    defined = labels_of(earlier) if earlier else set()
    faults = [fault for fault in reference_faults(doc, defined) if fault.span[0] not in doc.hidden]
    if not faults or re.search(_RESOLVES_LABELS, context.links_after.sites.of(doc).settings):
        return
    if "/src/" in f"/{doc.path}" and "Cargo.toml" in context.change.after:
        return  # rustdoc resolves the names of items
    if earlier and not defined and len(list(reference_faults(earlier, set()))) > 2:
        return  # the build must be adding the definitions
    old = {fault.unbound for was in context.replaced_docs for fault in reference_faults(was, set())}
    yield from (fault for fault in faults if fault.unbound in defined or fault.unbound not in old)


def _old_text(context: Context) -> str:
    return "\n".join(one_line(doc.text) for doc in context.replaced_docs)
