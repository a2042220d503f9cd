"""The parts of a stage's first message."""

from collections.abc import Iterable, Sequence

from readu_hook import paths
from readu_hook.data.alert import Alert
from readu_hook.review.diff import render_diff
from readu_hook.review.docket import Docket
from readu_hook.review.view import fitting, paths_of
from readu_hook.text.spelling import word_parts


def brief(**sections: str) -> str:
    """A file cannot close our tags, so its text cannot pose as ours."""
    parts = []
    for name, text in sections.items():
        for tag in sections:
            text = text.replace(f"</{tag}>", f"<\\/{tag}>")
        parts += [f"<{name}>\n{text or '(none)'}\n</{name}>"]
    return "\n\n".join(parts)


def for_checker(docket: Docket, diff_room: int, leads_room: int) -> str:
    return brief(
        diff=whole_diff(docket, diff_room),
        leads=leads(docket, leads_room),
        already_reported=one_line_each(docket.told_by_rules),
        **({"doubts": one_line_each(doubts)} if (doubts := docket.by_rules.doubts) else {}),
    )


def whole_diff(docket: Docket, room: int) -> str:
    return render_diff(docket.view, docket.context.change.files, room)


def diff_for(docket: Docket, alerts: Sequence[Alert], room: int) -> str:
    """The files that the alerts cite come first, so that a large change cannot crowd them out."""
    cited = {path for alert in alerts for path in (alert.path, *(found.path for found in alert.evidence))}
    is_cited = {file: not cited.isdisjoint(paths_of(file)) for file in docket.context.change.files}
    first = render_diff(docket.view, [file for file in is_cited if is_cited[file]], room * 3 // 4)
    rest = render_diff(docket.view, [file for file in is_cited if not is_cited[file]], room // 4)
    return f"{first}\n\n{rest}".strip()


def leads(docket: Docket, room: int) -> str:
    shown = (
        f"## {lead.path} ({lead.why})\n{docket.view.excerpt('after', lead.path, lead.line, lead.end_line)}\n"
        for lead in docket.leads
    )
    return "\n".join(fitting((text for text in shown if len(text) < room), room)).rstrip()


def doc_paths(docket: Docket, room: int) -> str:
    """Those named like the changed files come first."""
    stems = (paths.stem(paths_of(file)[-1]) for file in docket.context.change.files)
    changed = {part for stem in stems for part in word_parts(stem)}
    ranked = sorted(
        docket.docs, key=lambda path: (-len(changed & set(word_parts(paths.stem(path)))), path.count("/"))
    )
    shown = fitting(ranked, room)
    if left := len(ranked) - len(shown):
        shown.append(f"and {left} more")
    return "\n".join(shown)


def one_line_each(alerts: Iterable[Alert]) -> str:
    return "\n".join(fitting((f"{alert.path}:{alert.line}: {alert.message}" for alert in alerts), 3000))
