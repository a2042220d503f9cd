"""Calls of a function whose parameters the change may have altered, in any language."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.api.signatures import Signature, signatures_in
from readu_hook.code.languages import language_of
from readu_hook.docs.bindings import imported_from, is_declared, makers_of
from readu_hook.docs.model import Code, Doc
from readu_hook.grouping import grouped
from readu_hook.project.ownership import example_folder, is_code, project_names
from readu_hook.proof.verdict import State
from readu_hook.rules.usage.arguments import arguments_at, call_use
from readu_hook.rules.usage.uses import TriedUse
from readu_hook.text.regex import regex
from readu_hook.text.spelling import is_distinctive, word_parts

_RECEIVER = regex(r"(?<!\w)(\w*+)(?:\(\))?\s{0,100}+(?:\??\.|::|->)$")
_DECLARING = regex(
    r"""(?x)
    (?: \b (?!return|await|new|yield|in|else|go|defer|not|and|or) \w+ [ *&]+  # a keyword or a type
      | func[ ]\([^()]*\)[ ]                                                  # Go's receiver
    )$
    """
)
_LEAD = 80  # characters before a call, enough for its receiver


def _declared(tree: Tree, files: list[str], name: str) -> list[Signature]:
    found = [it for path in files for it in signatures_in(path, tree.text(path) or "")]
    made = [it._replace(name=name, owner="") for it in found if (it.owner, it.name) == (name, "__init__")]
    return [it._replace(owner="") if it.owner == name else it for it in found if it.name == name] + made


def uses(name: str, files: list[str], tree: Tree, doc: Doc, code: Code) -> Iterator[TriedUse]:
    """Of the functions and methods of that name in those files."""
    if not code.inline and f"{name}(" in doc.at(code):
        for overloads in grouped(_declared(tree, files, name), lambda it: it.owner).values():
            yield from _calls(tree, doc, code, overloads)


def _calls(tree: Tree, doc: Doc, code: Code, overloads: list[Signature]) -> Iterator[TriedUse]:
    first = overloads[0]
    language, example = language_of(first.path), example_folder(first.path)
    if code.language not in ("", *language.fences.split()) or is_declared(doc, first.owner or first.name):
        return
    if example and not paths.is_within(doc.path, example):
        return
    for found in re.compile(rf"\b{re.escape(first.name)}(?=\()").finditer(doc.text, code.start, code.end):
        lead = doc.text[max(code.start, found.start() - _LEAD) : found.start()]
        call = arguments_at(doc.text, found.end(), code.end, has_keywords=language.name == "python")
        if call is None or _DECLARING.search(lead) or not _is_meant(tree, doc, first, lead):
            continue
        given, end = call
        signatures = chain(overloads, _kin(tree, first) if first.owner else ())
        tried = (call_use(doc, found.span(), end, signature, given) for signature in signatures)
        fitting = next((use for use in tried if use.verdict.state is State.HOLDS), None)
        yield fitting or call_use(doc, found.span(), end, first, given)._replace(if_new=None)


def _kin(tree: Tree, method: Signature) -> Iterator[Signature]:
    """Its namesakes in types that are called alike: a variable named `client` may hold any kind of client."""
    yield from _namesakes(tree, method)  # only once the method itself has refused the call


@lru_cache(maxsize=16)
def _namesakes(tree: Tree, method: Signature) -> list[Signature]:
    kind, ending = word_parts(method.owner)[-1:], paths.ending(method.path)
    declared = re.compile(rf"(?:class|interface|struct|type|impl|trait|for) \w*(?i:{''.join(kind)})\b")
    files = [path for path in tree.entries if path.endswith(ending) and is_code(path)]
    texts = (
        (path, text) for path, text in tree.stream(files) if method.name in text and declared.search(text)
    )
    found = (it for path, text in texts for it in signatures_in(path, text) if it.name == method.name)
    return [it for it in found if word_parts(it.owner)[-1:] == kind]


def _is_meant(tree: Tree, doc: Doc, function: Signature, lead: str) -> bool:
    """Whether the call is of this function, and not of a namesake."""
    receiver = _RECEIVER.search(lead)
    name = receiver[1] if receiver else function.name
    ours = {*project_names(tree), *re.split("[/.]", function.path)}
    sources = [set(re.split("[/.:@]", module)) for module in imported_from(doc, name)]
    if sources and not any(ours & {*parts, *(it.replace("_", "-") for it in parts)} for parts in sources):
        return False
    if not function.owner:
        if receiver:
            return name in (
                paths.stem(function.path),
                paths.name(paths.parent(function.path)),
                *project_names(tree),
            )
        return bool(sources) or is_distinctive(name)
    if receiver is None or not name:
        return False
    if name == function.owner:
        return not function.path.endswith((".py", ".rs"))  # there the instance may be the first argument
    makers = makers_of(doc, name)
    if makers:
        return function.owner in makers and not any(
            not ours & set(re.split("[/.:@]", module)) for module in imported_from(doc, function.owner)
        )
    return word_parts(name)[-1:] == word_parts(function.owner)[-1:]
