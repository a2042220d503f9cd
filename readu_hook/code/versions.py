"""The versions that a change moved, in manifests and in constants."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.change.tree import Tree
from readu_hook.code.source import source_of
from readu_hook.docs.runtimes import runtime_called
from readu_hook.project.ownership import is_helper
from readu_hook.project.pins import has_pins, pins_in
from readu_hook.project.pins.model import Force, Pin
from readu_hook.project.project import project_of
from readu_hook.text.lines import Lines
from readu_hook.text.regex import regex
from readu_hook.text.spelling import word_parts

_CONSTANT = regex(
    r"""(?xm)
    (?<![\w.-]) (?P<name> [\w.-]{0,60}? (?:[Vv]ersion|VERSION|MIN(?:IMUM)?_) [\w.-]{0,60}+ ) ["']?
    (?: [ :]{1,3} [&\w\[\].]{3,20}+ )??   # its type
    [ \t]*+ (?: [:?]?= | : | (?<=[ \t]) ) [ \t]*+
    (?: [\w.:]{1,40}+ \( )?               # a call that parses it
    [("']{0,2} v?
    (?P<spec> \d{1,9} (?: (?:\.|,[ ]) \d{1,9} ){0,3} (?: [-+.]? [A-Za-z][\w.]{0,20} )? )
    (?= ["');,] | [ \t]*+$ )
    """
)
# A program may only say what it needs, as it refuses to run.
_DEMAND = regex(
    r"""(?x) (?<![\w.-]) (?P<name>[A-Za-z][\w.]{1,30}+) (?:[ ]version)? [ ]v?
    (?P<spec>\d{1,4}(?:\.\d{1,4}){1,2}) (?:\+|[ ]or[ ](?:later|higher|newer|above|greater))"""
)
_DEMANDS = regex(r"(?i)\b(?:requir|need|support|must)")
_BEFORE, _AFTER = 60, 30  # characters around a version, within which its sentence has the verb
_MINIMUM = frozenset({"min", "minimum", "minimal", "required", "oldest", "lowest"})
_FILLERS = _MINIMUM | {"version", "supported", "current", "latest", "string", "str", "number", "k"}
_VERSION_FILES = ("version", "_version", "__version__", "__about__", "__init__")


class Bump(NamedTuple):
    old: Pin
    new: Pin


def bumps(change: Change, files: list[tuple[str, str]]) -> Iterator[Bump]:
    """Of the files with these paths before and after."""
    for old_path, new_path in files:
        before, after = _strongest(change.before, old_path), _strongest(change.after, new_path)
        for key in sorted(before.keys() & after.keys()):
            if before[key].versions != after[key].versions:
                yield Bump(before[key], after[key])


def _strongest(tree: Tree, path: str) -> dict[tuple[str, str], Pin]:
    """Where a file names something twice, what its users need comes first, then the older."""
    text, order = tree.text(path) or "", list(Force)
    project = project_of(tree)
    if project.is_vendored(path) or (not has_pins(path) and project.is_generated(path)):
        return {}
    pins = pins_in(path, text) if has_pins(path) else list(_constants(path, text))
    ranked = sorted(pins, key=lambda pin: (order.index(pin.force), pin.versions), reverse=True)
    return {(pin.key, pin.force.name * (pin.force in (Force.LISTED, Force.OWN))): pin for pin in ranked}


def _constants(path: str, text: str) -> Iterator[Pin]:
    code = source_of(path, text).rough
    lines = Lines(code)
    for found in _CONSTANT.finditer(code):
        parts = word_parts(re.sub(r"(?<=[A-Z])VERSION", "_VERSION", found["name"].rpartition(".")[2]))
        words, spec = [it for it in parts if it not in _FILLERS], found["spec"].replace(", ", ".")
        pin = Pin(" ".join(words), spec, _force(path, parts, words), path, lines.number(found.start()))
        if words and "default" not in words and ("version" in parts or pin.is_runtime):
            yield pin
        elif not words and _MINIMUM.isdisjoint(parts) and paths.stem(path).lower() in _VERSION_FILES:
            yield pin._replace(force=Force.OWN)
    for found in _DEMAND.finditer(code):
        if _DEMANDS.search(code, max(0, found.start() - _BEFORE), found.end() + _AFTER):
            yield Pin(found["name"], found["spec"], Force.FLOOR, path, lines.number(found.start()))


def _force(path: str, parts: list[str], words: list[str]) -> Force:
    if not _MINIMUM.isdisjoint(parts):
        return Force.FLOOR
    # The runtime that an image or a script picks is one of several that work.
    is_a_tool = (
        is_helper(path) or paths.name(path).startswith((".", "Makefile")) or runtime_called(" ".join(words))
    )
    return Force.TOOL if is_a_tool else Force.EXACT
