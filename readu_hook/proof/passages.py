"""Finds the old passage of which a new one is an edit. By words, so that it outlasts reformatting."""

from collections.abc import Iterable
from functools import cached_property
from itertools import islice

from readu_hook.docs.mention import Mention
from readu_hook.text.regex import regex

_WORD = regex(r"\w+")
_RELATED = 0.3  # the share of words in common; examples of one API have nearly so many by chance
_MAX_COMPARED = 500  # old passages for each new one, to keep the work linear


class Passages:
    def __init__(self, mentions: list[Mention]) -> None:
        self._mentions = mentions
        self._words = [_words_in(it.name) for it in mentions]
        self._found: dict[str, list[Mention]] = {}

    def most_like(self, text: str) -> list[Mention]:
        """One, or none if the text is new."""
        if text not in self._found:
            words = _words_in(text)
            ranks = {
                index: (_shared(self._words[index], words), self._mentions[index].name == text)
                for index in self._candidates(words)
            }
            related = (index for index, (share, is_same) in ranks.items() if share > _RELATED or is_same)
            best = max(related, key=ranks.__getitem__, default=None)
            self._found[text] = [] if best is None else [self._mentions[best]]
        return self._found[text]

    def _candidates(self, words: set[str]) -> Iterable[int]:
        """Of very many, those that have the rarest of the words."""
        if len(self._mentions) <= _MAX_COMPARED:
            return range(len(self._mentions))
        having = self._having
        rarest_first = sorted(filter(having.__contains__, words), key=lambda it: (len(having[it]), it))
        return sorted(set(islice((index for word in rarest_first for index in having[word]), _MAX_COMPARED)))

    @cached_property
    def _having(self) -> dict[str, list[int]]:
        having: dict[str, list[int]] = {}
        for index, words in enumerate(self._words):
            for word in words:
                having.setdefault(word, []).append(index)
        return having


def likeness(one: str, other: str) -> float:
    return _shared(_words_in(one), _words_in(other))


def _words_in(text: str) -> set[str]:
    return set(_WORD.findall(text))


def _shared(ones: set[str], others: set[str]) -> float:
    return len(ones & others) / (len(ones | others) or 1)
