"""From the names on changed lines to findings: the cheap tests first, then the code, then the company."""

import re
from collections.abc import Iterator
from functools import partial

from readu_hook.code.probes import Probe, homes_of
from readu_hook.code.source import Source
from readu_hook.code.vocabulary import Vocabulary, vocabulary_of
from readu_hook.data.kind import Kind
from readu_hook.docs.flags import bare_flag
from readu_hook.docs.library import Library
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span
from readu_hook.docs.sentences import sentence_around
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import text_added
from readu_hook.proof.finding import Finding, Level, Rewrite
from readu_hook.proof.verdict import Verdict
from readu_hook.rules.unknown import files, flags, keys, members, packages, qualified, routes, targets, words
from readu_hook.rules.unknown.examples import is_examples_own
from readu_hook.rules.unknown.likeness import Lapse, ranked
from readu_hook.rules.unknown.naming import Naming, Peers
from readu_hook.rules.unknown.prose import Prose
from readu_hook.text.search import has_word

# Where two kinds read the same words, the earlier one speaks.
_KINDS = (qualified, routes, targets, files, packages, flags, members, keys, words)
_MAX_ROW = 2000  # characters; a longer line is data


def findings(context: Context, docs: list[Doc]) -> Iterator[Finding]:
    vocabulary, prose = vocabulary_of(context.after.tree), Prose(context)
    namings = [it for it in _namings(context, docs) if _is_worth_a_search(context, prose, it)]
    elsewhere = _elsewhere(context, prose, [it.mention for it in namings if it.is_word])
    for naming in namings:
        if naming.is_word and naming.mention in elsewhere:
            context.prover.dismiss(
                naming.mention, f"{elsewhere[naming.mention]} has the word, so it is no slip"
            )
        elif context.prover.prove(naming.mention, partial(_exists, naming)):
            yield from filter(None, [_finding(context, vocabulary, prose, naming)])


def _namings(context: Context, docs: list[Doc]) -> Iterator[Naming]:
    kept = {"", *(row.strip() for doc in context.replaced_docs for row in doc.text.split("\n"))}
    for doc in docs:
        rows: list[Span] = [
            doc.lines.bounds(number)
            for number, row in enumerate(doc.text.split("\n"), 1)
            if len(row) <= _MAX_ROW and row.strip() not in kept
        ]
        for kind in _KINDS if rows else ():
            yield from kind.namings(context.after.tree, doc, rows)


def _is_worth_a_search(context: Context, prose: Prose, naming: Naming) -> bool:
    if not context.prover.is_new(naming.mention):
        return False
    return not naming.is_typo_or_nothing or prose.has_rare_word(naming.mention.name)


def _elsewhere(context: Context, prose: Prose, mentions: list[Mention]) -> dict[Mention, str]:
    """For many names in one pass. It may be somebody else's name, so comments and vendored code count."""
    found = dict.fromkeys(prose.documented(mentions), "another doc")
    probes = {it.name: Probe(it.name, partial(_has_word, it.name)) for it in mentions if it not in found}
    homes = homes_of(context.change, probes.values(), near="")
    return {
        it: homes[probe].path for it in mentions if (probe := probes.get(it.name)) and probe in homes
    } | found


def _has_word(name: str, source: Source) -> bool:
    return has_word(source.text, name) or has_word(source.text, f"-D{name}")


def _exists(naming: Naming, library: Library, mention: Mention) -> Verdict:
    return naming.exists(vocabulary_of(library.tree), mention)


def _finding(context: Context, vocabulary: Vocabulary, prose: Prose, naming: Naming) -> Finding | None:
    mention, (doc, span) = naming.mention, naming.mention[:2]
    whole, neighbour = "", None
    for company in naming.companies(vocabulary, mention):
        whole = whole or company.whole
        if neighbour := _neighbour(prose, mention, company):
            break
    if not (neighbour or whole):
        context.prover.dismiss(mention, "nothing shows that the name is this project's")
        return None
    if excuse := _excuse(vocabulary, naming):
        context.prover.dismiss(mention, excuse)
        return None
    evidence = text_added(context, doc, span[0])
    if neighbour is None:
        return Finding(doc, span, "doubt", f"`{mention.written}` is not among {whole}", evidence)
    real, path = neighbour
    guess = mention.written.replace(bare_flag(mention.name), real)
    where = "" if path.endswith(guess.strip("./")) else f", as in {'this page' if path == doc.path else path}"
    message = f"`{mention.written}` does not exist; did you mean `{guess}`{where}?"
    level: Level = "doubt" if _stands_beside(mention, guess) else "warning"
    return Finding(doc, span, level, message, evidence, Rewrite(((span, guess),), safe=False))


def _neighbour(prose: Prose, mention: Mention, company: Peers) -> tuple[str, str] | None:
    name = bare_flag(mention.name)
    for lapse, real in ranked(name, company.names, company.reach):
        # Where nothing else says that the name is ours, the typo must make no word.
        if company.reach is not Lapse.TYPO or (lapse is Lapse.TYPO and prose.is_misspelt(name, real)):
            return real, company.names[real]
    return next(iter(company.namesakes.items()), None)


def _excuse(vocabulary: Vocabulary, naming: Naming) -> str:
    """The ways to exist that take a search of the whole tree, so they are asked last."""
    doc, name = naming.mention.doc, naming.mention.name
    if naming.mention.kind is Kind.PATH and not naming.mention.is_markup and vocabulary.has(name):
        return "the code makes the file, or looks for it"
    if not naming.is_word:
        return ""
    if is_examples_own(doc, name.rpartition(".")[2]):
        return "the doc's own examples bring it into being"
    if vocabulary.has(name):
        return "a test or a data file has the name"
    return "the code may build the name from pieces" if vocabulary.may_build(name) else ""


def _stands_beside(mention: Mention, guess: str) -> bool:
    """Who writes both names in one breath may well know the difference."""
    doc, code = mention.doc, mention.doc.code_at(mention.span[0])
    is_in_block = code and not code.inline
    words = (
        doc.at(doc.lines.bounds_at(mention.span[0])) if is_in_block else sentence_around(doc, *mention.span)
    )
    return bool(re.search(rf"(?<![\w#/-]){re.escape(guess)}(?![\w-])", words))
