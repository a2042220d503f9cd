"""Searches the code after a change for many things in one pass."""

import re
from collections.abc import Callable, Container, Iterable, Iterator
from typing import NamedTuple

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.code.source import Source, source_of
from readu_hook.grouping import grouped
from readu_hook.project.ownership import is_code
from readu_hook.text.search import Needles

_NEAREST = 300  # files; to rule out more, `git grep` is quicker than reading them


class Probe(NamedTuple):
    """Only files that have the needle are asked."""

    needle: str
    is_in: Callable[[Source], bool]


def homes_of(change: Change, probes: Iterable[Probe], near: str) -> dict[Probe, Source]:
    """The first file that answers each. Most names live on `near` their old home, so we start there."""
    waiting, found = set(probes), dict[Probe, Source]()
    if not waiting:
        return found
    by_needle = grouped(waiting, lambda probe: probe.needle)
    needles = Needles(by_needle)
    for path, text in change.after.stream(_worth_reading(change, near, waiting)):
        for probe in (probe for needle in needles.all_in(text) for probe in by_needle[needle]):
            if probe in waiting and probe.is_in(source := source_of(path, text)):
                found[probe] = source
                waiting.remove(probe)
        if not waiting:
            break
    return found


def has(source: Source, pattern: str) -> bool:
    """Outside comments and tests. The grammar is asked only before a match is dismissed as a comment."""
    if not re.search(pattern, source.text):
        return False
    return bool(re.search(pattern, source.rough) or re.search(pattern, source.code))


def has_name(source: Source, name: str) -> bool:
    word = re.escape(name)
    return has(source, rf"{word}(?!\w)(?:(?<!\w{word})|(?<=-D{word}))")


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
