"""A JavaScript function that calls its parameter by another name."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache

from ast_grep_py import SgNode

from readu_hook.docs.model import Span
from readu_hook.rules.examples.fault import Fault, line_span
from readu_hook.rules.neighbours import nearest_name

_CALLBACKS = "cb callback done next"
# Names that writers use for one and the same parameter.
_SYNONYMS = (
    "req request",
    "res resp response reply",
    "err error ex exc exception",
    "ctx context",
    _CALLBACKS,
    "opts options",
    "cfg conf config",
    "msg message",
    "ev evt event",
    "conn connection",
    "val value",
    "params parameters",
    "el elem element",
)
_SCRIPT_GLOBALS = (
    "arguments console document event exports fetch global history location module name navigator origin "
    "performance process require screen self status window"
)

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
_MAX_DEPTH = 100  # of the syntax tree; each name costs a walk to the root
_LIKENESS = 0.88  # one letter in eight; less alike, two names are two things
_SHORTEST_MISSPELT = 5  # letters; shorter names are alike by chance


def name_faults(text: str, root: SgNode) -> Iterator[Fault]:
    uses = root.find_all(any=[{"kind": "identifier"}, {"kind": "shorthand_property_identifier"}])
    bound = set(_SCRIPT_GLOBALS.split())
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
            if fault := _misnomer(text, (place.start.index, place.end.index), parameters, idle):
                yield fault


def _parameters(scope: SgNode) -> list[str]:
    listed = scope.field("parameters") or scope.field("parameter")
    return _names(listed) if listed else []


def _names(node: SgNode) -> list[str]:
    found = node.find_all(any=[{"kind": "identifier"}, {"kind": "shorthand_property_identifier_pattern"}])
    return [name.text() for name in found]


def _misnomer(text: str, span: Span, parameters: Sequence[str], idle: Sequence[str]) -> Fault | None:
    """The name at `span` is bound nowhere; `idle` are the parameters that nothing uses."""
    name, line = text[slice(*span)], line_span(text, span[0])
    if text.startswith("(", span[1]) and name not in _CALLBACKS.split():
        return None  # a library's function, such as `request`
    synonyms = {word for group in _SYNONYMS if name in group.split() for word in group.split()}
    # Beside a parameter in use, the name is rather one of an outer function that is not shown.
    neighbours = re.findall(r"(?<![.\w])\w+", text[slice(*line)])
    apart = [parameter for parameter in parameters if parameter not in neighbours and len(parameters) > 1]
    meant = next((parameter for parameter in (*idle, *apart) if parameter in synonyms), None)
    if meant is None and len(name) >= _SHORTEST_MISSPELT and name[0].islower():
        # `user` and `users`, or `user` and `userId`, are two things.
        meant = nearest_name(name, (it for it in idle if it not in name and name not in it), _LIKENESS)
    if meant is None:
        return None
    return Fault(span, f"`{name}` is not defined; the parameter is `{meant}`", "warning", (span, meant), name)
