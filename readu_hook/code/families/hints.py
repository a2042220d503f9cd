"""A cheap guess, from the changed rows alone, at the names that came or went and at their fellows."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Container, Iterator
from functools import cached_property
from typing import NamedTuple

from readu_hook.code.source import Source
from readu_hook.text.lines import indent_of, one_line
from readu_hook.text.regex import regex

_TOKEN = regex(
    r"""(?x)
    (?P<before>[^\w\s]|^|(?<=\s)) [ ]?
    (?P<token>(?:--|/)?[A-Za-z_][\w-]*+(?:[./:][\w{}<>:./-]{0,200}+(?=["'`]))?)
    (?=[ ]?(?P<after>[^\w\s]?))
    """
)
_LABELLED = regex(r"""[ \t-]*+(?:name|id|"name"|"id"|\w++(?= ")) *+[:=]? *+""")
_CALL = regex(r"""(?<!\w)(?P<callee>\w++)[(\[]["':](?P<name>[A-Za-z][\w-]*+)["'\],)]""")
_QUOTED_KEY = regex(r"""^["']([\w-]++)["']:""")  # it is like its bare neighbours
_QUOTES = ('"', "'", "`")
_WIDEST = 2000  # characters of a row; a wider one is data
_NEAR_ROWS = 12  # on each side, of those that start alike
_FELLOWS = 8  # enough to tell a listed family from a few everyday words

_Frame = tuple[str, str]  # the marks before and after a name


class RowHint(NamedTuple):
    tokens: set[str]
    fellows: tuple[str, ...]  # written in the same frame nearby, the nearest first


def hints(old: Source, new: Source) -> tuple[list[RowHint], list[RowHint]]:
    """Of the names that went, and of those that came."""
    counts = Counter(old.rows), Counter(new.rows)
    removed, added = counts[0] - counts[1], counts[1] - counts[0]
    was, now = _Side(old.rows, removed, added), _Side(new.rows, added, removed)
    return was.hints(was.written - now.written), now.hints(now.written - was.written)


class _Side:
    def __init__(self, rows: list[str], own: Counter[str], others: Counter[str]) -> None:
        realigned = set(map(one_line, others))
        self._rows = rows
        self._changed = {row: count for row, count in own.items() if one_line(row) not in realigned}
        self._tokens: dict[str, list[tuple[_Frame, str]]] = {}
        self._by_lead: dict[str, list[int]] = {}
        self._by_callee: dict[str, tuple[str, ...]] = {}
        self._near: dict[tuple[str, int], dict[_Frame, list[str]]] = {}

    @cached_property
    def written(self) -> Counter[tuple[_Frame, str]]:
        """A row may stand many times, and be new in only one of its places."""
        return Counter(it for row, count in self._changed.items() for it in self._tokens_of(row) * count)

    def hints(self, surplus: Counter[tuple[_Frame, str]]) -> list[RowHint]:
        by_fellows: dict[tuple[str, ...], set[str]] = {}
        for index, row in enumerate(self._rows if surplus else ()):
            if row in self._changed:
                for token, fellows in self._in_row(index, surplus):
                    by_fellows.setdefault(fellows, set()).add(token)
        return [RowHint(tokens, fellows) for fellows, tokens in by_fellows.items()]

    def _in_row(
        self, index: int, surplus: Counter[tuple[_Frame, str]]
    ) -> Iterator[tuple[str, tuple[str, ...]]]:
        row = self._rows[index]
        tokens, labelled = self._tokens_of(row), _LABELLED.match(row)
        kept = [it for it in tokens if it not in surplus]
        for call in _CALL.finditer(row[:_WIDEST]):
            if any(it[1] == call["name"] and it in surplus for it in tokens):
                yield call["name"], self._names_given_to(call["callee"])
        # A record that takes many rows has few fellows nearby, but theirs start with the same label.
        for lead in (row[: indent_of(row)], *([labelled[0]] if labelled else ())):
            near = self._names_near(index, lead, surplus)
            for frame, token in (it for it in tokens if it in surplus):
                beside = [name for its_frame, name in kept if its_frame == frame][:_FELLOWS]
                yield token, tuple(dict.fromkeys([*beside, *near.get(frame, ())]))[:_FELLOWS]

    def _names_given_to(self, callee: str) -> tuple[str, ...]:
        """In the unchanged rows of the whole file, since such calls stand wherever their value is needed."""
        if callee not in self._by_callee:
            rows = (row for row in self._rows if callee in row and row not in self._changed)
            calls = (
                call for row in rows for call in _CALL.finditer(row[:_WIDEST]) if call["callee"] == callee
            )
            self._by_callee[callee] = tuple(dict.fromkeys(call["name"] for call in calls))[:_FELLOWS]
        return self._by_callee[callee]

    def _names_near(
        self, index: int, lead: str, surplus: Container[tuple[_Frame, str]]
    ) -> dict[_Frame, list[str]]:
        """In the unchanged rows that start alike, but for the words that the changed ones have too."""
        if lead not in self._by_lead:
            self._by_lead[lead] = [
                number
                for number, row in enumerate(self._rows)
                if row.startswith(lead)
                and row[len(lead) : len(lead) + 1] not in "\t )]}"
                and row not in self._changed
            ]
        alike = self._by_lead[lead]
        place = bisect_left(alike, index)
        if (lead, place) not in self._near:
            by_frame = self._near[lead, place] = {}
            for number in sorted(
                alike[max(0, place - _NEAR_ROWS) : place + _NEAR_ROWS], key=lambda it: abs(it - index)
            ):
                for frame, name in _without_aliases(self._tokens_of(self._rows[number])):
                    by_frame.setdefault(frame, []).extend([] if (frame, name) in surplus else [name])
        return self._near[lead, place]

    def _tokens_of(self, row: str) -> list[tuple[_Frame, str]]:
        if row not in self._tokens:
            found = _TOKEN.findall(_QUOTED_KEY.sub(r"\1:", row[:_WIDEST].strip()))
            self._tokens[row] = [(_frame(before, token, after), token) for before, token, after in found]
        return self._tokens[row]


def _frame(before: str, token: str, after: str) -> _Frame:
    """The last of a list lacks its comma, and the first follows a bracket."""
    if token.startswith("--"):
        return "--", ""
    return ("" if before in "([{,|" else before), (after if after in "\"'`(:=" else "")


def _without_aliases(tokens: list[tuple[_Frame, str]]) -> list[tuple[_Frame, str]]:
    """A row's further strings are other names of its first, or values."""
    strings = [it for it in tokens if it[0][0] in _QUOTES]
    return [it for it in tokens if it[0][0] not in _QUOTES] + strings[:1]
