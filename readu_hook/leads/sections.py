"""Cuts a doc into passages that read as a unit. By lines alone, since parsing every doc is too slow."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from functools import cached_property
from math import ceil
from typing import NamedTuple

from readu_hook import paths
from readu_hook.docs.classify import ASCIIDOC
from readu_hook.text.regex import regex

_LONGEST = 30  # lines
_ENOUGH = 12  # lines; paragraphs are joined up to this

_TITLE = regex(r"(#{1,6}|={1,6}) +\S")
_UNDERLINE = regex(r"""([-=~^"'*+#])\1{2,}\s*$""")
_FENCE = regex(r"\s*(`{3,}(?=[^`]*$)|~{3,}(?= ?\w*$))")
_ASCIIDOC_FENCE = regex(r"(-{4,}|\.{4,}|`{3})(?=\w*\s*$)")


class Section(NamedTuple):
    path: str
    line: int
    end_line: int
    heading: int  # the line of the heading over it, or 0

    @property
    def length(self) -> int:
        return self.end_line - self.line + 1


class Hint(NamedTuple):
    """A reason to read a section, other than the words in it."""

    section: Section
    weight: float
    why: str


class DocSections:
    def __init__(self, path: str, text: str) -> None:
        self.path = path
        self.text = text

    @cached_property
    def rows(self) -> list[str]:
        return self.text.split("\n")

    def text_of(self, section: Section) -> str:
        return "\n".join(self.rows[section.line - 1 : section.end_line])

    def sections_with(self, indexes: Iterable[int]) -> list[Section]:
        """The sections that have any of these rows, none of which is blank."""
        places = {bisect_right(self.sections, index + 1, key=lambda found: found.line) for index in indexes}
        return [self.sections[place - 1] for place in sorted(places) if place]

    @cached_property
    def sections(self) -> list[Section]:
        found: list[Section] = []
        heading = 0
        for first, last, title in self._blocks():
            heading = title or heading
            if found and not title and self._goes_on(found[-1], last):
                first = found.pop().line
            length = last - first + 1
            size = ceil(length / ceil(length / _LONGEST))  # a long block is cut into equal pieces
            for start in range(first, last + 1, size):
                found.append(Section(self.path, start, min(start + size - 1, last), heading))
        return found

    def _goes_on(self, section: Section, last: int) -> bool:
        """A heading, or a sentence that ends in a colon, belongs with what follows."""
        is_opening = section.end_line - section.heading < 2 or self.rows[section.end_line - 1].endswith(":")
        return last - section.line < (_LONGEST if is_opening else _ENOUGH)

    def _blocks(self) -> Iterator[tuple[int, int, int]]:
        """The first and last line of each paragraph, list, table or code block, and its heading's line."""
        is_asciidoc = paths.ending(self.path) in ASCIIDOC
        opening = _ASCIIDOC_FENCE if is_asciidoc else _FENCE
        first = last = title = 0
        fence = ""
        for number, row in enumerate(self.rows, 1):
            mark = row.lstrip()[:1]
            if not mark:
                if first and not fence:
                    yield first, last, title
                    first = title = 0
                continue
            if mark.isalnum():
                pass
            elif fence:
                fence = "" if row.strip().startswith(fence) else fence
            elif first and number - first < 3 and not is_asciidoc and _UNDERLINE.match(row):
                title = last
            elif opened := opening.match(row):
                fence = opened[1]
            elif _TITLE.match(row):
                if first and not is_asciidoc:  # AsciiDoc puts a heading's id on the line above
                    yield first, last, title
                    first = 0
                title = number
            first, last = first or number, number
        if first:
            yield first, last, title
