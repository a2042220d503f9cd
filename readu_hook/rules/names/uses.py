"""Which mentions in a doc mean a given definition, and how surely. There is one reader for each kind."""

import re
from collections.abc import Callable, Iterator

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.code.definition import Definition
from readu_hook.code.languages import language_of
from readu_hook.code.routes import fixed_start, route_pattern
from readu_hook.code.source import Source
from readu_hook.data.kind import Kind
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc
from readu_hook.docs.named import modules_named, quotations_of, routes_like
from readu_hook.docs.places import occurrences
from readu_hook.project.ownership import example_folder, is_helper
from readu_hook.rules.names.flags import flag_uses
from readu_hook.rules.names.settings import key_uses, literal_uses, variable_uses
from readu_hook.rules.names.symbols import symbol_uses
from readu_hook.rules.names.use import Use


def uses_of(change: Change, doc: Doc, name: Definition) -> Iterator[Use]:
    uses = list(_READERS.get(name.kind, symbol_uses)(change, doc, name))
    if uses and name.kind in (Kind.FLAG, Kind.KEY, Kind.ENTRY) and _is_taught(doc, name):
        return (use._replace(level="doubt") for use in uses)
    return iter(uses)


def _is_taught(doc: Doc, name: Definition) -> bool:
    """A lesson whose own program defines the name goes on about that program."""
    fences = language_of(name.path).fences.split() if language_of(name.path).is_program else []
    blocks = (it for it in doc.blocks_with(name.name.lstrip("-")) if it.language in fences)
    texts = (doc.text[block.start : block.end] for block in blocks)
    defined = (it for text in texts for it in Source(name.path, text).rough_interface)
    return any(it.sure and it.name == name.name for it in defined)


def _module_uses(change: Change, doc: Doc, module: Definition) -> Iterator[Use]:
    return (Use(mention, module, "error") for mention in modules_named(doc, module.name))


def _route_uses(change: Change, doc: Doc, route: Definition) -> Iterator[Use]:
    examples_own = rf"""(?:app|router|server|mux|\br)\.\w+\(\s*["'`]{re.escape(route.name)}["'`]"""
    if fixed_start(route.name)[2:] and not re.search(examples_own, doc.text):
        yield from (Use(mention, route, "error") for mention in routes_like(doc, route_pattern(route.name)))


def _message_uses(change: Change, doc: Doc, message: Definition) -> Iterator[Use]:
    """An example or a helper script speaks only in the docs that are about it."""
    folder = example_folder(message.path)
    is_beside = folder is not None and paths.is_within(doc.path, folder)
    if is_beside or not (folder or is_helper(message.path)) or paths.name(folder or message.path) in doc.text:
        yield from (Use(mention, message, "warning") for mention in quotations_of(doc, message.name))


def _package_uses(change: Change, doc: Doc, package: Definition) -> Iterator[Use]:
    for found in occurrences(doc, rf"(?<![\w@/.-]){re.escape(package.name)}(?![\w-]|\.\w)"):
        if doc.code_at(found.start()) and not package.name.isalpha():
            yield Use(Mention(doc, found.span(), package.name, Kind.PACKAGE), package, "error")


_READERS: dict[Kind, Callable[[Change, Doc, Definition], Iterator[Use]]] = {
    Kind.MODULE: _module_uses,
    Kind.FLAG: flag_uses,
    Kind.VARIABLE: variable_uses,
    Kind.KEY: key_uses,
    Kind.ENTRY: literal_uses,
    Kind.ROUTE: _route_uses,
    Kind.MESSAGE: _message_uses,
    Kind.PACKAGE: _package_uses,
}
