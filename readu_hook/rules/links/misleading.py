"""Links that still lead somewhere, but no longer to the place that was meant."""

import re
from collections import Counter
from collections.abc import Iterator

from readu_hook.change.tree import Tree
from readu_hook.docs.linking.resolver import LINE_ANCHOR, Arrival
from readu_hook.docs.model import Doc, Link
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import line_gone, line_now
from readu_hook.proof.finding import Finding, Rewrite
from readu_hook.rules.links.reach import docs_within_reach
from readu_hook.rules.links.spelling import written_parts
from readu_hook.rules.links.successor import follow_lines
from readu_hook.text.regex import regex

_IDENTIFIER = regex(r"(?<=`)[A-Za-z_]\w{2,}|\b\w+(?=\()|\b\w*(?:[a-z][A-Z]|\w_\w)\w*")


def shifted_line_anchors(context: Context) -> Iterator[Finding]:
    """Only where the caption names what the lines held: nothing else shows that the link was right."""
    for doc in context.shared(docs_within_reach):
        earlier = None if context.is_history(doc) else context.earlier(doc)
        old_targets = {old.target for old in earlier.links} if earlier else set()
        for link in doc.links:
            if earlier and "#L" in link.target and link.target in old_targets:
                yield from _shifted(context, earlier, doc, link)


def _shifted(context: Context, earlier: Doc, doc: Doc, link: Link) -> Iterator[Finding]:
    change = context.change
    then, now = context.links_before.follow(earlier, link), context.links_after.follow(doc, link)
    lines = LINE_ANCHOR.fullmatch(now.fragment)
    if not lines or not then.arrival is now.arrival is Arrival.FOUND:
        return
    first, last = int(lines[1]), int(lines[2] or lines[1])
    lost = _words(change.before, then.path, first, last) - _words(change.after, now.path, first, last)
    named = sorted(lost.intersection(_IDENTIFIER.findall(doc.at(link.caption))))
    if not named:
        return
    message = f"`{named[0]}` is no longer at `#{now.fragment}` of `{now.path}`"
    if moved := follow_lines(context, then):
        path, query, _ = written_parts(doc, link)
        rewrite = Rewrite(((link[:2], path + query + moved.fragment),), safe=True)
        yield Finding(
            doc, link[:2], "warning", message, line_now(change.after, now.path, moved.line), rewrite
        )
    else:
        yield Finding(doc, link[:2], "warning", message, line_gone(change, then.path, first))


def _words(tree: Tree, path: str, first: int, last: int) -> set[str]:
    return set(re.findall(r"\w+", " ".join((tree.text(path) or "").split("\n")[first - 1 : last])))


def shadowed_anchors(context: Context) -> Iterator[Finding]:
    """Of two anchors with one id, a link reaches only the first."""
    for doc in context.changed_docs:
        # Only one of a page's tabs shows at a time.
        if (
            doc.markup != "markdown"
            or doc.generates_anchors
            or doc.component_labels
            or context.is_history(doc)
        ):
            continue
        for name in sorted(_repeated(doc)):
            if any(name in _repeated(old) for old in context.replaced_docs):
                continue
            first, *_, last = (anchor for anchor in doc.anchors if anchor.name == name)
            line = doc.lines.number(last.start)
            message = f"`#{name}` is also the anchor on line {line}, which no link can reach now"
            evidence = line_now(context.change.after, doc.path, line, "has the same id")
            yield Finding(doc, (first.start, first.start + len(name)), "warning", message, evidence)


def _repeated(doc: Doc) -> set[str]:
    """`<a id="x" name="x">` is one anchor."""
    places = {(anchor.name, doc.lines.number(anchor.start)) for anchor in doc.anchors}
    return {name for name, count in Counter(name for name, _ in places).items() if count > 1}
