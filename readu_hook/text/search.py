"""Looks for many strings in one pass, and compares strings."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from ahocorasick_rs import AhoCorasick, Implementation

from readu_hook.text.lines import Lines
from readu_hook.text.regex import regex

_WORD = regex(r"\w+")
_LETTERS = regex(r"[^\W_]+")
_SURROGATE = regex("[\ud800-\udfff]")
_FEW = 60
_WORTH_AN_INDEX = 60  # searches of one text; fewer are quicker than indexing it
_MANY = 30_000  # characters of needles, for which the fastest automaton takes too long to build


class Needles:
    def __init__(self, needles: Iterable[str]) -> None:
        # A file name that is not UTF-8 cannot stand in decoded text, and the library refuses it.
        self._needles = [
            needle
            for needle in set(needles)
            if needle and (needle.isprintable() or not _SURROGATE.search(needle))
        ]
        kind = Implementation.DFA if sum(map(len, self._needles)) < _MANY else None
        self._automaton = AhoCorasick(self._needles, store_patterns=True, implementation=kind)

    def __bool__(self) -> bool:
        return bool(self._needles)

    def found_in(self, text: str) -> bool:
        return bool(self._automaton.find_matches_as_strings(text))

    def all_in(self, text: str) -> set[str]:
        return set(self._automaton.find_matches_as_strings(text, overlapping=True))

    def words_in(self, text: str) -> Iterator[tuple[str, int, int]]:
        """Each needle that stands in the text other than as part of a longer identifier, with its offsets."""
        if not self.found_in(text):  # offsets cost more than the search, even where there is none to give
            return
        for index, start, end in self._automaton.find_matches_as_indexes(text, overlapping=True):
            # Most hits lie within a longer word, and the first test settles that quickly.
            if not (text[end - 1 : end + 1].isalnum() and end < len(text)) and _stands_apart(
                text, start, end
            ):
                yield self._needles[index], start, end


class Concordance:
    """Finds the lines of a text that have a name. After a few searches, it makes an index."""

    def __init__(self, lines: Lines) -> None:
        self._lines = lines
        self._searches = 0

    def lines_with(self, name: str) -> list[int]:
        """Perhaps not those where it is only part of a longer word."""
        self._searches += 1
        if self._searches > _WORTH_AN_INDEX and (words := _LETTERS.findall(name)):
            likely = min((self._index.get(word, []) for word in words), key=len)
            return [number for number in likely if name in self._lines.line(number)]
        return lines_holding(self._lines, name)

    @cached_property
    def _index(self) -> dict[str, list[int]]:
        index: dict[str, list[int]] = {}
        for number, row in enumerate(self._lines.text.split("\n"), 1):
            for word in set(_LETTERS.findall(f"{row} {row.replace('-D', ' ')}" if "-D" in row else row)):
                index.setdefault(word, []).append(number)
        return index


def lines_holding(lines: Lines, text: str) -> list[int]:
    found, start = [], 0
    while (start := lines.text.find(text, start)) >= 0:
        found.append(lines.number(start))
        start = lines.bounds(found[-1])[1] + 1
    return found


def words_not_in(text: str, words: set[str]) -> set[str]:
    """A few are looked for one by one, since most are found at once."""
    if len(words) > _FEW:
        return words - set(_WORD.findall(text))
    return {word for word in words if not has_word(text, word)}


def similarity(one: Sequence[str], other: Sequence[str]) -> float:
    """From 0 to 1."""
    from difflib import SequenceMatcher

    return SequenceMatcher(None, one, other).ratio()


def has_word(text: str, word: str) -> bool:
    start = text.find(word)
    while start >= 0 and (
        _is_letter(text[start - 1 : start]) or _is_letter(text[start + len(word) : start + len(word) + 1])
    ):
        start = text.find(word, start + (len(word) or 1))
    return start >= 0


def _is_letter(character: str) -> bool:
    return character.isalnum() or character == "_"


def _stands_apart(text: str, start: int, end: int) -> bool:
    return not _joins(text, start) and not _joins(text, end)


def _joins(text: str, edge: int) -> bool:
    pair = text[edge - 1 : edge + 1] if edge else ""
    # `-DNAME` is how compilers and CMake are given a variable.
    return len(pair) == 2 and pair.replace("_", "a").isalnum() and not text.endswith("-D", 0, edge)
