"""The faults of one doc, each with the edit that caused it."""

from collections.abc import Iterator

from readu_hook.data.alert import Evidence
from readu_hook.docs.model import Doc
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import line_gone, line_now, text_added
from readu_hook.proof.finding import Finding, Rewrite
from readu_hook.rules.examples.blocks import block_faults
from readu_hook.rules.examples.fault import Fault
from readu_hook.rules.examples.fences import fence_fault
from readu_hook.rules.examples.prose import prose_faults


def findings_in(context: Context, doc: Doc) -> Iterator[Finding]:
    fence = fence_fault(doc)
    for fault in (*block_faults(context, doc), *prose_faults(context, doc, fence)):
        # After an unclosed fence, there is no telling code from prose.
        if fence is None or fault.span <= fence.span:
            rewrite = fault.repair and Rewrite((fault.repair,), safe=False)
            yield Finding(
                doc, fault.span, fault.severity, fault.problem, _cause(context, doc, fault), rewrite
            )


def _cause(context: Context, doc: Doc, fault: Fault) -> Evidence:
    """An untouched line breaks when its name loses its definition, or by an edit nearby."""
    change, earlier, line = context.change, context.earlier(doc), doc.lines.number(fault.span[0])
    hunks = change.hunks(change.by_new_path[doc.path])
    if not earlier or not hunks or any(line in hunk.added for hunk in hunks):
        if fault.complaint:
            return Evidence(
                doc.path, line, "after", "", f"is where the parser stops: {fault.complaint}", line
            )
        return text_added(context, doc, fault.span[0], fault.searched)
    place = doc.lines.number(fault.repair[0][0]) if fault.repair else line
    hunks = sorted(hunks, key=lambda hunk: abs(hunk.added.start - place))
    for number in (number for hunk in hunks for number in hunk.removed if fault.unbound):
        if fault.unbound.casefold() in earlier.lines.line(number).casefold():
            return line_gone(change, earlier.path, number)
    if hunks[0].added:
        return line_now(change.after, doc.path, hunks[0].added.start)
    return line_gone(change, earlier.path, hunks[0].removed.start)
