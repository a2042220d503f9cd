"""Members of the project's own objects, classes and modules: `engine.stop()`, `Client::new`."""

import re
from collections.abc import Iterator

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.definition import Definition
from readu_hook.code.languages import LANGUAGES
from readu_hook.code.source import Source
from readu_hook.code.vocabulary import Vocabulary
from readu_hook.data.kind import Kind
from readu_hook.docs.bindings import imported_from, is_declared, makers_of
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span
from readu_hook.project.ownership import example_folder
from readu_hook.project.whose import own_names
from readu_hook.rules.unknown.examples import examples_of
from readu_hook.rules.unknown.likeness import Lapse, parts_of, same_style
from readu_hook.rules.unknown.naming import (
    Naming,
    Peers,
    homes,
    in_some_spelling,
    matches_in,
    near_words,
    uses,
)
from readu_hook.text.regex import regex
from readu_hook.text.spelling import squashed

_ACCESS = regex(
    r"""(?x)
    (?<![\w/-]) ([A-Za-z]\w*+)
    (?= (?: \??\. | :: | -> | \# ) ([A-Za-z]\w{3,80}+) (?![\w/-]) )  # left unread: it may own the next member
    """
)
_FENCES = frozenset(fence for it in LANGUAGES if it.is_program for fence in it.fences.split()) - {"html"}
_BASE = regex(
    r"""(?x) \b(?:class|interface) [ ] (\w++) (?:<[^>\n]{0,200}+>)? [ ]*+
    (?: \( | extends | < | :[ ]*+(?:public)? ) [ ]*+ (?:\w++[.:]++)*+ (\w++)"""
)
_PLAIN_BASES = ("object", "Generic", "ABC", "Protocol")
_CATCH_ALLS = ("__getattr__", "__getattribute__", "method_missing", "__call", "__get")
_FORWARDS = regex(r"new Proxy\(|impl.{0,200} Deref for")
# Compilers and generators for these files write accessors that no source has.
_GENERATES_ACCESSORS = (".java", ".kt", ".groovy", ".scala", ".go", ".proto", ".cs", ".rs")
_ACCESSOR_WORDS = ("get", "set", "is", "has", "with", "clear", "add")


def namings(tree: Tree, doc: Doc, rows: list[Span]) -> Iterator[Naming]:
    for found in matches_in(doc, rows, _ACCESS):
        code = doc.code_at(found.start())
        if code and (code.inline or code.language in _FENCES):
            yield Naming(
                Mention(doc, found.span(2), found[2], Kind.VALUE, found[1]), in_some_spelling, _companies
            )


def _companies(vocabulary: Vocabulary, mention: Mention) -> Iterator[Peers]:
    name, owners = mention.name, _owners(vocabulary.tree, mention)
    if not owners or re.search(rf"(?<![\w.]){name}\??(?::(?!:)| *=(?!=))", examples_of(mention.doc)):
        return  # an example may have put it in the object
    is_type = mention.owner[0].isupper() and owners == {mention.owner}
    is_class = is_type and name[0].isupper()
    # Plugins add `sendFile` to an object that has `send`.
    near = {
        real: lapse
        for real, lapse in near_words(vocabulary, name, Lapse.KINDRED_WORD).items()
        if same_style(name, real)
        and real[0] != "_"
        and (lapse is not Lapse.EXTRA_WORD or len(parts_of(real)) > 1 or is_class)
    }
    names: dict[str, str] = {}
    whole, sign = "", ""
    for source in _sources(vocabulary, mention, owners, near):
        members = [it for it in source.symbols if _is_member(vocabulary.tree, it, owners)]
        if members and _is_accessor(vocabulary, name, source):
            return
        opened = _open_owners(vocabulary, source, members)
        for member in members:
            is_open = member.owner in opened
            if member.name in near and not (is_open and near[member.name] > Lapse.NUMBER):
                names.setdefault(member.name, source.path)
            if member.owner in owners and not is_open:
                whole, sign = f"the members of `{member.owner}`", f"`{member.owner}` is in {source.path}"
    # An example may call what its reader is meant to imagine.
    code, is_called = mention.doc.code_at(mention.span[0]), mention.doc.text.startswith("(", mention.span[1])
    is_sure = bool(whole and is_type and is_called and code and code.inline)
    yield Peers(names, Lapse.KINDRED_WORD, whole=whole, is_sure=is_sure, sign=sign)
    # Objects are put together in many ways, so a use of the neighbour on this one will do.
    used = homes(vocabulary, near, lambda source, real: uses(source, f"{mention.owner}.{real}"))
    yield Peers(used, Lapse.NUMBER if len(parts_of(name)) > 1 and name[0].islower() else Lapse.TYPO)


