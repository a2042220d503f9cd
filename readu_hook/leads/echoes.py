"""Where an edit to a doc may have to be made again: in its translations, and wherever its old text stands."""

import re
from collections.abc import Iterator, Mapping

from readu_hook import paths
from readu_hook.credentials import MASK, redact
from readu_hook.leads.clues import Clues, Hint
from readu_hook.leads.edits import Side, read_edits
from readu_hook.leads.sections import Page, Section
from readu_hook.regex import regex
from readu_hook.rules.context import Context

_TWIN = 2.0
_EDITED = 1.0
_DROPPED_TEXT = 1.0
_DROPPED_NAME = 1.0
_RUN = 5  # words; so many in a row are no coincidence
_MAX_ROWS = 200  # of one doc

_LANGUAGES = (
    "ar|bg|bn|ca|cn|cs|da|de|el|en|es|fa|fi|fr|he|hi|hu|id|it|ja|jp|ko|kr|nl|no|pl|pt|ro|ru|sv|th|tr|tw|uk"
    "|vi|zh"
)
_TAG = rf"(?:{_LANGUAGES})(?:[_-][a-z]{{2,4}})?"
_LANGUAGE = regex(
    rf"(?<![^/])(?:i18n/|translations?/|locales?/)?{_TAG}/|[._-]{_TAG}(?=\.\w+$)", re.IGNORECASE
)
_CODE = regex(r"`([^`\n]{3,60})`")


def doc_hints(context: Context, pages: Mapping[str, Page], clues: Clues) -> Iterator[Hint]:
    files = [file for file in context.change.files if file.new_path in pages and file.old]
    editions: dict[str, list[Page]] = {}
    for path, page in pages.items() if files else ():
        editions.setdefault(_without_language(path), []).append(page)
    for old, new in read_edits(context.change, files):
        _add_dropped(clues, old, new)
        for section in _holding(pages[new.path], new):
            yield Hint(section, _EDITED, "edited by this change")
        earlier = Page(old.path, old.text)
        for twin in editions[_without_language(new.path)]:
            if twin.path not in context.change.by_new_path and twin.sections:
                kind = "translation" if _LANGUAGE.search(twin.path) else "twin"
                for page, side in ((earlier, old), (pages[new.path], new)):
                    for section in _holding(page, side):
                        yield Hint(_counterpart(section, page, twin), _TWIN, f"{kind} of {new.path}")


def _without_language(path: str) -> str:
    return paths.without_ending(_LANGUAGE.sub("", path)).lower()


def _holding(page: Page, side: Side) -> list[Section]:
    changed = set(side.changed)
    return [found for found in page.sections if not changed.isdisjoint(range(found.line - 1, found.end_line))]


def _counterpart(section: Section, page: Page, twin: Page) -> Section:
    """At the same place under the same heading, if the two have as many; else by its place in the page."""
    ours, theirs = page.sections, twin.sections
    headings, twin_headings = (sorted({found.heading for found in side}) for side in (ours, theirs))
    if len(headings) == len(twin_headings):
        heading = twin_headings[headings.index(section.heading)]
        ours = [found for found in ours if found.heading == section.heading]
        theirs = [found for found in theirs if found.heading == heading]
    return theirs[int((ours.index(section) + 0.5) / len(ours) * len(theirs))]


def _add_dropped(clues: Clues, old: Side, new: Side) -> None:
    removed = redact("\n".join(old.rows[index] for index in old.changed[:_MAX_ROWS]))
    written = " ".join(" ".join(new.rows[max(index - 1, 0) : index + 2]) for index in new.changed).split()
    kept = f" {' '.join(written)} "
    for row in removed.split("\n"):
        words = row.split()
        for start in range(max(len(words) - _RUN + 1, len(words) > 2)):
            run = " ".join(words[start : start + _RUN])
            if f" {run} " not in kept and MASK not in run:
                clues.add_phrase(run, _DROPPED_TEXT)
    for name in _CODE.findall(removed):
        if name not in kept and MASK not in name:
            clues.add_exact(f"`{name}`", name, _DROPPED_NAME)
