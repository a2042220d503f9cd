"""The declared keys that a change took away, and what took their places."""

import re
from collections.abc import Iterator
from functools import cached_property

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.code.definition import Definition, Successor
from readu_hook.code.edits import CodeEdit
from readu_hook.code.keys import Key, folded, keys_in, may_define_keys, prefixes_of
from readu_hook.code.source import Source
from readu_hook.code.units import Unit, outline_of, unit_of
from readu_hook.grouping import grouped


class KeyEdits:
    """The edits of one unit's keys or, with no unit, of those that classes, metadata and schemas declare."""

    def __init__(self, change: Change, unit: Unit | None, edits: list[CodeEdit]) -> None:
        self.unit = unit
        self._change = change
        self._edits = {edit.old.path: edit for edit in edits}
        sides = [(keys_in(edit.old), keys_in(edit.new), edit.old.path) for edit in edits]
        # A schema that is gone, or that we cannot read, takes no key with it.
        sides = [side for side in sides if side[1] or not side[2].endswith(".json")]
        self._old = [key for old, _, _ in sides for key in old]
        self._new = [key for _, new, _ in sides for key in new]
        self._had, self._has = self._working(self._old), self._working(self._new)

    @cached_property
    def lost(self) -> dict[str, Key]:
        was_retired = {key.name for key in self._old if key.state == "retired"}
        retired = {it.name: it for it in self._new if it.state == "retired" and it.name not in was_retired}
        # An entry of the metadata may only have added words to a key that a class defines.
        dropped = {name: key for name, key in self._had.items() if "metadata" not in key.path}
        return {
            name: key._replace(name=name)
            for name, key in (dropped | retired).items()
            if name not in self._has
            if self.unit or ("." in name and (name in retired or not self._is_hidden(name)))
        }

    def successor(self, name: str) -> Successor | None:
        """What metadata says of it; else what its line became; else the one new key that ends the same."""
        under = [(other[len(name) :], self.lost[other]) for other in self._lost_under.get(name, ())]
        for rest, key in under:
            if key.successor and key.successor.endswith(rest):
                return Successor(key.definition._replace(name=key.successor.removesuffix(rest)), False)
        for section in prefixes_of(name):
            renamed = self._renamed(self.lost[section]) if section in self.lost else None
            if renamed and (whole := renamed.definition.name + name[len(section) :]) in self._has:
                return renamed._replace(definition=renamed.definition._replace(name=whole))
        for rest, key in under:
            alike = [it for it in self._gained.get(_leaf(key.name), ()) if it.endswith(rest)]
            if len(alike) == 1:
                new = self._has[alike[0]].definition._replace(name=alike[0].removesuffix(rest))
                return Successor(new, certain=False)
        return None

    def _renamed(self, key: Key) -> Successor | None:
        from readu_hook.code.renames import pick_successor

        edit = self._edits.get(key.path) if self.unit else None
        found = pick_successor(self._change, edit, key.definition, _definitions) if edit else None
        return found if found and found.definition.name not in self._had else None

    @cached_property
    def _lost_under(self) -> dict[str, list[str]]:
        pairs = grouped(((it, name) for name in self.lost for it in prefixes_of(name)), lambda pair: pair[0])
        return {section: [name for _, name in found] for section, found in pairs.items()}

    @cached_property
    def _gained(self) -> dict[str, list[str]]:
        return grouped((name for name in self._has if name not in self._had), _leaf)

    def _working(self, keys: list[Key]) -> dict[str, Key]:
        """With their sections. What declares a key counts for more than metadata or a template."""
        is_flat = self.unit is not None and self.unit.kind != "chart"
        found: dict[str, Key] = {}
        for key in sorted(keys, key=lambda key: "metadata" in key.path or "templates/" in key.path):
            if key.state != "retired":
                for name in [key.name] if is_flat else prefixes_of(key.name):
                    found.setdefault(name, key)
        return found

    def _is_hidden(self, name: str) -> bool:
        """Whether the key may now come from a type in another file: that of its parent, or a base class."""
        has = self._has
        parent = next((prefix for prefix in prefixes_of(name) if prefix in has), "")
        if parent and not any(it.startswith(f"{parent}.") and has[it].path == has[parent].path for it in has):
            return has[parent].name == parent
        owner = self._had[name].member[0]
        header = rf"\bclass {owner}\b[^{{]{{0,500}}\bextends\b"
        return any(re.search(header, edit.new.rough) for edit in self._edits.values() if owner)


def key_edits(change: Change, edits: list[CodeEdit]) -> Iterator[KeyEdits]:
    declaring = (edit for edit in edits if may_define_keys(edit.old) or may_define_keys(edit.new))
    for unit, found in grouped(declaring, lambda edit: unit_of(edit.old.path or edit.new.path)).items():
        if unit is None or _may_have_lost(change, unit, found):
            yield KeyEdits(change, unit, found)


def _may_have_lost(change: Change, unit: Unit, edits: list[CodeEdit]) -> bool:
    if unit.kind == "chart" and paths.join(unit.folder, "Chart.yaml") not in change.before.entries:
        return False  # these are values for another's chart
    return any(edit.old.text and outline_of(edit.old) != outline_of(edit.new) for edit in edits)


def _definitions(source: Source) -> list[Definition]:
    return [key.definition for key in keys_in(source)]


def _leaf(name: str) -> str:
    return folded(name.rpartition(".")[2])
