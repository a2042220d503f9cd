"""Finds the presets of a name in either tree of a change, and follows their values through constants."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from readu_hook.change.change import Change
from readu_hook.change.tree import Tree
from readu_hook.code.defaults.expressions import evaluate
from readu_hook.code.defaults.files import PresetFile
from readu_hook.code.defaults.preset import Preset, Standing, key_of
from readu_hook.code.defaults.touched import MAX_SIZE, may_hold_presets
from readu_hook.code.definition import Definition
from readu_hook.project.ownership import example_folder
from readu_hook.text.regex import regex
from readu_hook.text.search import Needles
from readu_hook.text.spelling import word_parts
from readu_hook.text.values import Value, same

MAX_FILES = 150  # that may give a name a value; beyond this it is no one setting's, and takes seconds
_MAX_HOPS = 3  # a flag's default may be a field's, which is a constant's, which is another's
_JOINTS = ("", "_", "-", ".")
# What follows a name that may be given a value, in lower case. It spares most files a parse.
_MAY_GIVE_VALUE = regex(
    r"""(?mx) ["'`:] | .{0,120}? (?: \b\d | ["'`] | true | false | default | \b(?:none|null|nil)\b
    | [=:(\[{]\ *+$ | =\ ?[\[{] | =\ ?[\w.]{8,80}+[,;]?$ )"""
)


class Traced(NamedTuple):
    preset: Preset
    value: Value | None  # None if it is computed
    origin: Definition  # where the value is spelled out


class Presets:
    def __init__(self, change: Change) -> None:
        self._change = change
        self._files: dict[tuple[str, str], PresetFile] = {}  # so that an untouched one is parsed once
        self._texts: dict[str, str] = {}  # of untouched files, in lower case; empty for one that is not ours
        self._untouched: dict[str, list[str]] = {}  # the files that have each key
        self._traced: dict[tuple[Tree, str, str], list[Traced]] = {}

    def files_with(self, tree: Tree, name: str) -> list[str]:
        """Those that may give it a value. A data file spells only the last step of a path."""
        names = dict.fromkeys([name, name.rpartition(".")[2]])
        self.search(names)
        found = (path for it in names for path in (*self._touched(tree, it), *self._untouched[key_of(it)]))
        return list(dict.fromkeys(found))

    def in_file(self, tree: Tree, path: str, name: str) -> list[Traced]:
        if (place := (tree, path, key_of(name))) not in self._traced:
            traced = (self._trace(tree, it, 0) for it in self.file(tree, path).named(key_of(name)))
            self._traced[place] = [it for it in traced if it]
        return self._traced[place]

    def file(self, tree: Tree, path: str) -> PresetFile:
        if (version := (path, tree.entries[path].oid)) not in self._files:
            self._files[version] = PresetFile(path, tree.text(path) or "")
        return self._files[version]

    def search(self, names: Iterable[str]) -> None:
        """One pass over the untouched files serves any number of names."""
        wanted = {name for name in names if key_of(name) not in self._untouched}
        if not wanted:
            return
        keys = {spelling: key_of(name) for name in wanted for spelling in _spellings(name)}
        self._untouched |= {key_of(name): [] for name in wanted}
        needles = Needles(keys)
        for path in self._read_for(wanted):
            text = self._texts[path]
            for key in {
                keys[it] for it, _, end in needles.words_in(text) if _MAY_GIVE_VALUE.match(text, end)
            }:
                self._untouched[key].append(path)

    def _read_for(self, names: set[str]) -> list[str]:
        tree, changed = self._change.after, self._change.by_new_path
        spellings = {it for name in names for it in _spellings(name) if "default" not in it and it[0] != "_"}
        lacking = self._change.sieve.without(spellings, ignore_case=True)
        files = [path for path in tree.entries if path not in lacking and path not in changed]
        unread = [path for path in files if path not in self._texts]
        self._texts |= dict.fromkeys(unread, "")
        tree.preload(ours := [path for path in unread if may_hold_presets(tree, path)])
        self._texts |= {path: text.lower() for path in ours if len(text := tree.text(path) or "") < MAX_SIZE}
        return [path for path in files if self._texts[path]]

    def _touched(self, tree: Tree, name: str) -> list[str]:
        return self._touched_words[tree is self._change.after].get(key_of(name), [])

    @cached_property
    def _touched_words(self) -> list[dict[str, list[str]]]:
        """Before and after: the changed files that have each key."""
        change, found = self._change, []
        for tree, changed in ((change.before, change.by_old_path), (change.after, change.by_new_path)):
            index: dict[str, list[str]] = {}
            for path in changed:
                if may_hold_presets(tree, path) and len(text := tree.text(path) or "") < MAX_SIZE:
                    words = {
                        it
                        for pattern in (r"\w+", r"[\w-]+", r"[\w.-]+")
                        for it in regex(pattern).findall(text)
                    }
                    for key in set(map(key_of, words)):
                        index.setdefault(key, []).append(path)
            found.append(index)
        return found

    def _trace(self, tree: Tree, preset: Preset, hops: int) -> Traced | None:
        """None for one that only passes on another of its name."""
        followed: list[Traced | None] = []
        own = preset.definition

        def lookup(name: str) -> Value | None:
            is_worth_it = hops < _MAX_HOPS and preset.standing > Standing.ASSIGNED
            target = self._constant(tree, name, own) if is_worth_it else None
            followed.append(target and self._trace(tree, target, hops + 1))
            return followed[-1].value if followed[-1] else None

        value = evaluate(own.value, lookup)
        if value is None and key_of(own.value.rpartition(".")[2]) == key_of(own.name):
            return None
        return Traced(preset, value, followed[0].origin if followed and followed[0] else own)

    def _constant(self, tree: Tree, name: str, user: Definition) -> Preset | None:
        """In the same file, else in the files of the change, else anywhere; it must be the only one."""
        for scope in self._scopes(tree, name, user):
            found = [
                preset
                for path in scope
                if example_folder(path) in (None, example_folder(user.path))
                for preset in self.file(tree, path).named(key_of(name))
                if preset.definition.name == name
                and preset.definition != user
                and (preset.standing >= Standing.INITIAL or "default" in preset.definition.owner.lower())
            ]
            found = [it for it in found if it.standing is Standing.INITIAL] or found
            values = [(it, evaluate(it.definition.value, lambda _: None)) for it in found]
            # A placeholder that the same function then replaces is not the value.
            real = [(it, value) for it, value in values if not (value and value.may_mean_unset)] or values
            if real:
                first = real[0][1]
                agree = all(first and value and same(first, value) for _, value in real[1:])
                return real[0][0] if agree else None
        return None

    def _scopes(self, tree: Tree, name: str, user: Definition) -> Iterator[list[str]]:
        yield [user.path]
        is_shared = name[0].isupper() or "default" in user.value.lower()
        if is_shared and (len(word_parts(name)) > 1 or name.isupper()):
            yield self._touched(tree, name)
            self.search([name])
            yield files if len(files := self._untouched[key_of(name)]) <= MAX_FILES else []


def _spellings(name: str) -> list[str]:
    parts = [part for part in word_parts(name) if part != "default"]
    forms = (parts, ["default", *parts], [*parts, "default"])
    words = [name.lower().lstrip("-"), *(joint.join(form) for form in forms for joint in _JOINTS)]
    return [*words, *(f"_{word}" for word in words)] if parts else []
