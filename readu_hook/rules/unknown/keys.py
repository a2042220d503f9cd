"""Dotted configuration keys. Those that an example nests are held to their `shapes`."""

import re
from collections.abc import Iterator

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.source import Source
from readu_hook.code.vocabulary import Vocabulary
from readu_hook.data.kind import Kind
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span
from readu_hook.proof.verdict import Verdict, fails, unknown
from readu_hook.rules.unknown.examples import is_examples_own
from readu_hook.rules.unknown.likeness import Lapse, parts_of
from readu_hook.rules.unknown.naming import Naming, Peers, matches_in
from readu_hook.text.regex import regex
from readu_hook.text.spelling import is_distinctive, squashed

_KEY = r"[a-z][\w-]*+(?:\.[a-z][\w-]*+)++"
_DOTTED = regex(rf"(?<![\w./@$-]){_KEY}(?![\w/(-]|\.\w)")
_IN_CODE = regex(rf"""(?m)(?:["'`]|\w:|^)({_KEY})(?=["'`=\[])""")


def namings(tree: Tree, doc: Doc, rows: list[Span]) -> Iterator[Naming]:
    for found in matches_in(doc, rows, _DOTTED):
        code = doc.code_at(found.start())
        is_set = code and code.language == "properties" and doc.text.startswith("=", found.end())
        if is_set or (code and code.inline and code.start == found.start()):
            yield Naming(Mention(doc, found.span(), found[0], Kind.KEY), _dotted_exists, _section)


def _dotted_exists(vocabulary: Vocabulary, mention: Mention) -> Verdict:
    """Frameworks join a prefix and the names of fields, so a real key need not stand anywhere in full."""
    segments = mention.name.split(".")
    if is_examples_own(mention.doc, segments[0]):
        return unknown("it starts with a name of the doc's own examples")
    titles = {squashed(word) for it in mention.doc.headings for word in re.findall(r"[\w-]+", it.text)}
    if titles.issuperset(map(squashed, segments)):
        return unknown("the doc gives its parts as headings")
    spellings = [word for form in ("", "get", "is") for word in vocabulary.spellings(form + segments[-1])]
    sources = (source for word in spellings for source in vocabulary.sources_with(word))
    # Under a section of our own, the settings may be those of a shared type or of a library.
    if spellings and (len(segments) > 2 or any(_has_section(source, mention.name) for source in sources)):
        return unknown("the code has its parts, and may join them")
    return fails("no code has the key")


def _has_section(source: Source, key: str) -> bool:
    section = key.partition(".")[0]
    if squashed(key) in squashed(source.text):
        return True
    if not source.language.is_program:
        return False
    if squashed(section) in squashed(paths.stem(source.path)) or f'"{section}"' in source.text:
        return True
    return any(squashed(section) in (squashed(it.name), *parts_of(it.owner)[:1]) for it in source.symbols)


def _section(vocabulary: Vocabulary, mention: Mention) -> Iterator[Peers]:
    """The keys that the code writes in full, and that begin or end as this one does."""
    segments = mention.name.split(".")
    head, tail = ".".join(segments[:-1]) + ".", "." + segments[-1]
    written: dict[str, str] = {}
    for path, text in vocabulary.code:
        if head in text or tail in text:
            rows = "\n".join(row for row in text.split("\n") if head in row or tail in row)
            written = dict.fromkeys(_IN_CODE.findall(rows), path) | written
    keys = {key: path for key, path in written.items() if key.count(".") == len(segments) - 1}
    siblings = {key: path for key, path in keys.items() if key.startswith(head)}
    # A setting that several sections have may well be in one more. Another project's keys begin otherwise.
    namesakes = {key: path for key, path in keys.items() if key.endswith(tail)}
    is_misplaced = siblings and len(namesakes) == 1 and len(parts_of(tail)) > 2
    reach = (
        Lapse.EXTRA_WORD if len(segments) > 2 else Lapse.NUMBER if is_distinctive(tail[1:]) else Lapse.TYPO
    )
    yield Peers(siblings, reach, namesakes if is_misplaced else {})
