"""The project's Python objects that Sphinx is asked to document, or to link to."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from functools import lru_cache

from readu_hook.change.tree import Tree
from readu_hook.code.api.python_exports import Defined, Module, Modules, python_packages
from readu_hook.data.kind import Kind
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Code, Doc
from readu_hook.proof.verdict import State, unknown
from readu_hook.rules.usage.python_examples import use_of_module
from readu_hook.rules.usage.uses import TriedUse, exported, not_exported
from readu_hook.text.regex import regex

_DOTTED = regex(r"\w++(?:\.\w++)*+(?=\(|$)")
_ROLE = regex(r"(?<![\w:]):(?:py:)?(?:func|class|meth|attr|mod|exc|data|obj|const):`(?:[^`<]*<)?~?\Z")
_AUTODOC = regex(
    r"""(?x) \.\.[ ]++ auto
    (?: (?P<module> module ) | (?P<member> method | attribute | property ) | class | exception | function
      | decorator | data ) ::[ ]++ (?P<name> [\w.]++ )"""
)
_CURRENT_MODULE = regex(r"(?m)^[ \t]*+\.\. ++(?:py:)?(?:current|auto)?module:: ++([\w.]++)")
# Sphinx imports nothing for these, so what they declare need not be in the code under that name.
_DECLARED = regex(r"(?m)^[ \t]*+\.\. ++(?!auto|current)[\w:]+?:: ++(?:async )?([\w.]++)")
_OPTIONS = regex(r"(?:\n[ \t]++\S.*+)*+")
_REACH = 200  # characters before a name, for a role's caption


def uses(tree: Tree, doc: Doc, code: Code) -> Iterator[TriedUse]:
    name = _DOTTED.match(doc.text, code.start, code.end) if code.inline else None
    if name is None:
        return
    if directive := _directive_over(doc, code.start):
        if (owner := _implied(doc, directive)) is not None:
            is_member = directive.start("name") != code.start
            yield from _walk(tree, doc, owner + directive["name"].split(".") * is_member, name)
    elif _ROLE.search(doc.text, max(0, code.start - _REACH), code.start):
        for use in _walk(tree, doc, [], name):
            if use.verdict.state is State.FAILS and use.mention.name in _declared_by_hand(tree):
                yield TriedUse(use.mention, unknown("a directive declares an object of that name"))
            else:
                yield use._replace(if_held="warning")


def _directive_over(doc: Doc, offset: int) -> re.Match[str] | None:
    """The one whose argument or options stand there."""
    directives = _directives(doc)
    index = bisect_left(directives, offset, key=re.Match.start) - 1
    if index < 0:
        return None
    options = _OPTIONS.match(doc.text, doc.lines.bounds_at(directives[index].start())[1])
    is_within = options and offset < options.end() and doc.text[offset - 1] in " ,"
    return directives[index] if is_within else None


@lru_cache(maxsize=2)
def _directives(doc: Doc) -> list[re.Match[str]]:
    return list(_AUTODOC.finditer(doc.text))


@lru_cache(maxsize=2)
def _current_modules(doc: Doc) -> list[re.Match[str]]:
    return [it for it in _CURRENT_MODULE.finditer(doc.text) if not _is_shown(doc, it.start(1))]


def _is_shown(doc: Doc, offset: int) -> bool:
    code = doc.code_at(offset)
    return offset in doc.hidden or bool(code and not code.inline)


def _implied(doc: Doc, directive: re.Match[str]) -> list[str] | None:
    """What autodoc puts before a name that lacks its module; None if that depends on an outer directive."""
    missing = 1 + bool(directive["member"]) - directive["name"].count(".")
    if directive["module"] or missing < 1:
        return []
    modules = _current_modules(doc)
    index = bisect_left(modules, directive.start(), key=re.Match.end) - 1
    is_nested = directive.start() > doc.lines.bounds_at(directive.start())[0]
    return modules[index][1].split(".") if index >= 0 and missing == 1 and not is_nested else None


def _walk(tree: Tree, doc: Doc, owner: list[str], name: re.Match[str]) -> Iterator[TriedUse]:
    """Each written part is asked of the one before it."""
    parts, modules = [*owner, *name[0].split(".")], Modules(tree)
    outer: Module | Defined | None = python_packages(tree).get(parts[0])
    for index, part in enumerate(parts[1:], 1):
        if outer is None:
            return
        if index >= len(owner):
            start = name.start() + sum(len(it) + 1 for it in parts[len(owner) : index])
            mention = Mention(doc, (start, start + len(part)), part, Kind.VALUE, ".".join(parts[:index]))
            if isinstance(outer, Module):
                yield use_of_module(modules, outer, mention)
            else:
                yield _use_of_class(modules, outer, mention)
        outer = _inner(modules, outer, part) if isinstance(outer, Module) else None


def _inner(modules: Modules, module: Module, name: str) -> Module | Defined | None:
    """Nothing where a package has both a module and a function of the name."""
    member, submodule = modules.member(module, name), modules.submodule(module, name)
    return member if submodule in (None, member) else None


def _use_of_class(modules: Modules, owner: Defined, mention: Mention) -> TriedUse:
    known = modules.attributes(owner)
    if known is None or mention.name.startswith("__"):
        return TriedUse(mention, unknown(f"`{mention.owner}` may have more members than its source shows"))
    if mention.name in known:
        return exported(mention, known[mention.name])
    public = (it for it in known if not it.startswith("_"))
    return not_exported(mention, owner.path, public, "has no")


@lru_cache(maxsize=2)
def _declared_by_hand(tree: Tree) -> set[str]:
    sources = (path for path in tree.entries if path.endswith((".rst", ".py", ".txt", ".md")))
    names = (name for _, text in tree.stream(sources) if ".. " in text for name in _DECLARED.findall(text))
    return {part for name in names for part in name.split(".")}