def _owners(tree: Tree, mention: Mention) -> set[str]:
    """What the receiver may be called in the code; nothing if it is the doc's own or another project's."""
    doc, receiver = mention.doc, mention.owner
    makers = makers_of(doc, receiver) | set(
        re.findall(rf"\b{receiver} = (?:\w+::)*(\w+)\.new\b", examples_of(doc))
    )
    for name in (receiver, *makers):
        words = re.findall(r"[\w-]+", " ".join(imported_from(doc, name)))
        if words and own_names(tree).isdisjoint(map(squashed, words)):
            return set()
    types = {maker for maker in makers if maker[0].isupper()}
    return set() if any(is_declared(doc, it) for it in types) else types or {receiver}


def _sources(
    vocabulary: Vocabulary, mention: Mention, owners: set[str], near: dict[str, Lapse]
) -> Iterator[Source]:
    """The files worth a parse: those that declare an owner, or have a near word and may be an owner's."""
    code = mention.doc.code_at(mention.span[0])
    is_project = not own_names(vocabulary.tree).isdisjoint(map(squashed, owners))
    declares = re.compile(rf"(?:class|struct|interface|type) (?:{'|'.join(owners)})\b")
    for needle in {""} if is_project else {parts_of(owner)[-1][1:] for owner in owners}:
        for source in vocabulary.sources_with(needle):
            is_its_language = not (code and code.language) or code.language in source.language.fences.split()
            is_near = is_its_language and paths.is_within(mention.doc.path, example_folder(source.path) or "")
            if is_near and (any(real in source.text for real in near) or declares.search(source.text)):
                yield source


def _is_member(tree: Tree, found: Definition, owners: set[str]) -> bool:
    if not found.owner:
        modules = (paths.stem(found.path), paths.name(paths.parent(found.path)), *own_names(tree))
        return not set(map(squashed, owners)).isdisjoint(map(squashed, modules))
    # A variable is often called after the last words of its type.
    variables = [parts_of(owner) for owner in owners if owner[0].islower()]
    return found.owner in owners or any(parts_of(found.owner)[-len(it) :] == it for it in variables)


def _open_owners(vocabulary: Vocabulary, source: Source, members: list[Definition]) -> set[str]:
    """Those that have members which the tree does not show: a library's, or any that is asked for."""
    owners = {it.owner for it in members}
    if not owners or _FORWARDS.search(source.rough):
        return owners
    return {it.owner for it in members if it.name in _CATCH_ALLS} | {
        owner
        for owner, base in _BASE.findall(source.rough)
        if owner in owners and base not in _PLAIN_BASES
        if not vocabulary.matches(base, rf"\b(?:class|interface) {base}\b")
    }


def _is_accessor(vocabulary: Vocabulary, name: str, source: Source) -> bool:
    """A getter that is generated from a field, or a getter that another language reads as a field."""
    if not source.path.endswith(_GENERATES_ACCESSORS):
        return False
    first, *rest = parts_of(name)
    forms = ["".join(rest)] if first in _ACCESSOR_WORDS else [word + name for word in _ACCESSOR_WORDS]
    return any(word in source.text for form in forms for word in vocabulary.spellings(form))
