"""A fix that rewrites a heading changes its anchor, so the doc's own links to it must follow."""

from readu_hook.docs.anchors import anchors_of
from readu_hook.docs.markup import parse
from readu_hook.docs.model import Span
from readu_hook.rules.context import Context
from readu_hook.rules.finding import Finding
from readu_hook.rules.links.spelling import written_parts


def with_links_to_heading(context: Context, finding: Finding) -> Finding:
    doc, rewrite = finding.doc, finding.rewrite
    first, last = doc.lines.bounds_at(finding.span[0])
    heading = next((found for found in doc.headings_over(last) if found.start >= first), None)
    if rewrite is None or heading is None:
        return finding
    text = doc.text
    for (start, end), new in sorted(rewrite.replacements, reverse=True):
        text = text[:start] + new + text[end:]
    retitled = parse(doc.path, text)
    following: list[tuple[Span, str]] = []
    for style in context.links_after.sites.of(doc).styles_for(doc):
        old, new = (
            next(
                (name for name, spot in anchors_of(page, (style,)).items() if spot.start == heading.start), ""
            )
            for page in (doc, retitled)
        )
        for link in doc.links if old and new and old != new else ():
            if written_parts(doc, link) == ("", "", f"#{old}") and link[:2] not in dict(following):
                following.append((link[:2], f"#{new}"))
    return finding._replace(rewrite=rewrite._replace(replacements=(*rewrite.replacements, *following)))
