"""What Python examples import from the project, and how they call it."""

import ast
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from readu_hook.change.tree import Tree
from readu_hook.code.api.python_exports import Defined, Module, Modules, python_packages
from readu_hook.code.api.signatures import Signature
from readu_hook.data.kind import Kind
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Code, Doc
from readu_hook.proof.verdict import unknown
from readu_hook.rules.usage.arguments import Argument, call_use
from readu_hook.rules.usage.python_blocks import PythonBlock, binders_of, python_block
from readu_hook.rules.usage.uses import TriedUse, exported, not_exported

_MAX_DEPTH = 20  # of variables that are made from each other; it ends a cycle


class _Instance(NamedTuple):
    of: Defined


def uses(tree: Tree, doc: Doc, code: Code) -> Iterator[TriedUse]:
    block = python_block(doc, code) if "import " in doc.text else None
    if block and any(name in doc.text for name in python_packages(tree)):
        example = _Example(tree, doc, block, code)
        for node in ast.walk(block.module):
            yield from example.uses(node)


def use_of_module(modules: Modules, module: Module, mention: Mention) -> TriedUse:
    name = mention.name
    known = modules.names(module)
    if known is not None and name in known:
        inner = modules.submodule(module, name)
        return exported(mention, (inner.path, 1) if inner else (module.path, modules.line_of(module, name)))
    if known is None or modules.may_be_built(module, name):
        return TriedUse(mention, unknown(f"`{mention.owner}` may have more names than its source shows"))
    public = (it for it in known if not it.startswith("_"))
    return not_exported(mention, module.path, public, "has no")._replace(if_held="error")


@lru_cache(maxsize=8)
def _assigned_members(doc: Doc) -> set[str]:
    return set(re.findall(r"\.(\w++) *=(?=[^=])", doc.text))


class _Example:
    def __init__(self, tree: Tree, doc: Doc, block: PythonBlock, code: Code) -> None:
        self._modules = Modules(tree)
        self._doc, self._block, self._code = doc, block, code

    def uses(self, node: ast.AST) -> Iterator[TriedUse]:
        span = self._block.span
        if isinstance(node, ast.Import):
            for alias in node.names:
                yield from self._path(alias.name, span(alias)[0])
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            yield from self._path(node.module, self._doc.text.find(node.module, span(node)[0] + len("from")))
            if module := self._modules.named(node.module):
                yield from (
                    self._name(module, node.module, it.name, span(it)[0])
                    for it in node.names
                    if it.name != "*"
                )
        elif isinstance(node, ast.Attribute) and isinstance(outer := self._value(node.value), Module):
            if node.attr not in _assigned_members(self._doc):
                use = self._name(outer, ast.unparse(node.value), node.attr, span(node)[1] - len(node.attr))
                yield use._replace(if_held="warning")  # another module may put it there
        elif isinstance(node, ast.Call) and (signature := self._signature(node.func)):
            yield self._call(node, signature)

    def _path(self, dotted: str, start: int) -> Iterator[TriedUse]:
        names = dotted.split(".")
        for count in range(1, len(names)):
            outer = ".".join(names[:count])
            if module := self._modules.named(outer):
                yield self._name(module, outer, names[count], start + len(outer) + 1)

    def _name(self, module: Module, dotted: str, name: str, start: int) -> TriedUse:
        mention = Mention(self._doc, (start, start + len(name)), name, Kind.VALUE, dotted)
        return use_of_module(self._modules, module, mention)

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
            return self._modules.named(alias.name if alias.asname else node.id)
        module = None if binder.level else self._modules.named(binder.module or "")
        return module and self._modules.member(module, alias.name)

    def _signature(self, callee: ast.expr) -> Signature | None:
        if isinstance(callee, ast.Attribute) and isinstance(owner := self._value(callee.value), _Instance):
            return self._modules.method(owner.of, callee.attr)
        found = self._value(callee)
        return self._modules.signature(found) if isinstance(found, Defined) else None

    def _call(self, call: ast.Call, signature: Signature) -> TriedUse:
        span, text = self._block.span, self._doc.text
        positional = [Argument(span(node)) for node in call.args]
        is_elided = any(text.startswith(("...", "*"), it.span[0]) for it in positional)
        if is_elided or any(it.arg is None for it in call.keywords):
            positional, signature = [], signature._replace(required=())
        given = [*positional, *(Argument(span(it), it.arg) for it in call.keywords if it.arg)]
        end = span(call.func)[1]
        callee = max(span(call)[0], end - len(signature.name)), end
        use = call_use(self._doc, callee, span(call)[1], signature, given)
        return use if use.mention.span == callee else use._replace(if_held="error")
