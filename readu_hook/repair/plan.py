"""Works out what each doc in the working tree becomes. Nothing is written here."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from readu_hook.alert import Alert, Edit
from readu_hook.change.tree import Tree
from readu_hook.repair.draft import Draft, UnfixableError


class FileRepair(NamedTuple):
    path: str
    old: bytes
    new: bytes
    fixed: tuple[Alert, ...]  # whose fix edits this file, with those that it already has


class Skipped(NamedTuple):
    alert: Alert
    reason: str


class Plan(NamedTuple):
    repairs: list[FileRepair]
    skipped: list[Skipped]


def plan_repairs(alerts: Iterable[Alert], checked: Tree, read: Callable[[str], bytes]) -> Plan:
    """`read` gives a doc's present bytes, which may differ from the version in `checked`.

    A fix may have edits on several lines of several docs, and none is made without the rest.
    """
    drafts: dict[str, Draft] = {}
    taken, skipped = [], []
    for alert in alerts:
        try:
            for edit in _edits(alert):
                if edit.path not in drafts:
                    drafts[edit.path] = Draft(checked.text(edit.path) or "", read(edit.path))
                drafts[edit.path].check(edit, [other for other in _edits(alert) if other.path == edit.path])
        except UnfixableError as error:
            skipped.append(Skipped(alert, str(error)))
            continue
        taken.append(alert)
        for edit in _edits(alert):
            drafts[edit.path].add(edit)
    results = {path: draft.result() for path, draft in drafts.items()}
    if blocked := [alert for alert in taken if any(edit in results[edit.path][1] for edit in _edits(alert))]:
        rest = plan_repairs([alert for alert in taken if alert not in blocked], checked, read)
        skipped += [Skipped(alert, "its line was edited since") for alert in blocked]
        return Plan(rest.repairs, skipped + rest.skipped)
    fixed: dict[str, dict[Alert, None]] = {}
    for alert in taken:
        for edit in _edits(alert):
            fixed.setdefault(edit.path, {})[alert] = None
    return Plan(
        [FileRepair(path, drafts[path].data, results[path][0], tuple(fixed[path])) for path in fixed], skipped
    )


def _edits(alert: Alert) -> tuple[Edit, ...]:
    return alert.fix.edits if alert.fix else ()
