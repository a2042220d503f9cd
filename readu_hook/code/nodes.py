"""Ways around a tree-sitter parse that are the same for every grammar."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ast_grep_py import SgNode


def of_kinds(root: "SgNode", kinds: Iterable[str]) -> "list[SgNode]":
    return root.find_all(any=[{"kind": kind} for kind in kinds])


def field(node: "SgNode", names: str) -> "SgNode | None":
    """The first of these that it has."""
    for name in names.split():
        if child := node.field(name):
            return child
    return None


def parts(node: "SgNode | None") -> "list[SgNode]":
    """Its children, without punctuation and comments."""
    children = node.children() if node else []
    return [child for child in children if child.is_named() and "comment" not in child.kind()]


def start_of(node: "SgNode") -> int:
    return node.range().start.index


def span_of(node: "SgNode") -> tuple[int, int]:
    place = node.range()
    return place.start.index, place.end.index


def line_of(node: "SgNode") -> int:
    return node.range().start.line + 1
