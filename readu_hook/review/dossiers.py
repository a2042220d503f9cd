"""Alerts with the lines that they rest on, from both trees, for the judge and the repair agent."""

from collections.abc import Iterable, Iterator

from readu_hook.change.hunks import Hunk, follow_line
from readu_hook.data.alert import Alert, Evidence
from readu_hook.review.view import Side, View, other_side

_ABOVE, _BELOW = 6, 10  # lines; a list or a body follows the line that introduces it
_GUESS = 400  # characters, enough for a row of a table


def dossiers(view: View, alerts: Iterable[Alert]) -> Iterator[str]:
    """One for each alert, numbered from 1. Evidence that several share is shown once."""
    shown_under: dict[Evidence, int] = {}
    for number, alert in enumerate(alerts, 1):
        guess = guess_of(alert)
        origin = "a static rule" if alert.source == "rule" else f"the {alert.source} checker"
        parts = [
            f"# Alert {number}: {alert.rule}, from {origin}\nClaim: {alert.message}\nQuote: {alert.quote}"
            + (guess and f"\nThe rule's guess at a fix: {guess}"),
            *_both_sides(view, "Doc", "after", alert.path, alert.line, alert.end_line),
        ]
        for evidence in alert.evidence:
            if (first := shown_under.setdefault(evidence, number)) == number:
                parts += _evidence(view, alert, evidence)
            else:
                parts.append(f"Evidence, {evidence.path} line {evidence.line}: see alert {first}")
        yield "\n\n".join(parts)


def guess_of(alert: Alert) -> str:
    """A rule's fix that is not proved, in one line; or nothing."""
    if not alert.fix or alert.fix.safe or alert.fix.by_model:
        return ""
    said = ", ".join(dict.fromkeys(f"{edit.old!r} → {edit.new!r}" for edit in alert.fix.edits))
    return said if len(said) <= _GUESS else f"{said[:_GUESS]}…"


def _evidence(view: View, alert: Alert, evidence: Evidence) -> Iterator[str]:
    is_shown = evidence.path == alert.path and alert.line - _ABOVE <= evidence.line <= alert.end_line + _BELOW
    if evidence.url:
        yield f"Evidence from outside: {evidence.url} {evidence.note}\n{evidence.passage}".rstrip()
    elif view.hides(evidence.path):
        yield f"Evidence: a line of {evidence.path}, which may hold credentials"
    elif not evidence.quote:
        yield f"Evidence, checked by a program: {evidence.path} line {evidence.line} {evidence.note}"
    elif is_shown:
        yield f"Evidence: line {evidence.line} of the doc, {evidence.side} the change: {evidence.quote}"
    else:
        yield from _both_sides(view, "Evidence", evidence.side, evidence.path, evidence.line, evidence.line)


def _both_sides(view: View, label: str, side: Side, path: str, first: int, last: int) -> Iterator[str]:
    place, other = f"{label}, {path} line {first}", other_side(side)
    start, end = max(1, first - _ABOVE), last + _BELOW
    text = view.excerpt(side, path, start, end)
    file = view.file(side, path)
    other_path = file and (file.new_path if side == "before" else file.old_path)
    hunks = view.change.hunks(file) if file else []
    hunks = hunks if side == "before" else [Hunk(hunk.added, hunk.removed) for hunk in hunks]
    near = [hunk for hunk in hunks if hunk.removed.start <= end and start < hunk.removed.stop]
    if file is None or (other_path == path and not near):
        yield f"{place}, the same before and after the change:\n{text}"
    elif not other_path:
        yield f"{place}, in a file that the change {'adds' if file.new else 'deletes'}:\n{text}"
    elif whole := next((hunk.removed for hunk in near if first in hunk.removed and not hunk.added), None):
        verb = "removes" if side == "before" else "adds"
        yield f"{place}; the change only {verb} here, lines {whole.start} to {whole[-1]}:\n{text}"
    else:
        yield f"{place}, {side} the change:\n{text}"
        there = follow_line(hunks, first)[0]
        counterpart = view.excerpt(other, other_path, there - _ABOVE, there + end - first)
        yield f"The same place in {other_path} {other} the change:\n{counterpart}"
