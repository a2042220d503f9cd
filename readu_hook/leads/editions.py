"""Editions of one doc: its translations, and its twins in another markup."""

import re
from collections.abc import Mapping

from readu_hook import paths
from readu_hook.leads.sections import Page, Section
from readu_hook.regex import regex

_FEW = 3  # editions

_LANGUAGES = (
    "ar|az|bg|bn|ca|cn|cs|da|de|el|en|es|fa|fi|fr|he|hi|hu|id|it|ja|jp|ko|kr|nl|no|pl|pt|ro|ru|sv|th|tr"
    "|tw|uk|ur|vi|zh"
)
_TAG = rf"(?:{_LANGUAGES})(?:[_-][a-z]{{2,4}})?"
_LANGUAGE = regex(
    rf"(?<![^/])(?:i18n/|translations?/|locales?/)?{_TAG}/|[._-]{_TAG}(?=\.\w+$)", re.IGNORECASE
)
_ENGLISH = regex(r"(?<![a-z])en(?![a-z])", re.IGNORECASE)


def editions(pages: Mapping[str, Page]) -> dict[str, list[Page]]:
    """For each path, all the editions of that doc."""
    groups: dict[str, list[Page]] = {}
    for path, page in pages.items():
        groups.setdefault(paths.without_ending(_LANGUAGE.sub("", path)).lower(), []).append(page)
    return {page.path: group for group in groups.values() for page in group}


def is_translation(path: str) -> bool:
    language = _LANGUAGE.search(path)
    return language is not None and not _ENGLISH.search(language[0])


def without_copies(pages: Mapping[str, Page]) -> list[Page]:
    """Of a doc in many languages only the original, since one finding in each would fill the list."""
    return [
        pages[path]
        for path, group in editions(pages).items()
        if len(group) <= _FEW or not is_translation(path) or all(is_translation(page.path) for page in group)
    ]


def counterpart(section: Section, page: Page, twin: Page) -> Section:
    """At the same place under the same heading, if the two have as many; else by its place in the page."""
    ours, theirs = page.sections, twin.sections
    headings, twin_headings = (sorted({found.heading for found in side}) for side in (ours, theirs))
    if len(headings) == len(twin_headings):
        heading = twin_headings[headings.index(section.heading)]
        ours = [found for found in ours if found.heading == section.heading]
        theirs = [found for found in theirs if found.heading == heading]
    return theirs[int((ours.index(section) + 0.5) / len(ours) * len(theirs))]
