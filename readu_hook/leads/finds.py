"""Finds the clues in the docs, and weighs each by how rare it is in the docs and in the code."""

import math
from collections import Counter
from typing import NamedTuple

from readu_hook.change.change import Change
from readu_hook.leads.clues import Clue
from readu_hook.leads.sections import DocSections, Section
from readu_hook.leads.words import fold
from readu_hook.project.ownership import is_own_code
from readu_hook.text.credentials import is_secret_file
from readu_hook.text.search import Needles

_SAMPLE = 100  # files
_OPENING = 6000  # characters of each
_PRIOR = 20  # imagined further texts, since in a handful of them every word is common


class Finds(NamedTuple):
    held: dict[Section, set[str]]  # the needles in each section
    clues: dict[str, Clue]  # by needle


def find_clues(change: Change, pages: list[DocSections], clues: dict[str, Clue]) -> Finds:
    folded = Needles(needle for needle in clues if needle.startswith(" "))
    written = Needles(needle for needle in clues if not needle.startswith(" "))
    held = {}
    for page in pages if clues else ():
        for section in page.sections:
            text = page.text_of(section)
            if needles := folded.all_in(fold(text)) | written.all_in(text):
                held[section] = needles
    if not held:
        return Finds({}, {})
    sections = sum(len(page.sections) for page in pages)
    in_docs = Counter(needle for needles in held.values() for needle in needles)
    sample = _code_sample(change)
    words = Needles(map(_as_folded, in_docs))
    in_code = Counter(needle for text in sample for needle in words.all_in(text))
    weighed = {}
    for needle, count in in_docs.items():
        rarity = _rarity(count, sections) * _rarity(in_code[_as_folded(needle)] + 1, len(sample))
        weighed[needle] = clues[needle]._replace(weight=clues[needle].weight * rarity)
    return Finds(held, weighed)


def _as_folded(needle: str) -> str:
    return needle if needle.startswith(" ") else fold(needle)


def _rarity(count: int, total: int) -> float:
    """1 for what one text has, and near 0 for what all have."""
    return 1 - math.log(count, total + _PRIOR)


def _code_sample(change: Change) -> list[str]:
    """Untouched files from all over the tree. What many of them say, such as a licence, is no clue."""
    tree = change.after
    files = [
        path
        for path in _spread(sorted(tree.entries), 4 * _SAMPLE)
        if tree.entries[path].is_file
        and path not in change.by_new_path
        and is_own_code(tree, path)
        and not is_secret_file(path)
    ]
    return [fold(f"{path} {text[:_OPENING]}") for path, text in tree.stream(_spread(files, _SAMPLE))]


def _spread(items: list[str], most: int) -> list[str]:
    return items if len(items) <= most else [items[place * len(items) // most] for place in range(most)]
