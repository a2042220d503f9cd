"""What became of a name that a doc uses and the code lost."""

import re
from collections.abc import Iterator

from readu_hook.change.change import Change
from readu_hook.code.definition import Definition, Successor
from readu_hook.code.edits import CodeEdit
from readu_hook.code.modules import moved_module
from readu_hook.code.renames import pick_successor, successor_of
from readu_hook.code.routes import fixed_start
from readu_hook.code.survival import is_reborn
from readu_hook.code.targets import working_targets
from readu_hook.data.kind import SYMBOLS, Kind
from readu_hook.docs.stance import sentence_around, speaks_of_past
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import line_gone, line_now, path_gone
from readu_hook.proof.finding import Finding, Rewrite
from readu_hook.rules.names.moves import moved_finding
from readu_hook.rules.names.proof import only_mirrors, proved_stale
from readu_hook.rules.names.sighting import Sighting


def findings(
    context: Context, edits: list[CodeEdit], seen: list[Sighting], targets: list[Sighting]
) -> Iterator[Finding]:
    change = context.change
    by_path = {edit.old.path: edit for edit in edits}
    seen, targets = (
        [it for it in found if not speaks_of_past(it.doc, *it.span)] for found in (seen, targets)
    )
    stale = [*proved_stale(change, seen, edits), *targets]
    successors = {
        lost: _successor(change, by_path.get(lost.path), lost) for lost in {found.lost for found in stale}
    }
    unrenamed = (lost for lost, successor in successors.items() if not (successor and successor.certain))
    doubtful = {lost for lost in unrenamed if is_reborn(lost, edits) or only_mirrors(lost, edits)}
    # Of several definitions of one name, the one that tells most speaks.
    stale.sort(
        key=lambda found: (found.lost.kind is not Kind.MODULE, found.severity, not successors[found.lost])
    )
    for found in stale:
        successor = successors[found.lost]
        edit = by_path.get(found.lost.path)
        if edit and found.lost.kind in SYMBOLS and (moved := moved_finding(change, found, edit, edits)):
            yield moved
        elif found.lost not in doubtful and (finding := _finding(context, found, successor)):
            yield finding


def _successor(change: Change, edit: CodeEdit | None, lost: Definition) -> Successor | None:
    if lost.kind is Kind.MODULE:
        return moved_module(change, lost)
    if edit is None:
        return None
    if lost.kind is Kind.TARGET:
        return pick_successor(change, edit, lost, working_targets)
    return successor_of(change, edit, lost)


def _finding(context: Context, found: Sighting, successor: Successor | None) -> Finding | None:
    change, (doc, span, lost, severity, _) = context.change, found
    written = doc.at(span)
    new = successor and _respelled(written, lost, successor.definition.name)
    if doc.path in change.by_new_path and context.is_new_text(written):
        # Who writes the old name in the very change that drops it probably knows.
        if new and new in sentence_around(doc, *span):
            return None
        severity = "warning"
    shown = f"{lost.owner}.{lost.name}" if lost.owner and lost.kind in SYMBOLS else lost.name
    subject = f"the {lost.owner} target `{shown}`" if lost.kind is Kind.TARGET else f"`{shown}`"
    if lost.kind is Kind.MODULE:
        evidence = path_gone(change, lost.path)
    elif successor:
        evidence = line_now(change.after, successor.definition.path, successor.definition.line)
    else:
        evidence = line_gone(change, lost.path, lost.line)
    if successor is None:
        return Finding(doc, span, severity, f"{subject} was removed", evidence)
    name = successor.definition.name
    fate = f"was renamed to `{name}`" if successor.certain else f"was removed; did you mean `{name}`?"
    rewrite = Rewrite(((span, new),), successor.certain and severity == "error") if new else None
    return Finding(doc, span, severity, f"{subject} {fate}", evidence, rewrite)


def _respelled(written: str, lost: Definition, new: str) -> str | None:
    """The new name in the doc's own manner: with Go's single dash, nested, or with parameters filled in."""
    if lost.kind is Kind.FLAG:
        return new if written.startswith("--") else new[1:]
    if lost.kind is Kind.KEY and written != lost.name:
        outer = lost.name.removesuffix(written)
        return new.removeprefix(outer) if new.startswith(outer) else None
    if lost.kind is not Kind.ROUTE or written == lost.name:
        return new
    old_start, new_start = fixed_start(lost.name), fixed_start(new)
    old_rest, new_rest = (
        re.sub(r"[:{<][^/]*", "*", rest) for rest in (lost.name[len(old_start) :], new[len(new_start) :])
    )
    return new_start + written[len(old_start) :] if old_rest == new_rest else None
