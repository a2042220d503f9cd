"""Names that a Python example uses and binds nowhere."""

import ast
import builtins
from collections.abc import Iterator
from functools import lru_cache

from readu_hook.code.python_syntax import Function
from readu_hook.docs.model import Span
from readu_hook.rules.examples.fault import NOT_IMPORTED, Fault, line_span, start_of_line
from readu_hook.rules.examples.misnomers import misnomer


def name_faults(text: str, tree: ast.Module) -> Iterator[Fault]:
    nodes = list(ast.walk(tree))
    bound = {name for node in nodes for name in _bound_by(node)} | set(dir(builtins))
    if "*" in bound:
        return
    for owner in (node for node in nodes if isinstance(node, ast.ClassDef)):
        yield from _methods_without_self(text, owner, tree)
    imports = [node for node in tree.body if isinstance(node, ast.Import | ast.ImportFrom)]
    is_program = bool(imports) and tree.body[0] is imports[0] and len(tree.body) > len(imports)
    bound |= {"self", "cls"}
    every_parameter = {node.arg for node in nodes if isinstance(node, ast.arg)}
    for use, scopes in _uses(tree):
        parameters = [name for scope in scopes for name in _parameters(scope)]
        if use.id in bound or use.id in parameters:
            continue
        idle = [name for name in parameters if name not in _names_in(scopes[-1])]
        if parameters and (fault := misnomer(text, _span(text, use), parameters, idle)):
            yield fault
        elif is_program and use.id not in every_parameter:
            bound.add(use.id)
            last = line_span(text, start_of_line(text, imports[-1].end_lineno or 1))
            yield Fault(_span(text, use), NOT_IMPORTED, repair=(last, ""), unbound=use.id)


def _methods_without_self(text: str, owner: ast.ClassDef, tree: ast.Module) -> Iterator[Fault]:
    for method in owner.body:
        if not isinstance(method, Function) or "self" in _parameters(method):
            continue
        inside = list(ast.walk(method))
        if any("self" in _bound_by(node) for node in inside):
            continue
        uses = (
            use
            for use, scopes in _uses(tree)
            if use.id == "self" and method in scopes and not any("self" in _parameters(it) for it in scopes)
        )
        if (use := next(uses, None)) is None:
            continue
        problem = f"`{method.name}` uses `self` but does not take it"
        start = text.find(f"{method.name}(", start_of_line(text, method.lineno))
        if method.decorator_list or start < 0 or _parameters(method)[:1] == ["cls"]:
            yield Fault(_span(text, use), problem, unbound="self")
        else:
            span = start, start + len(method.name) + 1
            new = f"{method.name}(self" + (
                "" if text[span[1]] == ")" else ", " if text[span[1]] != "\n" else ","
            )
            yield Fault(span, problem, "error", (span, new), "self")


@lru_cache(maxsize=1)
def _names_in(scope: ast.AST) -> set[str]:
    return {node.id for node in ast.walk(scope) if isinstance(node, ast.Name)}


@lru_cache(maxsize=1)
def _uses(tree: ast.Module) -> list[tuple[ast.Name, tuple[Function | ast.Lambda, ...]]]:
    """Each name that is read, with the functions around it, innermost first."""
    found = []
    pending: list[tuple[ast.AST, tuple[Function | ast.Lambda, ...]]] = [(tree, ())]
    while pending:
        node, scopes = pending.pop()
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load):
            found.append((node, scopes))
        inner = (node, *scopes) if isinstance(node, Function | ast.Lambda) else scopes
        pending += [(child, inner) for child in ast.iter_child_nodes(node)]
    return sorted(found, key=lambda use: (use[0].lineno, use[0].col_offset))


def _parameters(function: Function | ast.Lambda) -> list[str]:
    listed = function.args
    every = (*listed.posonlyargs, *listed.args, listed.vararg, *listed.kwonlyargs, listed.kwarg)
    return [parameter.arg for parameter in every if parameter]


def _bound_by(node: ast.AST) -> list[str]:
    if isinstance(node, ast.Name):
        return [] if isinstance(node.ctx, ast.Load) else [node.id]
    if isinstance(node, ast.alias):
        return [node.asname or node.name.partition(".")[0]]
    # Definitions, handlers, patterns and type parameters.
    return [name for field in ("name", "rest") if isinstance(name := getattr(node, field, None), str)]


def _span(text: str, name: ast.Name) -> Span:
    line = start_of_line(text, name.lineno)
    start = line + len(text[line:].encode()[: name.col_offset].decode(errors="ignore"))
    return start, start + len(name.id)
