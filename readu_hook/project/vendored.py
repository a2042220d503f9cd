"""Copies of other projects. A name that leaves with one lives on in the project that it came from."""

from collections.abc import Callable
from functools import cache, lru_cache

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.docs.classify import VENDORED
from readu_hook.grouping import grouped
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
    folders = tuple(f"{folder}/" for folder in marked)
    licences = grouped(tree.named(_LICENCES), paths.parent)
    licensed = tuple(f"{folder}/" for folder in licences if folder)

    @cache
    def is_licensed_by_others(folder: str) -> bool:
        """Both licences must name their holders, and these must have no word in common."""
        ours = {word for path in licences.get("", ()) for word in _holders(tree, path)}
        others = (_holders(tree, path) for path in licences[folder] if ours)
        return any(it and ours.isdisjoint(it) and not _is_subproject(tree, folder, it) for it in others)

    def is_vendored(path: str) -> bool:
        if path.startswith(folders) or VENDORED.search(path):
            return True
        return path.startswith(licensed) and any(
            is_licensed_by_others(it[:-1]) for it in licensed if path.startswith(it)
        )

    return is_vendored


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
