"""From the names on changed lines to findings: the cheap tests first, then the code, then the company."""

from collections.abc import Iterator
from functools import partial

from readu_hook.code.probes import Probe, homes_of
from readu_hook.code.source import Source
from readu_hook.code.vocabulary import vocabulary_of
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span
from readu_hook.grouping import grouped
from readu_hook.proof.context import Context
from readu_hook.proof.finding import Finding
from readu_hook.rules.unknown import (
    commands,
    files,
    flags,
    keys,
    members,
    packages,
    qualified,
    routes,
    targets,
    words,
)
from readu_hook.rules.unknown.naming import Naming
from readu_hook.rules.unknown.prose import Prose
from readu_hook.rules.unknown.weighing import Weighing
from readu_hook.text.search import has_word

# Where two kinds read the same words, the earlier one speaks.
_KINDS = (qualified, routes, targets, files, packages, flags, commands, members, keys, words)
_MAX_ROW = 2000  # characters; a longer line is data


def findings(context: Context, docs: list[Doc]) -> Iterator[Finding]:
    vocabulary, prose = vocabulary_of(context.after.tree), Prose(context)
    namings = [it for it in _namings(context, prose, docs) if _is_worth_a_search(context, prose, it)]
    homes = _homes(context, {it.mention.name for it in namings if it.is_word})
    found: list[Finding] = []
    for naming in namings:
        if naming.is_word and (home := homes.get(naming.mention.name)):
            context.prover.dismiss(naming.mention, f"{home} has the word, so it is no slip")
        elif finding := Weighing(context, vocabulary, prose, naming).finding():
            found.append(finding)
    return map(_told_once, grouped(found, lambda it: (it.doc, it.doc.at(it.span))).values())


def _namings(context: Context, prose: Prose, docs: list[Doc]) -> Iterator[Naming]:
    kept = {"", *(row.strip() for doc in context.replaced_docs for row in doc.text.split("\n"))}
    for doc in docs:
        original = prose.original_of(doc)
        rows = [row for row in _rows(doc, original) if doc.at(row).strip() not in kept]
        for kind in _KINDS if rows else ():
            for naming in kind.namings(context.after.tree, doc, rows):
                if original and _is_translated(naming.mention, original):
                    context.prover.dismiss(naming.mention, "a translation is judged in its original")
                else:
                    yield naming


def _rows(doc: Doc, original: str) -> list[Span]:
    """In a translation, only the spans that the original lacks can be the translator's own slips."""
    spans = (code for code in doc.code if code.inline and doc.at(code) not in original)
    numbers = {doc.lines.number(it.start) for it in spans} if original else range(1, len(doc.lines) + 1)
    return [row for row in map(doc.lines.bounds, sorted(numbers)) if row[1] - row[0] <= _MAX_ROW]


def _is_translated(mention: Mention, original: str) -> bool:
    return not mention.doc.code_at(mention.span[0]) or mention.name in original


def _is_worth_a_search(context: Context, prose: Prose, naming: Naming) -> bool:
    if not context.prover.is_new_use(naming.mention):
        return False
    return not naming.is_typo_or_nothing or prose.has_rare_word(naming.mention.name)


def _homes(context: Context, names: set[str]) -> dict[str, str]:
    """For many names in one pass. It may be somebody else's name, so comments and vendored code count."""
    probes = (Probe(name, partial(_has_word, name)) for name in names)
    return {probe.needle: source.path for probe, source in homes_of(context.change, probes, near="").items()}


def _has_word(name: str, source: Source) -> bool:
    return has_word(source.text, name) or has_word(source.text, f"-D{name}")


def _told_once(findings: list[Finding]) -> Finding:
    """The first sure one speaks for all of a doc's uses of a name, and its fix mends them all."""
    first = min(findings, key=lambda it: (it.severity == "doubt", it.span))
    if not first.rewrite:
        return first
    [(_, guess)] = first.rewrite.replacements
    splices = tuple((span, guess) for span in sorted({it.span for it in findings}))
    return first._replace(rewrite=first.rewrite._replace(replacements=splices))
