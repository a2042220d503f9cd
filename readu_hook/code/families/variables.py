"""Variables, macros and constants with one prefix, in whatever files they stand."""

from functools import lru_cache

from readu_hook.change.change import Change
from readu_hook.code.families.model import FamilyChange, families_of
from readu_hook.code.families.scattered import prefixed_in
from readu_hook.code.languages import language_of
from readu_hook.code.source import Source, source_of
from readu_hook.project.ownership import is_own_code


def changed_variables(change: Change, old: Source, new: Source, prefix: str) -> FamilyChange:
    """What another file gained or lost is that file's change."""
    others = [
        it
        for source in _holders(change, prefix)
        if source.path != old.path
        for it in prefixed_in(source, prefix)
    ]
    was, now = ([*prefixed_in(source, prefix), *others] for source in (old, new))
    return FamilyChange(
        *(next(families_of(it.path, prefix, "string", its)) for it, its in ((old, was), (new, now)))
    )


@lru_cache(maxsize=8)
def _holders(change: Change, prefix: str) -> list[Source]:
    tree, lacking = change.before, change.sieve.without([prefix])
    files = (
        path for path in tree.entries if path not in lacking and _may_read(path) and is_own_code(tree, path)
    )
    return [source_of(path, text) for path, text in tree.stream(files) if prefix in text]


def _may_read(path: str) -> bool:
    return language_of(path).is_program or language_of(path).name == "cmake"
