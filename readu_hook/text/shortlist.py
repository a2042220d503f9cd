"""Picks, from very many names, the few that are worth comparing with a given one."""

from bisect import bisect_left
from collections.abc import Iterable
from functools import cached_property

_REACH = 250  # names on each side in the alphabet; a slip or a rename leaves one end of a name intact


class Shortlist:
    def __init__(self, names: Iterable[str]) -> None:
        self.names = list(names)

    def near(self, wanted: str, most: int, likeness: float = 0) -> list[str]:
        """By a measure that is far quicker than difflib's, and never below it."""
        if len(self.names) <= most:
            return self.names
        from rapidfuzz import fuzz, process

        least = max(0, 100 * likeness - 0.01)  # the two round differently
        found = process.extract(
            wanted, self._around(wanted), scorer=fuzz.ratio, limit=most, score_cutoff=least
        )
        return [name for name, _, _ in found]

    def _around(self, wanted: str) -> list[str]:
        if len(self.names) <= 4 * _REACH:
            return self.names
        start = max(0, bisect_left(self._by_start, wanted) - _REACH)
        end = max(0, bisect_left(self._by_end, _backwards(wanted), key=_backwards) - _REACH)
        alike = self._by_start[start : start + 2 * _REACH] + self._by_end[end : end + 2 * _REACH]
        return list(dict.fromkeys(alike))

    @cached_property
    def _by_start(self) -> list[str]:
        return sorted(self.names)

    @cached_property
    def _by_end(self) -> list[str]:
        return sorted(self.names, key=_backwards)


def _backwards(name: str) -> str:
    return name[::-1]
