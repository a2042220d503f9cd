"""Whether a doc parses to the same shape after an edit: the same elements, with the other words in them."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from readu_hook.docs.editing.columns import columns_in
from readu_hook.docs.editing.padding import padding_for, spliced
from readu_hook.docs.markup import parse
from readu_hook.docs.model import Doc, Splice
from readu_hook.text.lines import blank_ranges
from readu_hook.text.regex import regex

T = TypeVar("T")

_WORD = regex(r"[^\W_]+")
# Text to CommonMark, but an expression or a tag to MDX and to most site generators.
_WORD_OR_SIGN = regex(r"[^\W_]+|[{}<]")
_HTML_PART = regex(r'[^\W_]+|[<>"]')
_MARKS = {
    "rst": regex(r"(?<!\\)[`*|]|_(?!\w)|::|\n"),
    "text": regex(r"[`\n]"),
    "asciidoc": regex(r"(?<!\\)[`*|#^~+{}\[\]]|<<|(?<!\w)_|_(?!\w)|::|\n"),
}
# Enough to find two culprits among a thousand fixes; after that, the rest are not shown to be harmless.
_MOST_TRIES = 40


class Makeup(NamedTuple):
    parts: list[str]  # elements and words, in order
    faults: int = 0  # that the parser complains of


class Original:
    """A doc, and what edits would do to it. `is_thorough` lets reStructuredText take docutils' time."""

    def __init__(self, doc: Doc, is_thorough: bool) -> None:
        self._doc = doc
        self._is_thorough = is_thorough

    @cached_property
    def _shape(self) -> Makeup | None:
        return self._shape_of(self._doc.text)

    def keeps_shape(self, splices: Sequence[Splice]) -> bool:
        text = self._edited(splices)
        shape = self._shape_of(text)
        if not (shape and self._shape) or shape.faults > self._shape.faults:
            return False
        were, are = (Counter(_WORD.findall(it)) for it in (self._doc.text, text))
        edited = {word for span, new in splices for word in _WORD.findall(f"{self._doc.at(span)} {new}")}
        edited.update(were - are, are - were)
        old, new = ([part for part in it.parts if part not in edited] for it in (self._shape, shape))
        return old == new

    def stays_well_formed(self, splices: Sequence[Splice]) -> bool:
        """For a guess, which may add a row or mend markup."""
        if self._doc.markup != "rst" or self._shape is None:
            return True
        shape = self._shape_of(self._edited(splices))
        return shape is not None and shape.faults <= self._shape.faults

    def _edited(self, splices: Sequence[Splice]) -> str:
        return spliced(self._doc.text, [*set(splices), *padding_for(self._doc, splices)])

    def _shape_of(self, text: str) -> Makeup | None:
        path, markup = self._doc.path, self._doc.markup
        if markup == "markdown":
            return Makeup(list(_markdown_parts(path, text)))
        if markup == "rst" and self._is_thorough:
            from readu_hook.docs.editing.docutils_parts import parts_and_faults

            found = parts_and_faults(text, _WORD.findall)
            return Makeup(*found) if found else None
        return Makeup(list(_marks(self._doc if text is self._doc.text else parse(path, text))))


def harmful(fixes: Sequence[T], are_harmless: Callable[[list[T]], bool]) -> list[T]:
    """All are tried together first, since that nearly always settles it, and some only work together."""
    kept: list[T] = []
    refused: list[T] = []
    waiting, tries = [list(fixes)] if fixes else [], 0
    while waiting:
        group, tries = waiting.pop(), tries + 1
        if tries <= _MOST_TRIES and are_harmless([*kept, *group]):
            kept += group
        elif tries > _MOST_TRIES or len(group) == 1:
            refused += group
        else:
            waiting += [group[len(group) // 2 :], group[: len(group) // 2]]
    return refused


def _markdown_parts(path: str, text: str) -> Iterator[str]:
    from readu_hook.docs.markup.markdown import events_of

    event: Any
    in_code = False
    for event in events_of(path, text):
        kind, value = next(iter(event.items())) if isinstance(event, dict) else (event, "")
        if kind in ("Start", "End"):
            tag = next(iter(value)) if isinstance(value, dict) else value
            in_code = (kind, tag) == ("Start", "CodeBlock")
            yield f"<{kind} {tag}>"
        elif kind == "Text":
            yield from (_WORD if in_code else _WORD_OR_SIGN).findall(value)
        else:
            yield f"<{kind}>"
            yield from (_HTML_PART if "Html" in kind else _WORD).findall(str(value))


def _marks(doc: Doc) -> Iterator[str]:
    """With no real parser at hand, every character that may be markup must stay."""
    # What is code in plain text is only our guess. AsciiDoc reads markup within backticks too.
    codes = [] if doc.markup == "text" else doc.code
    literal = [code[:2] for code in codes if doc.markup == "rst" or not code.inline]
    literal += [link[:2] for link in doc.links]
    tables = {table.lines: table for table in columns_in(doc).values() if table.kind != "pipe"}.values()
    cells = [cell for table in tables for cell in table.cells if not cell.is_open]
    underlines = [doc.lines.number(heading.start) + step for heading in doc.headings for step in (-1, 1)]
    adorned = [it for it in underlines if 0 < it <= len(doc.lines) and len(set(doc.lines.line(it))) == 1]
    yield from _MARKS[doc.markup].findall(blank_ranges(doc.text, [*literal, *map(doc.lines.bounds, adorned)]))
    yield from (f"<cell on {doc.lines.number(cell.start)}>" for cell in cells)
    yield from (f"<heading {heading.level}>" for heading in doc.headings)
    yield from (f"<{link.kind}>" for link in doc.links)
    yield from (f"<code {code.inline}>" for code in codes)
