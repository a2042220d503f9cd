"""The parts of a stage's first message."""

from collections.abc import Iterable, Sequence

from readu_hook import paths
from readu_hook.alert import Alert
from readu_hook.facts.model import word_parts
from readu_hook.review.diff import render_diff
from readu_hook.review.review import Review
from readu_hook.review.view import fitting


def brief(**sections: str) -> str:
    """A file cannot close our tags, so its text cannot pose as ours."""
    parts = []
    for name, text in sections.items():
        for tag in sections:
            text = text.replace(f"</{tag}>", f"<\\/{tag}>")
        parts += [f"<{name}>\n{text or '(none)'}\n</{name}>"]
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
    """Those named like the changed files come first."""
    changed = {
        part
        for file in review.context.change.files
        for part in word_parts(paths.stem(file[1] or file[0] or ""))
    }
    ranked = sorted(
        review.docs, key=lambda path: (-len(changed & set(word_parts(paths.stem(path)))), path.count("/"))
    )
    shown = fitting(ranked, room)
    left = len(review.docs) - len(shown)
    return "\n".join([*shown, *([f"and {left} more"] if left else [])])


def one_line_each(alerts: Iterable[Alert]) -> str:
    return "\n".join(fitting((f"{alert.path}:{alert.line}: {alert.message}" for alert in alerts), 3000))
