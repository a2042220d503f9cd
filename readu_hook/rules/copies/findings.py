"""Proves a doc's copy of a replaced number. No manifest or constant need be understood."""

import re
from collections.abc import Iterator
from functools import lru_cache

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.numbers import NumberChange
from readu_hook.code.source import source_of
from readu_hook.data.kind import Kind
from readu_hook.docs.library import Library
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc
from readu_hook.docs.sentences import sentence_around
from readu_hook.project.ownership import example_folder, is_own_code
from readu_hook.project.project import project_of
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import line_now
from readu_hook.proof.finding import Finding, Rewrite
from readu_hook.proof.verdict import Verdict, fails, holds
from readu_hook.rules.copies.ties import Strength, Tie, telling_words, tied_places
from readu_hook.rules.copies.weighing import is_sure, is_tooling, why_not_meant

_NAME_TO_NUMBER = 100  # characters of code; XML has the two on lines of their own


def copied_numbers(context: Context, replaced: list[NumberChange]) -> Iterator[Finding]:
    """One for each place, by the strongest of its ties that is sure, else by any."""
    project = project_of(context.change.after)
    for path, start, ties in tied_places(context, [it for it in replaced if not example_folder(it.path)]):
        if doc := context.after.doc(path):
            ours = (it for it in ties if not project.is_generated(it.replaced.path))
            found = [finding for it in ours if (finding := _finding(context, doc, start, it))]
            yield from sorted(found, key=lambda it: it.severity == "doubt")[:1]


def _finding(context: Context, doc: Doc, start: int, tie: Tie) -> Finding | None:
    replaced, tree = tie.replaced, context.change.after
    span = start, start + len(replaced.old)
    tie = tie._replace(words=tie.words & telling_words(sentence_around(doc, *span)))
    if not tie.words:
        return None
    kind = Kind.VERSION if replaced.is_version else Kind.KEY
    mention = Mention(doc, span, min(tie.words), kind, value=replaced.old)
    if reason := why_not_meant(context.change, mention, tie):
        context.prover.dismiss(mention, reason)
        return None

    is_unique = replaced.is_long and tie.strength is not Strength.QUOTED

    def test(side: Library, _: Mention) -> Verdict:
        if side is context.before:
            return holds("the code has that number", replaced.path)
        for path, near in _holders(tree, replaced.old).items():
            is_peer = not example_folder(path) and (is_tooling(replaced.path) or not is_tooling(path))
            is_beside = "/" in path and paths.parent(path) == paths.parent(doc.path)
            if (is_unique or near & tie.words) and (is_peer or is_beside):
                return holds("other code has that number", path)
        return fails(f"the code has {replaced.new}", replaced.path, replaced.line)

    if not (proof := context.prover.prove(mention, test)) or proof.is_new:
        return None
    # Who wrote the new number into this doc has seen the old ones there, which may be of something else.
    earlier = context.earlier(doc)
    was_seen = earlier is not None and earlier.text.count(replaced.new) < doc.text.count(replaced.new)
    return Finding(
        doc,
        span,
        "warning" if is_sure(context.change, mention, tie) and not was_seen else "doubt",
        f"the code has {replaced.new} where it had {replaced.old}",
        line_now(tree, replaced.path, replaced.line),
        Rewrite(((span, replaced.new),), safe=False),
    )


@lru_cache(maxsize=64)
def _holders(tree: Tree, written: str) -> dict[str, set[str]]:
    """The files that still have the number, each with the words near it."""
    number = re.compile(rf"(?<![\d.]){re.escape(written)}(?!\d|\.\d)")
    files = (path for path, entry in tree.entries.items() if entry.is_file and is_own_code(tree, path))
    holders: dict[str, set[str]] = {}
    for path, text in tree.stream(files):
        code = source_of(path, text).rough if written in text and number.search(text) else ""
        for found in number.finditer(code):
            near = code[max(0, found.start() - _NAME_TO_NUMBER) : found.end() + _NAME_TO_NUMBER]
            holders.setdefault(path, set()).update(telling_words(f"{paths.stem(path)} {near}"))
    return holders
