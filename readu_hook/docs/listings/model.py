"""A listing, and the rows that it is read from."""

from typing import Literal, NamedTuple

from readu_hook.docs.model import Doc, Span

Shape = Literal["list", "table", "enumeration", "help", "header row", "sections", "routes", "gathered"]
SPREAD = ("sections", "routes", "gathered")  # other text stands between their entries


class Entry(NamedTuple):
    span: Span  # in a shape of rows, from the start of its first row to the end of its last
    names: list[Span]


class Listing(NamedTuple):
    shape: Shape
    entries: list[Entry]

    @property
    def span(self) -> Span:
        return self.entries[0].span[0], self.entries[-1].span[1]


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
