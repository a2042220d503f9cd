"""Keeps the uses of lost names that nothing in the code answers to any more."""

import re
from collections.abc import Iterator

from readu_hook.change.change import Change
from readu_hook.facts.edits import CodeEdit
from readu_hook.facts.model import Definition, Kind
from readu_hook.facts.modules import dotted_name
from readu_hook.facts.survival import alive, owner_probe, probe_for
from readu_hook.rules.names.sighting import Sighting
from readu_hook.rules.names.symbols import names_owner


def proved_stale(change: Change, seen: list[Sighting], edits: list[CodeEdit]) -> Iterator[Sighting]:
    if not seen:
        return
    by_path = {edit.old.path: edit for edit in edits}
    anywhere = {lost: probe_for(lost) for lost in {found.lost for found in seen}}
    members = {found.lost for found in seen if names_owner(found.qualifier, found.lost)}
    in_owner = {lost: owner_probe(lost) for lost in members if not _may_inherit(by_path[lost.path], lost)}
    living = alive(change, [*anywhere.values(), *in_owner.values()], near=seen[0].lost.path)
    for found in seen:
        lost = found.lost
        if anywhere[lost] not in living or (found.qualifier and _left_its_module(change, found, by_path[lost.path])):
            yield found
        elif lost in in_owner and names_owner(found.qualifier, lost) and in_owner[lost] not in living:
            yield found._replace(severity="warning")


def _may_inherit(edit: CodeEdit, lost: Definition) -> bool:
    """A method that is no longer overridden is still there."""
    if lost.kind is Kind.TYPE:
        return False
    bases = rf"\b(?:class|interface|struct) {re.escape(lost.owner)}\b[^{{:]*?(?:\(\s*\w|extends|implements|: *public)"
    return lost.path.endswith((".go", ".rs")) or bool(re.search(bases, edit.new.rough or edit.old.rough))


def _left_its_module(change: Change, found: Sighting, edit: CodeEdit) -> bool:
    """`package.module.name` is wrong once that module has no such word, whatever other modules have."""
    lost = found.lost
    if lost.owner or not lost.path.endswith(".py") or edit.new.path != lost.path:
        return False
    is_open = re.search(r"import \*|__getattr__|globals\(\)|sys\.modules", edit.new.rough)
    return not is_open and found.qualifier == dotted_name(change.before, lost.path) and "." in found.qualifier
