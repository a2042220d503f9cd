"""From the replacements that a model asks for to the smallest edits that make them."""

import re
from collections.abc import Collection, Iterable

from pydantic import BaseModel, Field

from readu_hook.change.tree import Tree
from readu_hook.data.alert import Edit
from readu_hook.docs.model import Span
from readu_hook.repair.draft import UnfixableError
from readu_hook.review.grounding import locate
from readu_hook.text.decoding import shared_start
from readu_hook.text.lines import Lines, indent_of


class Replacement(BaseModel):
    path: str = Field(description="a doc")
    line: int = Field(description="where `old` starts")
    old: str = Field(description="copied exactly, without line numbers; it may span lines")
    new: str = Field(description="to add a line, repeat `old` with the new line before or after it")


def as_edits(tree: Tree, docs: Collection[str], replacements: Iterable[Replacement]) -> tuple[Edit, ...]:
    edits = []
    for wanted in replacements:
        text = tree.text(wanted.path) if wanted.path in docs else None
        if text is None:
            raise UnfixableError(f"{wanted.path} is not one of the docs that may be edited")
        lines = Lines(text)
        (start, end), new = _place(lines, wanted)
        if text[start:end] != new:
            offset, old, new = _trimmed(text[start:end], new)
            edits.append(Edit(wanted.path, *lines.position(start + offset), old, new))
    if not edits:
        raise UnfixableError("it changes nothing")
    return tuple(dict.fromkeys(edits))


def _place(lines: Lines, wanted: Replacement) -> tuple[Span, str]:
    span = locate(lines, wanted.old, wanted.line)
    if span is None:
        raise UnfixableError(f"`{wanted.old[:60]}` does not stand at {wanted.path}:{wanted.line}")
    new = wanted.new.replace("\r\n", "\n")
    # `locate` leaves out the blanks around the text, which matter when a whole line goes.
    start = span[0] - indent_of(wanted.old)
    if start >= 0 and lines.text.startswith(wanted.old, start):
        return (start, start + len(wanted.old)), new
    return span, new.strip()


def _trimmed(old: str, new: str) -> tuple[int, str, str]:
    """Without the words that both begin and end with. An insertion keeps its neighbour, to be readable."""
    before, after = (re.findall(r"\s+|\S+", text) for text in (old, new))
    head = shared_start(before, after)
    tail = shared_start(before[head:][::-1], after[head:][::-1])
    if head + tail == len(before):
        return 0, old, new
    kept = ("".join(words[head : len(words) - tail]) for words in (before, after))
    return len("".join(before[:head])), next(kept), next(kept)
