"""Families with one file, or one folder, for each member."""

from collections.abc import Iterator

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.change.tree import Tree
from readu_hook.code.families.declarations import spelling_traits
from readu_hook.code.families.model import FamilyChange, Member, families_of
from readu_hook.code.languages import language_of
from readu_hook.project.ownership import is_own_code
from readu_hook.text.regex import regex

_SCAFFOLDING = regex(
    r"_.*|index|mod|main|lib|base|common|utils?|helpers?|types?|doc|root|package-info|constants"
)


def changed_folders(change: Change) -> Iterator[FamilyChange]:
    """Many projects have one file, or one folder, for each plugin, rule or command."""
    moved = [
        path
        for it in change.files
        if it.old_path != it.new_path
        for path in (it.old_path, it.new_path)
        if path
    ]
    code = [path for path in moved if language_of(path).is_program and is_own_code(change.after, path)]
    places = {(paths.parent(path), paths.ending(path)) for path in code}
    places |= {
        (paths.parent(folder), "/")
        for path in code
        for folder in paths.ancestors(path)
        if (folder in change.before.folders) != (folder in change.after.folders)
    }
    old, new = (_listed(tree, places) for tree in (change.before, change.after)) if places else ({}, {})
    for folder, ending in sorted(places):
        sides = (families_of(folder, "", "file", side[folder, ending]) for side in (old, new))
        for was, now in zip(*sides, strict=False):
            # A folder that lost most of its files was reorganised.
            if len(was.members.keys() & now.members.keys()) * 2 > len(was.members):
                yield FamilyChange(was, now)


def _listed(tree: Tree, places: set[tuple[str, str]]) -> dict[tuple[str, str], list[Member]]:
    found: dict[tuple[str, str], list[Member]] = {place: [] for place in places}
    folders = tuple(f"{folder}/".lstrip("/") for folder, _ in places)
    for path in sorted(it for it in (*tree.entries, *tree.folders) if it.startswith(folders)):
        is_file, name = path in tree.entries, paths.stem(path)
        members = found.get((paths.parent(path), paths.ending(path) if is_file else "/"))
        if members is None or not name or _SCAFFOLDING.fullmatch(name):
            continue
        if is_own_code(tree, path if is_file else f"{path}/file"):
            members.append(Member(name, 1, name, frozenset(spelling_traits(name)), file=path))
    return found
