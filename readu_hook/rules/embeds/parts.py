"""Embeds whose file is there, but not the section or the lines that they choose."""

import re
from collections.abc import Iterator
from functools import lru_cache, partial

from readu_hook import paths
from readu_hook.change.hunks import follow_line
from readu_hook.data.kind import Kind
from readu_hook.docs.classify import MARKDOWN
from readu_hook.docs.library import Library
from readu_hook.docs.linking.anchors import anchors_of
from readu_hook.docs.linking.embedding import parts_of, search_for
from readu_hook.docs.linking.slugs import ALL_STYLES
from readu_hook.docs.markup.embeds import Embed, Embedder, embeds_in
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import line_gone, line_now, text_added
from readu_hook.proof.finding import Finding, Level, Rewrite
from readu_hook.proof.prover import Proof
from readu_hook.proof.verdict import State, Verdict, fails, holds, unknown
from readu_hook.rules.embeds.files import find_file
from readu_hook.rules.embeds.reach import embedding_docs
from readu_hook.rules.neighbours import nearest_name
from readu_hook.text.regex import regex

_NUMBER = regex(r"\d{1,9}")
_RANGE = regex(r"(\d{1,9})(?:[:,-](\d{1,9}))?")
_ALIKE = 0.8  # as for an anchor


def missing_parts(context: Context) -> Iterator[Finding]:
    prove, test = context.prover.prove, partial(_verdict, context)
    for doc in context.shared(embedding_docs):
        is_built = context.links_after.sites.of(doc).is_generated
        for mention in _mentions(context.after, doc):
            embed = _by_part(doc)[mention.span]
            if not (is_built and search_for(context.links_after, doc, embed).is_read):
                context.prover.dismiss(mention, "nothing shows that a site reads the line")
            elif proof := prove(mention, test, _mentions):
                yield _missing(context, proof, embed)
            elif embed.selector == "lines" and (finding := _shifted(context, mention, embed)):
                yield finding


@lru_cache(maxsize=8)
def _by_part(doc: Doc) -> dict[Span, Embed]:
    return {embed.part: embed for embed in embeds_in(doc) if embed.selector}


def _mentions(_: Library, doc: Doc) -> Iterator[Mention]:
    for part, embed in _by_part(doc).items():
        yield Mention(doc, part, doc.at(part), Kind.LINK, owner=doc.at(embed.span), is_markup=True)


def _verdict(context: Context, library: Library, mention: Mention) -> Verdict:
    embed, name = _by_part(mention.doc)[mention.span], mention.name
    file = find_file(context, library, mention.doc, embed)
    text = library.tree.text(file.path) if file.state is State.HOLDS else None
    if text is None:
        return unknown("its file cannot be read")
    if embed.selector == "lines":
        # A range may end beyond the file.
        first, length = _NUMBER.match(name), len(text.splitlines())
        if first and int(first[0]) > length:
            return fails(f"`{file.path}` ends at line {length}", file.path)
        return holds("the file has the lines", file.path, int(first[0]) if first else 1)
    if embed.selector == "text":
        is_there, searched = name in text, f"no line of `{file.path}` has that text"
    else:
        parts = _parts(library, file.path, embed)
        is_there = all(it in parts for it in name.split("."))
        searched = f"`{file.path}` has no {embed.selector} of that name, among its {len(parts)}"
    if not is_there:
        return fails(searched, file.path)
    marker = re.search(rf"(?<![\w-]){re.escape(name.rpartition('.')[2])}(?![\w-])", text)
    return holds("the file has it", file.path, text.count("\n", 0, marker.start()) + 1 if marker else 1)


@lru_cache(maxsize=16)
def _parts_by_title(page: Doc) -> list[str]:
    return list(anchors_of(page, ALL_STYLES))


def _parts(library: Library, path: str, embed: Embed) -> list[str]:
    takes_titles = embed.embedder is Embedder.VITEPRESS and paths.ending(path) in MARKDOWN
    page = library.doc(path) if takes_titles else None
    return parts_of(library.tree.text(path) or "", embed.embedder) + (_parts_by_title(page) if page else [])


def _missing(context: Context, proof: Proof, embed: Embed) -> Finding:
    (doc, span, name, *_), path, then = proof.mention, proof.after.path, proof.before
    rivals = _parts(context.after, path, embed) if embed.selector in ("section", "object") else []
    if then and then.path in context.change.by_old_path:
        evidence, verb = line_gone(context.change, then.path, then.line), "no longer has the"
        old = _parts(context.before, then.path, embed)
        gained, lost = set(rivals).difference(old), set(old).difference(rivals)
        meant = min(gained) if len(gained) == len(lost) == 1 else nearest_name(name, gained, _ALIKE)
    else:
        evidence, verb = text_added(context, doc, span[0], proof.after.reason), "has no"
        meant = nearest_name(name, rivals, _ALIKE)
    meant = None if "." in name else meant
    message = f"`{path}` {verb} {embed.selector} `{name}`" + f"; did you mean `{meant}`?" * bool(meant)
    level: Level = "warning" if context.is_history(doc) else "error"
    return Finding(doc, span, level, message, evidence, Rewrite(((span, meant),), False) if meant else None)


def _shifted(context: Context, mention: Mention, embed: Embed) -> Finding | None:
    """The lines that the doc showed stand elsewhere now, so it shows others."""
    change, doc, bounds = context.change, mention.doc, _RANGE.fullmatch(mention.name)
    path = find_file(context, context.after, doc, embed).path
    file = change.by_old_path.get(path)
    # One number runs to the end of the file for MkDocs, and a comma lists lines for Sphinx.
    if not (bounds and file and file.new_path == path and (bounds[2] or embed.embedder is Embedder.MDBOOK)):
        return None
    numbers = [int(number) for number in bounds.groups() if number]
    followed = [follow_line(change.hunks(file), number) for number in numbers]
    moved = [line for line, _ in followed]
    if numbers[0] in (1, moved[0]) or not all(is_same for _, is_same in followed):
        return None
    shown = (change.before.text(path) or "").split("\n")[numbers[0] - 1 : numbers[-1]]

    def shows_the_same(library: Library, _: Mention) -> Verdict:
        rows = (library.tree.text(path) or "").split("\n")[numbers[0] - 1 : numbers[-1]]
        return holds("these are the lines") if rows == shown else fails("other lines stand there")

    proof = context.prover.prove(mention, shows_the_same, _mentions)
    if proof is None or proof.is_new:
        return None
    lines = iter(moved)
    new = _NUMBER.sub(lambda _: str(next(lines)), mention.name)
    message = f"the embedded lines `{mention.name}` of `{path}` are now `{new}`"
    evidence = line_now(change.after, path, moved[0])
    return Finding(doc, mention.span, "warning", message, evidence, Rewrite(((mention.span, new),), False))
