"""Configuration keys: dotted ones, and those that an example nests."""

import re
from collections.abc import Iterator

from readu_hook import paths
from readu_hook.code.source import Source
from readu_hook.code.vocabulary import words_of
from readu_hook.docs.model import Code, Doc
from readu_hook.rules.unknown.examples import declared_in
from readu_hook.rules.unknown.likeness import Slip, parts_of, ranked, respelled
from readu_hook.rules.unknown.scene import Guess, Mention, Scene
from readu_hook.rules.unknown.words import is_built
from readu_hook.text.regex import regex
from readu_hook.text.spelling import is_distinctive, squashed

_KEY = r"[a-z][\w-]*+(?:\.[a-z][\w-]*+)++"
_DOTTED = regex(rf"(?<![\w./@$-]){_KEY}(?![\w/(-]|\.\w)")
_ENTRY = regex(
    r"""(?m)^(?P<margin>[ \t]*(?:- +)?)["']?(?P<key>[A-Za-z][\w-]{0,80})["']? *(?::(?!\S)|=(?!=))"""
)
_NESTING = regex(r"ya?ml|json[c5]?|toml|ini|js|javascript|ts|typescript|hcl")


def mentions(scene: Scene, doc: Doc) -> Iterator[Mention]:
    for found in scene.find(doc, _DOTTED):
        code = doc.code_at(found.start())
        is_whole = code is not None and code.inline and code.start == found.start()
        is_set = code is not None and code.language == "properties" and doc.text.startswith("=", found.end())
        if is_whole or is_set:
            yield Mention(doc, found.span(), _judge_dotted)
    for found in scene.find(doc, _ENTRY):
        code = doc.code_at(found.start("key"))
        if code and not code.inline and _NESTING.fullmatch(code.language) and len(found["key"]) > 4:
            yield Mention(doc, found.span("key"), _judge_nested)


def _judge_dotted(scene: Scene, mention: Mention) -> Guess | None:
    segments = mention.name.split(".")
    if segments[0] in declared_in(mention.doc):
        return None
    near = [
        (slip, key, path)
        for key, path in _spelled_out(scene, segments).items()
        if (slip := _slip(scene, segments, key.split("."))) is not None
    ]
    if not near or min(near)[0] is Slip.SPACING or _may_be_composed(scene, segments):
        return None
    _, key, path = min(near)
    is_moved = min(near)[0] is Slip.OTHER_WORD
    # A setting that several sections have may well be in one more. Another project's keys begin otherwise.
    if is_moved and (
        len(near) > 1 or not scene.vocabulary.matches(segments[0], rf"""["']{segments[0]}\.[a-z]""")
    ):
        return None
    return Guess(key, path)


def _spelled_out(scene: Scene, segments: list[str]) -> dict[str, str]:
    """The keys that files and other docs write in full, and that begin or end as this one does."""
    found: dict[str, str] = {}
    head, tail = ".".join(segments[:-1]) + ".", "." + segments[-1]
    written = re.compile(rf"""(?:["'`]|\w:|^)({_KEY})(?=["'`=\[])""", re.MULTILINE)
    for path, text in (*scene.vocabulary.code, *scene.other_docs.items()):
        if head in text or tail in text:
            rows = "\n".join(row for row in text.split("\n") if head in row or tail in row)
            for key in written.findall(rows):
                if key.startswith(head) or key.endswith(tail):
                    found.setdefault(key, path)
    return found


def _slip(scene: Scene, ours: list[str], theirs: list[str]) -> Slip | None:
    if [*map(squashed, ours)] == [*map(squashed, theirs)]:
        return Slip.SPACING
    is_telling = len(parts_of(ours[-1])) > 2 or (len(ours) > 2 and is_distinctive(ours[-1]))
    if len(ours) != len(theirs):
        shorter, longer = sorted((ours, theirs), key=len)
        is_inside = any(longer[:at] + longer[at + 1 :] == shorter for at in range(1, len(longer) - 1))
        return Slip.OTHER_WORD if is_inside and is_telling else None
    pairs = [(one, other) for one, other in zip(ours, theirs, strict=True) if one != other]
    if len(pairs) > 1:
        return None
    (written, real), is_last = pairs[0], ours[-1] != theirs[-1]
    for slip, _ in ranked(written, [real], Slip.EXTRA_WORD if is_last and len(ours) > 2 else Slip.NUMBER):
        if len(ours) > 2 or is_distinctive(ours[-1]) or scene.is_misspelt(written, real, slip):
            return slip
    return Slip.OTHER_WORD if not is_last and len(parts_of(ours[-1])) > 2 else None


def _may_be_composed(scene: Scene, segments: list[str]) -> bool:
    """Frameworks join a prefix and the names of fields, so a real key need not stand anywhere in full."""
    vocabulary = scene.vocabulary
    for index, segment in enumerate(segments[1:], 1):
        prefix = ".".join(segments[:index])
        spellings = [word for form in ("", "get", "is") for word in vocabulary.spellings(form + segment)]
        if vocabulary.matches(f"{prefix}.{segment}", rf"""{re.escape(f"{prefix}.{segment}")}[."'`]"""):
            continue
        sources = (source for word in spellings for source in vocabulary.sources_with(word))
        if not any(_holds(source, segments[index - 1], prefix) for source in sources):
            # Under a section of our own, the settings may be those of a shared type or of a library.
            return index > 1 and all(map(vocabulary.spellings, segments))
    return True


def _holds(source: Source, section: str, prefix: str) -> bool:
    if not source.language.is_program:
        return False
    fold = squashed(section)
    if fold in squashed(paths.stem(source.path)) or f'"{prefix}"' in source.text:
        return True
    code = re.sub(r'"[^"\n .]*+[ .][^"\n]*+"', "", source.rough)
    return any(
        fold == squashed(word) or (word[0].isupper() and fold == parts_of(word)[0]) for word in words_of(code)
    )


def _judge_nested(scene: Scene, mention: Mention) -> Guess | None:
    """The keys beside it say whose configuration this is: one file must know them all, and the neighbour."""
    name, vocabulary = mention.name, scene.vocabulary
    code = mention.doc.code_at(mention.span[0])
    if code is None or vocabulary.spellings(name):
        return None
    near = ranked(name, vocabulary.around(name), Slip.EXTRA_WORD)[:8]
    company = {squashed(key) for key in _company(mention.doc, code, mention.span[0])} if near else set()
    for slip, real in near if company else ():
        is_loose = slip > Slip.NUMBER
        if squashed(real) in company or (is_loose and (len(company) < 2 or len(parts_of(real)) < 2)):
            continue
        for source in vocabulary.sources_with(real):
            if source.language.is_program or "schema" in source.path:
                defined = {squashed(found.name) for found in (*source.symbols, *source.interface)}
                if company | {squashed(real)} <= defined and not is_built(scene, name):
                    return Guess(respelled(real, name), source.path)
    return None


def _company(doc: Doc, code: Code, offset: int) -> list[str]:
    """The key's siblings; for an only child, its parent."""
    entries = list(_ENTRY.finditer(doc.text, doc.lines.bounds_at(code.start)[0], code.end))
    index = next((index for index, entry in enumerate(entries) if entry.start("key") == offset), None)
    if index is None:
        return []
    depth, siblings, parent = len(entries[index]["margin"]), [], []
    for side in (entries[:index][::-1], entries[index + 1 :]):
        for entry in side:
            if len(entry["margin"]) < depth:
                parent += [entry["key"]] if entry.start() < offset else []
                break
            if len(entry["margin"]) == depth and entry["key"] != entries[index]["key"]:
                siblings.append(entry["key"])
    return siblings or parent
