"""Which starting values a change touched, and what a setting comes to on either side of it."""

from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import NamedTuple

from readu_hook.change.change import Change
from readu_hook.change.tree import Tree
from readu_hook.code.changed_code import changed_code
from readu_hook.code.defaults.expressions import evaluate
from readu_hook.code.defaults.reading import (
    Binding,
    Setting,
    SettingsFile,
    Standing,
    bindings_in,
    key_of,
    may_hold_settings,
    uncovered,
    windows,
)
from readu_hook.code.defaults.values import Value, read_value, same
from readu_hook.project.ownership import example_folder, is_own_code
from readu_hook.text.lines import Lines
from readu_hook.text.search import Needles
from readu_hook.text.spelling import is_distinctive, word_parts

_MAX_FILES = 400  # that mention a name; beyond this it is no one setting's
_MAX_SIZE = 1_000_000  # characters; a larger file is generated
_MAX_HOPS = 3
_JOINTS = ("", "_", "-", ".")


class Touched(NamedTuple):
    """A cheap suspicion. `old` is None for a name that gained a value, or whose value was another name."""

    name: str
    old: Value | None
    is_new: bool


class Resolved(NamedTuple):
    setting: Setting
    value: Value | None
    origin: Setting  # where the value is spelled out


def touched_settings(change: Change) -> list[Touched]:
    old: dict[tuple[str, str], Binding] = {}
    new: dict[tuple[str, str], Binding] = {}
    files = [
        (file.old_path, file.new_path)
        for file in changed_code(change)
        if file.old_path and file.new_path and file.old != file.new and _is_ours(change.after, file.new_path)
    ]
    for old_path, new_path in files:
        before, after = change.before.text(old_path) or "", change.after.text(new_path) or ""
        if len(after) < _MAX_SIZE:
            had, has = _near_edits(new_path, before, after), _near_edits(new_path, after, before)
            old |= {pair: binding for pair, binding in had.items() if pair not in has}
            new |= {pair: binding for pair, binding in has.items() if pair not in had}
    old_keys = {key for key, _ in old}
    new_keys = {key for (key, _), it in new.items() if key in old_keys and _may_have_value(it)}
    moved = [
        Touched(it.name, _literal(it), False)
        for (key, _), it in old.items()
        if key in new_keys and _may_have_value(it)
    ]
    gained = [it for (key, _), it in new.items() if key not in old_keys and is_distinctive(it.name)]
    return moved + [Touched(it.name, None, True) for it in gained if _literal(it)]


def _literal(binding: Binding) -> Value | None:
    return evaluate(binding.expression, lambda _: None)


def _may_have_value(binding: Binding) -> bool:
    """Most expressions are computed, or name a local variable."""

    def stand_in(name: str) -> Value | None:
        return read_value("2") if name[0].isupper() or "default" in binding.expression.lower() else None

    return evaluate(binding.expression, stand_in) is not None


def _near_edits(path: str, text: str, other: str) -> dict[tuple[str, str], Binding]:
    """The bindings around the lines that differ. A line counts with the one above it, as values repeat."""
    rows, others = text.split("\n"), other.split("\n")
    kept = set(zip(["", *others], others, strict=False))
    pairs = zip(["", *rows], rows, strict=False)
    edited = [number for number, pair in enumerate(pairs, 1) if pair not in kept and len(pair[1]) < 400]
    excerpts = (uncovered("\n".join([*rows[a - 1 : b], ""])) for a, b in windows(edited, len(rows)))
    return {
        (key_of(binding.name), binding.expression): binding
        for excerpt in excerpts
        for binding in bindings_in(path, excerpt, 0, len(excerpt))
    }


def _is_ours(tree: Tree, path: str) -> bool:
    return may_hold_settings(path) and tree.entries[path].is_file and is_own_code(tree, path)


