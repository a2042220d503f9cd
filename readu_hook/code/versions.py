"""The versions that manifests ask for, and which of them a change moved."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.change.tree import Tree
from readu_hook.code.versions_forms import (
    DEVELOPMENT,
    FORMS,
    IRRELEVANT,
    RUNTIMES,
    SECTION,
    SYNONYMS,
    Force,
    is_manifest,
)
from readu_hook.text.lines import Lines
from readu_hook.text.regex import regex
from readu_hook.text.spelling import word_parts

Version = tuple[int, ...]

_VERSION = regex(r"\d{1,9}(?:\.\d{1,9}){0,3}")
_COMMENT = regex(r"(?m)(?:^|(?<=\s))(?:#|//(?! ?swift-tools| indirect)).*|<!--(?s:.{0,2000}?)-->")
_MAX_SIZE = 500_000  # characters


class Pin(NamedTuple):
    name: str
    versions: tuple[Version, ...]  # the least of each alternative, in ascending order
    force: Force
    path: str
    line: int

    @property
    def key(self) -> str:
        return self.name if self.name in RUNTIMES else "".join(word_parts(self.name))

    @property
    def is_runtime(self) -> bool:
        return self.name in RUNTIMES


class Bump(NamedTuple):
    old: Pin
    new: Pin


def read_version(text: str) -> Version:
    found = _VERSION.search(text)
    return tuple(map(int, found[0].split("."))) if found else ()


def pins_in(tree: Tree, path: str) -> list[Pin]:
    text = tree.text(path) or ""
    text = _COMMENT.sub(lambda it: "\n" * it[0].count("\n"), text if len(text) < _MAX_SIZE else "")
    sections = list(SECTION.finditer(text))
    lines, pins = Lines(text), {}
    for form in (form for form in FORMS if re.fullmatch(form.files, paths.name(path))):
        for found in form.pattern.finditer(text):
            at = found.start("spec")
            index = bisect_right(sections, at, key=lambda section: section.start())
            section = sections[index - 1][0] if index else ""
            versions = sorted(filter(None, map(read_version, found["spec"].split("|"))))
            if at not in pins and versions and not IRRELEVANT.search(section):
                force = Force.TOOL if DEVELOPMENT.search(section) else form.force
                name = form.name or SYNONYMS.get(found["name"], found["name"])
                pins[at] = Pin(name, tuple(versions), force, path, lines.number(at))
    return list(pins.values())


def bumps(change: Change) -> Iterator[Bump]:
    for file in change.files:
        if file.old_path and file.new_path and file.old != file.new and is_manifest(file.new_path):
            before, after = _least(change.before, file.old_path), _least(change.after, file.new_path)
            for key in sorted(before.keys() & after.keys()):
                if before[key].versions != after[key].versions:
                    yield Bump(before[key], after[key])


def _least(tree: Tree, path: str) -> dict[str, Pin]:
    """Where a manifest names something twice, what its users need comes first, then the older."""
    order = list(Force)
    pins = sorted(pins_in(tree, path), key=lambda pin: (order.index(pin.force), pin.versions), reverse=True)
    return {pin.key: pin for pin in pins}
