"""Which listings in the docs stand for a set in the code."""

import re
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from readu_hook import paths
from readu_hook.docs.classify import Role
from readu_hook.docs.listing_names import last_part
from readu_hook.docs.listings import Entry, Listing, listings_in
from readu_hook.docs.model import Doc, Span
from readu_hook.facts.files import example_folder, is_helper
from readu_hook.facts.sets import CodeSet, key_of, squashed
from readu_hook.facts.sets_changes import FEWEST, SetChange
from readu_hook.regex import regex
from readu_hook.rules.context import Context

_GENERATED = regex(
    r"(?i)do not (?:edit|modify)|auto-?generated (?:by|from|file)|automatically generated (?:by|from)"
)
_SHAPES = {"route": {"routes", "list", "table", "sections"}, "file": {"list", "table", "sections", "help"}}


class Named(NamedTuple):
    entry: Entry
    name: Span


class Keyed(NamedTuple):
    """A listing, with its entries by the keys of their names."""

    doc: Doc
    listing: Listing
    named: dict[str, Named]

    def shared(self, found: CodeSet) -> list[str]:
        return [key for key in found.members if key in self.named]

    def share(self, keys: Iterable[str]) -> float:
        """Of the entries, those that have one of the keys."""
        return len({self.named[key].entry.span for key in keys if key in self.named}) / len(
            self.listing.entries
        )

    def likeness(self, found: CodeSet) -> float:
        return self.share(found.members) * len(self.shared(found)) / len(found.members)

    def written(self, key: str) -> str:
        return self.doc.text[slice(*self.named[key].name)]


class Listings:
    """Finds listings by their names, and parses only the docs that have enough of those."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._keyed: dict[Doc, list[Keyed]] = {}

    def standing_for(self, changed: SetChange) -> list[Keyed]:
        """The listings that are made mostly of the old members, and were so before the change."""
        old = changed.old
        return [
            keyed
            for doc in self._context.after.docs(self._candidates(changed))
            if not _GENERATED.search(doc.text, 0, 600)
            for keyed in self.of(doc)
            if len(keyed.shared(old)) >= FEWEST
            and keyed.listing.shape in _SHAPES.get(old.kind, {keyed.listing.shape})
        ]

    def earlier(self, keyed: Keyed) -> Keyed | None:
        doc = self._context.earlier(keyed.doc)
        if doc is keyed.doc:
            return keyed
        alike = [
            other for other in (self.of(doc) if doc else ()) if other.listing.shape == keyed.listing.shape
        ]

        def likeness(other: Keyed) -> float:
            return len(other.named.keys() & keyed.named.keys()) / len(other.named.keys() | keyed.named.keys())

        return max((other for other in alike if likeness(other) >= 0.5), key=likeness, default=None)

    def of(self, doc: Doc) -> list[Keyed]:
        if doc not in self._keyed:
            self._keyed[doc] = [_keyed(doc, listing) for listing in listings_in(doc)]
        return self._keyed[doc]

    def _candidates(self, changed: SetChange) -> Iterable[str]:
        stems = {key: re.split(r"/\*", key)[0] for key in changed.old.members}
        home = example_folder(f"{changed.old.path}/" if changed.old.kind == "file" else changed.old.path)
        longest_first = sorted(stems.values(), key=len, reverse=True)
        for path, text in self._squashed.items():
            if home and not paths.is_within(path, home):
                continue
            keeps_one = any(stems[key] in text for key in changed.removed)
            if (keeps_one or changed.added) and _has_most(text, longest_first, 0.3 if keeps_one else 0.6):
                if (
                    home
                    or not is_helper(changed.old.path)
                    or paths.name(changed.old.path) in self._context.after.texts[path]
                ):
                    yield path

    @cached_property
    def _squashed(self) -> dict[str, str]:
        library = self._context.after
        return {
            path: squashed(text)
            for path, text in library.texts.items()
            if library.roles[path] is Role.CURRENT
        }


def _has_most(text: str, needles: list[str], part: float) -> bool:
    spare = len(needles) - max(FEWEST, len(needles) * part)
    for needle in needles:
        spare -= needle not in text
        if spare < 0:
            return False
    return True


def _keyed(doc: Doc, listing: Listing) -> Keyed:
    named: dict[str, Named] = {}
    for entry in listing.entries:
        for name in entry.names:
            for span in filter(None, (name, last_part(doc.text, name))):
                named.setdefault(key_of(doc.text[slice(*span)]), Named(entry, span))
    return Keyed(doc, listing, named)
