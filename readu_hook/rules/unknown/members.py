"""Members of the project's own objects, classes and modules: `engine.stop()`, `Client::new`."""

import re
from collections.abc import Iterator
from functools import lru_cache

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.source import Source
from readu_hook.code.vocabulary import words_of
from readu_hook.code.vocabulary_forms import (
    ACCESSOR_WORDS,
    BOUND_MEMBERS,
    CLOSED_OBJECTS,
    FENCE_FILES,
    GENERATES_ACCESSORS,
)
from readu_hook.data.kind import Kind
from readu_hook.docs.bindings import imported_from, makers_of
from readu_hook.docs.model import Doc
from readu_hook.project.ownership import example_folder, is_code
from readu_hook.rules.unknown.examples import declared_in, examples_of, is_examples_own
from readu_hook.rules.unknown.likeness import Slip, parts_of, ranked, same_style
from readu_hook.rules.unknown.scene import Guess, Mention, Scene
from readu_hook.rules.unknown.words import is_built
from readu_hook.text.regex import regex
from readu_hook.text.search import has_word
from readu_hook.text.spelling import squashed

_ACCESS = regex(r"(?<![\w/-])([A-Za-z]\w*+)(?=(?:\??\.|::|->|#)([A-Za-z]\w{3,80}+)(?![\w/-]))")
_ENDINGS = {fence: endings for fences, endings in FENCE_FILES.items() for fence in fences.split()}


def mentions(scene: Scene, doc: Doc) -> Iterator[Mention]:
    for found in scene.find(doc, _ACCESS):
        code = doc.code_at(found.start())
        if code and (code.inline or code.language in _ENDINGS) and found[2] not in declared_in(doc):
            is_bound = _is_of_binding(scene, doc, code.language)
            yield Mention(doc, found.span(2), _judge, found[1], is_word=not is_bound)


def _is_of_binding(scene: Scene, doc: Doc, language: str) -> bool:
    """A binding for another language has only the members that its own folder hands over."""
    home = scene.home_of(doc)
    return bool(home) and language in _ENDINGS and scene.is_only_in(home, _ENDINGS[language])


def _judge(scene: Scene, mention: Mention) -> Guess | None:
    doc, name, vocabulary = mention.doc, mention.name, scene.vocabulary
    if mention.is_word and vocabulary.spellings(name):
        return None
    if not mention.is_word and squashed(name) in _words_under(scene.tree, scene.home_of(doc)):
        return None
    near = {real: slip for slip, real in ranked(name, vocabulary.around(name), Slip.KINDRED_WORD)}
    near = {
        real: slip for real, slip in near.items() if same_style(name, real) and _is_close(name, real, slip)
    }
    if not near or is_examples_own(doc, name) or _is_added(doc, name):
        return None
    owners = _owners(scene, mention)
    homes: dict[str, Source] = {}
    for source in _sources_of(scene, mention, owners):
        if any(real in source.text for real in near):
            for real in near.keys() & set(_members(scene, source, owners)):
                if near[real] <= Slip.NUMBER or not _is_open(scene, source, owners):
                    homes.setdefault(real, source)
    meant = next((real for real in near if real in homes), None)
    if meant is None:
        guess = _as_used(scene, mention, near) if owners and mention.is_word else None
    else:
        guess = None if _is_accessor(scene, name, homes[meant]) else Guess(meant, homes[meant].path)
    return None if guess is None or is_built(scene, name) else guess


def _as_used(scene: Scene, mention: Mention, near: dict[str, Slip]) -> Guess | None:
    """Objects are put together in many ways, so a use of the neighbour on this one will do."""
    for real, slip in near.items():
        is_plural = slip is Slip.NUMBER and len(parts_of(real)) > 1 and real[0].islower()
        if is_plural or (len(real) >= 6 and scene.is_misspelt(mention.name, real, slip)):
            use = f"{mention.owner}.{real}"
            is_documented = any(has_word(text, use) for text in scene.context.after.texts.values())
            for source in scene.vocabulary.sources_with(real):
                if has_word(source.rough, real if is_documented else use):
                    return Guess(real, source.path)
    return None


@lru_cache(maxsize=4)
def _words_under(tree: Tree, folder: str) -> set[str]:
    files = (path for path in tree.entries if paths.is_within(path, folder) and is_code(path))
    return {
        squashed(word) for path, text in tree.stream(files) for word in words_of(Source(path, text).rough)
    }


def _is_close(name: str, real: str, slip: Slip) -> bool:
    """Plugins add `sendFile` to an object that has `send`."""
    return slip is not Slip.EXTRA_WORD or len(parts_of(real)) > 1


