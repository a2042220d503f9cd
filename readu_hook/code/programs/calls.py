"""The calls, variables and functions of a source file, in one shape for every grammar."""

import re
from bisect import bisect_right
from functools import cached_property, lru_cache
from typing import NamedTuple

from ast_grep_py import SgNode, SgRoot

from readu_hook.code.languages import language_of
from readu_hook.code.nodes import field, line_of, of_kinds, parts, span_of, start_of
from readu_hook.text.regex import regex


class _Kinds(NamedTuple):
    calls: str
    bindings: str
    functions: str
    returns: str = "return_statement"


_KINDS = {
    "python": _Kinds(
        "call",
        "assignment for_statement",
        "function_definition lambda list_comprehension dictionary_comprehension generator_expression",
    ),
    "javascript": _Kinds(
        "call_expression new_expression",
        "variable_declarator assignment_expression for_in_statement",
        "function_declaration function_expression arrow_function method_definition",
    ),
    "go": _Kinds(
        "call_expression composite_literal",
        "short_var_declaration var_spec assignment_statement range_clause",
        "function_declaration method_declaration func_literal",
    ),
    "rust": _Kinds(
        "call_expression macro_invocation",
        "let_declaration assignment_expression for_expression",
        "function_item closure_expression",
        "return_expression",
    ),
}
_STRING = regex(r"""(?:"([^"\\]*)"|'([^'\\]*)'|`([^`$]*)`)""")
SEQUENCES = ("expression_list", "pattern_list", "tuple_pattern", "tuple", "list", "array")


def literal(node: SgNode | None) -> str | None:
    found = _STRING.fullmatch(node.text()) if node else None
    return found[found.lastindex or 0] if found else None


class CallSite:
    """A call, or a literal of a Go struct."""

    def __init__(self, file: "File", node: SgNode, callee: SgNode) -> None:
        self.file = file
        self.node = node
        self.receiver = field(callee, "object operand value path package")
        self.callee = callee
        self._last = (self.receiver and field(callee, "attribute property field name")) or callee
        self.name = self._last.text()

    @property
    def line(self) -> int:
        return line_of(self._last)

    @cached_property
    def given(self) -> list[SgNode]:
        return parts(field(self.node, "arguments body"))

    @cached_property
    def text(self) -> str:
        """Its name and arguments, without the chain that leads to it."""
        return f"{self.name}({', '.join(node.text() for node in self.given)})"

    @cached_property
    def arguments(self) -> list[SgNode]:
        return [node for node in self.given if node.kind() not in ("keyword_argument", "keyed_element")]

    @cached_property
    def keywords(self) -> dict[str, SgNode]:
        pairs = (parts(node) for node in self.given if node.kind() in ("keyword_argument", "keyed_element"))
        return {pair[0].text(): pair[-1] for pair in pairs if pair}


class Assignment(NamedTuple):
    scope: int  # where its function starts; -1 outside any
    end: int
    value: SgNode
    place: int | None  # in the tuple that the value gives


class File:
    def __init__(self, path: str, text: str) -> None:
        language = language_of(path, text)
        self.path = path
        root = SgRoot(text, language.grammar).root()
        calls, bindings, functions, self._returns = _by_role(root, _KINDS[language.name])
        self.calls: dict[SgNode, CallSite] = {}
        for node in calls:
            if callee := field(node, "function constructor type macro"):
                self.calls[node] = CallSite(self, node, callee)
        self.functions: dict[str, list[SgNode]] = {}
        self._starts = [start_of(node) for node in functions]
        self._nests = _nests(functions)
        for node in reversed(functions):
            self.functions.setdefault(function_name(node), []).append(node)
        self._bindings: dict[str, list[Assignment]] = {}
        self._targets: dict[str, list[tuple[SgNode, int, int]]] = {}
        self._assigned: list[SgNode] = []
        for node in bindings:
            if (left := field(node, "left name pattern")) and field(node, "right value"):
                names = parts(left) if left.kind() in SEQUENCES else [left]
                self._assigned += names
                for place, name in enumerate(names):
                    self._targets.setdefault(name.text(), []).append((node, place, len(names)))

    def bindings(self, name: str) -> list[Assignment]:
        found = self._bindings.setdefault(name, [])
        for node, place, count in self._targets.pop(name, []):
            value = field(node, "right value") or node
            scope = next(map(start_of, self.functions_around(node)), -1)
            found.append(Assignment(scope, value.range().end.index, value, place if count > 1 else None))
        return found

    def assigned(self, pattern: re.Pattern[str]) -> list[SgNode]:
        """The targets of its assignments in which the pattern is found."""
        return [target for target in self._assigned if pattern.search(target.text())]

    def functions_around(self, node: SgNode) -> list[SgNode]:
        """Innermost first."""
        start, end = span_of(node)
        nest = self._nests[bisect_right(self._starts, start)]
        return [function for last, function in nest if end <= last and function != node]

    @cached_property
    def _returned(self) -> dict[SgNode, list[SgNode]]:
        """The return statements of each function."""
        found: dict[SgNode, list[SgNode]] = {}
        for node in self._returns:
            for function in self.functions_around(node)[:1]:
                found.setdefault(function, []).append(node)
        return found

    def results(self, function: SgNode) -> list[SgNode]:
        found = [value for node in self._returned.get(function, []) for value in parts(node)]
        body = function.field("body")
        if body and "block" not in body.kind():
            return [body]
        return found + parts(body)[-1:] if function.kind() == "function_item" else found


def _nests(functions: list[SgNode]) -> list[list[tuple[int, SgNode]]]:
    """Nothing, then each function with those around it, innermost first; all with their ends."""
    nests: list[list[tuple[int, SgNode]]] = [[]]
    for node in functions:
        end = node.range().end.index
        nests.append([(end, node), *(outer for outer in nests[-1] if end <= outer[0])])
    return nests


def _by_role(root: SgNode, kinds: _Kinds) -> list[list[SgNode]]:
    """The nodes for each of the fields, from one walk over the tree."""
    found: list[list[SgNode]] = [[] for _ in kinds]
    homes = {kind: home for names, home in zip(kinds, found, strict=True) for kind in names.split()}
    for node in of_kinds(root, homes):
        homes[node.kind()].append(node)
    return found


def function_name(function: SgNode) -> str:
    holder = function.parent()
    is_bound = holder is not None and holder.kind() == "variable_declarator"
    name = (holder if holder and is_bound else function).field("name")
    return name.text() if name else ""


@lru_cache(maxsize=1024)
def parameters(function: SgNode) -> list[str]:
    loops = (node.field("left") for node in parts(function) if node.kind() == "for_in_clause")
    found = [name.text() for left in loops if left for name in parts(left) or [left]]
    listed = field(function, "parameters parameter")
    for node in [listed] if listed and listed.kind() == "identifier" else parts(listed):
        names = [part for part in parts(node) if part.kind() == "identifier"]
        is_go = node.kind() == "parameter_declaration"
        found += [name.text() for name in (names if is_go else names[:1]) or [node]]
    return found[1:] if found and found[0].endswith(("self", "cls")) else found
