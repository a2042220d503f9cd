"""Copies of other projects. A name that leaves with one lives on in the project that it came from."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.docs.classify import VENDORED
from readu_hook.text.regex import regex

_LICENCES = ("LICENSE", "LICENSE.txt", "LICENSE.md", "LICENSE-MIT", "LICENCE", "COPYING")
_HOLDER = regex(
    r"^[^\w\n]*+Copyright(?: +\(c\))?[\W\d]*(?:present\W*)?(?:the )?(\w+)", re.IGNORECASE | re.MULTILINE
)
_MARKED = regex(r"^(\S+?)/\*\*(?:/\*)?\s.*?(?<![!-])linguist-vendored(?!=false)", re.MULTILINE)


@lru_cache(maxsize=4)
def vendored_in(tree: Tree) -> Callable[[str], bool]:
    marked = (folder.lstrip("/") for folder in _MARKED.findall(tree.text(".gitattributes") or ""))
    folders = tuple(f"{folder}/" for folder in (*marked, *_licensed_by_others(tree)))
    return lambda path: path.startswith(folders) or bool(VENDORED.search(path))


def _licensed_by_others(tree: Tree) -> Iterator[str]:
    """The packages of a monorepo have licences too, but those name the same holder as the root's."""
    licences = tree.named(_LICENCES)
    ours = " ".join(tree.text(path) or "" for path in licences if "/" not in path).lower()
    for path in licences:
        holder = _HOLDER.search(tree.text(path) or "") if ours and "/" in path else None
        if holder and not re.search(rf"\b{holder[1].lower()}\b", ours):
            yield paths.parent(path)
