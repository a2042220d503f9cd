"""The commit filter: is the change worth the checkers' time?"""

from pydantic import BaseModel, Field

from readu_hook.alert import Alert
from readu_hook.docs.classify import Role
from readu_hook.llm.agent import Task
from readu_hook.review import briefs
from readu_hook.review.grounding import sentence
from readu_hook.review.review import Review
from readu_hook.rules.finding import Finding, line_gone, line_now, path_gone
from readu_hook.rules.model_kinds import AT_RISK
from readu_hook.rules.run import is_ignored

_MAX_NOTES = 3


class _Section(BaseModel):
    path: str = Field(description="of the doc")
    line: int = Field(default=1, description="the line most at risk")
    why: str = Field(description="one sentence for the author: what changed, and what the doc says")
    changed_file: str = Field(default="", description="the file in the diff that puts it at risk")
    changed_line: int = 0


class _Decision(BaseModel):
    """Say whether the change could have made a doc wrong."""

    reason: str = Field(description="one sentence")
    keep: bool
    sections: list[_Section] = Field(default=[], description=f"up to {_MAX_NOTES}, most at risk first")


def passes_filter(review: Review) -> bool:
    """A change passes unless the model says otherwise."""
    if not review.wants("filter"):
        return True
    with review.stage("filter"):
        change, remarks = review.context.change, review.remarks["filter"]
        if any(
            review.context.role_of(path) is Role.CURRENT
            for path in {*change.by_new_path, *change.by_old_path}
        ):
            remarks.append("passed, since it changes a doc")
            return True
        brief = briefs.brief(
            diff=briefs.whole_diff(review, 16_000),
            leads=briefs.leads(review, 9_000),
            docs=briefs.doc_paths(review, 1_500),
        )
        decision = review.loop.run(review.ask("filter", Task(brief, _Decision)))
        remarks.append(f"{'passed' if decision.keep else 'dropped'}: {sentence(decision.reason)}")
        if decision.keep and review.options.depth == "filter" and review.context.config.runs(AT_RISK):
            _add_notes(review, decision)
        return decision.keep
    return True


def _add_notes(review: Review, decision: _Decision) -> None:
    likeliest = [*((lead.path, lead.line) for lead in review.leads), *((path, 1) for path in review.docs)]
    fallback = _Section(path=likeliest[0][0], line=likeliest[0][1], why=decision.reason)
    notes = [note for section in decision.sections if (note := _note(review, section))]
    spoken_for = {(alert.path, alert.line) for alert in (*review.alerts, *review.by_rules.ignored)}
    if not notes and (note := _note(review, fallback)):
        notes = [note]
    for note in notes[:_MAX_NOTES]:
        if is_ignored(review.context, note):
            review.ignored += 1
        elif (note.path, note.line) not in spoken_for:
            review.alerts.append(note)
            spoken_for.add((note.path, note.line))


def _note(review: Review, section: _Section) -> Alert | None:
    doc = review.context.after.doc(section.path) if section.path in review.docs else None
    if doc is None or not 1 <= section.line <= len(doc.lines):
        return None
    change, view = review.context.change, review.view
    path, line = section.changed_file, section.changed_line
    span = doc.lines.bounds(section.line)
    note = Finding(doc, span, "note", sentence(section.why), path_gone(change, path)).as_alert(AT_RISK)
    if view.touches("after", path, line, line) and 1 <= line <= len(view.rows("after", path) or ()):
        evidence = [line_now(change.after, path, line)]
    elif view.touches("before", path, line, line) and 1 <= line <= len(view.rows("before", path) or ()):
        evidence = [line_gone(change, path, line)]
    else:
        evidence = []
    return note._replace(evidence=tuple(evidence), source="filter")
