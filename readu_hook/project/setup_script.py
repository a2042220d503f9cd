"""The arguments that a setup.py gives to `setup`, as far as they are written out. It is never run."""

import ast
import warnings
from typing import Any


def setup_arguments(text: str) -> dict[str, Any]:
    with warnings.catch_warnings(action="ignore"):
        nodes = list(ast.walk(ast.parse(text)))
    known: dict[str, Any] = {}
    arguments: dict[str, Any] = {}
    for node in nodes:
        match node:
            case ast.Assign(targets=[ast.Name(name)]):
                known[name] = _literal(node.value, known)
            case ast.Call(func=ast.Name("setup") | ast.Attribute(attr="setup")):
                arguments |= _keywords(node, known)
    return arguments


def _keywords(call: ast.Call, known: dict[str, Any]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for keyword in call.keywords:
        value = _literal(keyword.value, known)
        found |= {keyword.arg: value} if keyword.arg else value if isinstance(value, dict) else {}
    return found


def _literal(node: ast.expr | None, known: dict[str, Any]) -> object:
    match node:
        case ast.Constant(value):
            return value
        case ast.Name(name):
            return known.get(name)
        case ast.List(items) | ast.Tuple(items):
            return [_literal(it, known) for it in items]
        case ast.Dict(keys, values):
            pairs = zip(keys, values, strict=True)
            return {key.value: _literal(it, known) for key, it in pairs if isinstance(key, ast.Constant)}
        case ast.Call(func=ast.Name("dict")):
            return _keywords(node, known)
    return None
