"""What in a change is worth prolonging an agent's turn for."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from readu_hook.agents.memory import digest
from readu_hook.change.change import Change
from readu_hook.data.alert import Alert, with_fingerprints
from readu_hook.data.config import Config
from readu_hook.leads import RankedLead, leads_from_code
from readu_hook.proof.context import Context
from readu_hook.report.wording import by_urgency
from readu_hook.rules.model_kinds import AT_RISK
from readu_hook.rules.run import is_ignored, run_rules, shown_doubts

HasSaid = Callable[[list[str]], bool]  # of any of these topics

_STRONG = 2.7  # a lead's score; about one ordinary commit in five has such a lead
_MOST_PASSAGES = 15  # further ones seldom hold a bug that these miss


class Concerns(NamedTuple):
    alerts: list[Alert]  # errors, then warnings
    doubts: list[Alert]
    passages: list[Alert]  # best first; each spans a section, and `line_text` is its most telling line
    topics: list[str]  # to remember, once these are told
    failures: list[str]


def concerns_of(change: Change, config: Config, has_said: HasSaid) -> Concerns:
    context = Context(change, config)
    context.wants_doubts = True
    outcome = run_rules(context)
    found = with_fingerprints([*outcome.alerts, *shown_doubts(context, outcome)])
    topics = {it: _topics(change, it.evidence[0].path, it.fingerprint, it.fingerprint) for it in found}
    new = [alert for alert in by_urgency(found) if not has_said(topics[alert])]
    passages, asked_about = _to_reread(context, found, has_said)
    return Concerns(
        alerts=[alert for alert in new if alert.reaches("warning")],
        doubts=[alert for alert in new if alert.is_doubt],
        passages=passages,
        topics=[*chain(*topics.values()), *asked_about],
        failures=outcome.failures,
    )


def _to_reread(context: Context, found: Sequence[Alert], has_said: HasSaid) -> tuple[list[Alert], list[str]]:
    """The topics are those of all leads, or each later turn would bring the next few."""
    passages, topics, is_worth_it = [], [], False
    for ranked, passage in _passages(context):
        name, source = (ranked.clue.name, ranked.clue.source) if ranked.clue else (passage.path, "")
        own = _topics(context.change, source, name, AT_RISK)
        topics += own
        if not has_said(own) and not any(map(passage.overlaps, found)):
            passages.append(passage)
            # Whoever edited a passage in this change has just read it.
            is_worth_it |= ranked.score >= _STRONG and not _was_edited(context.change, passage)
    return (passages[:_MOST_PASSAGES], topics) if is_worth_it else ([], [])


def _topics(change: Change, cause: str, subject: str, scope: str) -> list[str]:
    """A subject is told once while its cause is edited further, and a scope once for one content of it."""
    file = change.by_new_path.get(cause) or change.by_old_path.get(cause)
    if file is None:
        return [digest(subject)]
    return [digest(subject, cause, "from", file.old), digest(scope, cause, "to", file.new)]


def _passages(context: Context) -> Iterator[tuple[RankedLead, Alert]]:
    """As notes, so that the configuration and ignore comments apply. A merge brings others' work."""
    is_wanted = context.config.runs(AT_RISK) and not context.change.merged
    for ranked in leads_from_code(context) if is_wanted else ():
        path, first, last, why = ranked.lead
        rows = context.after.texts[path].split("\n")
        end = len(rows[last - 1]) + 1
        note = Alert(AT_RISK, "note", path, first, 1, last, end, "", rows[ranked.line - 1], why, (), None)
        if not is_ignored(context, note._replace(line=ranked.line)):
            yield ranked, note


def _was_edited(change: Change, passage: Alert) -> bool:
    file = change.by_new_path.get(passage.path)
    if file is None or file.old is None:
        return file is not None
    return any(
        it.added.start <= passage.end_line and passage.line < it.added.stop for it in change.hunks(file)
    )
