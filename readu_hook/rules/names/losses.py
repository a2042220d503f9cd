"""Proves the uses of lost names stale, and says what became of each name."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import NamedTuple

from readu_hook.change.change import Change
from readu_hook.code.definition import Definition, Successor
from readu_hook.code.edits import CodeEdit
from readu_hook.code.handover import Handover
from readu_hook.code.key_edits import KeyEdits
from readu_hook.code.lookup import Scope, look_up
from readu_hook.code.modules import moved_module
from readu_hook.code.rebuilding import may_be_rebuilt, only_mirrors
from readu_hook.code.renames import successor_of
from readu_hook.code.source import source_of
from readu_hook.code.traces import is_declared
from readu_hook.data.alert import Evidence
from readu_hook.data.kind import Kind
from readu_hook.docs.bindings import is_read_by_examples
from readu_hook.docs.library import Library
from readu_hook.docs.mention import Mention
from readu_hook.docs.places import fills_a_span
from readu_hook.docs.sentences import sentence_around
from readu_hook.grouping import grouped
from readu_hook.project.manifest import ecosystem_of
from readu_hook.project.ownership import is_helper
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import line_now
from readu_hook.proof.finding import Finding
from readu_hook.proof.verdict import Verdict, fails, holds, unknown
from readu_hook.rules.names.fates import finding_for, moved_finding
from readu_hook.rules.names.nested_keys import nested_key_uses
from readu_hook.rules.names.search import concerns, docs_with
from readu_hook.rules.names.use import Use
from readu_hook.rules.names.uses import uses_of

_LEVELS = ("error", "warning", "doubt")
_WHOLESALE = 12  # documented names in deleted files; who drops a feature that large remembers its docs


class _Loss(NamedTuple):
    """One name that the change took out of a file."""

    uses: list[Use]
    successor: Callable[[], Successor | None]  # dear, and needed only for a stale use
    evidence: Evidence | None = None  # where the code now says that it is gone


def findings(
    context: Context, edits: list[CodeEdit], names: dict[Definition, set[str]], keys: list[KeyEdits]
) -> Iterator[Finding]:
    losses = [*_of_keys(context, keys), *_of_names(context, edits, names)]
    homes = look_up(context.change, (use.question for loss in losses for use in loss.uses))
    found: list[Finding] = []
    handover = Handover(context.change, edits)
    for loss in losses:
        proofs = (
            (use, context.prover.prove(use.mention, partial(_test, context, use, homes[use.question])))
            for use in loss.uses
        )
        if stale := {use: proof.is_new for use, proof in proofs if proof}:
            told = _told(context, edits, stale, loss.successor(), handover)
            found += (it._replace(evidence=loss.evidence or it.evidence) for it in told)
    found = _unless_moved_out(context.change, found)
    # Of several alerts on the same words the first speaks, so that is the one which tells most.
    yield from sorted(
        found, key=lambda it: (_LEVELS.index(it.severity), it.span[0] - it.span[1], not it.rewrite)
    )


def _unless_moved_out(change: Change, found: list[Finding]) -> list[Finding]:
    """Code that leaves with much of what the docs describe, and leaves them be, now lives elsewhere."""

    def went_whole(finding: Finding) -> bool:
        return not finding.rewrite and finding.evidence.side == "before"

    lost = {(it.evidence.path, it.evidence.line) for it in found if went_whole(it)}
    if sum(path in change.removed_paths for path, _ in lost) < _WHOLESALE:
        return found
    return [it._replace(severity="doubt") if went_whole(it) else it for it in found]


def _of_names(context: Context, edits: list[CodeEdit], names: dict[Definition, set[str]]) -> Iterator[_Loss]:
    change, by_path = context.change, {edit.old.path: edit for edit in edits}
    for lost, files in names.items():
        docs = context.after.docs(files)
        uses = [use for doc in docs for use in uses_of(change, doc, lost)]
        if lost.kind is Kind.VARIABLE and any(is_read_by_examples(doc, lost.name) for doc in docs):
            for use in uses:
                context.prover.dismiss(use.mention, "the docs' own examples read it")
        else:
            yield _Loss(uses, partial(_successor, change, by_path.get(lost.path), lost))


def _of_keys(context: Context, keys: list[KeyEdits]) -> Iterator[_Loss]:
    for edits in keys:
        lost = {name: key.definition for name, key in edits.lost.items()}
        files = {
            path
            for name, its in docs_with(context, lost).items()
            for path in its
            if concerns(path, lost[name])
        }
        uses = (
            use for doc in context.after.docs(files) for use in nested_key_uses(context.change, doc, lost)
        )
        for name, its in grouped(uses, lambda use: use.definition.name).items():
            key = edits.lost[name]
            said = line_now(context.change.after, key.path, key.line, "now retires")
            yield _Loss(its, partial(edits.successor, name), said if key.state == "retired" else None)


def _successor(change: Change, edit: CodeEdit | None, lost: Definition) -> Successor | None:
    if lost.kind is Kind.MODULE:
        return moved_module(change, lost)
    return successor_of(change, edit, lost) if edit else None


def _test(context: Context, use: Use, home: str | None, library: Library, _: Mention) -> Verdict:
    """The tree after the change is searched for all uses at once, and `home` is what that gave."""
    if library is context.before:
        return holds("the code defines it", use.definition.path, use.definition.line)
    if home is None:
        return unknown(f"{use.scope.value} may have names that no definition shows")
    return holds(f"it is in {use.scope.value}", home) if home else fails(f"it is not in {use.scope.value}")


def _told(
    context: Context,
    edits: list[CodeEdit],
    stale: dict[Use, bool],
    successor: Successor | None,
    handover: Handover,
) -> Iterator[Finding]:
    """`stale` has the uses of one name, each with whether the change wrote it."""
    change, lost = context.change, next(iter(stale)).definition
    is_renamed = successor is not None and successor.certain
    excuse = cache(lambda: "" if is_renamed else _excuse(lost, edits))
    # A doc that shows in one place that a word is ours means the same by it elsewhere.
    sure_docs = {use.mention.doc for use in stale if use.level != "doubt"}
    for use, is_new in stale.items():
        is_vouched = use.mention.doc in sure_docs or (
            not is_new and _is_plainly_meant(change, use, successor)
        )
        if not is_renamed and handover.may_supply(lost):
            use = use._replace(level="doubt")
        elif (is_new and use.level == "error") or (lost.kind is Kind.ENTRY and is_vouched):
            use = use._replace(level="warning")
        if use.scope in (Scope.PROJECT, Scope.PARSERS) and excuse():
            context.prover.dismiss(use.mention, excuse())
        elif is_new and successor and successor.definition.name.lstrip("-") in _words_around(use.mention):
            context.prover.dismiss(use.mention, "the change wrote it beside its successor")
        else:
            moved = None if is_renamed else moved_finding(change, use, edits)
            yield moved or finding_for(change, use, successor)


def _is_plainly_meant(change: Change, use: Use, successor: Successor | None) -> bool:
    """A string that the code replaced, or that the product declared, where the doc has it as code."""
    lost, (doc, span) = use.definition, use.mention[:2]
    if successor and (fills_a_span(doc, span) or (successor.certain and doc.code_at(span[0]))):
        return True
    source = source_of(lost.path, change.before.text(lost.path) or "")
    is_products = source.language.is_program and not is_helper(lost.path) and not ecosystem_of(lost.path)
    return is_products and fills_a_span(doc, span) and is_declared(source, lost)


def _words_around(mention: Mention) -> str:
    return sentence_around(mention.doc, *mention.span).replace(mention.written, "")


def _excuse(lost: Definition, edits: list[CodeEdit]) -> str:
    if may_be_rebuilt(lost, edits):
        return "the change may now build it from a field, a prefix or a base class"
    return "no code read it, so it describes another library" if only_mirrors(lost, edits) else ""
