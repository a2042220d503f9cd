"""A cheap guess, from the changed rows alone, at the names that came or went and at their fellows."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Container, Iterator
from functools import cache, cached_property, partial
from typing import NamedTuple

from readu_hook.code.families.declarations import label_in
from readu_hook.code.source import Source
from readu_hook.text.lines import indent_of, one_line
from readu_hook.text.regex import regex
from readu_hook.text.search import has_word

_TOKEN = regex(
    r"""(?x)
    (?P<before>[^\w\s]|^|(?<=\s)) [ ]?
    (?P<token>(?:--|/)?[A-Za-z_][\w-]*+(?:[./:][\w{}<>:./-]{0,200}+(?=["'`]))?)
    (?=\??[ \t]*+(?P<after>\S?))
    """
)
_LABELLED = regex(r"""[ \t-]*+(?:name|id|"name"|"id"|\w++(?= ")) *+[:=]? *+""")
_CALL = regex(
    r"""(?x) (?<!\w) (?P<callee> \w++ (?: [(\[]["':] | \. ) )   # `get("a")`, `options[:a]`, `config.a`
    (?P<name>[A-Za-z][\w-]*+) (?![(.])"""
)
_QUOTED_KEY = regex(r"""^["']([\w-]++)["']:""")  # it is like its bare neighbours
_STATEMENT = regex(
    r"\s*+(?:(?:if|for|while|return|else|elif|switch|defer|await|raise|throw)\b|[})]|[\w, ]++:=)"
)
_WORD = regex(r"\w++")
_MODIFIERS = 3  # words that may stand before a declared name, the name included
_MANY = 60  # names; so many are quicker looked up in a set than searched for one by one
_QUOTES = ('"', "'", "`")
_WIDEST = 2000  # characters of a row; a wider one is data
_NEAR_ROWS = 12  # on each side, of those that start alike
_FELLOWS = 8  # enough to tell a listed family from a few everyday words

_Frame = tuple[str, str]  # the marks before and after a name
_Token = tuple[_Frame, str]


class RowHint(NamedTuple):
    tokens: set[str]
    fellows: tuple[str, ...]  # written in the same frame nearby, the nearest first


def hints(old: Source, new: Source) -> tuple[list[RowHint], list[RowHint]]:
    """Of the names that went, and of those that came."""
    counts = Counter(old.rows), Counter(new.rows)
    removed, added = counts[0] - counts[1], counts[1] - counts[0]
    was, now = _Side(old.rows, removed, added), _Side(new.rows, added, removed)
    return was.hints(was.written - now.written, new.rough), now.hints(now.written - was.written, old.rough)


class _Side:
    def __init__(self, rows: list[str], own: Counter[str], others: Counter[str]) -> None:
        realigned = set(map(one_line, others))
        self._rows = rows
        self._changed = {row: count for row, count in own.items() if one_line(row) not in realigned}
        self._tokens: dict[str, list[_Token]] = {}
        self._by_lead: dict[str, list[int]] = {}
        self._kept: dict[str, list[_Token]] = {}
        self._by_callee: dict[str, tuple[str, ...]] = {}
        self._near: dict[tuple[str, int], dict[_Frame, list[str]]] = {}

    @cached_property
    def written(self) -> Counter[_Token]:
        """A row may stand many times, and be new in only one of its places."""
        return Counter(it for row, count in self._changed.items() for it in self._tokens_of(row) * count)

    def hints(self, surplus: Counter[_Token], other_version: str) -> list[RowHint]:
        has = (
            cache(partial(has_word, other_version))
            if len(surplus) < _MANY
            else set(_WORD.findall(other_version)).__contains__
        )
        wanted = {row: its for row in self._changed if (its := self._may_declare(row, surplus, has))}
        by_fellows: dict[tuple[str, ...], set[str]] = {}
        for index, row in enumerate(self._rows if wanted else ()):
            if row in wanted:
                label = label_in(row[:_WIDEST])  # the docs may know the row's member by that
                for token, fellows in self._in_row(index, wanted[row], surplus):
                    by_fellows.setdefault(fellows, set()).update([token, *(label[:1] if label else ())])
        return [RowHint(tokens, fellows) for fellows, tokens in by_fellows.items()]

    def _may_declare(self, row: str, surplus: Container[_Token], has: Callable[[str], bool]) -> list[_Token]:
        """Strings, what opens a row that is no statement, and words that the other version lacks."""
        tokens, is_statement = self._tokens_of(row), _STATEMENT.match(row)
        return [
            (frame, name)
            for place, (frame, name) in enumerate(tokens)
            if (frame, name) in surplus and len(name) > 1
            if frame[0] in (*_QUOTES, ":", "--")
            or (not is_statement and place < _MODIFIERS and not frame[0] and frame[1] != "(")
            or ((not is_statement or frame[0] == ".") and not has(name))
        ]

    def _in_row(
        self, index: int, wanted: list[_Token], surplus: Container[_Token]
    ) -> Iterator[tuple[str, tuple[str, ...]]]:
        row, names = self._rows[index], {name for _, name in wanted}
        for call in _CALL.finditer(row[:_WIDEST]):
            if call["name"] in names:
                yield call["name"], self._names_given_to(call["callee"])
        kept, labelled = [it for it in self._tokens_of(row) if it not in surplus], _LABELLED.match(row)
        # A record that takes many rows has few fellows nearby, but theirs start with the same label.
        for lead in (row[: indent_of(row)], *([labelled[0]] if labelled else ())):
            near = self._names_near(index, lead, surplus)
            for frame, token in wanted:
                beside = [name for its, name in kept if its in (frame, (frame[0], "word"))][:_FELLOWS]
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

    def _names_near(self, index: int, lead: str, surplus: Container[_Token]) -> dict[_Frame, list[str]]:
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
                if (row := self._rows[number]) not in self._kept:
                    self._kept[row] = [
                        it for it in _without_aliases(self._tokens_of(row)) if it not in surplus
                    ]
                for frame, name in self._kept[row]:
                    by_frame.setdefault(frame, []).append(name)
        return self._near[lead, place]

    def _tokens_of(self, row: str) -> list[_Token]:
        if row not in self._tokens:
            found = _TOKEN.findall(_QUOTED_KEY.sub(r"\1:", row[:_WIDEST].strip()))
            self._tokens[row] = [
                (_frame(before, token, after, not place), token)
                for place, (before, token, after) in enumerate(found)
            ]
        return self._tokens[row]


def _frame(before: str, token: str, after: str, is_first: bool) -> _Frame:
    """The last of a list lacks its comma, and the first follows a bracket."""
    if token.startswith("--"):
        return "--", ""
    if after.isalpha():
        after = "" if is_first else "word"  # between a row's first word and its name, a type or a modifier
    elif after not in "\"'`(:=":
        after = ""
    return ("" if before in "([{,|" else before), after


def _without_aliases(tokens: list[_Token]) -> list[_Token]:
    """A row's further strings are other names of its first, or values, unless they are variables."""
    strings = [it for it in tokens if it[0][0] in _QUOTES]
    return (
        [it for it in tokens if it[0][0] not in _QUOTES]
        + strings[:1]
        + [it for it in strings[1:] if it[1].isupper()]
    )
