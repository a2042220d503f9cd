"""Which lines of the changed files differ. Found in memory, since git's hunks cost a process a file."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from readu_hook.change.change import Change
from readu_hook.change.diff import FileChange
from readu_hook.credentials import is_secret_file

_MAX_FILES = 300
_MAX_CHARACTERS = 1_000_000  # of one file; a larger one is data, or generated


class Side(NamedTuple):
    """One version of a file. That of a file which is not there is empty."""

    path: str
    text: str
    rows: list[str]
    changed: list[int]  # indexes of the rows that the other version lacks


def read_edits(change: Change, files: Iterable[FileChange]) -> Iterator[tuple[Side, Side]]:
    """Both sides of each readable file. Of very many files, those edited in place and near the root."""
    edited = [
        file
        for file in files
        if file.old != file.new
        and all(entry.is_file for entry in (file.old, file.new) if entry)
        and not any(is_secret_file(path) for path in (file.old_path, file.new_path) if path)
    ]
    edited.sort(
        key=lambda file: (file.old_path != file.new_path, (file.new_path or file.old_path or "").count("/"))
    )
    del edited[_MAX_FILES:]
    change.before.preload(file.old_path for file in edited if file.old_path)
    change.after.preload(file.new_path for file in edited if file.new_path)
    for file in edited:
        old = change.before.text(file.old_path) if file.old_path else ""
        new = change.after.text(file.new_path) if file.new_path else ""
        if old is not None and new is not None and max(len(old), len(new)) < _MAX_CHARACTERS:
            old_rows, new_rows = old.split("\n"), new.split("\n")
            old_bare, new_bare = list(map(str.strip, old_rows)), list(map(str.strip, new_rows))
            yield (
                Side(file.old_path or "", old, old_rows, _only_in(old_bare, new_bare)),
                Side(file.new_path or "", new, new_rows, _only_in(new_bare, old_bare)),
            )


def _only_in(rows: list[str], others: list[str]) -> list[int]:
    """A row that only moved is not changed. Among equal rows, the changed one has new neighbours."""
    surplus = Counter(rows) - Counter(others)
    if not surplus:
        return []
    settings = set(_with_neighbours(others))
    return [
        index
        for index, setting in enumerate(_with_neighbours(rows))
        if setting[1] in surplus and setting[1] and setting not in settings
    ]


def _with_neighbours(rows: list[str]) -> Iterator[tuple[str, str, str]]:
    return zip(["", *rows], rows, [*rows[1:], ""], strict=False)
