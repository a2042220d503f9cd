"""The commit filter: is the change worth the checkers' time?"""

from pydantic import BaseModel, Field

from readu_hook.data.alert import Alert, Evidence
from readu_hook.docs.classify import Role
from readu_hook.llm.agent import Task
from readu_hook.proof.evidence import line_gone, line_now, text_added
from readu_hook.proof.finding import Finding
from readu_hook.review import briefs
from readu_hook.review.grounding import sentence
from readu_hook.review.review import Review
from readu_hook.review.view import Side, View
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
        if Role.CURRENT in map(review.context.role_of, (*change.by_new_path, *change.by_old_path)):
            remarks.append("passed, since it changes a doc")
            return True
        if review.by_rules.doubts and review.options.depth != "filter":
            remarks.append("passed, since the rules have doubts")
            return True
        brief = briefs.brief(
            diff=briefs.whole_diff(review, 16_000),
            leads=briefs.leads(review, 9_000),
            docs=briefs.doc_paths(review, 1_500),
            **briefs.doubts(review),
        )
        decision = review.loop.run(review.ask("filter", Task(brief, _Decision)))
        remarks.append(f"{'passed' if decision.keep else 'dropped'}: {sentence(decision.reason)}")
        if decision.keep and review.options.depth == "filter" and review.context.config.runs(AT_RISK):
            _add_notes(review, decision)
        return decision.keep
    return True


def _add_notes(review: Review, decision: _Decision) -> None:
    notes = [note for section in decision.sections if (note := _note(review, section))]
    if not notes and (note := _note(review, _likeliest(review, decision.reason))):
        notes = [note]
    spoken_for = {(alert.path, alert.line) for alert in review.told_by_rules}
    for note in notes[:_MAX_NOTES]:
        if is_ignored(review.context, note):
            review.ignored += 1
        elif (note.path, note.line) not in spoken_for:
            review.alerts.append(note)
            spoken_for.add((note.path, note.line))


def _likeliest(review: Review, why: str) -> _Section:
    leads = review.leads
    path, line = (leads[0].path, leads[0].line) if leads else (review.docs[0], 1)
    return _Section(path=path, line=line, why=why)


def _note(review: Review, section: _Section) -> Alert | None:
    doc = review.context.after.doc(section.path) if section.path in review.docs else None
    if doc is None or not 1 <= section.line <= len(doc.lines):
        return None
    span = doc.lines.bounds(section.line)
    note = Finding(doc, span, "note", sentence(section.why), text_added(review.context, doc, span[0]))
    # The doc's own line is no cause, so only a line of the change is kept as evidence.
    evidence = _changed_line(review.view, section.changed_file, section.changed_line)
    return note.as_alert(AT_RISK)._replace(evidence=(evidence,) if evidence else (), source="filter")


def _changed_line(view: View, path: str, line: int) -> Evidence | None:
    def is_changed(side: Side) -> bool:
        return view.touches(side, path, line, line) and 1 <= line <= len(view.rows(side, path) or ())

    if is_changed("after"):
        return line_now(view.change.after, path, line)
    return line_gone(view.change, path, line) if is_changed("before") else None
