"""Families on the syntax tree: the children of one node, named by the same word of each."""

from bisect import bisect_right
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from readu_hook import paths
from readu_hook.code.families import declarations
from readu_hook.code.families.declarations import Place
from readu_hook.code.families.model import Family, Member, Slot, families_of
from readu_hook.code.source import Source
from readu_hook.text.lines import Lines
from readu_hook.text.regex import regex

if TYPE_CHECKING:
    from ast_grep_py import SgNode

_PREAMBLE = regex(r"comment|^attribute_item$")  # belongs to the sibling after it
_FUNCTION = regex(r"function|method|lambda|closure|constructor|func_literal")
_TYPE = regex(r"class|module|struct|interface|impl|trait")
_STATEMENTS = regex(r"(?<!do_)block$|statements$|statement_list|compound_statement|body_statement")
_CALL = regex(r"call|invocation|creation")
_LIST_OF_DATA = regex(r"sequence|array|tuple")
# Whatever stands in one of these is a member like the others. In a body, a field is not like a method.
_LITERAL = regex(
    r"object$|hash|dictionary|array|list$(?<!declaration_list)(?<!statement_list)|enum|parameters"
)
_FACADES = ("__init__", "index")  # what these import, they offer
_WRAPPED = ("definition", "declaration")  # fields that hold what a decorator or an `export` stands on
_DEEPEST = 60  # nodes; nothing that a doc lists is declared further down
_HEAD = 500  # characters of a member, within which its name and its marks are


class _Child(NamedTuple):
    node: "SgNode"
    start: int  # in a chain of calls, where its own link starts
    end: int
    preamble: int  # where its comments and attributes start
    is_link: bool = False


