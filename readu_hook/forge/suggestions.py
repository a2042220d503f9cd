"""The fixes that a reviewer can accept with one click: those on lines that the diff shows."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from readu_hook.change.change import Change
from readu_hook.data.alert import Alert
from readu_hook.repair.draft import edited
from readu_hook.report.markdown import fenced, prose
from readu_hook.report.wording import printable

_CONTEXT = 3  # lines that GitHub shows around a change


class Suggestion(NamedTuple):
    alert: Alert
    first: int
    last: int
    text: str

    @property
    def marker(self) -> str:
        return f"<!-- readu {self.alert.fingerprint} -->"

    def as_comment(self) -> dict[str, Any]:
        block = fenced(f"{self.text}\n", "suggestion")
        body = f"{self.marker}\n\nreadu: {prose(self.alert.message)}\n\n{block}"
        span = {"start_line": self.first, "start_side": "RIGHT"} if self.first < self.last else {}
        return {"path": self.alert.path, "line": self.last, "side": "RIGHT", "body": body} | span


def suggestions_for(change: Change, alerts: Iterable[Alert]) -> Iterator[Suggestion]:
    for alert in alerts:
        edits = sorted(alert.fix.alone.edits) if alert.fix and alert.fix.padding is not None else []
        if not edits or any(edit.path != alert.path for edit in edits):
            continue
        first, last = edits[0].line, edits[-1].end[0]
        rows = (change.after.text(alert.path) or "").split("\n")
        new = edited(rows[first - 1 : last], first - 1, edits)
        # The text is committed as it is shown, so it must not need cleaning.
        is_clean = all(printable(row) == row for row in (alert.path, *new))
        if is_clean and _is_shown(change, alert.path, first, last):
            yield Suggestion(alert, first, last, "\n".join(new))


def _is_shown(change: Change, path: str, first: int, last: int) -> bool:
    file = change.by_new_path.get(path)
    if file is None or not file.old:
        return file is not None
    return any(
        hunk.added.start - _CONTEXT <= first and last < hunk.added.stop + _CONTEXT
        for hunk in change.hunks(file)
    )
