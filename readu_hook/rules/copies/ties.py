"""What shows that a number in a doc is the one of a line of code, when neither is understood."""

from collections.abc import Iterator
from enum import IntEnum
from itertools import takewhile
from typing import NamedTuple

from readu_hook import paths
from readu_hook.code.numbers import NUMBER, NumberChange
from readu_hook.grouping import grouped
from readu_hook.proof.context import Context
from readu_hook.text.regex import regex
from readu_hook.text.search import Needles
from readu_hook.text.spelling import word_parts

_EMPTY_WORDS = regex(
    r"""(?x) version|default|value|name|string|const|static|final|public|private|return|the|and|for|with
    |http|https|www|com|org|github|set|new|def|val|var|let|not|are|use|int|this|self|that
    |requir\w+|min|minimum|max|only|str|latest|current|\w\w?|\d+"""
)
_WORD = regex(r"[A-Za-z]++")
_DESTINATION = regex(r"\]\([^)\s]{1,200}+\)")
_REACH = 200  # characters on either side of a number, a long sentence
_QUOTE = 4  # words in a row; fewer come together by chance
_LABEL = 3  # words before a number, among which its name is
_MOST_ALIKE = 20  # replaced lines with one number, so that the work stays linear


class Strength(IntEnum):
    ALIKE = 1  # the two share a word
    NAMED = 2  # both have the same name just before the number
    QUOTED = 3  # the doc repeats the line, or several words around the number


class Tie(NamedTuple):
    strength: Strength
    words: frozenset[str]  # the telling ones that the two share
    replaced: NumberChange


def telling_words(text: str) -> frozenset[str]:
    """`CMake` is one word, and `maxRetries` two, so each counts both ways."""
    words = (*word_parts(text), *_WORD.findall(text.lower()))
    return frozenset(it for it in words if not _EMPTY_WORDS.fullmatch(it))


def tied_places(context: Context, replaced: list[NumberChange]) -> Iterator[tuple[str, int, list[Tie]]]:
    """A doc's path, where a replaced number starts in it, and its ties. No doc is parsed for this."""
    by_number = grouped(replaced, lambda it: it.old)
    needles = Needles(by_number)
    for path, text in context.after.current_texts.items():
        for found in NUMBER.finditer(text) if needles.found_in(text) else ():
            if found[0] in by_number:
                lead = text[max(0, found.start() - _REACH) : found.start()]
                rest = text[found.end() : found.end() + _REACH]
                ties = [tie for it in by_number[found[0]][:_MOST_ALIKE] if (tie := _tie(it, lead, rest))]
                if ties:
                    yield path, found.start(), sorted(ties, key=lambda it: -it.strength)


def _tie(replaced: NumberChange, lead: str, rest: str) -> Tie | None:
    own = telling_words(replaced.row)
    borrowed = frozenset() if own else _name_of_bare(replaced)
    shared = (own | borrowed) & telling_words(f"{lead} {rest}")
    if not shared:
        return None
    before, after, said = _words(replaced.lead), _words(replaced.rest), _words(_DESTINATION.sub("", lead))
    run = [*_common(before[::-1], said[::-1]), *_common(after, _words(rest))]
    line = lead.rpartition("\n")[2] + " " + rest.partition("\n")[0]
    quoted = shared & telling_words(" ".join(run))
    if quoted and (len(run) >= _QUOTE or _words(line) == [*before, *after]):
        return Tie(Strength.QUOTED, quoted, replaced)
    label = borrowed | telling_words(" ".join(before[-_LABEL:]))
    if named := label.intersection(word.lower() for word in said[-_LABEL:]):
        return Tie(Strength.NAMED, named, replaced)
    return Tie(Strength.ALIKE, shared, replaced) if own else None


def _name_of_bare(replaced: NumberChange) -> frozenset[str]:
    """A line such as `DEFAULT_VERSION = "2.1"` is named by those above it, or by its file."""
    return telling_words(" ".join([*_words(replaced.above)[-_LABEL:], paths.stem(replaced.path)]))


def _words(text: str) -> list[str]:
    return [it for it in _WORD.findall(text) if it != "v"]


def _common(ours: list[str], theirs: list[str]) -> list[str]:
    pairs = zip(ours, theirs, strict=False)
    return [word for word, _ in takewhile(lambda pair: pair[0].lower() == pair[1].lower(), pairs)]
