"""The parts of a stage's first message."""

from collections.abc import Iterable, Iterator, Sequence

from readu_hook.alert import Alert, Evidence
from readu_hook.change.hunks import Hunk, follow_line
from readu_hook.review.diff import render_diff
from readu_hook.review.review import Review
from readu_hook.review.view import Side, View, fitting

_AROUND = 6  # lines


def brief(**sections: str) -> str:
    """A file cannot close our tags, so its text cannot pose as ours."""
    parts = []
    for name, text in sections.items():
        for tag in sections:
            text = text.replace(f"</{tag}>", f"<\\/{tag}>")
        parts += [f"<{name}>\n{text}\n</{name}>"] if text else []
    return "\n\n".join(parts)


def whole_diff(review: Review, room: int) -> str:
    return render_diff(review.view, review.context.change.files, room)


def diff_for(review: Review, alerts: Sequence[Alert], room: int) -> str:
    """The files that the alerts cite come first, so that a large change cannot crowd them out."""
    cited = {path for alert in alerts for path in (alert.path, *(found.path for found in alert.evidence))}
    files = review.context.change.files
    first = render_diff(review.view, [file for file in files if cited & set(file[:2])], room * 3 // 4)
    rest = render_diff(review.view, [file for file in files if not cited & set(file[:2])], room // 4)
    return f"{first}\n\n{rest}".strip()


def leads(review: Review, room: int) -> str:
    shown = (
        f"## {lead.path} ({lead.why})\n{review.view.excerpt('after', lead.path, lead.line, lead.end_line)}\n"
        for lead in review.leads
    )
    return "\n".join(fitting((text for text in shown if len(text) < room), room)).rstrip()


def doc_paths(review: Review, room: int) -> str:
    shown = fitting(sorted(review.docs, key=lambda path: path.count("/")), room)
    left = len(review.docs) - len(shown)
    return "\n".join([*shown, *([f"and {left} more"] if left else [])])


def one_line_each(alerts: Iterable[Alert]) -> str:
    return "\n".join(fitting((f"{alert.path}:{alert.line}: {alert.message}" for alert in alerts), 3000))


def dossier(view: View, number: int, alert: Alert) -> str:
    """An alert with the lines that it rests on, from both trees."""
    origin = "a static rule" if alert.source == "rule" else f"the {alert.source} checker"
    parts = [
        f"# Alert {number}: {alert.rule}, from {origin}",
        f"Claim: {alert.message}\nQuote: {alert.quote}",
        *_both_sides(view, "Doc", "after", alert.path, alert.line, alert.end_line),
    ]
    for evidence in alert.evidence:
        parts += _evidence(view, alert, evidence)
    return "\n\n".join(parts)


def _evidence(view: View, alert: Alert, evidence: Evidence) -> Iterator[str]:
    if evidence.url:
        yield f"Evidence, as really returned from outside: {evidence.url} {evidence.note} {evidence.quote}"
    elif view.hides(evidence.path) or (not evidence.quote and evidence.path != alert.path):
        yield f"Evidence: {evidence.path} {evidence.note}"
    elif (evidence.path, evidence.line, evidence.side) != (alert.path, alert.line, "after"):
        yield from _both_sides(view, "Evidence", evidence.side, evidence.path, evidence.line, evidence.line)


def _both_sides(view: View, label: str, side: Side, path: str, first: int, last: int) -> Iterator[str]:
    change = view.change
    other: Side = "after" if side == "before" else "before"
    text = view.excerpt(side, path, first - _AROUND, last + _AROUND)
    file = (change.by_old_path if side == "before" else change.by_new_path).get(path)
    other_path = file and (file.new_path if side == "before" else file.old_path)
    hunks = change.hunks(file) if file else []
    hunks = hunks if side == "before" else [Hunk(hunk.added, hunk.removed) for hunk in hunks]
    start, end = max(1, first - _AROUND), last + _AROUND
    is_near = any(hunk.removed.start <= end and start < hunk.removed.stop for hunk in hunks)
    if file is None or (other_path == path and not is_near):
        yield f"{label}, {path} line {first}, the same before and after the change:\n{text}"
    elif not other_path:
        verb = "adds" if file.new else "deletes"
        yield f"{label}, {path} line {first}, a file that the change {verb}:\n{text}"
    else:
        yield f"{label}, {path} line {first}, {side} the change:\n{text}"
        there = follow_line(hunks, first)[0]
        counterpart = view.excerpt(other, other_path, there - _AROUND, there + last - first + _AROUND)
        yield f"The same place in {other_path} {other} the change:\n{counterpart}"
