"""Comments and definitions, from a tree-sitter parse."""

import re
from collections.abc import Iterator

from ast_grep_py import SgNode, SgRoot

from readu_hook.code.definition import Definition
from readu_hook.code.languages import Language
from readu_hook.data.kind import Kind
from readu_hook.text.regex import regex

_COMMENTS = {"rust": ("line_comment", "block_comment"), "java": ("line_comment", "block_comment")}
_NAME_FIELDS = ("name", "declarator", "left", "key", "attribute", "property")
_FUNCTION_SCOPE = regex(r"function|method|lambda|closure|constructor|func_literal|static_initializer")
_IDENTIFIER = regex(r"[A-Za-z_][\w-]*")
# An assignment to one of these adds a member, wherever it stands.
_MEMBER_OF = regex(r"self|this|(?:module\.)?exports|(?P<owner>\w+)\.prototype")


class Syntax:
    def __init__(self, path: str, text: str, language: Language) -> None:
        self._path = path
        self._language = language
        self._root = SgRoot(text, language.grammar).root()

    def comments(self) -> list[tuple[int, int]]:
        nodes = self._root.find_all(
            any=[{"kind": kind} for kind in _COMMENTS.get(self._language.name, ("comment",))]
        )
        if self._language.name == "python":
            nodes += self._root.find_all(kind="string", inside={"kind": "expression_statement"})
        return [(node.range().start.index, node.range().end.index) for node in nodes]

    def definitions(self) -> Iterator[Definition]:
        for node in self._root.find_all(any=[{"kind": kind} for kind in self._language.nodes]):
            name, kind = _name_of(node), self._language.nodes[node.kind()]
            if name is None or (node.kind().endswith("_specifier") and not node.field("body")):
                continue
            target = node.field("left")
            holder = target.field("object") if target else None
            member_of = _MEMBER_OF.fullmatch(holder.text()) if holder else None
            if (holder or node.kind() == "assignment_expression") and not member_of:
                continue
            if kind is Kind.VALUE and not member_of and _is_local(node):
                continue
            owner = (member_of and member_of["owner"]) or self._owner_of(node)
            line = name.range().start.line + 1
            yield Definition(kind, name.text(), self._path, line, owner, sure=node.kind() != "pair")

    def _owner_of(self, node: SgNode) -> str:
        if receiver := node.field("receiver"):
            return "".join(re.findall(r"\b(\w++)(?:\[.{0,200}\])?\s*\)$", receiver.text()))
        for ancestor in node.ancestors():
            if ancestor.kind() == "impl_item" and (implemented := ancestor.field("type")):
                return "".join(re.findall(r"\w+", implemented.text().partition("<")[0])[-1:])
            if self._language.nodes.get(ancestor.kind()) is Kind.TYPE and (name := _name_of(ancestor)):
                return name.text()
        return ""


def _name_of(node: SgNode) -> SgNode | None:
    """Declarators and member accesses wrap the name in further nodes."""
    while not node.is_leaf():
        inner = next((child for field in _NAME_FIELDS if (child := node.field(field))), None)
        if inner is None:
            return None
        node = inner
    return node if _IDENTIFIER.fullmatch(node.text()) else None


def _is_local(node: SgNode) -> bool:
    return any(_FUNCTION_SCOPE.search(ancestor.kind()) for ancestor in node.ancestors())
