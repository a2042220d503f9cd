"""Embedded files that are not there."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from functools import partial

from readu_hook import paths
from readu_hook.change.change import Move
from readu_hook.change.tree import OutOfSightError
from readu_hook.data.kind import Kind
from readu_hook.docs.library import Library
from readu_hook.docs.linking.embedding import Search, search_for
from readu_hook.docs.markup.embeds import Embed, Embedder, embeds_in
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc
from readu_hook.docs.placeholders import is_link_template, is_stand_in_path
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import path_gone, text_added
from readu_hook.proof.finding import Finding, Level, Rewrite
from readu_hook.proof.prover import Proof
from readu_hook.proof.verdict import Verdict, fails, holds, unknown
from readu_hook.rules.absence import fate_of, nothing_at
from readu_hook.rules.embeds.reach import embedding_docs
from readu_hook.rules.neighbours import misspelt_path, namesake_path, sibling_path


def lost_files(context: Context) -> Iterator[Finding]:
    """Those that the change moved or deleted."""
    for proof in _proofs(context):
        if old := _removed(context, proof):
            move, (doc, span, *_) = context.change.move_of(old), proof.mention
            is_sure = not (proof.is_new or context.is_history(doc))
            rewrite = move and _respelled(context, proof, move._replace(certain=move.certain and is_sure))
            level: Level = "error" if is_sure else "warning"
            yield Finding(doc, span, level, fate_of(old, move), path_gone(context.change, old), rewrite)


def unreached_files(context: Context) -> Iterator[Finding]:
    """Those that never were there, or that the doc moved away from."""
    for proof in _proofs(context):
        if not _removed(context, proof) and (finding := _unreached(context, proof)):
            yield finding


def _proofs(context: Context) -> Iterator[Proof]:
    test = partial(_verdict, context)
    for doc in context.shared(embedding_docs):
        for mention in _mentions(context.after, doc):
            if proof := context.prover.prove(mention, test, _mentions):
                yield proof


def _mentions(_: Library, doc: Doc) -> Iterator[Mention]:
    for span, embedder, *_rest in embeds_in(doc):
        if embedder is not Embedder.SPHINX:
            yield Mention(doc, span, doc.at(span), Kind.PATH, embedder.name, is_markup=True)


def _verdict(context: Context, library: Library, mention: Mention) -> Verdict:
    return find_file(context, library, mention.doc, _embed_of(mention))


def find_file(context: Context, library: Library, doc: Doc, embed: Embed) -> Verdict:
    tree, written, search = library.tree, doc.at(embed.span), _search(context, library, doc, embed)
    places = _places(search, written)
    is_hidden = not places
    for place in places:
        try:
            if (found := tree.resolve(place)) is not None:
                return holds("the file is there", found)
        except OutOfSightError:
            is_hidden = True
    if is_hidden:
        return unknown("it leads out of the repository")
    if any(map(tree.ignores, places)) or ".local." in written:
        return unknown("git ignores it, so a build or the reader may make it")
    return fails(nothing_at(places), places[0])


def _search(context: Context, library: Library, doc: Doc, embed: Embed) -> Search:
    return search_for(context.links_after if library is context.after else context.links_before, doc, embed)


def _places(search: Search, written: str) -> list[str]:
    places = (paths.join(folder, written.lstrip("/")) for folder in search.folders)
    return [place for place in dict.fromkeys(places) if not paths.escapes(place)]


def _embed_of(mention: Mention) -> Embed:
    embeds = embeds_in(mention.doc)
    return embeds[bisect_left(embeds, mention.span, key=lambda embed: embed.span)]


def _removed(context: Context, proof: Proof) -> str:
    if proof.before:
        return proof.before.path if proof.before.path not in context.change.after else ""
    search = _search(context, context.after, proof.mention.doc, _embed_of(proof.mention))
    return next((it for it in _places(search, proof.mention.name) if it in context.change.removed_paths), "")


def _unreached(context: Context, proof: Proof) -> Finding | None:
    tree, mention = context.change.after, proof.mention
    doc, written, embed = mention.doc, mention.name, _embed_of(mention)
    search = _search(context, context.after, doc, embed)
    tail = re.sub(r"^(?:\.\.?/)+", "", written)
    namesakes = (it for it in tree.by_name.get(paths.name(tail), ()) if it.endswith(f"/{tail}"))
    if not search.is_read:
        excuse = "nothing shows that a site or an agent reads the line"
    elif not search.is_exact and tail == written and any(namesakes):
        excuse = "it may start from a folder that the build sets"
    elif is_link_template(written) or is_stand_in_path(written):
        excuse = "it reads like a placeholder"
    else:
        excuse = ""
    if excuse:
        context.prover.dismiss(mention, excuse)
        return None
    is_sure = (
        search.is_exact or proof.before or doc.lines.line(doc.lines.number(embed.span[0])) == f"@{written}"
    )
    level: Level = "error" if is_sure and not context.is_history(doc) else "warning"
    evidence = text_added(context, doc, embed.span[0], proof.after.reason)
    if proof.before and proof.earlier:
        origin = proof.earlier.doc.path
        evidence = path_gone(context.change, origin) if origin in context.change.removed_paths else evidence
        rewrite = _respelled(context, proof, Move(proof.before.path, certain=search.is_exact))
        message = f"`{written}` no longer leads to `{proof.before.path}`"
        return Finding(doc, embed.span, level, message, evidence, rewrite)
    places = _places(search, written)
    guesses = (guess(tree, it) for guess in (misspelt_path, sibling_path) for it in places)
    meant = next(filter(None, guesses), None) or namesake_path(tree, tail, min(2, tail.count("/") + 1))
    message = f"the embedded file `{written}` does not exist" + f"; did you mean `{meant}`?" * bool(meant)
    rewrite = _respelled(context, proof, Move(meant, certain=False)) if meant else None
    return Finding(doc, embed.span, level, message, evidence, rewrite)


def _respelled(context: Context, proof: Proof, move: Move) -> Rewrite | None:
    """From the folder that the old path was written from, or else from the nearest to it."""
    mention, old = proof.mention, proof.before.path if proof.before else move.path
    embed = _embed_of(mention)
    folders = _search(context, context.after, mention.doc, embed).folders
    folder = min(
        folders,
        key=lambda it: (
            paths.join(it, mention.name) != old,
            paths.parent(paths.join(it, mention.name)) != paths.parent(old),
        ),
    )
    new = paths.relative(move.path, folder)
    if re.search(r"[^\w./@+-]", new) or (embed.embedder is Embedder.SNIPPETS and paths.escapes(new)):
        return None  # it would need quoting, or another setting
    is_dotted = mention.name.startswith(("./", "../")) and not paths.escapes(new)
    return Rewrite(((mention.span, f"./{new}" if is_dotted else new),), move.certain)
