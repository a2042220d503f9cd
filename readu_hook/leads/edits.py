"""Which lines of the changed files differ. Found in memory, since git's hunks cost a process a file."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from readu_hook.change.change import Change
from readu_hook.change.diff import FileChange
from readu_hook.text.credentials import MASK, is_secret_file, redact

_MAX_FILES = 300
_MAX_WIDTH = 1000  # characters; a longer line is data
_MAX_CHARACTERS = 1_000_000  # of one file; a larger one is data, or generated


class Version(NamedTuple):
    """One version of a file. That of a file which is not there is empty."""

    path: str
    text: str
    rows: list[str]
    changed: list[int]  # indexes of the rows that the other version lacks

    def excerpt(self, indexes: Iterable[int]) -> str:
        """These rows, without credentials."""
        rows = (self.rows[index] for index in indexes)
        return redact("\n".join(row for row in rows if len(row) <= _MAX_WIDTH)).replace(MASK, "")


class FileEdit(NamedTuple):
    old: Version
    new: Version

    @property
    def path(self) -> str:
        return self.new.path or self.old.path

    @property
    def focus(self) -> float:
        """What its names count: in a rewrite, none matters as much as it does in a one-line edit."""
        return math.pow(1 + (len(self.old.changed) + len(self.new.changed)) / 20, -0.25)


def read_edits(change: Change, files: Iterable[FileChange]) -> list[FileEdit]:
    """Both sides of each readable file. Of very many files, those edited in place and near the root."""
    edited = [
        file
        for file in files
        if file.old != file.new
        and all(entry.is_file for entry in (file.old, file.new) if entry)
        and not any(is_secret_file(path) for path in (file.old_path, file.new_path) if path)
    ]
    edited.sort(key=lambda file: (file.old_path != file.new_path, file.path.count("/")))
    del edited[_MAX_FILES:]
    change.before.preload(file.old_path for file in edited if file.old_path)
    change.after.preload(file.new_path for file in edited if file.new_path)
    return [edit for file in edited if (edit := _read(change, file))]


def _read(change: Change, file: FileChange) -> FileEdit | None:
    old = change.before.text(file.old_path) if file.old_path else ""
    new = change.after.text(file.new_path) if file.new_path else ""
    if old is None or new is None or max(len(old), len(new)) > _MAX_CHARACTERS:
        return None
    # One line of a key is not recognisable in an excerpt.
    old_rows, new_rows = (
        (redact(text) if "PRIVATE KEY" in text else text).split("\n") for text in (old, new)
    )
    old_bare, new_bare = list(map(str.strip, old_rows)), list(map(str.strip, new_rows))
    return FileEdit(
        Version(file.old_path or "", old, old_rows, _only_in(old_bare, new_bare)),
        Version(file.new_path or "", new, new_rows, _only_in(new_bare, old_bare)),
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
