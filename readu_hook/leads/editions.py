"""Editions of one doc: its translations, and its twins in another markup."""

from collections.abc import Mapping

from readu_hook.docs.editions import is_translation, work_of
from readu_hook.leads.sections import DocSections, Section

_FEW = 3  # editions


def editions(pages: Mapping[str, DocSections]) -> dict[str, list[DocSections]]:
    """For each path, all the editions of that doc."""
    groups: dict[str, list[DocSections]] = {}
    for path, page in pages.items():
        groups.setdefault(work_of(path), []).append(page)
    return {page.path: group for group in groups.values() for page in group}


def without_copies(pages: Mapping[str, DocSections]) -> list[DocSections]:
    """Of a doc in many languages only the original, since one finding in each would fill the list."""
    return [
        pages[path]
        for path, group in editions(pages).items()
        if len(group) <= _FEW or not is_translation(path) or all(is_translation(page.path) for page in group)
    ]


def counterpart(section: Section, page: DocSections, twin: DocSections) -> Section:
    """At the same place under the same heading, if the two have as many; else by its place in the page."""
    ours, theirs = page.sections, twin.sections
    headings, twin_headings = (sorted({found.heading for found in side}) for side in (ours, theirs))
    if len(headings) == len(twin_headings):
        heading = twin_headings[headings.index(section.heading)]
        ours = [found for found in ours if found.heading == section.heading]
        theirs = [found for found in theirs if found.heading == heading]
    return theirs[int((ours.index(section) + 0.5) / len(ours) * len(theirs))]
