"""Works out what each doc in the working tree becomes. Nothing is written here."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from readu_hook.change.tree import Tree
from readu_hook.data.alert import Alert, Edit
from readu_hook.docs.editing.shape import Original, harmful
from readu_hook.grouping import grouped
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


def plan_repairs(
    alerts: Iterable[Alert], checked: Tree, read: Callable[[str], bytes], takes_guesses: bool = True
) -> Plan:
    """`read` gives a doc's present bytes, which may differ from the version in `checked`.

    A fix may have edits on several lines of several docs, and none is made without the rest.
    """
    drafts: dict[str, Draft] = {}
    by_doc: dict[str, list[Alert]] = {}
    taken, skipped = [], []
    for alert in alerts:
        edits = _edits(alert)
        try:
            for path, own in edits.items():
                if path not in drafts:
                    drafts[path] = Draft(path, checked.text(path) or "", read(path))
                drafts[path].check(own)
        except UnfixableError as error:
            skipped.append(Skipped(alert, str(error)))
            continue
        taken.append(alert)
        for path, own in edits.items():
            drafts[path].add(own)
            by_doc.setdefault(path, []).append(alert)
    blocked = {it.alert: it for path in by_doc for it in _blocked(drafts[path], by_doc[path], takes_guesses)}
    if blocked:
        rest = plan_repairs([alert for alert in taken if alert not in blocked], checked, read, takes_guesses)
        return Plan(rest.repairs, [*skipped, *blocked.values(), *rest.skipped])
    return Plan(
        [FileRepair(it, drafts[it].data, drafts[it].result(), (*by_doc[it],)) for it in by_doc], skipped
    )


def _blocked(draft: Draft, alerts: list[Alert], takes_guesses: bool) -> Iterator[Skipped]:
    edits = {alert: _edits(alert)[draft.doc.path] for alert in alerts}
    splices, outdated = draft.placed
    if stale := [alert for alert in alerts if not outdated.isdisjoint(edits[alert])]:
        yield from (Skipped(alert, "its line was edited since") for alert in stale)
    elif splices:
        original = Original(draft.doc, is_thorough=True)
        test = original.stays_well_formed if takes_guesses else original.keeps_shape
        reason = "it would break the markup around it"
        reason = reason if takes_guesses else "it may change the markup around it, so it is only a guess"
        culprits = harmful(
            alerts,
            lambda group: test([splices[it] for alert in group for it in edits[alert] if it in splices]),
        )
        yield from (Skipped(alert, reason) for alert in culprits)


def _edits(alert: Alert) -> dict[str, list[Edit]]:
    return grouped(alert.fix.edits if alert.fix else (), lambda edit: edit.path)
