"""Looks for many strings in one pass."""

from collections.abc import Iterable, Iterator

from ahocorasick_rs import AhoCorasick


class Needles:
    def __init__(self, needles: Iterable[str]) -> None:
        # A file name that is not UTF-8 cannot stand in decoded text, and the library refuses it.
        self._needles = [needle for needle in set(needles) if needle and needle.isprintable()]
        self._automaton = AhoCorasick(self._needles)

    def __bool__(self) -> bool:
        return bool(self._needles)

    def found_in(self, text: str) -> bool:
        return bool(self._automaton.find_matches_as_indexes(text))

    def all_in(self, text: str) -> set[str]:
        return {
            self._needles[index]
            for index, _, _ in self._automaton.find_matches_as_indexes(text, overlapping=True)
        }

    def words_in(self, text: str) -> Iterator[tuple[str, int, int]]:
        """Each needle that stands in the text other than as part of a longer identifier, with its offsets."""
        for index, start, end in self._automaton.find_matches_as_indexes(text, overlapping=True):
            if not _joins(text, start) and not _joins(text, end):
                yield self._needles[index], start, end


def _joins(text: str, edge: int) -> bool:
    pair = text[edge - 1 : edge + 1] if edge else ""
    # `-DNAME` is how compilers and CMake are given a variable.
    return len(pair) == 2 and pair.replace("_", "a").isalnum() and not text.endswith("-D", 0, edge)
