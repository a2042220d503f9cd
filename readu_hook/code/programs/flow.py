"""Follows a value back through variables, parameters and results to the calls that made it."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from ast_grep_py import SgNode

from readu_hook import paths
from readu_hook.code.nodes import field, parts, start_of
from readu_hook.code.programs.calls import SEQUENCES, Assignment, CallSite, File, function_name, parameters

T = TypeVar("T")
# A call that makes a command; the framework's global one, by its name; None for what cannot be followed.
Origin = CallSite | str | None

_WRAPPERS = [
    "parenthesized_expression",
    "unary_expression",
    "await_expression",
    "as_expression",
    "reference_expression",
    "literal_element",
    "expression_statement",
]
_VARIABLES = ("identifier", "shorthand_property_identifier")
_MAX_DEPTH = 60  # well within Python's limit on recursion
_FAR = 3  # the distance of a file that nothing ties to the caller's


class Flow:
    def __init__(
        self,
        files: list[File],
        makes: Callable[[CallSite], bool],
        passes_on: Callable[[CallSite], bool],
        is_global: Callable[[str], bool],
    ) -> None:
        """`passes_on` tells the methods whose result stands for their receiver."""
        self._files = files
        self._makes, self._passes_on, self._is_global = makes, passes_on, is_global
        self._known: dict[tuple[str, SgNode, int | None], set[Origin]] = {}
        self._starts: dict[CallSite, SgNode] = {}
        self._depth = 0
        self._outermost: dict[str, list[tuple[File, Assignment]]] = {}
        self._calls: dict[str, list[CallSite]] = {}
        self._functions: dict[str, list[tuple[File, SgNode]]] = {}
        for file in files:
            for name, nodes in file.functions.items():
                self._functions.setdefault(name, []).extend((file, node) for node in nodes)
            for call in file.calls.values():
                self._calls.setdefault(call.name, []).append(call)

    def origins(self, file: File, node: SgNode | None, place: int | None = None) -> set[Origin]:
        if node is None or self._depth > _MAX_DEPTH:
            return {None}
        key = (file.path, node, place)
        if key not in self._known:
            self._known[key] = set()  # a cycle adds nothing
            self._depth += 1
            self._known[key] = self._follow(file, node, place)
            self._depth -= 1
        return self._known[key]

    def targets(self, call: CallSite) -> list[tuple[File, SgNode]]:
        """The project's functions that the call may run."""
        return _nearest(self._functions.get(call.name, []), call.file, call.receiver)

    def is_settled(self, call: CallSite) -> bool:
        """Whether we know what the call runs. Another object's method may be any subclass's."""
        owner = call.receiver.text() if call.receiver else ""
        return any(_distance(home, call.file, owner) < _FAR or not owner for home, _ in self.targets(call))

    def _follow(self, file: File, node: SgNode, place: int | None) -> set[Origin]:
        node = self._start_of_chain(file, node)
        if call := file.calls.get(node):
            if self._makes(call):
                return {call}
            results = ((home, value) for home, it in self.targets(call) for value in home.results(it))
            return _union(self.origins(home, value, place) for home, value in results)
        kind = node.kind()
        if kind == "pair":
            return self.origins(file, node.field("value"))
        if kind in (*SEQUENCES, "object", "dictionary"):
            values = parts(node) if place is None else parts(node)[place : place + 1]
            return _union(self.origins(file, value) for value in values)
        if kind in _WRAPPERS:
            return self.origins(file, next(iter(parts(node)), None), place)
        if kind == "nil":
            return set()
        found = self._variable(file, node) if kind in _VARIABLES else self._member(file, node)
        return {"global"} if found == {None} and self._is_global(node.text()) else found

    def _start_of_chain(self, file: File, node: SgNode) -> SgNode:
        """A loop that remembers its way, since a builder's chain may be hundreds of calls long."""
        passed = []
        while (call := file.calls.get(node)) and call not in self._starts:
            if self._makes(call) or not (call.receiver and self._passes_on(call)):
                break
            passed.append(call)
            node = call.receiver
        start = self._starts.get(call, node) if call else node
        self._starts |= dict.fromkeys(passed, start)
        return start

    def _variable(self, file: File, node: SgNode) -> set[Origin]:
        name, offset = node.text(), start_of(node)
        bindings = file.bindings(name)
        for function in (*file.functions_around(node), None):
            scope = start_of(function) if function else -1
            if earlier := [it for it in bindings if it.scope == scope and it.end <= offset]:
                return self.origins(file, earlier[-1].value, earlier[-1].place)
            if function and name in parameters(function):
                return self._parameter(file, function, name)
        return self._shared(file, name, None)

    def _member(self, file: File, node: SgNode) -> set[Origin]:
        owner, name = field(node, "object operand"), field(node, "attribute property field")
        if not (owner and name):
            return {None}
        if bindings := file.bindings(node.text()):
            return _union(self.origins(file, it.value, it.place) for it in bindings)
        return self._shared(file, name.text(), owner)

    def _shared(self, file: File, name: str, owner: SgNode | None) -> set[Origin]:
        if name not in self._outermost:
            bound = ((home, it) for home in self._files for it in home.bindings(name))
            self._outermost[name] = [(home, it) for home, it in bound if it.scope < 0]
        found = self._outermost[name]
        return _union(self.origins(home, it.value, it.place) for home, it in _nearest(found, file, owner))

    def _parameter(self, file: File, function: SgNode, name: str) -> set[Origin]:
        place = parameters(function).index(name)
        holder = next(iter(function.ancestors()[1:2]), function)
        if (call := file.calls.get(holder)) and place == 0 and call.name == "command":
            return {call}  # a callback that builds the new command
        callers = self._calls.get(function_name(function), [])
        return _union(
            self.origins(call.file, call.keywords.get(name) or next(iter(call.arguments[place:]), None))
            for call in callers
            if (file, function) in self.targets(call)
        )


def _union(found: Iterable[set[Origin]]) -> set[Origin]:
    sets = list(found)
    return set().union(*sets) if sets else {None}


def _nearest(found: list[tuple[File, T]], user: File, owner: SgNode | None) -> list[tuple[File, T]]:
    """Of namesakes, the one that `user` means by `owner.name`, or by the bare name."""
    if len(found) < 2:
        return found
    qualifier = owner.text() if owner else ""
    least = min((_distance(home, user, qualifier) for home, _ in found), default=0)
    nearest = [(home, it) for home, it in found if _distance(home, user, qualifier) == least]
    return nearest if len(nearest) == 1 else []


def _distance(home: File, user: File, qualifier: str) -> int:
    if qualifier and qualifier in (paths.stem(home.path), paths.name(paths.parent(home.path))):
        return 0
    if qualifier not in ("", "self", "this", "Self"):
        return _FAR
    return 1 if home is user else 2 if paths.parent(home.path) == paths.parent(user.path) else _FAR
