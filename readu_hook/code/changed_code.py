"""The files of the project's own code that a change touches, up to the limits on a diff's size."""

from functools import lru_cache

from readu_hook.change.change import Change
from readu_hook.change.diff import FileChange
from readu_hook.change.tree import MISSING, Tree
from readu_hook.code.languages import language_of
from readu_hook.data.result import not_checked
from readu_hook.project.ownership import is_own_code

MAX_SOURCE = 2_000_000  # characters; a larger file is generated
MAX_DIFF = 100_000_000  # characters, of both versions of all files, which are held in memory
_BATCH = 60  # files that are read at once; few enough not to overshoot that limit by much


@lru_cache(maxsize=1)
def changed_code(change: Change) -> list[FileChange]:
    """With both versions read. A program's file that cannot be checked gets a notice."""
    sides = {file: _sides(change, file) for file in change.files}
    files = [file for file in change.files if any(is_own_code(*side) for side in sides[file])]
    kept, size = [], 0
    for index, file in enumerate(files):
        if size > MAX_DIFF:
            problem = f"the change has more than {MAX_DIFF:,} characters of code; split it"
            change.notices += not_checked([it.path for it in files[index:]], problem)
            break
        if index % _BATCH == 0:
            batch = [side for it in files[index : index + _BATCH] for side in sides[it]]
            for tree in (change.before, change.after):
                tree.preload(path for home, path in batch if home is tree)
        lengths = [len(tree.text(path) or "") for tree, path in sides[file]]
        size += sum(lengths)
        if max(lengths) <= MAX_SOURCE:
            kept.append(file)
        # What the clone lacks is named once the rules are done.
        if (why := _problem(sides[file])) and why != MISSING and language_of(file.path).is_program:
            change.notices += not_checked([file.path], why)
    return kept


def _sides(change: Change, file: FileChange) -> list[tuple[Tree, str]]:
    both = ((change.before, file.old_path, file.old), (change.after, file.new_path, file.new))
    return [(tree, path) for tree, path, entry in both if path and entry and entry.is_file]


def _problem(sides: list[tuple[Tree, str]]) -> str | None:
    for tree, path in sides:
        text = tree.text(path)
        if text is None or len(text) > MAX_SOURCE:
            return tree.problem(path) or f"it has more than {MAX_SOURCE:,} characters"
    return None
