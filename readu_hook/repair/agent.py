"""The repair agent: a patch for each alert that no rule could fix for sure."""

from pydantic import BaseModel, Field

from readu_hook.data.alert import SEVERITIES, Alert
from readu_hook.data.result import Rejection
from readu_hook.llm.agent import Task
from readu_hook.repair.draft import UnfixableError
from readu_hook.repair.offering import offer, withdraw_guess
from readu_hook.repair.replacements import Replacement
from readu_hook.repair.verify import Verifier
from readu_hook.review import briefs
from readu_hook.review.dossiers import dossiers
from readu_hook.review.grounding import sentence
from readu_hook.review.review import Review
from readu_hook.review.tree_tools import tree_tools
from readu_hook.review.view import fitting

_MAX_ALERTS = 10
_TRIES = 2


class _Repair(BaseModel):
    alert: int
    edits: list[Replacement] = Field(
        description="empty if the rule's guess is right, or the right text cannot be known"
    )
    guess_is_wrong: bool = Field(
        default=False, description="true withdraws the rule's guess, if there is one"
    )
    reason: str = Field(default="", description="if there are no edits, why")


class _Repairs(BaseModel):
    """Give the patch for each alert, and finish."""

    repairs: list[_Repair]


def run_repair(review: Review) -> None:
    if not review.wants("repair"):
        return
    unfixed = [alert for alert in review.alerts if _wants_patch(review, alert)]
    if not unfixed:
        review.skip("no alert lacks a fix", "repair")
        return
    with review.stage("repair"):
        unfixed.sort(key=lambda alert: (bool(alert.fix), SEVERITIES.index(alert.severity)))
        if unfixed[_MAX_ALERTS:]:
            review.remarks["repair"].append(f"only the first {_MAX_ALERTS} of {len(unfixed)} alerts")
        verifier = Verifier(review.context, review.by_rules, review.alerts)
        waiting = dict.fromkeys(unfixed[:_MAX_ALERTS], "")
        for _ in range(_TRIES):
            waiting = waiting and _try(review, verifier, waiting)


def _wants_patch(review: Review, alert: Alert) -> bool:
    is_open = alert.severity != "note" and not (alert.fix and alert.fix.safe)
    return is_open and alert.path in review.docs and not review.generated(alert.path, [alert.line])


def _try(review: Review, verifier: Verifier, waiting: dict[Alert, str]) -> dict[Alert, str]:
    """Takes the alerts with what was wrong with their last patch, and gives those that need another."""
    alerts = dict(enumerate(waiting, 1))
    shown = zip(dossiers(review.view, waiting), waiting.values(), strict=True)
    taken = (
        edit for alert in review.alerts if alert.fix and alert not in waiting for edit in alert.fix.edits
    )
    brief = briefs.brief(
        diff=briefs.diff_for(review, list(waiting), 10_000),
        alerts="\n\n".join(f"{dossier}\n\n{refusal}".strip() for dossier, refusal in shown),
        already_repaired="\n".join(fitting((f"{it.path}:{it.line}: {it.old[:80]!r}" for it in taken), 3000)),
    )
    answer = review.loop.run(review.ask("repair", Task(brief, _Repairs, tree_tools(review))))
    repairs = {repair.alert: repair for repair in answer.repairs}
    answered = [(alerts[number], repairs.get(number, _Repair(alert=number, edits=[]))) for number in alerts]
    # First of all, so that no wrong guess is in the way of a patch.
    answered = [(_after_verdict(review, verifier, alert, repair), repair) for alert, repair in answered]
    refused = {}
    for alert, repair in answered:
        try:
            if repair.edits:
                offer(review, verifier, alert, repair.edits)
            elif not alert.fix:
                reason = sentence(repair.reason) or "no patch was given"
                review.rejected.append(Rejection.of(alert, "repair", reason))
        except UnfixableError as error:
            review.rejected.append(Rejection.of(alert, "repair", str(error)))
            patch = repair.model_dump_json(include={"edits"}, exclude_defaults=True)
            refused[alert] = f"This patch was refused, because {error}:\n{patch}"
    return refused


def _after_verdict(review: Review, verifier: Verifier, alert: Alert, repair: _Repair) -> Alert:
    return withdraw_guess(review, verifier, alert) if alert.fix and repair.guess_is_wrong else alert
