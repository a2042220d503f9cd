"""Guesses what a writer meant by a path or name that does not exist."""

import re
from collections.abc import Iterable
from functools import cached_property, lru_cache

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.docs.classify import MARKUP, VENDORED
from readu_hook.grouping import grouped
from readu_hook.text.shortlist import Shortlist

_MOST_COMPARED = 20  # names that are weighed one by one; among more, a quicker measure picks these
_SIBLING_LIKENESS = 0.85  # strict, since the files of one folder often share most of a name


class Names:
    """For many questions about the same names."""

    def __init__(self, names: Iterable[str]) -> None:
        self._spellings = {name.lower(): name for name in names}
        # Names that differ in a number are neighbours by design, not by a slip.
        self._by_numbers = {key: Shortlist(it) for key, it in grouped(self._spellings, _numbers).items()}

    def nearest(self, wanted: str, likeness: float) -> str | None:
        from difflib import get_close_matches

        named = self._by_numbers.get(_numbers(wanted))
        rivals = named.near(wanted.lower(), _MOST_COMPARED, likeness) if named else []
        close = get_close_matches(wanted.lower(), rivals, n=1, cutoff=likeness)
        return self._spellings[close[0]] if close else None


def nearest_name(wanted: str, names: Iterable[str], likeness: float) -> str | None:
    return Names(names).nearest(wanted, likeness)


def misspelt_path(tree: Tree, wanted: str) -> str | None:
    """The one path that differs only in letter case, hyphens and underscores."""
    return _only(_paths_of(tree).by_fold.get(_folded(wanted), ()))


def sibling_path(tree: Tree, wanted: str) -> str | None:
    """A file in the same folder with another ending, or with nearly the name."""
    folder, ending = _folder(tree, paths.parent(wanted)), paths.ending(wanted)
    if other_ending := _only(folder.by_stem.get(paths.stem(wanted), ())):
        return other_ending
    near = (
        folder.stems[ending].nearest(paths.stem(wanted), _SIBLING_LIKENESS)
        if ending in folder.stems
        else None
    )
    return next(it for it in folder.by_stem[near] if paths.ending(it) == ending) if near else None


def namesake_path(tree: Tree, wanted: str, segments: int = 1) -> str | None:
    """The one path elsewhere that ends in the same segments. A page's ending may differ."""
    tail = "/".join(_page_name(wanted).split("/")[-segments:])
    named = _paths_of(tree).by_page_name.get(paths.name(tail), ())
    places = (path for path in named if path in tree.entries or not paths.ending(wanted))
    alike = (path for path in places if f"/{_page_name(path)}".endswith(f"/{tail}"))
    return _only(path for path in alike if not VENDORED.search(path))


class _Paths:
    def __init__(self, tree: Tree) -> None:
        self._tree = tree

    @cached_property
    def by_fold(self) -> dict[str, list[str]]:
        return grouped((*self._tree.entries, *self._tree.folders), _folded)

    @cached_property
    def by_page_name(self) -> dict[str, list[str]]:
        return grouped((*self._tree.entries, *self._tree.folders), lambda it: paths.name(_page_name(it)))

    @cached_property
    def by_folder(self) -> dict[str, list[str]]:
        return grouped(self._tree.entries, paths.parent)


class _Folder:
    def __init__(self, files: list[str]) -> None:
        self.by_stem = grouped(files, paths.stem)
        self.stems = {end: Names(map(paths.stem, it)) for end, it in grouped(files, paths.ending).items()}


_paths_of = lru_cache(maxsize=1)(_Paths)


@lru_cache(maxsize=64)
def _folder(tree: Tree, folder: str) -> _Folder:
    return _Folder(_paths_of(tree).by_folder.get(folder, []))


def _numbers(name: str) -> str:
    return " ".join(re.findall(r"\d+", name))


def _page_name(path: str) -> str:
    return paths.without_ending(path) if paths.ending(path) in MARKUP else path


def _folded(path: str) -> str:
    return path.lower().replace("_", "-")


def _only(found: Iterable[str]) -> str | None:
    listed = list(found)
    return listed[0] if len(listed) == 1 else None
