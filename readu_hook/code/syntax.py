"""Comments and the symbols that a program defines, from a tree-sitter parse where we have the grammar."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from readu_hook.code.definition import Definition
from readu_hook.code.languages import Language
from readu_hook.code.nodes import field, line_of, of_kinds, span_of
from readu_hook.data.kind import Kind
from readu_hook.text.lines import Lines
from readu_hook.text.regex import regex

if TYPE_CHECKING:
    from ast_grep_py import SgNode

_COMMENTS = {
    "rust": ("line_comment", "block_comment"),
    "java": ("line_comment", "block_comment"),
    "kotlin": ("line_comment", "multiline_comment"),
    "swift": ("comment", "multiline_comment"),
    "scala": ("comment", "block_comment"),
}
_NAME_FIELDS = "name declarator left key attribute property pattern field"
# Some grammars label no children. There the name is the first child of one of these kinds.
_NAME_KINDS = {
    "kotlin": ("simple_identifier", "type_identifier", "variable_declaration"),
    "swift": ("simple_identifier", "type_identifier"),
    "php": ("name",),
}
_FUNCTION_SCOPE = regex(
    r"""(?x)
    function | method | lambda | closure
    | (?<!primary_)constructor   # Kotlin's primary one declares members
    | func_literal
    | (?:static|anonymous)_initializer
    | ^(?: accessor_declaration | global_statement | init_declaration | computed_property
         | getter | setter | do_block )$
    """
)
_IDENTIFIER = regex(r"[A-Za-z_][\w-]*[?!]?")
# An assignment to one of these adds a member, wherever it stands.
_MEMBER_OF = regex(r"self|this|(?:module\.)?exports|(?P<owner>\w+)\.prototype")
_KEYWORD = regex(
    r"""(?x)
    \b(?: (class|struct|interface|enum|trait|message) | defp? | fun | func | function | fn | sub )
    [ ]+ (?:self\.)? (\w+)
    """
)
# Groovy declares a member by its type, one step into its class.
_TYPED_MEMBER = regex(
    r"""(?mx) ^(?:[ ]{2}|[ ]{4}|\t) (?:(?:def|public|protected|static|final|abstract)[ ]){0,4}+
    (?: (?:[A-Z][\w.]*+ (?:<[^=()\n]{0,200}>)? (?:\[\])? | boolean | int | long | void) [ ] | (?<=def[ ]) )
    (\w++) [ ]*+ (?: (\() | = | ;?$ )"""
)
_CLASS = regex(r"\b(?:class|interface|trait) (\w+)")
_MAX_VALUE = 1000  # characters; no doc quotes a longer value


def comments_in(root: "SgNode", language: Language) -> list[tuple[int, int]]:
    nodes = of_kinds(root, _COMMENTS.get(language.name, ("comment",)))
    if language.name == "python":
        nodes += root.find_all(kind="string", inside={"kind": "expression_statement"})
    return [span_of(node) for node in nodes]


def symbols_in(path: str, root: "SgNode", language: Language) -> Iterator[Definition]:
    for node in of_kinds(root, language.nodes):
        name, kind = _name_of(node, language), language.nodes[node.kind()]
        if name is None or not node.is_named() or _only_refers(node):
            continue
        target = node.field("left")
        holder = target.field("object") if target else None
        member_of = _MEMBER_OF.fullmatch(holder.text()) if holder else None
        if (holder or node.kind() == "assignment_expression") and not member_of:
            continue
        if kind is Kind.VALUE and not member_of and _is_local(node):
            continue
        owner = (member_of and member_of["owner"]) or _owner_of(node, language)
        value = _value_of(node) if kind is Kind.VALUE else ""
        yield Definition(kind, name.text(), path, line_of(name), owner, node.kind() != "pair", value)
    if language.name == "ruby":
        yield from _ruby_attributes(path, root, language)


def guess_symbols(path: str, code: str) -> Iterator[Definition]:
    """For a language that we have no grammar for."""
    lines = Lines(code)
    if path.endswith(".groovy") and (owner := _CLASS.search(code)):
        for found in _TYPED_MEMBER.finditer(code, owner.end()):
            kind = Kind.FUNCTION if found[2] else Kind.VALUE
            yield Definition(kind, found[1], path, lines.number(found.start(1)), owner[1], sure=False)
    for found in _KEYWORD.finditer(code):
        kind = Kind.TYPE if found[1] else Kind.FUNCTION
        yield Definition(kind, found[2], path, lines.number(found.start(2)), sure=False)


def type_spans(root: "SgNode", language: Language) -> dict[str, list[tuple[int, int]]]:
    """Where each type is written out."""
    spans: dict[str, list[tuple[int, int]]] = {}
    kinds = [node for node, kind in language.nodes.items() if kind is Kind.TYPE]
    for node in of_kinds(root, kinds) if kinds else ():
        if name := _name_of(node, language):
            spans.setdefault(name.text(), []).append(span_of(node))
    return spans


def _ruby_attributes(path: str, root: "SgNode", language: Language) -> Iterator[Definition]:
    for call in root.find_all(kind="call", regex=r"^[cm]?attr_(accessor|reader|writer)\b"):
        owner = _owner_of(call, language)
        for symbol in call.find_all(kind="simple_symbol"):
            yield Definition(Kind.VALUE, symbol.text()[1:], path, line_of(symbol), owner)


def _only_refers(node: "SgNode") -> bool:
    """As C's `struct point p` and Swift's `extension Point` do, to a type that is defined elsewhere."""
    if node.kind() == "class_declaration":
        return bool((word := node.field("declaration_kind")) and word.text() == "extension")
    return node.kind().endswith("_specifier") and not node.field("body")


def _owner_of(node: "SgNode", language: Language) -> str:
    if language.name == "go" and (receiver := node.field("receiver")):
        return "".join(re.findall(r"\b(\w++)(?:\[.{0,200}\])?\s*\)$", receiver.text()))
    for ancestor in node.ancestors():
        if ancestor.kind() == "impl_item" and (implemented := ancestor.field("type")):
            return "".join(re.findall(r"\w+", implemented.text().partition("<")[0])[-1:])
        if language.nodes.get(ancestor.kind()) is Kind.TYPE and (name := _name_of(ancestor, language)):
            return name.text()
    return ""


def _name_of(node: "SgNode", language: Language) -> "SgNode | None":
    """Declarators and member accesses wrap the name in further nodes."""
    fields = f"{_NAME_FIELDS} method" if language.name == "lua" else _NAME_FIELDS
    unlabelled = _NAME_KINDS.get(language.name, ())
    while not node.is_leaf():
        inner = field(node, fields)
        if inner is None and unlabelled:
            inner = next((child for child in node.children() if child.kind() in unlabelled), None)
        if inner is None:
            return None
        node = inner
    return node if _IDENTIFIER.fullmatch(node.text()) else None


def _value_of(node: "SgNode") -> str:
    value = field(node, "value right default_value")
    if value is None:
        value = next((child.next() for child in node.children() if child.kind() == "="), None)
    text = value.text() if value else ""
    return text if len(text) <= _MAX_VALUE else ""


def _is_local(node: "SgNode") -> bool:
    return any(_FUNCTION_SCOPE.search(ancestor.kind()) for ancestor in node.ancestors())
