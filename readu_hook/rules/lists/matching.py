"""Which listings in the docs stand for a set in the code."""

from collections.abc import Container, Iterable
from functools import cached_property
from typing import NamedTuple

from readu_hook import paths
from readu_hook.code.sets.changes import FEWEST, SetChange
from readu_hook.code.sets.reading import CodeSet, key_of
from readu_hook.docs.listings import listings_in
from readu_hook.docs.listings.model import Entry, Listing
from readu_hook.docs.listings.names import last_part
from readu_hook.docs.model import Doc, Span
from readu_hook.project.ownership import example_folder, is_helper
from readu_hook.proof.context import Context
from readu_hook.text.regex import regex
from readu_hook.text.search import Needles
from readu_hook.text.spelling import squashed

_GENERATED = regex(
    r"(?i)do not (?:edit|modify)|auto-?generated (?:by|from|file)|automatically generated (?:by|from)"
)
_AFTER_WORD = regex(r"(?<=[a-z] )(?<! or )(?<! and )")
_BEFORE_WORD = regex(r"[ \n](?!or |and )[a-z]|[.:]")
_SHAPES = {
    "route": {"routes", "list", "table", "sections", "gathered"},
    "file": {"list", "table", "sections", "help"},
}


class Named(NamedTuple):
    entry: Entry
    name: Span


class Keyed(NamedTuple):
    """A listing, with its entries by the keys of their names."""

    doc: Doc
    listing: Listing
    named: dict[str, Named]
    keys: list[set[str]]  # of each entry

    def shared(self, found: CodeSet) -> list[str]:
        return [key for key in found.members if key in self.named]

    def share(self, keys: Container[str]) -> float:
        """Of the entries, those that have one of the keys."""
        return sum(any(key in keys for key in own) for own in self.keys) / len(self.keys)

    def likeness(self, found: CodeSet) -> float:
        return self.share(found.members) * len(self.shared(found)) / len(found.members)

    def written(self, key: str) -> str:
        return self.doc.at(self.named[key].name)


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
        stems = {key: key.partition("/*")[0] for key in changed.old.members}
        home = example_folder(f"{changed.old.path}/" if changed.old.kind == "file" else changed.old.path)
        longest_first = sorted(stems.values(), key=len, reverse=True)
        # The labels of one arm may be aliases, of which a doc gives one.
        size = len({it.line for it in changed.old.members.values()} if changed.old.kind == "case" else stems)
        for path, text in self._squashed.items():
            if home and not paths.is_within(path, home):
                continue
            # A helper script's names matter only to a doc that names the script.
            if (
                not home
                and is_helper(changed.old.path)
                and squashed(paths.name(changed.old.path)) not in text
            ):
                continue
            keeps_one = any(stems[key] in text for key in changed.removed)
            needed = max(FEWEST, size * (0.3 if keeps_one else 0.6))
            if (keeps_one or changed.added) and _has(text, longest_first, needed):
                set_off = _set_off(text, longest_first)
                if len(set_off) >= needed or changed.old.kind == "route":
                    yield path

    @cached_property
    def _squashed(self) -> dict[str, str]:
        return {path: squashed(text) for path, text in self._context.after.current_texts.items()}


def _has(text: str, needles: list[str], needed: float) -> bool:
    spare = len(needles) - needed
    for needle in needles:
        spare -= needle not in text
        if spare < 0:
            return False
    return True


def _set_off(text: str, needles: list[str]) -> set[str]:
    """The names that stand somewhere other than amid a sentence."""
    found = set()
    for name, start, end in Needles(needles).words_in(text):
        if name not in found and not (_AFTER_WORD.match(text, start) and _BEFORE_WORD.match(text, end)):
            found.add(name)
    return found


def _keyed(doc: Doc, listing: Listing) -> Keyed:
    keyed = Keyed(doc, listing, {}, [])
    for entry in listing.entries:
        spans = [span for name in entry.names for span in (name, last_part(doc.text, name)) if span]
        keys = {key_of(doc.at(span)): span for span in spans}
        keyed.keys.append(set(keys))
        for key, span in keys.items():
            keyed.named.setdefault(key, Named(entry, span))
    return keyed
