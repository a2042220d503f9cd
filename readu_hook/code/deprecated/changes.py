"""The names that a change deprecates."""

import re
from collections.abc import Iterator

from readu_hook.change.change import Change
from readu_hook.code.definition import Definition
from readu_hook.code.deprecated.reading import Deprecation, deprecations_in
from readu_hook.code.modules import dotted_name
from readu_hook.code.probes import Probe, homes_of
from readu_hook.code.source import Source, source_of
from readu_hook.data.kind import SYMBOLS, Kind
from readu_hook.project.ownership import is_own_code


def deprecated_by(change: Change, files: list[str]) -> list[Deprecation]:
    """A deprecation may have moved here from any changed file, or be one more mark on a name that had one."""
    now: dict[tuple[str, str], Deprecation] = {}
    for path in files:
        for found in deprecations_in(source_of(path, change.after.text(path) or "")):
            if _identity(found) not in now or (found.successor and not now[_identity(found)].successor):
                now[_identity(found)] = found
    olds = [path for path in change.by_old_path if now and is_own_code(change.before, path)]
    change.before.preload(olds)
    for path in olds:
        text = change.before.text(path) or ""
        if re.search("(?i)deprecat|obsolete|inactive", text) and any(name in text for _, name in now):
            for found in deprecations_in(source_of(path, text)):
                now.pop(_identity(found), None)
    return [named for found in now.values() for named in _with_full_names(change, found)]


def has_namesake(change: Change, name: Definition) -> bool:
    """Whether the code has another definition of the name, which is not deprecated."""
    if name.kind in (Kind.MODULE, Kind.VARIABLE, Kind.PACKAGE):
        return False

    def is_in(source: Source) -> bool:
        if not source.language.is_program:
            return False
        defined = source.symbols if name.kind in SYMBOLS else source.interface
        same = [it for it in defined if it.name == name.name and it.sure]
        if source.path == name.path:
            return len({it.owner for it in same} if name.kind in SYMBOLS else {it.line for it in same}) > 1
        # C declares in one file what it defines in another.
        if not same or (source.language.name == "c" and not name.owner):
            return False
        return not any(it.definition.name == name.name for it in deprecations_in(source))

    return bool(homes_of(change, [Probe(name.name.lstrip("-"), is_in)], name.path))


def _identity(found: Deprecation) -> tuple[str, str]:
    name = found.definition
    if name.kind is Kind.PACKAGE or not name.name:
        return name.name or name.path, ""
    last = name.name if name.kind is Kind.KEY else name.name.rpartition(".")[2].lstrip("-")
    return name.owner.lower(), last


def _with_full_names(change: Change, found: Deprecation) -> Iterator[Deprecation]:
    """A class that moved leaves a namesake behind, which only the dotted name tells from the new one."""
    name = found.definition
    dotted = dotted_name(change.after, name.path) if not name.name or name.kind is Kind.TYPE else ""
    if "." in dotted and (not name.name or dotted.endswith(f".{name.name}")):
        yield found._replace(definition=name._replace(kind=Kind.MODULE, name=dotted))
    if name.name:
        yield found
