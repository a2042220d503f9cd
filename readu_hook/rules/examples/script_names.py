"""A JavaScript function that calls its parameter by another name."""

from collections import Counter
from collections.abc import Iterator
from functools import cache

from ast_grep_py import SgNode

from readu_hook.code.examples import SCRIPT_GLOBALS
from readu_hook.rules.examples.fault import Fault
from readu_hook.rules.examples.misnomers import misnomer

# Nodes, and their field whose names are bound for the whole example.
_BINDERS = {
    "variable_declarator": "name",
    "function_declaration": "name",
    "function_expression": "name",
    "generator_function_declaration": "name",
    "function_signature": "name",
    "class_declaration": "name",
    "enum_declaration": "name",
    "assignment_expression": "left",
    "for_in_statement": "left",
}
_MAX_DEPTH = 100


def name_faults(text: str, root: SgNode) -> Iterator[Fault]:
    uses = root.find_all(any=[{"kind": "identifier"}, {"kind": "shorthand_property_identifier"}])
    bound = set(SCRIPT_GLOBALS.split())
    for binder in root.find_all(any=[{"kind": kind} for kind in _BINDERS]):
        target = binder.field(_BINDERS[binder.kind()])
        bound.update(_names(target) if target and target.kind() != "member_expression" else ())
    for clause in root.find_all(kind="import_statement"):
        bound.update(_names(clause))
    counts, parameters_of = Counter(use.text() for use in uses), cache(_parameters)
    for use in uses:
        if (name := use.text()) in bound:
            continue
        if len(scopes := use.ancestors()) > _MAX_DEPTH:
            return
        parameters = [found for scope in scopes for found in parameters_of(scope)]
        if parameters and name not in parameters:
            idle = [found for found in parameters if counts[found] <= 1]
            place = use.range()
            if fault := misnomer(text, (place.start.index, place.end.index), parameters, idle):
                yield fault


def _parameters(scope: SgNode) -> list[str]:
    listed = scope.field("parameters") or scope.field("parameter")
    return _names(listed) if listed else []


def _names(node: SgNode) -> list[str]:
    found = node.find_all(any=[{"kind": "identifier"}, {"kind": "shorthand_property_identifier_pattern"}])
    return [name.text() for name in found]