class Siblings:
    """Reads only the nodes above the places that it is asked for."""

    def __init__(self, source: Source, root: "SgNode") -> None:
        self._source, self._root, self._lines = source, root, Lines(source.text)
        self._is_facade = paths.stem(source.path) in _FACADES
        self._children: dict[tuple[int, ...], list[_Child]] = {}  # by the way down from the root
        self._families: dict[tuple[int, ...], list[Family]] = {}

    def around(self, offset: int) -> Iterator[list[Family]]:
        """Of each node with a child that the word at the offset may name."""
        node, trail, way = self._root, list["SgNode"](), tuple[int, ...]()
        while len(trail) < _DEEPEST:
            if way not in self._children:
                self._children[way] = self._children_of(node)
            children = self._children[way]
            index = bisect_right(children, offset, key=lambda child: child.preamble) - 1
            if index < 0 or offset >= (child := children[index]).end:
                return
            if len(children) > 1 and (way in self._families or self._is_name(child, offset, node, trail)):
                if way not in self._families:
                    self._families[way] = list(self._read(node, trail, children))
                yield self._families[way]
            trail.append(node)
            node = _below(child, offset) if child.is_link else child.node
            way = (*way, index, _span(node)[0] if child.is_link else 0)

    def _is_name(self, child: _Child, offset: int, node: "SgNode", trail: list["SgNode"]) -> bool:
        if offset >= self._head_end(child):
            return False
        places = self._places(child, _is_local(node, trail))[1].values()
        return any(child.preamble + at == offset for _, at in places)

    def _head_end(self, child: _Child) -> int:
        body = _unwrapped(child.node).field("body")
        return min(child.end, child.start + _HEAD, _span(body)[0] if body else child.end)

    def _children_of(self, node: "SgNode") -> list[_Child]:
        if links := _links_of(node):
            return links
        children, preamble = list[_Child](), None
        for child in node.children():
            if child.is_named():
                start, end = _span(child)
                is_trailing = children and "\n" not in self._source.text[children[-1].end : start]
                if not _PREAMBLE.search(child.kind()):
                    children.append(_Child(child, start, end, start if preamble is None else preamble))
                    preamble = None
                elif preamble is None and not is_trailing:
                    preamble = start
        return children

    def _read(self, node: "SgNode", trail: list["SgNode"], children: list[_Child]) -> Iterator[Family]:
        language = self._source.language
        if "import" in node.kind() and not self._is_facade:
            return
        if not (language.is_program or language.name == "shell" or _LIST_OF_DATA.search(node.kind())):
            return
        by_slot: dict[Slot, list[Member]] = {}
        is_local, is_literal = _is_local(node, trail), _LITERAL.search(node.kind())
        for child in children:
            for slot, member in self._members(child, is_local, has_kind=not is_literal):
                by_slot.setdefault(slot, []).append(member)
        title, seen = self._title(node, trail), []
        for slot, members in by_slot.items():
            if len(members) > 1 and (names := [member.name for member in members]) not in seen:
                seen.append(names)
                yield from families_of(self._source.path, title, slot, members)

    def _places(self, child: _Child, is_local: bool) -> tuple[str, dict[Slot, Place]]:
        """Its head, and the words there that may be its name."""
        node, head = _unwrapped(child.node), self._source.rough[child.preamble : self._head_end(child)]
        if "import" in node.kind() and not self._is_facade:
            return head, {}
        places = dict(declarations.strings_in(head))
        name, label = _name_of(node, child, head), declarations.label_in(head)
        # A variable in a function names nothing outside it, unless it is a member of some object.
        if name and (not is_local or head.endswith((".", ">", "@"), 0, name[1])):
            places = {"name": name, "label": label or name, **places}
        elif label:
            places["label"] = label
        if (
            not node.field("body")
            and (argument := declarations.argument_in(head))
            and argument[0][0].isupper()
        ):
            places["argument"] = argument
        return head, places

    def _members(self, child: _Child, is_local: bool, has_kind: bool) -> Iterator[tuple[Slot, Member]]:
        head, places = self._places(child, is_local)
        node, end = _unwrapped(child.node), child.preamble + len(head)
        body = node.field("body")
        last = min(self._lines.bounds_at(max(end - 1, child.start))[1], end + _HEAD)
        # A function's first lines may be its docstring; a neighbour on the same line is none of its business.
        last = min(child.end, end + _HEAD // 2) if body else last if self._is_alone(child) else end
        statement = self._source.text[max(child.preamble, child.start - 2 * _HEAD) : last]
        for slot, (word, at) in places.items():
            traits = declarations.traits_of(word, head[:at], head)
            traits |= set() if "import" in node.kind() else {"declared"}
            traits |= {f"kind {node.kind()}"} if has_kind and slot in ("name", "label") else set()
            if slot == "string" and "name" in places:
                traits |= declarations.constant_traits(places["name"][0])
            line = self._lines.number(child.preamble + at)
            yield slot, Member(word, line, word, frozenset(traits), statement)

    def _is_alone(self, child: _Child) -> bool:
        return not self._source.rough[child.end : child.end + _HEAD].partition("\n")[0].strip(" \t,;")

    def _title(self, node: "SgNode", trail: list["SgNode"]) -> str:
        names = [name.text()[:_HEAD] for outer in (*trail, node) if (name := outer.field("name"))]
        start = _span(node)[0]
        opening = self._source.rough[max(0, start - _HEAD) : start].rstrip(" \t\n{([").rpartition("\n")[2]
        return " ".join([*names, opening.strip()[-120:]]) if trail else ""


def _span(node: "SgNode") -> tuple[int, int]:
    extent = node.range()
    return extent.start.index, extent.end.index


def _inner_link(node: "SgNode") -> "SgNode | None":
    """What a node like this one starts with: `a.b()` in `a.b().c()`, and `a | b` in `a | b | c`."""
    first = node.child(0)
    inner = first and (first if first.kind() == node.kind() else first.child(0))
    return inner if inner and inner.is_named() and inner.kind() == node.kind() else None


def _links_of(node: "SgNode") -> list[_Child]:
    """Grammars nest a chain to the left. Its links are siblings all the same."""
    links: list[_Child] = []
    while inner := _inner_link(node):
        start = _span(inner)[1]
        links.append(_Child(node, start, _span(node)[1], start, is_link=True))
        node = inner
    if links:
        start, end = _span(node)
        operands = [] if _CALL.search(node.kind()) else [it for it in node.children() if it.is_named()]
        links += [_Child(it, *_span(it), _span(it)[0]) for it in operands[::-1]] or [
            _Child(node, start, end, start)
        ]
    return links[::-1]


def _below(child: _Child, offset: int) -> "SgNode":
    """A link's node also holds the links before it."""
    node = child.node
    while _span(node)[0] < child.start:
        inner = next((it for it in node.children() if _span(it)[0] <= offset < _span(it)[1]), None)
        if inner is None:
            return next(reversed(node.children()), node)
        node = inner
    return node


def _unwrapped(node: "SgNode") -> "SgNode":
    return next((inner for field in _WRAPPED if (inner := node.field(field))), node)


def _name_of(node: "SgNode", child: _Child, head: str) -> Place | None:
    if not _CALL.search(node.kind()) and (name := node.field("name")) and name.is_leaf():
        return name.text(), _span(name)[0] - child.preamble
    own = child.start - child.preamble
    found = declarations.name_in(head[own:])
    if found is None:
        return None
    word, at = found[0], found[1] + own
    # `add(x)` and `run.first(x)` declare nothing, but `Teal()` in a list does.
    is_call = head.startswith("(", at + len(word)) and not _FUNCTION.search(node.kind())
    is_use = is_call and not word[0].isupper() and "declaration" not in node.kind()
    return None if is_use or head.endswith("[", 0, at) else (word, at)


def _is_local(node: "SgNode", trail: list["SgNode"]) -> bool:
    if not _STATEMENTS.search(node.kind()):
        return False
    kinds = (outer.kind() for outer in reversed(trail))
    nearest = next((kind for kind in kinds if _FUNCTION.search(kind) or _TYPE.search(kind)), "")
    return bool(_FUNCTION.search(nearest))
