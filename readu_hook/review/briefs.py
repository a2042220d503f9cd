"""The parts of a stage's first message."""

from collections.abc import Sequence

from readu_hook import paths
from readu_hook.data.alert import Alert
from readu_hook.data.result import Lead
from readu_hook.review.diff import render_diff
from readu_hook.review.docket import Docket
from readu_hook.review.dossiers import guess_of
from readu_hook.review.view import fitting, paths_of
from readu_hook.text.spelling import word_parts

_DOUBTS_ROOM = 6000  # characters, for about ten doubts; few changes have more than three
_AROUND = 2  # lines on each side, enough for a sentence that wraps


def brief(**sections: str) -> str:
    """A file cannot close our tags, so its text cannot pose as ours."""
    parts = []
    for name, text in sections.items():
        for tag in sections:
            text = text.replace(f"</{tag}>", f"<\\/{tag}>")
        parts += [f"<{name}>\n{text or '(none)'}\n</{name}>"]
    return "\n\n".join(parts)


def for_checker(docket: Docket, diff_room: int, leads_room: int, with_doubts: bool = True) -> str:
    """What the leads leave of their room goes to the docs of the diff, whose every new line needs reading."""
    sections, files = leads(docket, leads_room), docket.context.change.files
    return brief(
        diff=render_diff(docket, files, diff_room, more_for_docs=leads_room - len(sections)),
        leads=sections,
        already_reported=one_line_each(docket.told_by_rules),
        **(doubts(docket) if with_doubts else {}),
    )


def doubts(docket: Docket) -> dict[str, str]:
    """A section, if there are any. Those that find no room for their lines are still named."""
    if not (suspected := [it for it in docket.by_rules.doubts if not docket.view.hides(it.path)]):
        return {}
    shown = fitting((_doubt(docket, doubt) for doubt in suspected), _DOUBTS_ROOM)
    return {"doubts": "\n".join([*shown, one_line_each(suspected[len(shown) :])]).strip()}


def _doubt(docket: Docket, doubt: Alert) -> str:
    """With the doc's words and the rule's evidence, as a finding would have to cite them."""
    view = docket.view
    generated = docket.generated(doubt.path, [doubt.line])
    parts = [f"## {_said(doubt)}{generated and f' ({generated})'}"]
    parts.append(view.excerpt("after", doubt.path, doubt.line - _AROUND, doubt.line + _AROUND))
    for found in doubt.evidence:
        if view.hides(found.path):
            continue
        if found.quote:
            parts.append(f"Evidence, {found.path} {found.side} the change:")
            parts.append(view.excerpt(found.side, found.path, found.line - _AROUND, found.line + _AROUND))
        else:
            parts.append(f"Evidence: {found.path} {found.note}")
    return "\n".join([*parts, ""])


def whole_diff(docket: Docket, room: int) -> str:
    return render_diff(docket, docket.context.change.files, room)


def diff_for(docket: Docket, alerts: Sequence[Alert], room: int) -> str:
    """The files that the alerts cite come first, so that a large change cannot crowd them out."""
    cited = {path for alert in alerts for path in (alert.path, *(found.path for found in alert.evidence))}
    is_cited = {file: not cited.isdisjoint(paths_of(file)) for file in docket.context.change.files}
    first = render_diff(docket, [file for file in is_cited if is_cited[file]], room * 3 // 4)
    rest = render_diff(docket, [file for file in is_cited if not is_cited[file]], room // 4)
    return f"{first}\n\n{rest}".strip()


def leads(docket: Docket, room: int) -> str:
    shown = (_lead(docket, lead) for lead in docket.leads)
    return "\n".join(fitting((text for text in shown if len(text) < room), room)).rstrip()


def _lead(docket: Docket, lead: Lead) -> str:
    remarks = filter(None, (lead.why, docket.generated(lead.path, range(lead.line, lead.end_line + 1))))
    excerpt = docket.view.excerpt("after", lead.path, lead.line, lead.end_line)
    return f"## {lead.path} ({'; '.join(remarks)})\n{excerpt}\n"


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


def one_line_each(alerts: Sequence[Alert]) -> str:
    shown = fitting(map(_said, alerts), 3000)
    return "\n".join([*shown, f"and {left} more"] if (left := len(alerts) - len(shown)) else shown)


def _said(alert: Alert) -> str:
    guess = guess_of(alert)
    return f"{alert.path}:{alert.line}: {alert.message}{guess and f' [guessed fix: {guess}]'}"
