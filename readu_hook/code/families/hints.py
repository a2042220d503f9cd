"""A cheap guess, from the changed rows alone, at the names that came or went and at their fellows."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from readu_hook.code.source import Source
from readu_hook.text.lines import indent_of
from readu_hook.text.regex import regex

_TOKEN = regex(
    r"""(?x)
    (?P<before>[^\w\s]|^|(?<=\s)) [ ]?
    (?P<token>(?:--|/)?[A-Za-z_][\w-]*+(?:(?<=[\w])[./:][\w{}<>:./-]*+(?=["'`]))?)
    (?=[ ]?(?P<after>[^\w\s]?))
    """
)
_LABELLED = regex(r"""[ \t-]*+(?:name|id|"name"|"id"|\w++(?= ")) *+[:=]? *+""")
_QUOTES = ('"', "'", "`")
_WIDEST = 2000  # characters of a row; a wider one is data
_NEAR_ROWS = 12  # on each side, of those with the same indent
_FELLOWS = 8  # enough to tell a listed family from a few everyday words

_Frame = tuple[str, str]  # the marks before and after a name


class Hint(NamedTuple):
    token: str
    fellows: list[str]  # written in the same frame nearby, the nearest first
    is_quoted: bool


class _Rows:
    def __init__(self, source: Source) -> None:
        self.rows = source.rows
        self.counts = Counter(self.rows)
        self._tokens: dict[int, list[tuple[_Frame, str]]] = {}
        self._by_lead: dict[str, list[int]] = {}

    def only_here(self, other: "_Rows") -> list[int]:
        surplus = {row for row, count in self.counts.items() if count > other.counts.get(row, 0)}
        return [index for index, row in enumerate(self.rows) if row in surplus] if surplus else []

    def tokens(self, index: int) -> list[tuple[_Frame, str]]:
        if index not in self._tokens:
            found = _TOKEN.findall(self.rows[index][:_WIDEST].strip())
            self._tokens[index] = [(_frame(before, after), token) for before, token, after in found]
        return self._tokens[index]

    def near(self, index: int, lead: str) -> list[int]:
        """The rows that start alike, the nearest first."""
        if lead not in self._by_lead:
            depth = len(lead)
            self._by_lead[lead] = [
                number
                for number, it in enumerate(self.rows)
                if it.startswith(lead) and it[depth : depth + 1] not in "\t )]}"
            ]
        alike = self._by_lead[lead]
        place = bisect_left(alike, index)
        near = {index, *alike[max(0, place - _NEAR_ROWS) : place + _NEAR_ROWS]}
        return sorted(near, key=lambda it: abs(it - index))


def _frame(before: str, after: str) -> _Frame:
    """The last of a list lacks its comma, and the first follows a bracket."""
    return ("" if before in "([{,|" else before), (after if after in "\"'`(:=" else "")


def hints(old: Source, new: Source) -> tuple[list[Hint], list[Hint]]:
    """Of the names that went, and of those that came."""
    sides = _Rows(old), _Rows(new)
    changed = sides[0].only_here(sides[1]), sides[1].only_here(sides[0])
    gone, come = (
        _written(side, other, rows) for side, other, rows in zip(sides, sides[::-1], changed, strict=True)
    )
    return list(_hints(sides[0], changed[0], gone - come)), list(_hints(sides[1], changed[1], come - gone))


def _written(side: _Rows, other: _Rows, changed: list[int]) -> Counter[tuple[_Frame, str]]:
    """A row may stand many times, and be new in only one of its places."""
    found = Counter[tuple[_Frame, str]]()
    for row, index in {side.rows[index]: index for index in changed}.items():
        for token in side.tokens(index):
            found[token] += side.counts[row] - other.counts.get(row, 0)
    return found


def _hints(side: _Rows, changed: list[int], surplus: Counter[tuple[_Frame, str]]) -> Iterator[Hint]:
    for index in changed:
        fresh, row = [it for it in side.tokens(index) if it in surplus], side.rows[index]
        labelled = _LABELLED.match(row) if fresh else None
        # A record that takes many rows has few fellows nearby, but theirs start with the same label.
        for lead in (row[: indent_of(row)], *([labelled[0]] if labelled else ())) if fresh else ():
            others = (it for number in side.near(index, lead) for it in _without_aliases(side.tokens(number)))
            near = [it for it in (*side.tokens(index), *others) if it not in surplus]
            for frame, token in fresh:
                fellows = dict.fromkeys(name for its_frame, name in near if its_frame == frame)
                yield Hint(token, list(fellows)[:_FELLOWS], frame[0] in _QUOTES)


def _without_aliases(tokens: list[tuple[_Frame, str]]) -> list[tuple[_Frame, str]]:
    """A row's further strings are other names of its first, or values."""
    strings = [it for it in tokens if it[0][0] in _QUOTES]
    return [it for it in tokens if it[0][0] not in _QUOTES] + strings[:1]
