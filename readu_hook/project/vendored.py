"""Copies of other projects. A name that leaves with one lives on in the project that it came from."""

from collections.abc import Callable, Iterator
from functools import lru_cache

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.docs.classify import VENDORED
from readu_hook.text.regex import regex

_LICENCES = ("LICENSE", "LICENSE.txt", "LICENSE.md", "LICENSE-MIT", "LICENCE", "COPYING", "NOTICE")
_HOLDER = regex(r"(?m)^[^\w\n]*+Copyright\b(?! \W?yyyy| \(C\) <year>)(.*)")
# What notices share whoever holds the rights, and the author of the GNU licences' text.
_WORDING = regex(
    r"""(?x) \b(?:
      the | and | present | authors? | contributors? | developers | team | project | inc | ltd | llc | gmbh
    | corporation | all\ rights\ reserved | free\ software\ foundation.*
    )\b | <[^<>]*+>"""
)
_WORD = regex(r"[^\W\d_]{3,}")
_MARKED = regex(
    r"""(?mx)
    ^(\S+?) /\*\* (?:/\*)? \s   # a whole folder
    .*? (?<![!-]) linguist-vendored (?!=false)
    """
)
_PACKAGE_FILES = ("package.json", "Cargo.toml", "pyproject.toml", "pom.xml", "go.mod", "composer.json")


@lru_cache(maxsize=4)
def vendored_in(tree: Tree) -> Callable[[str], bool]:
    marked = (folder.lstrip("/") for folder in _MARKED.findall(tree.text(".gitattributes") or ""))
    folders = tuple(f"{folder}/" for folder in (*marked, *_licensed_by_others(tree)))
    return lambda path: path.startswith(folders) or bool(VENDORED.search(path))


def _licensed_by_others(tree: Tree) -> Iterator[str]:
    """Both licences must name their holders, and these must have no word in common."""
    licences = tree.named(_LICENCES)
    inner = [path for path in licences if "/" in path and not VENDORED.search(path)]
    ours = {word for path in licences if inner and "/" not in path for word in _holders(tree, path)}
    for path in inner if ours else ():
        theirs, folder = _holders(tree, path), paths.parent(path)
        if theirs and ours.isdisjoint(theirs) and not _is_subproject(tree, folder, theirs):
            yield folder


def _holders(tree: Tree, path: str) -> set[str]:
    notices = "\n".join(_HOLDER.findall(tree.text(path) or "")).lower()
    return set(_WORD.findall(_WORDING.sub(" ", notices)))


def _is_subproject(tree: Tree, folder: str, holders: set[str]) -> bool:
    """Its holder is named after the project, or its manifest gives it no home elsewhere."""
    from readu_hook.project.manifest import Manifest, read_manifest

    def manifests(home: str) -> list[Manifest]:
        files = (path for name in _PACKAGE_FILES if (path := paths.join(home, name)) in tree.entries)
        return [it for path in files if (it := read_manifest(path, tree.text(path) or ""))]

    roots = manifests("")
    names = {it.short_name.lower() for it in roots}
    homes = tuple(url.removesuffix(".git") for it in roots for url in (*it.repositories, *it.sites))
    return not names.isdisjoint(holders) or any(
        all(url.startswith(homes) for url in (*it.repositories, *it.sites)) for it in manifests(folder)
    )
