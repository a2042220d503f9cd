"""The two trees as a model may see them: no credential files, and no tokens in the others."""

from collections.abc import Iterable
from typing import Literal

from readu_hook.change.change import Change
from readu_hook.change.tree import Tree
from readu_hook.credentials import is_secret_file, redact
from readu_hook.regex import regex

Side = Literal["before", "after"]

_WIDEST = 1200  # characters; a paragraph of a doc is often one line
_ENCODED = regex(r"([A-Za-z0-9+/]{20})[A-Za-z0-9+/]{180,}")


class View:
    def __init__(self, change: Change) -> None:
        self.change = change
        self._rows: dict[tuple[Side, str], list[str] | None] = {}

    def tree(self, side: Side) -> Tree:
        return self.change.before if side == "before" else self.change.after

    def hides(self, path: str) -> bool:
        """A credential file stays hidden under the other name that the change gives it."""
        file = self.change.by_new_path.get(path) or self.change.by_old_path.get(path)
        return any(name and is_secret_file(name) for name in (file[:2] if file else (path,)))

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
        file = (self.change.by_old_path if side == "before" else self.change.by_new_path).get(path)
        if file is None or file.old_path != file.new_path:
            return file is not None
        changed = (hunk.removed if side == "before" else hunk.added for hunk in self.change.hunks(file))
        return any(lines and lines.start <= last and first < lines.stop for lines in changed)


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
