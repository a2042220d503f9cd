"""Works out what each doc in the working tree becomes. Nothing is written here."""

from collections.abc import Callable, Iterable
from difflib import SequenceMatcher
from typing import NamedTuple

from readu_hook.alert import Alert, Edit
from readu_hook.change.tree import Tree
from readu_hook.text import Decoded, decode


class UnfixableError(Exception):
    """The message says why, as the end of a sentence."""


class FileRepair(NamedTuple):
    path: str
    old: bytes
    new: bytes
    fixed: tuple[Alert, ...]  # with those whose fix the file already has


class Skipped(NamedTuple):
    alert: Alert
    reason: str


class Plan(NamedTuple):
    repairs: list[FileRepair]
    skipped: list[Skipped]


def plan_repairs(alerts: Iterable[Alert], checked: Tree, read: Callable[[str], bytes]) -> Plan:
    """`read` gives a doc's present bytes, which may differ from the version in `checked`."""
    by_path: dict[str, list[Alert]] = {}
    for alert in alerts:
        by_path.setdefault(alert.path, []).append(alert)
    plan = Plan([], [])
    for path, found in by_path.items():
        try:
            data = read(path)
            plan.repairs.append(_repair(path, checked.text(path) or "", data, found, plan.skipped))
        except UnfixableError as error:
            plan.skipped.extend(Skipped(alert, str(error)) for alert in found)
    return plan


def _repair(path: str, checked: str, data: bytes, alerts: list[Alert], skipped: list[Skipped]) -> FileRepair:
    draft, taken = _Draft(checked, decode(data)), []
    for alert in alerts:
        try:
            draft.add(_edits(alert))
            taken.append(alert)
        except UnfixableError as error:
            skipped.append(Skipped(alert, str(error)))
    new, refused = draft.result()
    if not refused:
        return FileRepair(path, data, new, tuple(taken))
    # A fix may have edits on several lines, and none of them may be made without the rest.
    blocked = [alert for alert in taken if any(edit.line in refused for edit in _edits(alert))]
    skipped += [Skipped(alert, "its line was edited since") for alert in blocked]
    return _repair(path, checked, data, [alert for alert in taken if alert not in blocked], skipped)


def _edits(alert: Alert) -> tuple[Edit, ...]:
    return alert.fix.edits if alert.fix else ()


class _Draft:
    def __init__(self, checked: str, present: Decoded | None) -> None:
        if present is None:
            raise UnfixableError("the file is no longer text")
        self._checked = checked.split("\n")
        self._present = present
        self._edits: dict[int, list[Edit]] = {}

    def add(self, edits: tuple[Edit, ...]) -> None:
        """All of them or none."""
        for edit in edits:
            for other in self._edits.get(edit.line, []):
                if other != edit and max(edit.column, other.column) < min(_end(edit), _end(other)):
                    raise UnfixableError("it overlaps another fix; run `readu fix` again after staging")
            try:
                edit.new.encode(self._present.encoding)
            except UnicodeEncodeError:
                raise UnfixableError(
                    f"{self._present.encoding}, the file's encoding, cannot hold it"
                ) from None
        for edit in edits:
            if edit not in self._edits.setdefault(edit.line, []):
                self._edits[edit.line].append(edit)

    def result(self) -> tuple[bytes, set[int]]:
        """The new content, and the lines that were left alone because they are not as checked."""
        rows = self._present.raw.split(self._present.newline)
        bare = [row.removesuffix("\r") for row in rows]
        places, refused = _line_map(self._checked, bare), set()
        for line, edits in self._edits.items():
            place = places.get(line - 1)
            if place is not None:
                rows[place] = _edited(rows[place], edits)
            elif _edited(self._checked[line - 1], edits) not in bare:
                refused.add(line)
        return self._present.encode(self._present.newline.join(rows)), refused


def _end(edit: Edit) -> int:
    return edit.column + len(edit.old)


def _edited(row: str, edits: list[Edit]) -> str:
    for edit in sorted(edits, key=lambda edit: -edit.column):
        row = row[: edit.column - 1] + edit.new + row[_end(edit) - 1 :]
    return row


def _line_map(old: list[str], new: list[str]) -> dict[int, int]:
    if old == new:
        return {index: index for index in range(len(old))}
    blocks = SequenceMatcher(None, old, new, autojunk=False).get_matching_blocks()
    return {block.a + step: block.b + step for block in blocks for step in range(block.size)}
