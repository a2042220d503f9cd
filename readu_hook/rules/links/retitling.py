"""A fix that rewrites a heading changes its anchor, so the links to it must follow, in every doc."""

from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import quote, unquote

from readu_hook.data.alert import Edit, Fix
from readu_hook.docs.editing.padding import padding_for, spliced
from readu_hook.docs.linking.anchors import Spot
from readu_hook.docs.linking.resolver import Arrival
from readu_hook.docs.linking.slugs import ALL_STYLES
from readu_hook.docs.markup import parse
from readu_hook.docs.model import Doc
from readu_hook.proof.context import Context
from readu_hook.proof.finding import as_edit, as_splice
from readu_hook.rules.links.spelling import written_parts
from readu_hook.text.lines import one_line


class _Retitled(NamedTuple):
    title: str  # reStructuredText and AsciiDoc also link by the title itself
    slugs: dict[str, str]  # the new ones by the old, in lower case


_Renames = dict[Spot, _Retitled]


def with_links_to_headings(context: Context, doc: Doc, fixes: list[Fix]) -> list[Fix]:
    headings = {doc.lines.number(heading.start): heading for heading in doc.headings}
    retitling = [fix for fix in fixes if any(edit.line in headings for edit in fix.edits)]
    followed: dict[Fix, Fix] = {}
    for is_safe in {fix.safe for fix in retitling}:
        # A guess is applied with the safe fixes, and they without it.
        edits = [edit for fix in retitling if fix.safe or not is_safe for edit in fix.edits]
        links: dict[Spot, list[Edit]] = {}
        for heading, edit in _links(context, doc, _renames(context, doc, edits)):
            links.setdefault(heading, []).append(edit)
        for fix in (fix for fix in retitling if fix.safe == is_safe):
            own = dict.fromkeys(headings[edit.line] for edit in fix.edits if edit.line in headings)
            followed[fix] = fix._replace(
                edits=(*fix.edits, *(it for spot in own for it in links.get(spot, ())))
            )
    return [followed.get(fix, fix) for fix in fixes]


def _renames(context: Context, doc: Doc, edits: list[Edit]) -> _Renames:
    splices = [as_splice(doc, edit) for edit in edits]
    retitled = parse(doc.path, spliced(doc.text, [*splices, *padding_for(doc, splices)]))
    if len(retitled.headings) != len(doc.headings):
        return {}
    successors = dict(zip(doc.headings, retitled.headings, strict=True))
    renames: _Renames = {
        old: _Retitled(new.text, {}) for old, new in successors.items() if old.text != new.text
    }
    for style in (*context.links_after.sites.of(doc).styles_for(doc), *ALL_STYLES):
        names = {heading: name for name, heading in style.assign(retitled.headings)}
        for name, heading in style.assign(doc.headings):
            if heading in renames and name != heading.id:
                renames[heading].slugs.setdefault(name.lower(), names[successors[heading]])
    return renames


def _links(context: Context, page: Doc, renames: _Renames) -> Iterator[tuple[Spot, Edit]]:
    names = (name for spot, new in renames.items() for name in (spot[1].lower(), *new.slugs))
    needles = {spell(name.strip()) for name in names for spell in (str, quote)}
    by_title, labels = {spot[1].lower(): spot for spot in renames}, {it.name.lower() for it in page.anchors}
    for doc in context.after.docs(context.after.containing(needles, ignore_case=True)):
        for link in doc.links:
            path, query, fragment = written_parts(doc, link)
            landing = context.links_after.follow(doc, link) if fragment else None
            if not (landing and landing.arrival is Arrival.FOUND and landing.path == page.path):
                continue
            written = one_line(unquote(fragment.removeprefix("#")))
            # Sphinx can make a label of each title, which may have its page's name before it.
            prefix, colon, title = written.rpartition(":") if link.kind == "label" else ("", "", written)
            is_a_label = link.kind == "label" and title.lower() not in labels
            spot = by_title.get(title.lower()) if is_a_label else landing.spot
            if spot is None or spot not in renames:
                continue
            is_by_title = link.kind in ("name", "label") or (link.kind == "xref" and title == spot[1])
            names_now = {spot[1].lower(): renames[spot].title} if is_by_title else renames[spot].slugs
            new = names_now.get(title.lower())
            if new and new.lower() != title.lower():
                spelled = "#" * fragment.startswith("#") + (quote(new) if "%" in fragment else new)
                yield spot, as_edit(doc, (link[:2], path + query + prefix + colon + spelled))
