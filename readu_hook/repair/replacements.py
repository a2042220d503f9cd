"""From the replacements that a model asks for to the smallest edits that make them."""

import re
from collections.abc import Collection, Iterable

from pydantic import BaseModel, Field

from readu_hook.change.tree import Tree
from readu_hook.data.alert import Edit
from readu_hook.docs.model import Span
from readu_hook.repair.draft import UnfixableError
from readu_hook.review.quotes import how_to_quote, locate
from readu_hook.text.decoding import shared_start
from readu_hook.text.lines import Lines, indent_of, one_line

MAX_LINES = 60  # that a patch may replace, and that it may write: more is a rewrite, which nobody reviews


class Replacement(BaseModel):
    path: str = Field(description="a doc")
    line: int = Field(default=0, description="where `old` starts; needed unless it stands only once")
    old: str = Field(description="copied exactly, without line numbers; it may span lines")
    new: str = Field(
        description="empty to delete; to add a line, repeat `old` with the new line before or after it. "
        f"The edits for one alert may replace or write at most {MAX_LINES} lines in all"
    )
    end_line: int = Field(
        default=0,
        description="only for a block: the whole lines from `line` to this one become `new`, "
        "and `old` is just the first of them",
    )


def as_edits(tree: Tree, docs: Collection[str], replacements: Iterable[Replacement]) -> tuple[Edit, ...]:
    edits = []
    for wanted in replacements:
        text = tree.text(wanted.path) if wanted.path in docs else None
        if text is None:
            raise UnfixableError(
                f"{wanted.path} is not one of the docs that may be edited; leave that edit out"
            )
        lines = Lines(text)
        (start, end), new = _place(lines, wanted)
        if text[start:end] != new:
            offset, old, new = _trimmed(text[start:end], new)
            edits.append(Edit(wanted.path, *lines.position(start + offset), old, new))
    if not edits:
        raise UnfixableError("it changes nothing; make `new` differ from `old`")
    return tuple(dict.fromkeys(edits))


def _place(lines: Lines, wanted: Replacement) -> tuple[Span, str]:
    span = locate(lines, wanted.old, wanted.line)
    if span is None:
        place = f"at {wanted.path}:{wanted.line}" if wanted.line else f"just once in {wanted.path}"
        cure = how_to_quote(lines, wanted.old, wanted.line)
        raise UnfixableError(f"`{one_line(wanted.old)[:60]}` does not stand {place}; {cure}")
    new = wanted.new.replace("\r\n", "\n")
    if wanted.end_line and (block := _block(lines, wanted, span)):
        # Deleted lines take their line end with them.
        return (
            (block, new.removesuffix("\n")) if new else ((block[0], min(block[1] + 1, len(lines.text))), "")
        )
    # `locate` leaves out the blanks around the text, which matter when a whole line goes.
    start = span[0] - indent_of(wanted.old)
    if start >= 0 and lines.text.startswith(wanted.old, start):
        return (start, start + len(wanted.old)), new
    return span, new.strip()


def _block(lines: Lines, wanted: Replacement, quoted: Span) -> Span | None:
    """None if `old` is a part of those very lines: then only that part is meant."""
    first, last = wanted.line or lines.number(quoted[0]), wanted.end_line
    if not 1 <= first <= last <= len(lines):
        raise UnfixableError(
            f"{wanted.path} has no lines {first} to {last}; give the block's last line as `end_line`"
        )
    start, end = lines.bounds(first)[0], lines.bounds(last)[1]
    starts_block = start <= quoted[0] and not lines.text[start : quoted[0]].strip()
    if lines.number(quoted[0]) == first and lines.number(quoted[1]) == last:
        return (start, end) if starts_block and not lines.text[quoted[1] : end].strip() else None
    # Nothing but `old` shows that the lines are counted right.
    if not starts_block or quoted[1] > end:
        raise UnfixableError(
            f"`old` is not the start of lines {first} to {last} of {wanted.path}, and stands in line "
            f"{lines.number(quoted[0])}; give the block's first line as `old`, and its number as `line`"
        )
    return start, end


def _trimmed(old: str, new: str) -> tuple[int, str, str]:
    """Without the words that both begin and end with. An insertion keeps its neighbour, to be readable."""
    before, after = (re.findall(r"\s+|\S+", text) for text in (old, new))
    head = shared_start(before, after)
    tail = shared_start(before[head:][::-1], after[head:][::-1])
    if head + tail == len(before):
        return 0, old, new
    kept = ("".join(words[head : len(words) - tail]) for words in (before, after))
    return len("".join(before[:head])), next(kept), next(kept)
