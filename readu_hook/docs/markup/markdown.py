"""Markdown and MDX."""

import re
from collections.abc import Iterable
from typing import Any

import pyromark

from readu_hook import paths
from readu_hook.docs.markup.components import read_components
from readu_hook.docs.markup.html import read_html
from readu_hook.docs.markup.layout import Layout
from readu_hook.docs.markup.template_tags import drop_sample_links
from readu_hook.docs.model import Anchor, Code, Doc, Heading, Link, Span
from readu_hook.text.lines import blank, blank_ranges, one_line
from readu_hook.text.regex import regex

_OPTIONS = pyromark.Options.ENABLE_TABLES | pyromark.Options.ENABLE_FOOTNOTES
_FRONT_MATTER = regex(
    r"""(?xm)
    ( --- | \+\+\+ ) [ \t]*\n
    ( (?: [ \t]* (?:\#.*)? \n )*
      [\w"'-]+ [ ]* [:=]  # a first key, without which the marks are a ruler
      (?s:.*?) )
    ^\1 [ \t]*$
    """
)
_SETTING = regex(r"^([\w-]+) *[:=][ \t]*(.*)", re.MULTILINE)
_USES_JSX = regex(r"^import .* from ['\"]@(?:theme|site)/|^[ \t]*</TabItem>", re.MULTILINE)
_COMMENT = regex(r"<!--(?s:.*?)(?:-->|\Z)|\{/\*(?s:.*?)(?:\*/\}|\Z)|^\[//\]: *#.*", re.MULTILINE)
_HEADING_ID = regex(
    r"""(?x) (?: \{ (?: :?[ ]* | /\*[ ]* ) \# ([^\s{}*]++) [^{}]*+ \} | \[\# ([\w-]+) \]
    | \{: [^{}\#]*+ \} ) [ ]*$  # attributes without an id"""
)
_OTHER_ID = regex(r"\{:? *#([\w.:-]++)[^{}\n]*+\}|^\(([\w.:-]+)\)=$", re.MULTILINE)
_DESTINATION = regex(r"\s*(?:<([^>\n]*)>|(\S+))")


def read(doc: Doc) -> None:
    if front := _FRONT_MATTER.match(doc.text):
        doc.settings = {key: value.strip().strip("\"'") for key, value in _SETTING.findall(front[2])}
        doc.comments.append(front.span())
    body, layout = _prepared(doc.path, doc.text)
    _Events(doc, layout).read()

    prose = blank_ranges(body, [code[:2] for code in doc.code])
    read_components(doc, prose)
    doc.comments += [comment.span() for comment in _COMMENT.finditer(prose)]
    doc.links = [link for link in doc.links if link.start not in doc.hidden]
    doc.headings = [heading for heading in doc.headings if heading.start not in doc.hidden]
    visible = blank_ranges(prose, doc.comments)
    heading_ids = {heading.id for heading in doc.headings}
    for found in _OTHER_ID.finditer(visible):
        if (name := found[1] or found[2]) not in heading_ids:
            doc.anchors.append(Anchor(found.start(found.lastindex or 0), name))
    read_html(doc, visible)
    drop_sample_links(doc, visible)


def events_of(path: str, text: str) -> Iterable[Any]:
    return pyromark.events(_prepared(path, text)[1].source, options=_OPTIONS)


def _prepared(path: str, text: str) -> tuple[str, Layout]:
    """The text with its front matter blanked, and as the parser is to get it."""
    front = _FRONT_MATTER.match(text)
    body = blank(front[0]) + text[front.end() :] if front else text
    return body, Layout(body, is_mdx=paths.ending(path) == ".mdx" or bool(_USES_JSX.search(body)))


class _Events:
    """Collects links, headings and code from the parser's events."""

    def __init__(self, doc: Doc, layout: Layout) -> None:
        self.doc = doc
        self.layout = layout
        self.opened: list[dict[str, str]] = []  # the links and images that we are in
        self.words: list[str] = []  # of the current heading
        self.block: list[int] = []  # byte offsets of the current code block's text
        self.language = ""
        self.reached = 0  # where the last event ended, in bytes
        self.references: set[str] = set()

    def read(self) -> None:
        event: Any
        for event, span in pyromark.events_with_range(self.layout.source, options=_OPTIONS):
            kind, value = next(iter(event.items())) if isinstance(event, dict) else (event, "")
            start, end = span["start"], span["end"]
            if kind in ("Start", "End"):
                tag, details = next(iter(value.items())) if isinstance(value, dict) else (value, None)
                if kind == "Start":
                    self.enter(tag, details)
                else:
                    self.leave(tag, details, start, end)
            elif kind == "Text" and not (self.opened and any(it["tag"] == "Image" for it in self.opened)):
                self.words.append(value)
                self.block += [start, end]
            elif kind == "Code":
                self.words.append(value)
                self.add_span(*self.span(start, end))
            elif kind == "SoftBreak":
                self.words.append(" ")
            self.reached = start if kind == "Start" else end
        if self.references:
            self.add_definitions()

    def enter(self, tag: str, details: Any) -> None:
        if tag in ("Link", "Image"):
            self.opened.append({**details, "tag": tag})
        elif tag == "Heading":
            self.words = []
        elif tag == "CodeBlock":
            self.block = []
            info = details["Fenced"].split() if isinstance(details, dict) else []
            self.language = info[0].lower() if info else ""

    def leave(self, tag: str, details: Any, start: int, end: int) -> None:
        if tag in ("Link", "Image"):
            link = self.opened.pop()
            if link["link_type"] == "Inline":
                self.add_inline_link(link, *self.span(start, end))
            elif link["id"]:
                self.references.add(_label(link["id"]))
        elif tag == "Heading":
            text = "".join(self.words)
            own_id = _HEADING_ID.search(text)
            text, name = (
                (text[: own_id.start()].strip(), "".join(own_id.groups(""))) if own_id else (text, "")
            )
            self.doc.headings.append(Heading(self.layout.offset(start), text, int(details[1]), name))
        elif tag == "CodeBlock" and self.block:
            self.doc.code.append(Code(*self.span(self.block[0], self.block[-1]), False, self.language))

    def span(self, start: int, end: int) -> Span:
        return self.layout.offset(start), self.layout.offset(end)

    def add_span(self, start: int, end: int) -> None:
        written = self.doc.text[start:end]
        ticks = len(written) - len(written.lstrip("`"))
        self.doc.code.append(Code(start + ticks, end - ticks, inline=True))

    def add_inline_link(self, link: dict[str, str], start: int, end: int) -> None:
        bracket = self.doc.text.find("](", self.layout.offset(self.reached), end)
        if bracket >= 0:
            caption = (self.doc.text.index("[", start) + 1, bracket)
            self.add_link(link["dest_url"], bracket + 2, end - 1, caption)

    def add_definitions(self) -> None:
        """A reference link's destination stands in its definition, so that is the place to report."""
        for label, definition in pyromark.reference_definitions(self.layout.source, options=_OPTIONS).items():
            if _label(label) in self.references:
                start, end = self.span(definition["span"]["start"], definition["span"]["end"])
                self.add_link(definition["dest"], self.doc.text.find("]:", start) + 2, end, (0, 0))

    def add_link(self, target: str, start: int, end: int, caption: Span) -> None:
        written = _DESTINATION.match(self.doc.text, start, end)
        if target and written:
            self.doc.links.append(Link(*written.span(written.lastindex or 0), target, caption=caption))


def _label(text: str) -> str:
    return one_line(text.casefold())
