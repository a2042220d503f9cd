"""The records, enumerations and aliases that a source file declares, with their members' types as written."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from readu_hook.code.nodes import field, line_of, of_kinds, parts
from readu_hook.code.source import Source
from readu_hook.text.regex import regex

if TYPE_CHECKING:
    from ast_grep_py import SgNode


class _Grammar(NamedTuple):
    types: str  # the nodes that declare one
    bodies: str  # those that hold its members
    members: str
    bases: str = ""


_TYPESCRIPT = _Grammar(
    "interface_declaration type_alias_declaration class_declaration",
    "interface_body object_type class_body",
    "property_signature method_signature public_field_definition index_signature",
    "extends_type_clause class_heritage",
)
GRAMMARS = {
    "go": _Grammar("type_spec type_alias var_spec", "field_declaration_list", "field_declaration"),
    "rust": _Grammar(
        "struct_item enum_item type_item",
        "field_declaration_list enum_variant_list",
        "field_declaration enum_variant",
    ),
    "python": _Grammar("class_definition", "block", "assignment", "argument_list"),
    "typescript": _TYPESCRIPT,
    "tsx": _TYPESCRIPT,
    "java": _Grammar(
        "class_declaration record_declaration",
        "class_body formal_parameters",
        "field_declaration formal_parameter",
        "superclass",
    ),
    "kotlin": _Grammar("class_declaration", "primary_constructor", "class_parameter", "delegation_specifier"),
    "csharp": _Grammar(
        "class_declaration record_declaration",
        "declaration_list parameter_list",
        "property_declaration parameter",
        "base_list",
    ),
}
_BASE = regex(r"(?<![\w.=])(?!extends\b|implements\b)[A-Za-z_][\w.]*+(?!=)")
_MAX_DEPTH = 12  # of records written within records


class Attribute(NamedTuple):
    """A field, or a variant of an enumeration."""

    name: str  # empty if it is embedded, or stands for any key
    type: str  # where a record is written in place, only what stands before that
    notes: str  # its tags, attributes, annotations and default
    inline: "Declared | None" = None


class Declared(NamedTuple):
    name: str
    line: int
    notes: str  # all that stands before its members
    bases: list[str]
    slots: list[Attribute]
    alias: str = ""  # the type that it stands for
    is_enumeration: bool = False


def declared_in(source: Source) -> list[Declared]:
    grammar = GRAMMARS.get(source.language.grammar)
    if not (grammar and source.root):
        return []
    nodes = of_kinds(source.root, grammar.types.split())
    return [_declared(it, grammar) for it in nodes if it.kind() != "var_spec" or _is_of_own_type(it)]


def records_in(declared: list[Declared]) -> list[Declared]:
    """Those with fields, and the records written within them."""
    found = [it for it in declared if it.slots and not it.is_enumeration]
    for record in found:
        found += [slot.inline for slot in record.slots if slot.inline]
    return found


def _is_of_own_type(variable: "SgNode") -> bool:
    written = variable.field("type")
    return written is not None and written.kind() == "struct_type"


def _declared(node: "SgNode", grammar: _Grammar) -> Declared:
    name, written = _name(node), field(node, "type value")
    if written and written.kind() not in ("struct_type", "object_type"):
        return Declared(name, line_of(node), "", [], [], written.text())
    around = [written or node, *parts(written or node)]
    bodies = [it for it in around if it.kind() in grammar.bodies.split()]
    head = node.text()[: bodies[0].range().start.index - node.range().start.index] if bodies else node.text()
    bases = " ".join(it.text() for it in around if it.kind() in grammar.bases.split())
    slots = [slot for body in bodies for slot in _slots(body, grammar, 0)]
    notes = f"{_attributes(node)} {head}"
    return Declared(name, line_of(node), notes, _BASE.findall(bases), slots, "", node.kind() == "enum_item")


def _slots(body: "SgNode", grammar: _Grammar, depth: int) -> Iterator[Attribute]:
    for child in parts(body):
        node = parts(child)[0] if child.kind() == "expression_statement" else child
        if node.kind() not in grammar.members.split():
            continue
        typed = field(node, "type body") or next(
            (it for it in parts(node) if it.kind().endswith("_type")), None
        )
        written = typed.text() if typed else ""
        notes = f"{_attributes(node)} {node.text().replace(written, ' ', 1)}"
        names = [it.text() for it in node.children() if it.kind() == "field_identifier"] or [_name(node)]
        inner = of_kinds(typed, grammar.bodies.split()) if typed and "{" in written else []
        inline = None
        if typed and inner and depth < _MAX_DEPTH:
            before, _, after = written.partition(inner[0].text())
            slots = list(_slots(inner[0], grammar, depth + 1))
            inline = Declared(names[0], line_of(node), "", [], slots)
            written = "?" if re.search(r"[|&]", before + after) else before
        for name in [""] if node.kind() == "index_signature" else names:
            yield Attribute(name, written, notes, inline)


def _name(node: "SgNode") -> str:
    named = field(field(node, "declarator") or node, "name left")
    if named is None and node.kind() in ("class_declaration", "class_parameter"):  # Kotlin labels no children
        named = next((it for it in parts(node) if it.kind().endswith("_identifier")), None)
    return named.text().strip("\"'").removeprefix("r#") if named else ""


def _attributes(node: "SgNode") -> str:
    found, earlier = [], node.prev()
    while earlier and (earlier.kind() in ("attribute_item", "decorator") or "comment" in earlier.kind()):
        found += [] if "comment" in earlier.kind() else [earlier.text()]
        earlier = earlier.prev()
    return " ".join(found)
