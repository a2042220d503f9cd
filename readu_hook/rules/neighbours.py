"""Guesses what a writer meant by a path or name that does not exist."""

import re
from collections.abc import Iterable

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.docs.classify import MARKUP, VENDORED


def misspelt_path(tree: Tree, wanted: str) -> str | None:
    """The one path that differs only in letter case, hyphens and underscores."""
    fold, length = _folded(wanted), len(wanted)
    return _only(
        path for path in (*tree.entries, *tree.folders) if len(path) == length and _folded(path) == fold
    )


def sibling_path(tree: Tree, wanted: str) -> str | None:
    """A file in the same folder with another ending, or with nearly the name."""
    folder = paths.parent(wanted)
    siblings = [path for path in tree.entries if path.startswith(folder) and paths.parent(path) == folder]
    if other_ending := _only(path for path in siblings if paths.stem(path) == paths.stem(wanted)):
        return other_ending
    stems = {paths.stem(path): path for path in siblings if paths.ending(path) == paths.ending(wanted)}
    return stems.get(nearest_name(paths.stem(wanted), stems, 0.85) or "")


def namesake_path(tree: Tree, wanted: str, segments: int = 1) -> str | None:
    """The one path elsewhere that ends in the same segments. A page's ending may differ."""
    tail = "/".join(_page_name(wanted).split("/")[-segments:])
    places = tree.entries if paths.ending(wanted) else (*tree.entries, *tree.folders)
    alike = (path for path in places if tail in path and not VENDORED.search(path))
    return _only(path for path in alike if f"/{_page_name(path)}".endswith(f"/{tail}"))


def nearest_name(wanted: str, names: Iterable[str], likeness: float) -> str | None:
    from difflib import get_close_matches

    # Names that differ in a number are neighbours by design, not by a slip.
    numbers = re.findall(r"\d+", wanted)
    folded = {name.lower(): name for name in names if re.findall(r"\d+", name) == numbers}
    close = get_close_matches(wanted.lower(), folded, n=1, cutoff=likeness)
    return folded[close[0]] if close else None


def _page_name(path: str) -> str:
    return paths.without_ending(path) if paths.ending(path) in MARKUP else path


def _folded(path: str) -> str:
    return path.lower().replace("_", "-")


def _only(found: Iterable[str]) -> str | None:
    listed = list(found)
    return listed[0] if len(listed) == 1 else None
