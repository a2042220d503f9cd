"""The faults that a change brings into a doc's markup and its code spans."""

import re
from collections.abc import Iterator

from readu_hook.docs.model import Doc
from readu_hook.rules.context import Context
from readu_hook.rules.examples.addresses import address_faults
from readu_hook.rules.examples.fault import Fault
from readu_hook.rules.examples.fences import fence_fault
from readu_hook.rules.examples.intent import is_called_wrong
from readu_hook.rules.examples.references import labels_of, reference_faults

_RESOLVES_LABELS = r"autorefs|mkdocstrings|auto_append|hooks:"


def prose_faults(context: Context, doc: Doc) -> Iterator[Fault]:
    for fault in (*address_faults(doc), *_span_faults(context, doc), *_sphinx_faults(context, doc)):
        is_hidden = fault.span[0] in doc.hidden and not doc.text.startswith("..", fault.span[0])
        if not is_hidden and _is_new(context, doc, fault) and not is_called_wrong(doc, *fault.span):
            yield fault
    yield from _reference_faults(context, doc)


def unclosed_fence(context: Context, doc: Doc) -> tuple[Fault | None, bool]:
    """The fault, and whether it is new."""
    fault = fence_fault(doc)
    return fault, bool(fault) and not any(fence_fault(old) for old in _sources(context, doc))


def _sources(context: Context, doc: Doc) -> list[Doc]:
    """A new doc may have been cut from any old one."""
    earlier = context.earlier(doc)
    return [earlier] if earlier else context.replaced_docs


def _is_new(context: Context, doc: Doc, fault: Fault) -> bool:
    start, end = fault.span
    if code := doc.code_at(start):
        start, end = code[:2] if code.inline else fault.span
    elif doc.markup == "rst":
        # A role with its target; and a directive's single colon is also the start of two.
        following = re.compile(r":?`[^`]*`|\s").match(doc.text, end)
        start, end = start - (doc.text[start - 1].strip() != ""), following.end() if following else end
        start -= doc.text[start].isalpha() and doc.text[start - 1].isspace()
    written = r"\s+".join(map(re.escape, re.split(r"\s+", doc.text[max(start, 0) : end])))
    return not any(re.search(written, old.text) for old in context.replaced_docs)


def _span_faults(context: Context, doc: Doc) -> Iterator[Fault]:
    for code in doc.code:
        text = doc.text[code.start : code.end] if code.inline else ""
        if (
            8 < len(text) < 500
            and ("(" in text or " -" in text)
            and "`" not in text
            and context.is_new_text(text)
        ):
            from readu_hook.rules.examples.inline import span_faults

            for fault in span_faults(text):
                moved = fault.moved(code.start.__add__)
                yield moved._replace(
                    problem=f"the code span is malformed: {fault.problem}", severity="warning"
                )


def _sphinx_faults(context: Context, doc: Doc) -> Iterator[Fault]:
    if doc.markup != "rst":
        return
    from readu_hook.rules.examples.roles import directive_faults, role_faults

    yield from directive_faults(doc)
    for fault in role_faults(doc):
        if not fault.unbound or (
            _is_new(context, doc, fault) and not _is_own_role(context, doc, fault.unbound)
        ):
            yield fault


def _is_own_role(context: Context, doc: Doc, name: str) -> bool:
    """The project defines it, or uses it so widely that an extension must."""
    tree, root = context.change.after, context.links_after.sites.of(doc).root
    scripts = [path for path in tree.entries if path.endswith(".py") and path.startswith(root)]
    defined = re.compile(
        rf"""role:: *{name}\b|(?:role\w*\(|name *= *|extlinks\[)\s*["']{name}["']|["']{name}["']: *\("""
    )
    return (
        any(defined.search(text) for _, text in tree.stream(scripts))
        or bool(context.after.containing({f"role:: {name}"}))
        or len(context.after.containing({f":{name}:`"}) - {doc.path}) > 1
    )


def _reference_faults(context: Context, doc: Doc) -> Iterator[Fault]:
    if doc.markup != "markdown":
        return
    earlier = context.earlier(doc)
    defined = labels_of(earlier) if earlier else set()
    faults = [fault for fault in reference_faults(doc, defined) if fault.span[0] not in doc.hidden]
    if not faults or re.search(_RESOLVES_LABELS, getattr(context.links_after.sites.of(doc), "settings", "")):
        return
    old = {fault.unbound for source in _sources(context, doc) for fault in reference_faults(source, set())}
    yield from (fault for fault in faults if fault.unbound not in old)
