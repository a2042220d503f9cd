"""A listing, and the rows that it is read from."""

from collections.abc import Container
from functools import cached_property
from typing import Literal, NamedTuple

from readu_hook.docs.listings.names import key_of, last_part
from readu_hook.docs.model import Doc, Span
from readu_hook.text.spelling import without_common_words

Shape = Literal[
    "list", "table", "enumeration", "help", "header row", "block", "sections", "routes", "gathered"
]
SPREAD = ("sections", "routes", "gathered")  # other text stands between their entries


class ListEntry(NamedTuple):
    span: Span  # in a shape of rows, from the start of its first row to the end of its last
    names: list[Span]


class Named(NamedTuple):
    entry: ListEntry
    name: Span


class Listing:
    def __init__(self, doc: Doc, shape: Shape, entries: list[ListEntry], owner: str = "") -> None:
        self.doc, self.shape, self.entries = doc, shape, entries
        self.owner = owner  # the dotted path that the entries stand under

    @property
    def span(self) -> Span:
        return self.entries[0].span[0], self.entries[-1].span[1]

    @cached_property
    def named(self) -> dict[str, Named]:
        """The first entry for each key."""
        found: dict[str, Named] = {}
        for entry, keys in zip(self.entries, self._keys, strict=True):
            for key, span in keys.items():
                found.setdefault(key, Named(entry, span))
        return found

    def written(self, key: str) -> str:
        return self.doc.at(self.named[key].name)

    def share(self, keys: Container[str]) -> float:
        """Of the entries, those that have one of the keys."""
        return sum(any(key in keys for key in own) for own in self._keys) / len(self.entries)

    @cached_property
    def _keys(self) -> list[dict[str, Span]]:
        """A name counts whole, without its owner, and without the words that the list's names share."""
        text = self.doc.text
        written = [self.doc.at(entry.names[0]) for entry in self.entries if entry.names]
        trimmed = without_common_words([it for it in written if " " not in it]) if len(written) > 3 else {}

        def spellings(name: Span) -> list[Span | None]:
            rest = trimmed.get(self.doc.at(name), "")
            start = text.rfind(rest, *name)
            return [name, last_part(text, name), (start, start + len(rest)) if rest else None]

        return [
            {key_of(self.doc.at(span)): span for name in entry.names for span in spellings(name) if span}
            for entry in self.entries
        ]


class Row(NamedTuple):
    start: int
    end: int
    text: str
    block: int  # where its code block starts; -1 outside one
    section: int  # how many headings precede it


def rows_of(doc: Doc) -> list[Row]:
    rows, start, section = [], 0, 0
    blocks = doc.blocks[::-1]
    for text in doc.text.split("\n"):
        end = start + len(text)
        while section < len(doc.headings) and doc.headings[section].start <= end:
            section += 1
        while blocks and blocks[-1].end < end:
            blocks.pop()
        block = blocks[-1].start if text and blocks and blocks[-1].start < end else -1
        rows.append(Row(start, end, text, block, section))
        start = end + 1
    return rows
