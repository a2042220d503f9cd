"""What to look for in the docs, and how much each find counts."""

from itertools import pairwise
from typing import NamedTuple

from readu_hook.leads.sections import Section
from readu_hook.leads.words import is_filler, stems

# Shares of a name's weight, for less than the whole name.
_PAIR = 0.5
_PART = 0.3
_PLAIN_WORD = 0.5  # a name of one word may be everyday English


class Clue(NamedTuple):
    weight: float
    name: str  # as the change spells it


class Hint(NamedTuple):
    """A reason to read a section other than the words in it."""

    section: Section
    weight: float
    why: str


class Clues:
    def __init__(self) -> None:
        self.folded: dict[str, Clue] = {}  # to find in folded text
        self.exact: dict[str, Clue] = {}  # to find as written
        self._names: dict[str, float] = {}

    def add_name(self, name: str, weight: float) -> None:
        """In any spelling, and its parts for less."""
        if self._names.get(name, 0) >= weight:
            return
        self._names[name] = weight
        parts = stems(name)
        if all(map(is_filler, parts)):
            return
        if len(parts) == 1:
            self._keep(self.folded, f" {parts[0]} ", Clue(weight * _PLAIN_WORD, name))
            for marked in (f"`{name}`", f'"{name}"', f"--{name} "):
                self.add_exact(marked, name, weight)
            return
        self.add_phrase(name, weight)
        if name.isalpha():
            self._keep(self.folded, f" {''.join(stems(name.lower()))} ", Clue(weight, name))
        for pair in pairwise(parts):
            if not any(map(is_filler, pair)):
                self._keep(self.folded, f" {' '.join(pair)} ", Clue(weight * _PAIR, name))
        for part in parts:
            if not is_filler(part):
                self._keep(self.folded, f" {part} ", Clue(weight * _PART, name))

    def add_phrase(self, phrase: str, weight: float) -> None:
        """Only with all its words, in their order."""
        parts = stems(phrase)
        if len(parts) > 1 and not all(map(is_filler, parts)):
            self._keep(self.folded, f" {' '.join(parts)} ", Clue(weight, phrase))

    def add_exact(self, text: str, name: str, weight: float) -> None:
        self._keep(self.exact, text, Clue(weight, name))

    @staticmethod
    def _keep(known: dict[str, Clue], needle: str, clue: Clue) -> None:
        if needle not in known or known[needle].weight < clue.weight:
            known[needle] = clue
