"""HTTP routes, after a verb or a local host."""

import re
from collections.abc import Iterator

from readu_hook import paths
from readu_hook.code.routes import fixed_start
from readu_hook.data.kind import Kind
from readu_hook.docs.model import Doc
from readu_hook.project.ownership import example_folder
from readu_hook.rules.unknown.likeness import Slip, ranked
from readu_hook.rules.unknown.scene import Guess, Mention, Scene
from readu_hook.text.regex import regex

_ROUTE = regex(
    r"(?:\b(?:GET|POST|PUT|PATCH|DELETE|HEAD)`? +`?|//(?:localhost|127\.0\.0\.1|0\.0\.0\.0)(?::\d+)?)"
    r"((?:/[A-Za-z][\w-]*+)++)(?!\.\w)"
)


def mentions(scene: Scene, doc: Doc) -> Iterator[Mention]:
    for found in scene.find(doc, _ROUTE):
        yield Mention(doc, found.span(1), _judge, is_word=False)


def _judge(scene: Scene, mention: Mention) -> Guess | None:
    doc, route, vocabulary = mention.doc, mention.name, scene.vocabulary
    whole = rf"""(?:["'`]|[A-Z] ){re.escape(route)}[/"'`?]"""
    if re.search(rf"""\(\s*["'`]{re.escape(route)}\b""", doc.text) or vocabulary.matches(route, whole):
        return None
    segments = route.split("/")[1:]
    served = sorted(_served(scene, doc, segments[0][:2]))
    # A README beside a server describes that server.
    home = scene.home_of(doc)
    home = home if any(paths.is_within(path, home) for _, path in served) else ""
    for real, path in served:
        theirs = fixed_start(real).split("/")[1:]
        pairs = [pair for pair in zip(segments, theirs, strict=False) if pair[0] != pair[1]]
        is_aligned = len(theirs) == len(segments) or (
            len(theirs) < len(segments) and fixed_start(real) != real
        )
        if not (is_aligned and len(pairs) == 1 and paths.is_within(path, home)):
            continue
        if ranked(pairs[0][0], pairs[0][1:], Slip.LETTER) and not _is_mounted(scene, pairs[0][0], home):
            return Guess("/" + "/".join((*theirs, *segments[len(theirs) :])), path)
    return None


def _served(scene: Scene, doc: Doc, letters: str) -> Iterator[tuple[str, str]]:
    """The routes of the files that have one which starts with the letters, each with its file."""
    for source in scene.vocabulary.sources_with(f"/{letters}"):
        is_near = paths.is_within(doc.path, example_folder(source.path) or "")
        if is_near and re.search(rf"""["'`](?:[A-Z]+ )?/{letters}""", source.text):
            yield from ((found.name, source.path) for found in source.interface if found.kind is Kind.ROUTE)


def _is_mounted(scene: Scene, segment: str, home: str) -> bool:
    """A router may sit under a prefix, or be given its segments one by one."""
    piece = rf"""(?:["'`]/|(?i:route|path|resource|group|prefix|mapping)s?\W{{1,4}}){segment}(?![\w-])"""
    sources = scene.vocabulary.sources_with(segment)
    return any(paths.is_within(source.path, home) and re.search(piece, source.rough) for source in sources)
