"""Every regular expression of the package, with the method that it is used with."""

import ast
import re
import warnings
from collections import defaultdict
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import readu_hook

PACKAGE = Path(readu_hook.__file__).parent
_ANCHORED = {"match", "fullmatch"}
_FUNCTIONS = {*_ANCHORED, "search", "finditer", "findall", "sub", "subn", "split", "compile"}
_PART = "part of another"


class Expression(NamedTuple):
    holder: str  # the constant or function that it stands in
    pattern: re.Pattern
    method: str


def modules():
    files = (path for path in PACKAGE.rglob("*.py") if path.stem != "__main__")
    return sorted(path.relative_to(PACKAGE).as_posix() for path in files)


def expressions_in(file):
    module = import_module(".".join(["readu_hook", *file[:-3].removesuffix("/__init__").split("/")]))
    found = {}
    for holder, text, flags, uses in (*_constants(file, module), *_inline(file, module)):
        if pattern := _compiled(text, flags):
            for method in _methods(uses):
                found.setdefault((pattern, method), Expression(holder, pattern, method))
    return list(found.values())


def _methods(uses):
    """Whatever we cannot follow is taken to search, which is the worst case."""
    whole = uses - {_PART}
    return sorted(whole) if uses and whole <= _ANCHORED else ["finditer"]


def _compiled(text, flags):
    try:
        with warnings.catch_warnings(action="ignore"):
            return re.compile(text, flags)
    except re.error:  # prose
        return None


def _constants(file, module):
    for statement in _tree(file).body:
        if isinstance(statement, ast.Assign | ast.AnnAssign):
            target = statement.targets[0] if isinstance(statement, ast.Assign) else statement.target
            for name in (node.id for node in ast.walk(target) if isinstance(node, ast.Name)):
                uses = _uses(_tree(file), name) if name.startswith("_") else _uses_anywhere()[name]
                yield from ((name, *found) for found in _within(getattr(module, name, None), uses))


def _within(value, uses):
    if isinstance(value, str):
        if re.search(r"\\|[\]).][*+]", value):
            yield value, 0, uses
    elif type(value).__name__ in ("Pattern", "_Deferred") and not isinstance(value, tuple):
        yield value.pattern, value.flags, uses
    elif isinstance(value, tuple) and hasattr(value, "_fields"):
        for field, item in value._asdict().items():
            uses = _uses_anywhere()[f".{field}"]
            if uses == {_PART} and isinstance(item, str):  # tables complete their parts with a line's start
                item, uses = f"(?m)^(?:{item})", {"search"}
            yield from _within(item, uses)
    elif isinstance(value, tuple | list | dict):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _within(item, uses)


def _inline(file, module):
    """Raw strings within functions, and whatever else is handed to `re`."""
    rows = (PACKAGE / file).read_bytes().split(b"\n")
    for function in (node for node in ast.walk(_tree(file)) if isinstance(node, ast.FunctionDef)):
        names = dict(vars(module))
        strings = (node for node in ast.walk(function) if _is_whole_string(node))
        for node in sorted(strings, key=lambda node: (node.lineno, node.col_offset)):
            text, use, parent = _written(node, names), _use(node), node.parent
            uses = {use}
            if isinstance(parent, ast.Assign) and isinstance(parent.targets[0], ast.Name):
                names[parent.targets[0].id] = text
                uses = _uses(function, parent.targets[0].id)
            if use or re.match(rb"f?r", rows[node.lineno - 1][node.col_offset :]):
                flags = (it.attr for it in ast.walk(parent) if isinstance(it, ast.Attribute))
                yield function.name, text, sum({re.RegexFlag.__members__.get(it, 0) for it in flags}), uses


def _is_whole_string(node):
    is_string = isinstance(node, ast.JoinedStr) or (
        isinstance(node, ast.Constant) and type(node.value) is str
    )
    return is_string and not isinstance(node.parent, ast.JoinedStr)


def _written(node, names):
    """A word stands in for what is known only at run time."""
    if isinstance(node, ast.JoinedStr):
        return "".join(_written(part, names) for part in node.values)
    if isinstance(node, ast.FormattedValue):
        value = names.get(ast.unparse(node.value))
        return str(value) if isinstance(value, str | int) else "word"
    return node.value


def _use(node):
    """Of the pattern that the node gives; empty if it is passed on."""
    parent = node.parent
    if isinstance(parent, ast.FormattedValue):
        return _PART
    if isinstance(parent, ast.Attribute) and parent.attr in _FUNCTIONS:
        return "" if parent.attr == "split" else parent.attr  # a string has that method too
    if isinstance(parent, ast.Call) and parent.args[:1] == [node]:
        owner, _, function = ast.unparse(parent.func).rpartition(".")
        if (owner, function) in (("re", "compile"), ("", "regex")):
            return _use(parent) or ("search" if owner else _PART)
        return function if owner == "re" and function in _FUNCTIONS else ""
    return ""


def _uses(scope, name):
    return {use for key, node in _mentions(scope) if key == name for use in _followed(node)}


def _followed(node):
    """Through a variable that is given the pattern, or each of a table's in turn."""
    while isinstance(node.parent, ast.IfExp) or _is_look_up(node.parent):
        node = node.parent.parent if _is_look_up(node.parent) else node.parent
    holder = function = node.parent
    while function and not isinstance(function, ast.FunctionDef):
        function = getattr(function, "parent", None)
    if not function or not isinstance(holder, ast.Assign | ast.For | ast.comprehension):
        return {_use(node)}
    target = holder.targets[0] if isinstance(holder, ast.Assign) else holder.target
    names = {it.id for it in ast.walk(target) if isinstance(it, ast.Name)}
    return {_use(it) for key, it in _mentions(function) if key in names} - {""} or {""}


def _is_look_up(node):
    return isinstance(node, ast.Attribute) and node.attr == "get"


@cache
def _uses_anywhere():
    uses = defaultdict(set)
    for file in modules():
        for key, node in _mentions(_tree(file)):
            # Other things have fields of the same name, and a table's empty fields are tested for.
            uses[key] |= _followed(node) - ({""} if key.startswith(".") else set())
    return uses


@cache
def _mentions(scope):
    named = (node for node in ast.walk(scope) if isinstance(node, ast.Name | ast.Attribute))
    read = (node for node in named if isinstance(node.ctx, ast.Load))
    return [(node.id if isinstance(node, ast.Name) else f".{node.attr}", node) for node in read]


@cache
def _tree(file):
    tree = ast.parse((PACKAGE / file).read_bytes())
    for parent in ast.walk(tree):
        for child in ast.iter_child_nodes(parent):
            child.parent = parent
    return tree
