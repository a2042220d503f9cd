"""The families that a name belongs to in one file."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from itertools import islice

from readu_hook.code.families.keyed import KeyedFamilies
from readu_hook.code.families.model import SCRIPTS, Family
from readu_hook.code.families.scattered import scattered_families
from readu_hook.code.families.siblings import Siblings
from readu_hook.code.source import Source
from readu_hook.text.lines import Lines
from readu_hook.text.search import Concordance

_MOST_PLACES = 40  # of one name in a file; a word that is written more often is mostly used, not declared


class FileFamilies:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._lines = Lines(source.rough)
        self._concordance = Concordance(self._lines)
        self._searched: set[str] = set()
        self._indexed: set[int] = set()
        self._by_token: dict[str, list[Family]] = {}

    def having(self, tokens: Iterable[str]) -> list[Family]:
        found: dict[int, Family] = {}
        for token in sorted(tokens):
            for families in () if token in self._searched else self._around(token):
                self._index(families)
            self._searched.add(token)
            found |= {id(family): family for family in self._by_token.get(token, ())}
        return list(found.values())

    def _around(self, token: str) -> Iterator[list[Family]]:
        language = self._source.language
        if language.is_program or language.name in SCRIPTS:
            yield self._scattered
        else:
            yield from self._keyed.around(token)
        if self._siblings:
            for offset in islice(self._places(token), _MOST_PLACES):
                yield from self._siblings.around(offset)

    def _places(self, token: str) -> Iterator[int]:
        text = self._lines.text
        for start, end in map(self._lines.bounds, self._concordance.lines_with(token)):
            while (start := text.find(token, start, end)) >= 0:
                stop = start + len(token)
                if not re.search(r"\w", text[start - 1 : start] + text[stop : stop + 1]):
                    yield start
                start = stop

    def _index(self, families: list[Family]) -> None:
        if id(families) not in self._indexed:
            self._indexed.add(id(families))
            for family in families:
                for member in family.members.values():
                    self._by_token.setdefault(member.token, []).append(family)

    @cached_property
    def _scattered(self) -> list[Family]:
        return list(scattered_families(self._source))

    @cached_property
    def _keyed(self) -> KeyedFamilies:
        return KeyedFamilies(self._source)

    @cached_property
    def _siblings(self) -> Siblings | None:
        return Siblings(self._source, root) if (root := self._source.root) else None


@lru_cache(maxsize=64)
def families_in(source: Source) -> FileFamilies:
    return FileFamilies(source)
