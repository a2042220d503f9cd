"""The prose around a place in a doc: its sentence, or the paragraphs that lead to its block."""

import re
from bisect import bisect_left

from readu_hook.docs.model import Code, Doc
from readu_hook.text.regex import regex

_SENTENCE_BREAK = regex(
    r"""(?x)
    [.!?](?=\s)
    | \n (?= [^\S\n]*+ (?: \n | [-*+|#>=][ ] | \d+\.[ ] | ``` ) )  # before a blank line or another block
    | (?<=[|`=-]{3}) \n                                            # after a fence or an underline
    | \|\n                                                         # after a table's row
    """
)
_PARAGRAPH_BREAK = regex(r"\n[ \t>]*\n")
_REACH = 400  # characters, a long sentence; none is looked for beyond this
_ROW_REACH = 2000  # characters; a table's row may hold several sentences


def sentence_around(doc: Doc, start: int, end: int) -> str:
    """In a table, the row."""
    lead, rest = sentence_halves(doc, start, end)
    return " ".join(f"{lead}{doc.text[start:end]}{rest}".split())


def sentence_halves(doc: Doc, start: int, end: int) -> tuple[str, str]:
    """What stands before the span in its sentence or its table's row, and what after."""
    first, last = doc.lines.bounds_at(start)
    if doc.text[first : min(last, first + _REACH)].lstrip().startswith("|"):
        return doc.text[max(first, start - _ROW_REACH) : start], doc.text[end : min(last, end + _ROW_REACH)]
    lead = _SENTENCE_BREAK.split(doc.text[max(0, start - _REACH) : start])[-1]
    rest = _SENTENCE_BREAK.split(doc.text[end : end + _REACH])[0]
    return re.sub(r"\s+", " ", lead).lstrip(), re.sub(r"\s+", " ", rest)


def introduction(doc: Doc, block: Code) -> str:
    """The block's opening line, and the two paragraphs at most that lead to it."""
    earlier = bisect_left(doc.blocks, block.start, key=lambda code: code.end)
    floor = max(block.start - _REACH, doc.blocks[earlier - 1].end if earlier else 0)
    return "\n".join(_PARAGRAPH_BREAK.split(doc.text[floor : block.start].rstrip())[-3:])
