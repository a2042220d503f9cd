"""Claims that calls still fit the functions whose parameters the change altered, in any language."""

import re
from collections.abc import Iterator
from functools import lru_cache, partial

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.change.tree import Tree
from readu_hook.code.languages import language_of
from readu_hook.code.signatures import Signature, signatures_in
from readu_hook.docs.bindings import imported_from, is_declared, makers_of
from readu_hook.docs.model import Code, Doc
from readu_hook.project.ownership import example_folder, is_code, project_names
from readu_hook.rules.usage.arguments import arguments_at, call_fault
from readu_hook.rules.usage.claim import Claim, Reader
from readu_hook.text.regex import regex
from readu_hook.text.search import Needles
from readu_hook.text.spelling import is_distinctive, word_parts

_RECEIVER = regex(r"(?<!\w)(\w*+)(?:\(\))?\s{0,100}+(?:\??\.|::|->)$")
_DECLARING = regex(r"(?:\b(?!return|await|new|yield|in|else|go|defer|not|and|or)\w+[ *&]+|func \([^()]*\) )$")


def changed_calls(
    change: Change, functions: dict[str, set[str]], docs: list[Doc]
) -> Iterator[tuple[Needles, Reader]]:
    """For each function that the docs call and whose parameters changed: its calls, and their reader."""
    for name in sorted(name for name in functions if any(f"{name}(" in doc.text for doc in docs)):
        files = sorted(functions[name])
        new = _declared(change.after, files, name)
        old = _declared(change.before, [change.origin(path) or "" for path in files], name)
        for owner in {it.owner for it in old} & {it.owner for it in new}:
            before, after = ([it for it in side if it.owner == owner] for side in (old, new))
            if not {it[4:] for it in before} <= {it[4:] for it in after}:
                yield Needles([f"{name}("]), partial(_claims, {change.before: before, change.after: after})


def _declared(tree: Tree, files: list[str], name: str) -> list[Signature]:
    found = [it for path in files for it in signatures_in(path, tree.text(path) or "")]
    made = [it._replace(name=name, owner="") for it in found if (it.owner, it.name) == (name, "__init__")]
    return [it._replace(owner="") if it.owner == name else it for it in found if it.name == name] + made


def _claims(overloads: dict[Tree, list[Signature]], tree: Tree, doc: Doc, code: Code) -> Iterator[Claim]:
    first = overloads[tree][0]
    language, example = language_of(first.path), example_folder(first.path)
    if code.inline or code.language not in ("", *language.fences.split()):
        return
    if (example and not paths.is_within(doc.path, example)) or is_declared(doc, first.owner or first.name):
        return
    for found in re.compile(rf"\b{re.escape(first.name)}(?=\()").finditer(doc.text, code.start, code.end):
        lead = doc.text[max(code.start, found.start() - 80) : found.start()]
        call = arguments_at(doc.text, found.end(), code.end, has_keywords=language.name == "python")
        if call is None or _DECLARING.search(lead) or not _is_meant(tree, doc, first, lead):
            continue
        given, end = call
        faults = [call_fault(doc.text, signature, given) for signature in overloads[tree]]
        key = (first.owner, first.name, *(argument.keyword for argument in given))
        claim = Claim(key, found.span(), (found.start(), end), (first.path, first.line))
        claim = claim._replace(choices=frozenset(first.keywords or ()))
        if all(faults) and faults[0]:
            if first.owner and any(not call_fault(doc.text, it, given) for it in _kin(tree, first)):
                continue
            fault, blamed = faults[0]
            claim = claim._replace(span=blamed or claim.span, fault=fault._replace(if_new=None))
        yield claim


@lru_cache(maxsize=16)
def _kin(tree: Tree, method: Signature) -> list[Signature]:
    """Its namesakes in types that are called alike: a variable named `client` may hold any kind of client."""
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
