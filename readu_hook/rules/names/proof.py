"""Keeps the uses of lost names that nothing in the code answers to any more."""

import re
from collections.abc import Iterator

from readu_hook.change.change import Change
from readu_hook.code.definition import Definition
from readu_hook.code.edits import CodeEdit
from readu_hook.code.survival import Probe, alive, owner_probe, probe_for, program_probe
from readu_hook.code.visibility import is_borrowed, is_private
from readu_hook.data.kind import SYMBOLS, Kind
from readu_hook.rules.names.moves import left_its_module
from readu_hook.rules.names.programs import is_named_after
from readu_hook.rules.names.sighting import Sighting
from readu_hook.rules.names.symbols import names_owner

_BASES = r"(?:\(\s*\w|extends|implements|: *public)"


def proved_stale(change: Change, seen: list[Sighting], edits: list[CodeEdit]) -> Iterator[Sighting]:
    if not seen:
        return
    by_path = {edit.old.path: edit for edit in edits}
    anywhere = {found.lost: probe_for(found.lost) for found in seen}
    owned = {
        found for found in seen if found.qualifier and _is_bound_to_owner(found, by_path[found.lost.path])
    }
    in_owner = {found.lost: _narrow_probe(found.lost, by_path[found.lost.path]) for found in owned}
    living = alive(change, [*anywhere.values(), *in_owner.values()], near=seen[0].lost.path)
    for found in seen:
        lost = found.lost
        if anywhere[lost] not in living or (
            found.qualifier and left_its_module(change, found, by_path[lost.path])
        ):
            yield from _if_meant(found, by_path.get(lost.path))
        elif found in owned and in_owner[lost] not in living:
            yield found._replace(severity="warning")


def _if_meant(found: Sighting, edit: CodeEdit | None) -> Iterator[Sighting]:
    """No example can use a private name, and a private variable is often named after another's option."""
    lost = found.lost
    if edit is None or lost.kind not in SYMBOLS:
        yield found
    elif not is_borrowed(edit.old, lost):
        code = found.doc.code_at(found.span[0])
        is_doubtful = (code and not code.inline) or (lost.kind is Kind.VALUE and not lost.name.isupper())
        yield found._replace(severity="warning") if is_doubtful and is_private(edit.old, lost) else found


def _is_bound_to_owner(found: Sighting, edit: CodeEdit) -> bool:
    """Whether the doc says whose name it is, so that a namesake elsewhere does not keep it true."""
    if found.lost.kind is Kind.FLAG:
        return edit.new.is_entry_point and is_named_after(found.qualifier, found.lost.path)
    return names_owner(found.qualifier, found.lost) and not _may_inherit(edit, found.lost)


def _narrow_probe(lost: Definition, edit: CodeEdit) -> Probe:
    return program_probe(lost, edit.new.path) if lost.kind is Kind.FLAG else owner_probe(lost)


def _may_inherit(edit: CodeEdit, lost: Definition) -> bool:
    """A method that is no longer overridden is still there."""
    if lost.kind is Kind.TYPE:
        return False
    bases = rf"\b(?:class|interface|struct) {lost.owner}\b[^{{:]{{0,500}}?{_BASES}"
    return lost.path.endswith((".go", ".rs")) or bool(re.search(bases, edit.new.rough or edit.old.rough))


def only_mirrors(lost: Definition, edits: list[CodeEdit]) -> bool:
    """A member of a TypeScript type that no code of ours ever read describes another library's options."""
    if not (lost.owner and lost.kind is Kind.VALUE and lost.path.endswith((".ts", ".mts", ".cts", ".tsx"))):
        return False
    home = next(edit.old for edit in edits if edit.old.path == lost.path)
    is_type = re.search(rf"\b(?:interface|type) {lost.owner}\b", home.rough)
    # The name is gone from the tree, so all its uses were in the changed files.
    use = re.compile(rf"\b{re.escape(lost.name)}\b(?!\??:)")
    return bool(is_type) and not any(
        use.search(edit.old.rough) for edit in edits if lost.name in edit.old.text
    )
