"""A new command that runs one of the project's scripts under a slightly wrong name."""

from collections.abc import Iterator
from functools import partial

from readu_hook import paths
from readu_hook.change.change import Move
from readu_hook.docs.library import Library
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc
from readu_hook.docs.path_mentions import is_made_by_reader, path_mentions
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import text_added
from readu_hook.proof.finding import Finding
from readu_hook.proof.verdict import Verdict, fails, holds
from readu_hook.rules.neighbours import misspelt_path
from readu_hook.rules.paths.spelling import respelled


def misspelt_scripts(context: Context, doc: Doc) -> Iterator[Finding]:
    tree = context.change.after
    for written in path_mentions(doc):
        if not (doc.at(written.span).startswith("./") and paths.ending(written.path)):
            continue
        places = [paths.join(base, written.path) for base in written.bases(doc.path)]
        proof = context.prover.prove(written.in_doc(doc), partial(_verdict, places))
        if not (proof and proof.is_new):
            continue
        slips = ((it, meant) for it in places if (meant := misspelt_path(tree, it)) and not tree.ignores(it))
        if (slip := next(slips, None)) is None or is_made_by_reader(doc, written):
            context.prover.dismiss(proof.mention, "it may be a file of the reader's")
            continue
        place, meant = slip
        message = f"`{place}` does not exist; did you mean `{meant}`?"
        rewrite = respelled(doc, written, place, Move(meant, certain=False))
        evidence = text_added(context, doc, written.span[0], proof.after.reason)
        yield Finding(doc, written.span, "warning", message, evidence, rewrite)


def _verdict(places: list[str], library: Library, _: Mention) -> Verdict:
    found = next((place for place in places if place in library.tree), None)
    return holds("the file is there", found) if found else fails("the repository has no such file")
