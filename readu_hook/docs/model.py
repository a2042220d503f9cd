"""A parsed doc. Offsets count characters in `Doc.text`; an end is exclusive."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Literal, NamedTuple

from readu_hook.text.lines import Lines
from readu_hook.text.search import Concordance

Span = tuple[int, int]
Splice = tuple[Span, str]  # new text for a span
Markup = Literal["markdown", "rst", "asciidoc", "text"]
LinkKind = Literal[
    "url",  # a hyperlink, or an image that a browser fetches
    "file",  # a file that the renderer reads: a listing, a download, an image of Sphinx's
    "include",  # a file whose text becomes part of the page
    "image",  # AsciiDoc's, which is looked for in `imagesdir`
    "page",  # Sphinx's `:doc:` and toctree entries
    "label",  # Sphinx's `:ref:`, and roles that a project defines
    "name",  # reStructuredText's reference to a title or target of the same doc
    "xref",  # AsciiDoc's cross reference
]


class Link(NamedTuple):
    """`start` and `end` enclose the destination as written; `target` is that without escapes."""

    start: int
    end: int
    target: str
    kind: LinkKind = "url"
    role: str = ""  # of a label; or the template's function that makes the URL, such as Hugo's `relref`
    caption: Span = (0, 0)

    @property
    def address(self) -> tuple[str, str, str]:
        return self.kind, self.role, self.target


class Heading(NamedTuple):
    start: int
    text: str
    level: int
    id: str = ""


class Anchor(NamedTuple):
    start: int
    name: str


class Code(NamedTuple):
    start: int
    end: int
    inline: bool
    language: str = ""


class Spans:
    """Answers whether an offset lies in any of many spans."""

    def __init__(self, spans: Iterable[Span]) -> None:
        self._edges: list[int] = []
        for start, end in sorted(spans):
            if self._edges and start <= self._edges[-1]:
                self._edges[-1] = max(self._edges[-1], end)
            else:
                self._edges += [start, end]

    def __contains__(self, offset: int) -> bool:
        return bisect_right(self._edges, offset) % 2 == 1


class Doc:
    """A parser fills in the lists, each in the order of the text; after that nothing changes."""

    def __init__(self, path: str, text: str, markup: Markup) -> None:
        self.path = path
        self.text = text
        self.markup = markup
        self.lines = Lines(text)
        self.links: list[Link] = []
        self.headings: list[Heading] = []
        self.anchors: list[Anchor] = []
        self.code: list[Code] = []
        self.comments: list[Span] = []
        self.past: list[Span] = []  # marked up as history, such as `.. versionchanged::`
        self.settings: dict[str, str] = {}  # front matter, or AsciiDoc attributes
        self.generates_anchors = False  # any at all: it has API directives, snippets or the like
        self.component_labels: list[str] = []  # of tabs and the like, which a site may make anchors of

    def at(self, span: Span | Code) -> str:
        return self.text[span[0] : span[1]]

    def matches(self, pattern: str, name: str) -> Iterator[re.Match[str]]:
        """Of a pattern that matches within one line, and only where the name stands as a word."""
        for number in self._concordance.lines_with(name):
            start, end = self.lines.bounds(number)
            yield from re.compile(pattern).finditer(self.text, start, end + 1)

    def blocks_with(self, name: str) -> list[Code]:
        rows = map(self.lines.bounds, self._concordance.lines_with(name))
        found = (self.code_at(self.text.rindex(name, *row)) for row in rows)
        return [code for code in dict.fromkeys(found) if code and not code.inline]

    @cached_property
    def _concordance(self) -> Concordance:
        return Concordance(self.lines)

    def code_at(self, offset: int) -> Code | None:
        index = bisect_right(self.code, offset, key=lambda code: code.start) - 1
        return self.code[index] if index >= 0 and offset < self.code[index].end else None

    def headings_over(self, offset: int) -> list[Heading]:
        """The headings of the sections that hold the offset, outermost first."""
        return [*self._trails[bisect_right(self.headings, offset, key=lambda heading: heading.start)]]

    @cached_property
    def _trails(self) -> list[list[Heading]]:
        """The open sections before the first heading, and after each."""
        trails: list[list[Heading]] = [[]]
        for heading in self.headings:
            trails.append([*(outer for outer in trails[-1] if outer.level < heading.level), heading])
        return trails

    @cached_property
    def blocks(self) -> list[Code]:
        return [code for code in self.code if not code.inline]

    @cached_property
    def history(self) -> Spans:
        return Spans(self.past)

    @cached_property
    def hidden(self) -> Spans:
        return Spans(self.comments)

    @cached_property
    def destinations(self) -> Spans:
        return Spans((link.start, link.end) for link in self.links)

    @cached_property
    def captions(self) -> Spans:
        return Spans(link.caption for link in self.links)