class Settings:
    """Of one tree. `files` is shared between the trees of a change, so that a file is read once."""

    def __init__(self, change: Change, tree: Tree, files: dict[tuple[str, str], SettingsFile]) -> None:
        self._change = change
        self.tree = tree
        self._files = files
        self._texts: dict[str, str] = {}  # in lower case; empty for a file that is not ours
        self._mentions: dict[str, list[str]] = {}

    def named(self, name: str) -> list[Resolved]:
        found = self._in_files(name, self._files_with(name))
        return [resolved for setting in found if (resolved := self._resolve(setting, 0))]

    def in_changed_files(self, name: str) -> list[Resolved]:
        """A first look, which spares most changes the search of the whole tree."""
        found = self._in_files(name, self._changed)
        return [resolved for setting in found if (resolved := self._resolve(setting, 0))]

    def lines_with(self, name: str) -> Iterator[str]:
        """In lower case, with comments."""
        needles = _spellings(name)
        for path in self._files_with(name):
            lines = Lines(self._texts[path])
            yield from (lines.line(lines.number(start)) for _, start, _ in needles.words_in(lines.text))

    @cached_property
    def _changed(self) -> list[str]:
        change = self._change
        changed = change.by_new_path if self.tree is change.after else change.by_old_path
        return [path for path in changed if _is_ours(self.tree, path)]

    def _files_with(self, name: str) -> list[str]:
        if (key := key_of(name)) not in self._mentions:
            needles = _spellings(name)
            found = [path for path in self._read_for(name) if any(needles.words_in(self._texts[path]))]
            self._mentions[key] = found if len(found) <= _MAX_FILES else []
        return self._mentions[key]

    def _read_for(self, name: str) -> list[str]:
        tree, parts = self.tree, [part for part in word_parts(name) if part != "default"]
        is_all_read = len(self._texts) == len(tree.entries)
        spellings = {name, *(joint.join(parts) for joint in _JOINTS)}
        lacking = () if is_all_read else self._change.sieve.without(spellings, ignore_case=True)
        files = [path for path in tree.entries if path not in lacking]
        unread = [path for path in files if path not in self._texts]
        self._texts |= dict.fromkeys(unread, "")
        tree.preload(ours := [path for path in unread if _is_ours(tree, path)])
        self._texts |= {path: text.lower() for path in ours if len(text := tree.text(path) or "") < _MAX_SIZE}
        return [path for path in files if self._texts[path]]

    def _in_files(self, name: str, found: list[str]) -> list[Setting]:
        needles, settings = _spellings(name), []
        for path in found:
            text = self.tree.text(path) or ""
            if len(text) < _MAX_SIZE and any(needles.words_in(text.lower())):
                file = self._files.setdefault((path, self.tree.entries[path].oid), SettingsFile(path, text))
                settings += file.named(name)
        return settings

    def _resolve(self, setting: Setting, hops: int) -> Resolved | None:
        """None for one that only passes on another of its name."""
        followed: list[Resolved | None] = []

        def lookup(name: str) -> Value | None:
            is_worth_it = hops < _MAX_HOPS and setting.standing > Standing.ASSIGNED
            target = self._definition(name, setting) if is_worth_it else None
            followed.append(target and self._resolve(target, hops + 1))
            return followed[-1].value if followed[-1] else None

        value = evaluate(setting.expression, lookup)
        if value is None and key_of(setting.expression.rpartition(".")[2]) == key_of(setting.name):
            return None
        return Resolved(setting, value, followed[0].origin if followed and followed[0] else setting)

    def _definition(self, name: str, user: Setting) -> Setting | None:
        """In the same file, else in the files of the change, else anywhere; it must be the only one."""
        for scope in self._scopes(name, user):
            found = [
                setting
                for setting in self._in_files(name, scope)
                if setting.name == name
                and setting != user
                and (setting.standing > Standing.ASSIGNED or "default" in setting.surroundings.lower())
                and example_folder(setting.path) in (None, example_folder(user.path))
            ]
            values = [(it, evaluate(it.expression, lambda _: None)) for it in found]
            # A placeholder that the same function then replaces is not the value.
            real = [(it, value) for it, value in values if not (value and value.may_mean_unset)] or values
            if real:
                first = real[0][1]
                agree = all(first and value and same(first, value) for _, value in real[1:])
                return real[0][0] if agree else None
        return None

    def _scopes(self, name: str, user: Setting) -> Iterator[list[str]]:
        yield [user.path]
        if len(word_parts(name)) > 1 or name.isupper():
            yield self._changed
            yield self._files_with(name)


@lru_cache(maxsize=16)
def _spellings(name: str) -> Needles:
    parts = [part for part in word_parts(name) if part != "default"]
    forms = (parts, ["default", *parts], [*parts, "default"])
    words = [name.lower(), *(joint.join(form) for form in forms for joint in _JOINTS)]
    return Needles([*words, *(f"_{word}" for word in words)])
