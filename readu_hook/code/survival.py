"""Whether a name that lost its definition is still alive somewhere in the code."""

import re
from collections.abc import Callable, Container, Iterable, Iterator
from typing import NamedTuple

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.code.definition import Definition
from readu_hook.code.edits import CodeEdit
from readu_hook.code.routes import serves
from readu_hook.code.source import Source, source_of
from readu_hook.code.targets import targets_in
from readu_hook.data.kind import SYMBOLS, Kind
from readu_hook.project.ownership import is_code
from readu_hook.text.search import Needles
from readu_hook.text.spelling import word_parts

_NEAREST = 300  # files


class Probe(NamedTuple):
    """A question about the code after the change. Only files that have the needle are asked."""

    needle: str
    is_alive_in: Callable[[Source], bool]


def alive(change: Change, probes: Iterable[Probe], near: str) -> set[Probe]:
    """Files near the path `near` are read first, since most names live on there and the search can stop."""
    waiting, found = set(probes), set()
    if not waiting:
        return set()
    by_needle: dict[str, list[Probe]] = {}
    for probe in waiting:
        by_needle.setdefault(probe.needle, []).append(probe)
    tree, needles = change.after, Needles(by_needle)
    for path, text in tree.stream(_worth_reading(change, near, waiting)):
        if not (present := needles.all_in(text)):
            continue
        source = source_of(path, text)
        asked = (probe for needle in present for probe in by_needle[needle] if probe in waiting)
        if answered := {probe for probe in asked if probe.is_alive_in(source)}:
            found |= answered
            waiting -= answered
            if not waiting:
                break
    return found


def _worth_reading(change: Change, near: str, waiting: set[Probe]) -> Iterator[str]:
    """`waiting` shrinks meanwhile. What is left of it after the nearest files is searched for by git."""
    entries = change.after.entries
    yield from (path for path in change.by_new_path if entries[path].is_file and is_code(path))
    rest = [path for path in entries if path not in change.by_new_path]
    lacking: Container[str] | None = None
    for folder in paths.ancestors(near):
        prefix = f"{folder}/".lstrip("/")
        ring = [path for path in rest if path.startswith(prefix)] if folder else rest
        if lacking is None and len(ring) > _NEAREST:
            lacking = change.sieve.without({probe.needle for probe in waiting})
            rest, ring = ([path for path in files if path not in lacking] for files in (rest, ring))
        yield from (path for path in ring if entries[path].is_file and is_code(path))
        rest = [path for path in rest if not path.startswith(prefix)] if ring else rest


def probe_for(lost: Definition) -> Probe:
    if lost.kind is Kind.FLAG:
        return Probe(max(re.split("[-_]", lost.name), key=len), lambda source: _has_flag(source, lost.name))
    if lost.kind is Kind.ROUTE:
        return Probe(lost.name, lambda source: _has(source, rf"{re.escape(lost.name)}(?![\w-]|/\w)"))
    if lost.kind is Kind.MODULE:
        return Probe(lost.name, lambda source: source.language.is_program and _has_word(source, lost.name))
    if lost.kind is Kind.VARIABLE and lost.sure:
        return Probe(lost.name, lambda source: _reads_variable(source, lost.name))
    # A sample configuration that still has a key does not make the program read it.
    needs_program = lost.sure and lost.kind in (Kind.KEY, Kind.TYPE, Kind.FUNCTION)
    return Probe(
        lost.name,
        lambda source: (
            not (needs_program and source.language.name == "data") and _has_word(source, lost.name)
        ),
    )


def owner_probe(lost: Definition) -> Probe:
    """Whether the owner may still have the member. Any file that names both is taken for a yes."""
    owner = rf"(?:class|interface|enum|record|struct) {lost.owner}" if lost.kind is Kind.TYPE else lost.owner
    return Probe(lost.owner, lambda source: _has(source, rf"\b{owner}\b") and _has_word(source, lost.name))


def program_probe(lost: Definition, program_path: str) -> Probe:
    """Whether one program may still take a flag. That another program does is no help to it."""
    needle, is_alive_in = probe_for(lost)
    return Probe(
        needle,
        lambda source: is_alive_in(source) and (source.path == program_path or not source.is_entry_point),
    )


def is_reborn(lost: Definition, edits: list[CodeEdit]) -> bool:
    """Whether the change now makes the name in a way that we cannot read, as from a field or a prefix."""
    if lost.kind is Kind.MODULE:
        return False
    if lost.kind in SYMBOLS:
        # A new base class, perhaps a library's, may supply the member.
        header = re.compile(
            rf"\b(?:class|interface) {lost.owner}\b *+(?:<.{{0,200}}>)? *+(?:\(\w|extends|implements|: *pub)"
        )
        rows = (row for edit in edits if edit.old.path == lost.path for row in edit.added_rows)
        return bool(lost.owner) and any(map(header.search, rows))
    if lost.kind is Kind.TARGET and any(
        it.name == lost.name for edit in edits for it in targets_in(edit.new)
    ):
        return False  # the name is there to be read, and is only a stub's
    if lost.kind is Kind.ROUTE:
        defined = (it for edit in edits for it in edit.new.rough_interface)
        routes = (found for found in defined if found.kind is Kind.ROUTE)
        return any(serves(found.name, lost.name) for found in routes)
    parts = word_parts(lost.name.rpartition(".")[2])
    is_prefixed = len(parts) > 1 and (lost.kind is Kind.VARIABLE or parts[0] == "no")
    spelling = re.compile(rf"(?<![a-z\d]){'[-_.]?'.join(parts[is_prefixed:])}(?![a-z\d])", re.IGNORECASE)
    programs = (edit for edit in edits if edit.new.language.is_program or edit.old.path == lost.path)
    letters = "".join(parts[is_prefixed:])
    likely = (edit for edit in programs if letters in edit.added_letters)
    return any(spelling.search(row) for edit in likely for row in edit.added_rows)


def _has(source: Source, pattern: str) -> bool:
    """The grammar is asked only before a match is dismissed as a comment."""
    if not re.search(pattern, source.text):
        return False
    return bool(re.search(pattern, source.rough) or re.search(pattern, source.code))


def _has_word(source: Source, name: str) -> bool:
    escaped = re.escape(name)
    return _has(source, rf"{escaped}(?!\w)(?:(?<!\w{escaped})|(?<=-D{escaped}))")


def _reads_variable(source: Source, name: str) -> bool:
    """A script or a sample that sets the variable does not make the program read it."""
    if source.language.is_program or source.language.name in ("cmake", "make"):
        return _has_word(source, name)
    return _has(source, rf"\$\{{?{name}\b|(?<!\w){name}\b(?![\"']? *[=:])")


def _has_flag(source: Source, flag: str) -> bool:
    """A script that passes the flag, or a message that names it, does not make the program take it."""
    bare = re.escape(flag.removeprefix("--"))
    if flag.removeprefix("--").replace("_", "-") not in source.hyphenated:
        return False
    # Frameworks that we do not know take the name bare; `dest` only names where the value goes.
    handed_over = rf"""(?i:flag|alias|opt|arg)(?:\w{{0,60}}+\(\s*|.{{0,300}}(?<!dest=))["'`]{bare}["'`]"""
    literal = rf"""["'`/]--{bare}["'`=/]|{handed_over}"""
    if source.language.is_program and _has(source, literal):
        return True
    return any(found.name == flag for found in source.rough_interface)
