"""What to look for in the docs, and how much each find counts."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from readu_hook.leads.words import fold, is_filler, words_of

# Shares of a name's weight.
_PLAIN_WORD = 0.35  # a name of one word may be everyday English
_MARKED_WORD = 0.7  # in quotes or code style it is a name, but perhaps that of something else
_PAIR = 0.5
_PART = 0.3

_SHARED = 0.25  # the power of the number of files that have a clue: what they share is the change's subject


class Clue(NamedTuple):
    weight: float
    name: str  # what a reason calls it
    source: str = ""  # the changed file that gave it, if one did


class Clues(dict[str, Clue]):
    """By the text to find: in folded text if it starts with a space, else as it is written."""

    def __init__(self, source: str = "") -> None:
        self.source = source

    def add(self, needle: str, name: str, weight: float) -> None:
        if needle not in self or self[needle].weight < weight:
            self[needle] = Clue(weight, name, self.source)

    def add_name(self, name: str, weight: float) -> None:
        """In any spelling, and its parts for less."""
        for needle, called, share in _forms(name):
            self.add(needle, called, weight * share)

    def add_phrase(self, phrase: str, weight: float) -> None:
        """Only with all its words, in their order."""
        needle = fold(phrase)
        stems = needle.split()
        # One word in a dotted name or a path is telling, but "to avoid" is not.
        if len(stems) > 1 and sum(not is_filler(stem) for stem in stems) > (" " in phrase):
            self.add(needle, phrase, weight)


def merged(groups: Iterable[Clues]) -> dict[str, Clue]:
    best: dict[str, Clue] = {}
    owners = Counter[str]()
    for clues in groups:
        owners.update(clues.keys())
        for needle, clue in clues.items():
            best[needle] = max(best.get(needle, clue), clue)
    return {needle: it._replace(weight=it.weight * owners[needle] ** _SHARED) for needle, it in best.items()}


@lru_cache(maxsize=20_000)
def _forms(name: str) -> tuple[tuple[str, str, float], ...]:
    whole, words = fold(name), words_of(name)
    if is_filler(whole):
        return ()
    if len(words) > 1:
        return tuple(_compound_forms(name, words))
    marked = [f"`{name}`", f'"{name}"', f"'{name}'", f"--{name} "]
    if name.isupper() and len(name) > 3:
        marked.append(name)
    share = 1 if name.isdigit() else _PLAIN_WORD
    return ((whole, name, share), *((needle, name, _MARKED_WORD) for needle in marked))


def _compound_forms(name: str, words: list[str]) -> Iterator[tuple[str, str, float]]:
    """Run together too, since `LiveReload` is also written "livereload"."""
    yield fold(name), name, 1
    yield fold("".join(words).lower()), name, 1
    telling = {word: needle for word in words if not is_filler(needle := fold(word))}
    for first, second in pairwise(words):
        if first in telling and second in telling:
            for needle in (telling[first] + telling[second][1:], f" {first.lower()}{telling[second][1:]}"):
                yield needle, f"{first} {second}".lower(), _PAIR
    for word, needle in telling.items():
        yield needle, word.lower(), _PART
