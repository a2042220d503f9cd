"""The files of the project's own code that a change touches, up to the limits on a diff's size."""

from functools import lru_cache

from readu_hook.change.change import Change
from readu_hook.change.diff import FileChange
from readu_hook.change.tree import Tree
from readu_hook.facts.files import is_own_code
from readu_hook.facts.languages import language_of
from readu_hook.result import Notice

MAX_SOURCE = 2_000_000  # characters; a larger file is generated
MAX_DIFF = 100_000_000  # characters, of both versions of all files
_BATCH = 60  # files
_MOST_NAMED = 10


@lru_cache(maxsize=1)
def changed_code(change: Change) -> list[FileChange]:
    """With both versions read. A program's file that is left out gets a notice."""
    sides = {file: _sides(change, file) for file in change.files}
    files = [file for file in change.files if any(is_own_code(*side) for side in sides[file])]
    kept, size = [], 0
    for index, file in enumerate(files):
        if size > MAX_DIFF:
            _name_the_rest(change, files[index:])
            break
        if index % _BATCH == 0:
            batch = [side for it in files[index : index + _BATCH] for side in sides[it]]
            for tree in (change.before, change.after):
                tree.preload(path for home, path in batch if home is tree)
        lengths = [len(tree.text(path) or "") for tree, path in sides[file]]
        size += sum(lengths)
        if max(lengths) <= MAX_SOURCE:
            kept.append(file)
        elif language_of(file.path).is_program:
            _skip(change, file, f"it has more than {MAX_SOURCE:,} characters")
    return kept


def _sides(change: Change, file: FileChange) -> list[tuple[Tree, str]]:
    both = ((change.before, file.old_path, file.old), (change.after, file.new_path, file.new))
    return [(tree, path) for tree, path, entry in both if path and entry and entry.is_file]


def _name_the_rest(change: Change, files: list[FileChange]) -> None:
    problem = f"the change has more than {MAX_DIFF:,} characters of code; split it"
    for file in files[: _MOST_NAMED - 1]:
        _skip(change, file, problem)
    if rest := files[_MOST_NAMED - 1 :]:
        _skip(change, rest[0], problem, f", nor the {len(rest) - 1} files after it" if rest[1:] else "")


def _skip(change: Change, file: FileChange, problem: str, others: str = "") -> None:
    change.notices.append(Notice(file.path, f"not checked{others}: {problem}"))
