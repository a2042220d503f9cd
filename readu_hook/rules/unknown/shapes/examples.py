"""The examples of configuration that a change wrote. Most changes have none, and load no more than this."""

from collections.abc import Iterator

from readu_hook.docs.editions import is_translation
from readu_hook.docs.keys import is_data, nests_of, value_of
from readu_hook.docs.library import Library
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Code, Doc
from readu_hook.proof.context import Context
from readu_hook.proof.finding import Finding
from readu_hook.text.regex import regex

_LOOSE = regex(r"ini|js|javascript|ts|typescript")  # the rows of these may be of several objects


def misfits(context: Context, docs: list[Doc]) -> Iterator[Finding]:
    for doc in docs:
        blocks = [] if is_translation(doc.path) else _examples(doc)
        earlier = context.earlier(doc) if blocks else None
        untouched = {earlier.at(it) for it in earlier.blocks} if earlier else set()
        if mentions := [
            it for block in blocks if doc.at(block) not in untouched for it in _said_in(doc, block)
        ]:
            from readu_hook.rules.unknown.shapes.findings import findings

            yield from findings(context, mentions, _read)


def _examples(doc: Doc) -> list[Code]:
    return [it for it in doc.blocks if is_data(it) or _LOOSE.fullmatch(it.language)]


def _read(_library: Library, doc: Doc) -> Iterator[Mention]:
    return (it for block in _examples(doc) for it in _said_in(doc, block))


def _said_in(doc: Doc, block: Code) -> Iterator[Mention]:
    for key in (nest.key for root in nests_of(doc, block) for nest in root.walk() if nest.key):
        yield key
        if value := value_of(key):
            yield value._replace(statement=(key.span[0], value.span[1]))
