"""The two trees as a model may see them: no credential files, and no tokens in the others."""

from collections.abc import Iterable
from typing import Literal

from readu_hook.change.change import Change
from readu_hook.change.diff import FileChange
from readu_hook.change.tree import Tree
from readu_hook.text.credentials import is_secret_file, redact
from readu_hook.text.regex import regex

Side = Literal["before", "after"]
SIDES: tuple[Side, ...] = ("before", "after")

_WIDEST = 1200  # characters; a paragraph of a doc is often one line
_ENCODED = regex(r"([A-Za-z0-9+/]{20})[A-Za-z0-9+/]{180,}")


class View:
    def __init__(self, change: Change) -> None:
        self.change = change
        self._rows: dict[tuple[Side, str], list[str] | None] = {}

    def tree(self, side: Side) -> Tree:
        return self.change.before if side == "before" else self.change.after

    def file(self, side: Side, path: str) -> FileChange | None:
        """What the change did to the file that has this path on that side."""
        return (self.change.by_old_path if side == "before" else self.change.by_new_path).get(path)

    def hides(self, path: str) -> bool:
        """A credential file stays hidden under the other name that the change gives it."""
        file = self.file("after", path) or self.file("before", path)
        return any(map(is_secret_file, paths_of(file) if file else [path]))

    def rows(self, side: Side, path: str) -> list[str] | None:
        """None if the file is absent, hidden or not text."""
        if (side, path) not in self._rows:
            tree = self.tree(side)
            is_hidden = self.hides(path) or self.hides(tree.find(path) or "")
            text = None if is_hidden else tree.text(path)
            self._rows[side, path] = None if text is None else redact(text).removesuffix("\n").split("\n")
        return self._rows[side, path]

    def excerpt(self, side: Side, path: str, first: int, last: int) -> str:
        rows = self.rows(side, path) or []
        return "\n".join(numbered(n, rows[n - 1]) for n in range(max(1, first), min(last, len(rows)) + 1))

    def touches(self, side: Side, path: str, first: int, last: int) -> bool:
        """Whether the change wrote or removed any of these lines, or moved their file."""
        file = self.file(side, path)
        if file is None or file.old_path != file.new_path:
            return file is not None
        changed = (hunk.removed if side == "before" else hunk.added for hunk in self.change.hunks(file))
        return any(lines and lines.start <= last and first < lines.stop for lines in changed)


def other_side(side: Side) -> Side:
    return "after" if side == "before" else "before"


def paths_of(file: FileChange) -> list[str]:
    """Before the change, then after it; an added or a deleted file has only one."""
    return [path for path in (file.old_path, file.new_path) if path]


def numbered(number: int, row: str, sign: str = "") -> str:
    row = _ENCODED.sub(r"\1…", row)
    return f"{sign}{number}| {row[:_WIDEST]}{'…' if len(row) > _WIDEST else ''}"


def fitting(rows: Iterable[str], room: int) -> list[str]:
    """The first rows, as many as fit in so many characters."""
    taken = []
    for row in rows:
        if (room := room - len(row) - 1) < 0:
            break
        taken.append(row)
    return taken