@lru_cache(maxsize=64)
def _is_added(doc: Doc, name: str) -> bool:
    """Whether an example gives the object that member."""
    languages = {code.language for code in doc.blocks}
    assigned = "" if languages.intersection(CLOSED_OBJECTS.split()) else rf"|\.{name} *=(?!=)"
    return bool(re.search(rf"(?<![\w.]){name}\??(?::(?!:)| *=(?!=)){assigned}", examples_of(doc)))


def _owners(scene: Scene, mention: Mention) -> set[str]:
    """What the receiver may be called in the code; nothing if the doc takes it from another project."""
    doc, receiver = mention.doc, mention.owner
    makers = makers_of(doc, receiver) | _ruby_makers(doc, receiver)
    for name in (receiver, *makers):
        modules = imported_from(doc, name)
        if modules and not any(
            squashed(word) in scene.own_names for word in re.findall(r"[\w-]+", " ".join(modules))
        ):
            return set()
    types = {maker for maker in makers if maker[0].isupper()}
    return set() if types & declared_in(doc) else types or {receiver}


@lru_cache(maxsize=64)
def _ruby_makers(doc: Doc, variable: str) -> set[str]:
    return set(re.findall(rf"\b{variable} = (?:\w+::)*(\w+)\.new\b", examples_of(doc)))


def _sources_of(scene: Scene, mention: Mention, owners: set[str]) -> Iterator[Source]:
    code = mention.doc.code_at(mention.span[0])
    endings = _ENDINGS.get(code.language, "") if code and mention.is_word else ""
    home = "" if mention.is_word else scene.home_of(mention.doc)
    is_project = any(squashed(owner) in scene.own_names for owner in owners)
    for needle in {""} if is_project else {parts_of(owner)[-1][1:] for owner in owners}:
        for source in scene.vocabulary.sources_with(needle):
            is_near = paths.is_within(mention.doc.path, example_folder(source.path) or "")
            if source.path.endswith(endings) and is_near and paths.is_within(source.path, home):
                yield source


def _members(scene: Scene, source: Source, owners: set[str]) -> Iterator[str]:
    places = (paths.stem(source.path), paths.name(paths.parent(source.path)))
    is_module = any(squashed(owner) in (*map(squashed, places), *scene.own_names) for owner in owners)
    if not is_module and not any(parts_of(owner)[-1] in source.text.lower() for owner in owners):
        return
    # Without a grammar we know only that the type and the member share a file.
    has_type = any(found.kind is Kind.TYPE and _is_one_of(found.name, owners) for found in source.symbols)
    is_implied = is_module or (has_type and not source.language.grammar)
    for found in source.symbols:
        if _is_one_of(found.owner, owners) if found.owner else is_implied:
            yield found.name
    for pattern in BOUND_MEMBERS:
        for bound in re.finditer(pattern, source.rough):
            owner = bound.groupdict().get("owner")
            if _is_one_of(re.sub(r"^(?:rb_)?[cm](?=[A-Z])", "", owner), owners) if owner else has_type:
                yield bound["name"]


def _is_one_of(type_name: str, owners: set[str]) -> bool:
    """A variable is often called after the last word of its type."""
    parts = parts_of(type_name)
    return any(
        owner == type_name or (owner[0].islower() and parts[-len(parts_of(owner)) :] == parts_of(owner))
        for owner in owners
    )


def _is_open(scene: Scene, source: Source, owners: set[str]) -> bool:
    """Whether the type has members that the tree does not show: a library's, or any that is asked for."""
    if re.search(r"__getattr__|method_missing|new Proxy\(|impl.{0,200} Deref for", source.rough):
        return True
    headers = re.findall(
        r"\b(?:class|interface) (\w+)(?:<[^>\n]{0,200}+>)? *(?:\(|extends|<|: *+(?:public)?) *+([\w.:]+)",
        source.rough,
    )
    bases = (re.split(r"[.:]", base)[-1] for name, base in headers if _is_one_of(name, owners))
    return any(
        base not in ("object", "Generic", "ABC", "Protocol")
        and not scene.vocabulary.matches(base, rf"\b(?:class|interface) {base}\b")
        for base in bases
    )


def _is_accessor(scene: Scene, name: str, source: Source) -> bool:
    """A getter that is generated from a field, or a getter that another language reads as a field."""
    if not source.path.endswith(GENERATES_ACCESSORS):
        return False
    first, *rest = parts_of(name)
    forms = ["".join(rest)] if first in ACCESSOR_WORDS else [word + name for word in ACCESSOR_WORDS]
    return any(word in source.text for form in forms for word in scene.vocabulary.spellings(form))
