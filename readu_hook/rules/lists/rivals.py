"""What else in the code has a family's names: other families that a listing may stand for, and mere words."""

import re
from collections.abc import Collection, Iterator, Mapping
from functools import lru_cache
from itertools import islice

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.change.tree import Tree
from readu_hook.code.families.reading import families_in
from readu_hook.code.languages import UNKNOWN, language_of
from readu_hook.code.source import Source, source_of
from readu_hook.docs.listings.model import Listing
from readu_hook.project.ownership import example_folder, is_own_code
from readu_hook.rules.lists.fit import Fit
from readu_hook.rules.lists.suspects import FEWEST
from readu_hook.text.search import Needles
from readu_hook.text.spelling import squashed, word_parts

_MOST_FILES = 8  # that are looked into, the nearest first; each costs a parse


def rival_fits(change: Change, fit: Fit) -> list[Fit]:
    names = {key: fit.family.members[key].name for key in fit.shared}
    return fits_of(change, fit.listing, names, fit.family.path)


def fits_of(change: Change, listing: Listing, names: Mapping[str, str], near: str) -> list[Fit]:
    """The families after the change that have the longest of these names, which are by key."""
    keys = sorted(names, key=len)[-FEWEST:]
    words = word_parts(names[keys[-1]]) or [keys[-1]]
    spelled = re.compile(rf"(?i)(?:--|\b){'[-_.]?'.join(map(re.escape, words))}\b")
    files = _own_files(change, change.after, [max(words, key=len)], near)
    homes = (None, example_folder(near))
    sources = (
        source_of(path, text)
        for path, text in files
        if _has_all(squashed(text), keys) and example_folder(path) in homes
    )
    families = (
        family
        for source in islice(sources, _MOST_FILES)
        for family in families_in(source).having(set(spelled.findall(source.rough)))
    )
    return [rival for family in families if (rival := Fit(family, listing)).is_possible]


def holders_of(change: Change, tree: Tree, names: Collection[str], near: str) -> dict[str, list[Source]]:
    """The nearest files that have each name as a word, outside comments."""
    needles, found = Needles(names), dict[str, list[Source]]()
    for path, text in _own_files(change, tree, names, near):
        if any(len(found.get(name, ())) < _MOST_FILES for name in needles.all_in(text)):
            source = source_of(path, text)
            for name in {name for name, _, _ in needles.words_in(source.rough)}:
                found.setdefault(name, []).append(source)
    return {name: sources[:_MOST_FILES] for name, sources in found.items()}


def _own_files(change: Change, tree: Tree, words: Collection[str], near: str) -> Iterator[tuple[str, str]]:
    lacking, folders = (
        change.sieve.without(words, ignore_case=True),
        [f"{it}/" for it in paths.ancestors(near)],
    )
    files = [path for path in _own_code(tree) if path not in lacking]
    files.sort(key=lambda path: (path != near, sum(not path.startswith(folder) for folder in folders)))
    tree.preload(files)  # and kept, since a large change asks many times
    return ((path, text) for path in files if (text := tree.text(path)))


@lru_cache(maxsize=2)
def _own_code(tree: Tree) -> list[str]:
    files = (
        path for path, entry in tree.entries.items() if entry.is_file and language_of(path) is not UNKNOWN
    )
    return [path for path in files if is_own_code(tree, path)]


def _has_all(text: str, keys: list[str]) -> bool:
    return all(key in text for key in keys)
