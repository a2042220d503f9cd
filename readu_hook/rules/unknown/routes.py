"""HTTP routes, after a verb or a local host."""

import re
from collections.abc import Iterator

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.routes import fixed_start
from readu_hook.code.vocabulary import Vocabulary
from readu_hook.data.kind import Kind
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span
from readu_hook.project.ownership import example_folder
from readu_hook.proof.verdict import Verdict, fails, holds, unknown
from readu_hook.rules.unknown.likeness import Lapse, lapse_between
from readu_hook.rules.unknown.naming import Naming, Peers, matches_in
from readu_hook.text.regex import regex

_ROUTE = regex(
    r"""(?x) (?: \b(?:GET|POST|PUT|PATCH|DELETE|HEAD)`?[ ]+`?
      | //(?:localhost|127\.0\.0\.1|0\.0\.0\.0)(?::\d+)? )
    ((?:/[A-Za-z][\w-]*+)++) (?!\.\w)"""
)


def namings(tree: Tree, doc: Doc, rows: list[Span]) -> Iterator[Naming]:
    for found in matches_in(doc, rows, _ROUTE):
        yield Naming(Mention(doc, found.span(1), found[1], Kind.ROUTE), _exists, _companies, is_word=False)


def _exists(vocabulary: Vocabulary, mention: Mention) -> Verdict:
    route = re.escape(mention.name)
    if re.search(rf"""\(\s*["'`]{route}\b""", mention.doc.text):
        return unknown("an example in the doc serves it")
    is_written = vocabulary.matches(mention.name, rf"""(?:["'`]|[A-Z] ){route}[/"'`?]""")
    return holds("the code has the route") if is_written else fails("no code has the route")


def _companies(vocabulary: Vocabulary, mention: Mention) -> Iterator[Peers]:
    doc, segments, names = mention.doc, mention.name.split("/"), {}
    served = sorted(_served(vocabulary, doc, mention.name[:3]))
    # A README beside a server describes that server.
    home = paths.parent(doc.path) if paths.is_readme(doc.path) else ""
    home = home if any(paths.is_within(path, home) for _, path in served) else ""
    for real, path in served:
        theirs = fixed_start(real).split("/")
        theirs += segments[len(theirs) :] if fixed_start(real) != real else []
        pairs = [pair for pair in zip(segments, theirs, strict=False) if pair[0] != pair[1]]
        is_near = len(theirs) == len(segments) and len(pairs) == 1 and lapse_between(*pairs[0])
        if is_near and paths.is_within(path, home) and not _is_mounted(vocabulary, pairs[0][0], home):
            names["/".join(theirs)] = path
    yield Peers(names, Lapse.LETTER)


def _served(vocabulary: Vocabulary, doc: Doc, start: str) -> Iterator[tuple[str, str]]:
    """The routes of the files that have one which starts so, each with its file."""
    for source in vocabulary.sources_with(start):
        is_near = paths.is_within(doc.path, example_folder(source.path) or "")
        if is_near and re.search(rf"""["'`](?:[A-Z]+ )?{start}""", source.text):
            yield from ((found.name, source.path) for found in source.interface if found.kind is Kind.ROUTE)


def _is_mounted(vocabulary: Vocabulary, segment: str, home: str) -> bool:
    """A router may sit under a prefix, or be given its segments one by one."""
    piece = rf"""(?:["'`]/|(?i:route|path|resource|group|prefix|mapping)s?\W{{1,4}}){segment}(?![\w-])"""
    sources = vocabulary.sources_with(segment)
    return any(paths.is_within(source.path, home) and re.search(piece, source.rough) for source in sources)
