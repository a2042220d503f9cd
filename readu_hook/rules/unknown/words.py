"""Names that stand alone: symbols, variables and keys of several words."""

import re
from collections.abc import Iterator

from readu_hook.code.source import Source
from readu_hook.docs.model import Doc
from readu_hook.project.ownership import example_folder
from readu_hook.rules.unknown.examples import declared_in, examples_of, is_examples_own
from readu_hook.rules.unknown.likeness import Slip, parts_of, ranked, respelled, same_style, telling_words
from readu_hook.rules.unknown.scene import Guess, Mention, Scene
from readu_hook.text.regex import regex
from readu_hook.text.search import has_word
from readu_hook.text.spelling import is_distinctive, squashed

_WORD = regex(r"(?:(?<![\w/\\%-])|(?<=[\s`]-D))[A-Za-z][A-Za-z\d]*+(?:[-_][A-Za-z\d]+)*+(?!\w)")
_MAX_NEIGHBOURS = 8


def mentions(scene: Scene, doc: Doc) -> Iterator[Mention]:
    for found in scene.find(doc, _WORD):
        name, start = found[0], found.start()
        if name[1:].islower() and name.isalpha():
            if _is_lone_word(doc, found) and not scene.was_written(name) and scene.has_rare_word(name):
                yield Mention(doc, found.span(), _judge_lone_word)
            continue
        if not is_distinctive(name) or len(name) > 80 or start in doc.destinations:
            continue
        # In prose, hyphens and a single inner capital belong to ordinary words and to brands.
        is_joined = doc.text[start - 1 : start] == "." or doc.text.startswith("(", found.end())
        is_code = (
            doc.code_at(start) or "_" in name or ("-" not in name and (is_joined or len(parts_of(name)) > 2))
        )
        if is_code and not scene.was_written(name) and name not in declared_in(doc):
            mention = Mention(doc, found.span(), _judge)
            if _furthest(scene, mention) > Slip.TYPO or scene.has_rare_word(name):
                yield mention


def _is_lone_word(doc: Doc, found: re.Match[str]) -> bool:
    is_span = doc.text[found.start() - 1 : found.start()] == "`" and doc.text.startswith(
        ("`", "("), found.end()
    )
    return is_span and len(found[0]) >= 6


def _judge_lone_word(scene: Scene, mention: Mention) -> Guess | None:
    """One letter for another is how the names of tools are coined, so only the other typos count."""
    name = mention.name
    if name in examples_of(mention.doc):
        return None
    for slip, real in ranked(name, scene.vocabulary.around(name), Slip.TYPO):
        is_coined = len(real) == len(name) and sorted(real) != sorted(name)
        if (
            len(real) >= 6
            and same_style(name, real)
            and not is_coined
            and scene.is_misspelt(name, real, slip)
        ):
            for source in scene.vocabulary.sources_with(real):
                if _defines(source, real):
                    return Guess(real, source.path)
    return None


def _judge(scene: Scene, mention: Mention) -> Guess | None:
    guess = _neighbour(scene, mention)
    return None if guess is None or is_examples_own(mention.doc, mention.name) else guess


def _neighbour(scene: Scene, mention: Mention) -> Guess | None:
    doc, name, vocabulary = mention.doc, mention.name, scene.vocabulary
    if spellings := vocabulary.spellings(name):
        return _respaced_variable(scene, name, spellings)
    if any(squashed(name) == squashed(own) for own in declared_in(doc)):
        return None
    for slip, real in ranked(name, declared_in(doc), Slip.TYPO):
        if scene.is_misspelt(name, real, slip):
            return Guess(real, doc.path)
    for slip, real in ranked(name, vocabulary.around(name), _furthest(scene, mention))[:_MAX_NEIGHBOURS]:
        sources = (source for source in vocabulary.sources_with(real) if has_word(source.rough, real))
        if not scene.is_misspelt(name, real, slip):
            if not same_style(name, real) or not _is_close(scene, name, real, slip):
                continue
            sources = (source for source in sources if _is_shipped(source, slip) and _defines(source, real))
        if source := next(sources, None):
            return None if is_built(scene, name) else Guess(respelled(real, name), source.path)
    return None


def _furthest(scene: Scene, mention: Mention) -> Slip:
    """Only a typo shows that any name was meant to be ours. A span, or the project's prefix, says more."""
    code = mention.doc.code_at(mention.span[0])
    # In an example, a plain name with the project's prefix is often the reader's volume, user or database.
    is_claimed = (
        mention.name.isupper() or (code and code.inline) or mention.doc.text.startswith("(", mention.span[1])
    )
    if is_claimed and "_" in mention.name and scene.bears_project_name(mention.name):
        return Slip.OTHER_WORD
    return Slip.EXTRA_WORD if code and code.inline and "-" not in mention.name else Slip.TYPO


def _is_close(scene: Scene, name: str, real: str, slip: Slip) -> bool:
    shared = len(set(parts_of(name)) & set(parts_of(real)))
    if slip is Slip.NUMBER and name.startswith(real) and name[0].isupper() and not name.isupper():
        return False  # prose puts a type in the plural
    if "_" in name and scene.bears_project_name(name):
        return scene.bears_project_name(real) and shared >= (
            3 if slip is Slip.OTHER_WORD else 2 if slip >= Slip.ORDER else 1
        )
    if slip is Slip.EXTRA_WORD:
        # An option and its setter differ by a word too.
        ours, theirs = telling_words(name), telling_words(real)
        return len(ours & theirs) >= 3 and ours != theirs
    return shared >= (3 if slip >= Slip.ORDER else 1 if slip is Slip.NUMBER else 2)


def _is_shipped(source: Source, slip: Slip) -> bool:
    """Examples name things much as the reader does."""
    return slip <= Slip.NUMBER or not example_folder(source.path)


def _defines(source: Source, name: str) -> bool:
    return any(found.name == name for found in (*source.symbols, *source.interface))


def _respaced_variable(scene: Scene, name: str, spellings: list[str]) -> Guess | None:
    """`TOOL_NO_COLOR` and `TOOL_NOCOLOR` are two variables, not two spellings."""
    if not (name.isupper() and scene.bears_project_name(name)) or not all(map(str.isupper, spellings)):
        return None
    for _, real in ranked(name, spellings, Slip.SPACING):
        for source in scene.vocabulary.sources_with(real):
            if _defines(source, real) and not is_built(scene, name):
                return Guess(real, source.path)
    return None


def is_built(scene: Scene, name: str) -> bool:
    """Whether the code has one end of the name as a piece to join, and the rest as a word."""
    vocabulary = scene.vocabulary
    for joint in re.finditer(r"[-_]|(?<=[a-z])(?=[A-Z])", name):
        head, tail = name[: joint.end()], name[joint.start() :]
        open_head = rf"""["'`]{head}(?:\$?\{{|%[sv]|#\{{|["'`] *\+)"""
        if joint[0]:
            open_head += rf"""|(?<!\w){head}(?:["'`{{$%<]| *##)|(?i:prefix\W{{1,6}}{head[:-1]})["'`]"""
        open_tail = rf"""(?:\}}|%[sv]|## *|\+ *["'`]){tail}\b"""
        # A variable may spell out the path to a nested key.
        is_nested = name.isupper() and head.count("_") == 1 and all(map(vocabulary.spellings, parts_of(tail)))
        needles = {head[:-1], head[:-1].lower()} if is_nested or vocabulary.spellings(tail) else ()
        if any(vocabulary.matches(needle, open_head) for needle in needles):
            return True
        if vocabulary.spellings(head) and vocabulary.matches(tail, open_tail):
            return True
    return False
