"""Claims that a Python example imports what the project has, and calls it with what it takes."""

import ast
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.exports_python import Defined, Module, Modules, python_packages
from readu_hook.code.signatures import Signature
from readu_hook.docs.model import Code, Doc, Span
from readu_hook.rules.neighbours import nearest_name
from readu_hook.rules.usage.arguments import Argument, call_fault
from readu_hook.rules.usage.claim import Claim, is_placeholder, suggest
from readu_hook.rules.usage.snippets import Snippet, binders_of, snippet_of

_MAX_DEPTH = 20


class _Instance(NamedTuple):
    of: Defined


def claims(tree: Tree, doc: Doc, code: Code) -> Iterator[Claim]:
    snippet = snippet_of(doc, code) if "import " in doc.text else None
    if snippet and any(name in doc.text for name in python_packages(tree)):
        example = _Example(tree, doc, snippet, code)
        for node in ast.walk(snippet.module):
            yield from example.claims(node)


@lru_cache(maxsize=8)
def _assigned_members(doc: Doc) -> set[str]:
    return set(re.findall(r"\.(\w++) *=(?=[^=])", doc.text))


class _Example:
    def __init__(self, tree: Tree, doc: Doc, snippet: Snippet, code: Code) -> None:
        self._modules, self._packages = Modules(tree), python_packages(tree)
        self._doc, self._snippet, self._code = doc, snippet, code

    def claims(self, node: ast.AST) -> Iterator[Claim]:
        span = self._snippet.span
        if isinstance(node, ast.Import):
            for alias in node.names:
                yield from self._path(alias.name, span(alias)[0], span(node))
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            yield from self._path(
                node.module, self._doc.text.find(node.module, span(node)[0] + 4), span(node)
            )
            for alias in node.names if (module := self._module(node.module)) else ():
                if module and alias.name != "*":
                    yield from self._name(module, node.module, alias.name, span(alias)[0], span(node))
        elif isinstance(node, ast.Attribute) and isinstance(outer := self._value(node.value), Module):
            if node.attr not in _assigned_members(self._doc):
                start = span(node)[1] - len(node.attr)
                for claim in self._name(outer, ast.unparse(node.value), node.attr, start, span(node)):
                    # Another module may put it there.
                    yield claim._replace(fault=claim.fault and claim.fault._replace(if_held="warning"))
        elif isinstance(node, ast.Call) and (signature := self._signature(node.func)):
            yield from self._call(node, signature)

    def _path(self, dotted: str, start: int, whole: Span) -> Iterator[Claim]:
        names = dotted.split(".")
        for count in range(1, len(names)):
            outer = ".".join(names[:count])
            if module := self._module(outer):
                yield from self._name(module, outer, names[count], start + len(outer) + 1, whole)

    def _name(self, module: Module, dotted: str, name: str, start: int, whole: Span) -> Iterator[Claim]:
        known, span = self._modules.names(module), (start, start + len(name))
        inner = self._modules.submodule(module, name)
        place = (inner.path, 1) if inner else (module.path, self._modules.line_of(module, name))
        claim = Claim((dotted, name), span, whole, place)
        if known is not None and name in known:
            yield claim
        elif known is not None and not self._may_be_built(module, name) and not is_placeholder(name):
            near = nearest_name(name, (it for it in known if not it.startswith("_")), 0.8)
            yield claim._replace(
                fault=suggest(f"`{dotted}` has no `{name}`", span, near)._replace(if_held="error")
            )

    def _may_be_built(self, module: Module, name: str) -> bool:
        """An extension or a generated module is in no tree."""
        tree, stem = self._modules.tree, paths.join(paths.parent(module.path), name)
        if name.startswith("_") or "_pb2" in name or tree.ignores(f"{stem}.py"):
            return True
        builds = "".join(tree.text(path) or "" for path in ("setup.py", "pyproject.toml", "CMakeLists.txt"))
        return bool(re.search(rf"[\w\"']\.{re.escape(name)}[\"']|_add_module\( *{re.escape(name)}\b", builds))

    def _module(self, dotted: str) -> Module | None:
        first, *rest = dotted.split(".")
        module = self._packages.get(first)
        for name in rest:
            module = module and self._modules.submodule(module, name)
        return module

    def _value(self, node: ast.AST, depth: int = 0) -> Module | Defined | _Instance | None:
        if depth > _MAX_DEPTH:
            return None
        if isinstance(node, ast.Attribute):
            outer = self._value(node.value, depth + 1)
            return self._modules.member(outer, node.attr) if isinstance(outer, Module) else None
        if isinstance(node, ast.Call):
            made = self._value(node.func, depth + 1)
            return _Instance(made) if isinstance(made, Defined) else None
        if not isinstance(node, ast.Name) or len(binders := binders_of(self._doc, self._code, node.id)) != 1:
            return None
        if not isinstance(binder := binders[0], ast.Import | ast.ImportFrom):
            return self._value(binder, depth + 1) if isinstance(binder, ast.Call) else None
        alias = next(it for it in binder.names if (it.asname or it.name.partition(".")[0]) == node.id)
        if isinstance(binder, ast.Import):
            return self._module(alias.name if alias.asname else node.id)
        module = None if binder.level else self._module(binder.module or "")
        return module and self._modules.member(module, alias.name)

    def _signature(self, callee: ast.expr) -> Signature | None:
        if isinstance(callee, ast.Attribute) and isinstance(owner := self._value(callee.value), _Instance):
            return self._modules.method(owner.of, callee.attr)
        found = self._value(callee)
        return self._modules.signature(found) if isinstance(found, Defined) else None

    def _call(self, call: ast.Call, signature: Signature) -> Iterator[Claim]:
        span, text = self._snippet.span, self._doc.text
        positional = [Argument(span(node)) for node in call.args]
        is_elided = any(text.startswith(("...", "*"), it.span[0]) for it in positional)
        if is_elided or any(it.arg is None for it in call.keywords):
            positional, signature = [], signature._replace(required=())
        given = [*positional, *(Argument(span(it), it.arg) for it in call.keywords if it.arg)]
        end = span(call.func)[1]
        key = (signature.name, *(argument.keyword for argument in given))
        claim = Claim(key, (max(span(call)[0], end - len(signature.name)), end), span(call), signature[2:4])
        claim = claim._replace(choices=frozenset(signature.keywords or ()))
        if found := call_fault(text, signature, given):
            fault, blamed = found
            claim = claim._replace(
                span=blamed or claim.span, fault=fault._replace(if_held="error") if blamed else fault
            )
        yield claim
