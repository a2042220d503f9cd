"""The sets in the code that a change gave a member, or took one from."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.code.changed_code import changed_code
from readu_hook.code.languages import language_of
from readu_hook.code.patterns import find_patterns
from readu_hook.code.sets.forms import FORMS, STRING
from readu_hook.code.sets.outline import Outline
from readu_hook.code.sets.reading import CodeSet, Member, code_set, interfaces, names_at, runs, sets_by_form
from readu_hook.code.source import Source, source_of
from readu_hook.project.ownership import is_own_code
from readu_hook.text.regex import regex

FEWEST = 3  # members; two names stand together by chance
_NAMING = regex(r"^(?!\s*+(?:return|break|continue|else|try|end|if err)\b[^\"']*$).*?\w")
_RUN = regex(rf"{STRING}(?:\s*+[,|]\s*+{STRING}){{2,}}+|%[wi].*|\benum .*")
_SCAFFOLDING = regex(
    r"_.*|index|mod|main|lib|base|common|utils?|helpers?|types?|doc|root|package-info|constants"
)
_MOST = 100  # changed sets in one file; more are data
_LARGEST = 400_000  # characters; a larger file is generated


class Revision:
    """Both versions of a source file. Only the forms that its changed rows show are looked for."""

    def __init__(self, old: Source, new: Source) -> None:
        self.old, self.new = Outline(old), Outline(new)
        self._lines = (_lines_only_in(self.old, self.new), _lines_only_in(self.new, self.old))
        self.removed, self.added = (
            "\n".join(map(outline.row, lines))
            for outline, lines in zip((self.old, self.new), self._lines, strict=True)
        )

    @cached_property
    def sets(self) -> tuple[list[CodeSet], list[CodeSet]]:
        source, (removed, added) = self.new.source, self._lines
        known = [form for form in FORMS if source.language.is_among(form.languages)]
        gone, come = self.old.starts_of(removed), self.new.starts_of(added)
        kinds = {it.kind for it in known if names_at(self.old, it, gone) != names_at(self.new, it, come)}
        was, now = _around(self.old, removed), _around(self.new, added)
        has_runs = source.language.is_program and _RUN.findall(was) != _RUN.findall(now)
        interface = (
            {found.name for found in find_patterns(source.path, source.language, text) if found.sure}
            for text in (was, now)
        )
        if next(interface) != next(interface) or kinds & {"flag", "route"}:
            kinds |= {"flag", "route"}
        forms = [form for form in known if form.kind in kinds]

        def read(outline: Outline) -> list[CodeSet]:
            found = [*sets_by_form(outline, forms), *(runs(outline) if has_runs else ())]
            return _joined(found, list(interfaces(outline))) if "flag" in kinds else found

        return read(self.old), read(self.new)


class SetChange(NamedTuple):
    old: CodeSet
    new: CodeSet
    revision: Revision | None  # None for the files of a folder

    @property
    def added(self) -> list[str]:
        return [key for key in self.new.members if key not in self.old.members]

    @property
    def removed(self) -> list[str]:
        return [key for key in self.old.members if key not in self.new.members]


def revisions(change: Change) -> list[Revision]:
    pairs = [
        (file.old_path, file.new_path)
        for file in changed_code(change)
        if file.old_path and file.new_path and file.old != file.new
        if (language := language_of(file.new_path)).is_program or language.grammar
        if is_own_code(change.after, file.new_path)
    ]
    return [
        Revision(source_of(old_path, old), source_of(new_path, new))
        for old_path, new_path in pairs
        if (old := change.before.text(old_path)) and (new := change.after.text(new_path))
        if len(new) < _LARGEST
    ]


def changed_sets(revision: Revision) -> Iterator[SetChange]:
    olds, news = ([found for found in side if len(found.members) >= FEWEST - 1] for side in revision.sets)
    olds, news = _without(olds, news), _without(news, olds)
    for old in olds if len(olds) <= _MOST else ():
        new = _counterpart(old, news)
        if new and len(old.members) >= FEWEST and _counterpart(new, olds) is old:
            yield SetChange(old, new, revision)


def changed_folders(change: Change) -> Iterator[SetChange]:
    """Many projects have one file a plugin, a rule or a command."""
    touched = {
        (paths.parent(path), paths.ending(path))
        for file in change.files
        if file.old_path != file.new_path
        for path in (file.old_path, file.new_path)
        if path and language_of(path).is_program and is_own_code(change.after, path)
    }
    sides: list[dict[tuple[str, str], list[Member]]] = []
    folders = tuple(f"{folder}/" for folder, _ in touched)
    for tree in (change.before, change.after) if touched else ():
        sides.append({place: [] for place in touched})
        for path in (path for path in tree.entries if path.startswith(folders)):
            members = sides[-1].get((paths.parent(path), paths.ending(path)))
            if (
                members is not None
                and not _SCAFFOLDING.fullmatch(paths.stem(path))
                and is_own_code(tree, path)
            ):
                members.append(Member(paths.stem(path), 1))
    for folder, ending in sorted(touched):
        old, new = (code_set("file", folder, ending, sorted(side[folder, ending])) for side in sides)
        if len(old.members.keys() & new.members.keys()) > FEWEST:
            yield SetChange(old, new, None)


def _lines_only_in(outline: Outline, other: Outline) -> list[int]:
    """With the row before, if that opens a call: a member's name may be its first argument."""
    surplus = {row for row, count in outline.counts.items() if count > other.counts.get(row, 0)}
    lines = {line for line, row in enumerate(outline.rows, 1) if row in surplus and _NAMING.search(row)}
    return sorted(lines | {line - 1 for line in lines if outline.row(line - 1).endswith("(")})


def _around(outline: Outline, lines: list[int]) -> str:
    near = sorted({line + step for line in lines for step in range(-2, 3)})
    return "\n".join(map(outline.row, near))


def _joined(by_form: list[CodeSet], interfaces: list[CodeSet]) -> list[CodeSet]:
    """A file has one set of routes. If it writes its help by hand, that says which flags are for users."""
    every = [*by_form, *interfaces]
    routes = [found for found in every if found.kind == "route"]
    if any(found.kind == "flag" and len(found.members) > FEWEST for found in by_form):
        every = [*by_form, *(found for found in interfaces if found.kind != "flag")]
    members = sorted(
        (member for found in routes for member in found.members.values()), key=lambda it: it.line
    )
    joined = [code_set("route", routes[0].path, "", members)] if routes else []
    return [*(found for found in every if found.kind != "route"), *joined]


def _without(sets: list[CodeSet], others: list[CodeSet]) -> list[CodeSet]:
    same = {(other.kind, other.owner, frozenset(other.members)) for other in others}
    return [found for found in sets if (found.kind, found.owner, frozenset(found.members)) not in same]


def _counterpart(one: CodeSet, others: list[CodeSet]) -> CodeSet | None:
    def likeness(other: CodeSet) -> float:
        shared = len(one.members.keys() & other.members.keys())
        if other.kind != one.kind or shared < FEWEST - 1:
            return 0
        is_namesake = re.findall(r"\w+", other.owner) == re.findall(r"\w+", one.owner)
        return shared / len(one.members.keys() | other.members.keys()) + is_namesake / 2

    best = max(others, key=likeness, default=None)
    return best if best and likeness(best) >= 0.7 else None
