"""The alert judge: one call that keeps or rejects each warning. An error is proved, and never put to it."""

from typing import Literal

from pydantic import BaseModel, Field

from readu_hook.data.alert import Alert
from readu_hook.data.result import Rejection
from readu_hook.llm.agent import Task
from readu_hook.llm.tools import ToolError
from readu_hook.review import briefs
from readu_hook.review.dossiers import dossiers
from readu_hook.review.grounding import as_repeat, sentence
from readu_hook.review.review import Review
from readu_hook.review.view import fitting

_ROOM = 90_000  # characters, for about 25 alerts


class _Verdict(BaseModel):
    alert: int
    reason: str = Field(description="one or two sentences, for the maintainer")
    verdict: Literal["keep", "reject", "duplicate"]
    duplicate_of: int = Field(default=0, description="for a duplicate, the alert that stands for it")


class _Verdicts(BaseModel):
    """Give one verdict for each alert."""

    verdicts: list[_Verdict]


def run_judge(review: Review) -> None:
    if not review.wants("judge"):
        return
    # A model's own findings need the judge most.
    warnings = [alert for alert in review.alerts if alert.severity == "warning"]
    warnings.sort(key=lambda alert: alert.source == "rule")
    if not warnings:
        review.skip("no warning to judge", "judge")
        return
    with review.stage("judge"):
        shown = fitting(dossiers(review.view, warnings), _ROOM)
        judged = dict(enumerate(warnings[: len(shown)], 1))
        if left := len(warnings) - len(judged):
            review.remarks["judge"].append(f"no room for {left} of the warnings, which stand")
        brief = briefs.brief(diff=briefs.diff_for(review, warnings, 16_000), alerts="\n\n".join(shown))
        task = Task(brief, _Verdicts, check=lambda answer: _check(answer, set(judged)))
        verdicts = review.loop.run(review.ask("judge", task)).verdicts
        _carry_out(review, verdicts, judged)


def merge_overlapping(review: Review) -> None:
    """One alert is one place, with or without the judge."""
    kept: list[Alert] = []
    for alert in review.alerts:
        if alert.source != "rule" and (repeat := as_repeat(alert, kept)):
            review.rejected.append(repeat)
        else:
            kept.append(alert)
    review.alerts = kept


def _check(answer: _Verdicts, numbers: set[int]) -> None:
    if sorted(verdict.alert for verdict in answer.verdicts) != sorted(numbers):
        raise ToolError(f"give exactly one verdict for each of the alerts 1 to {len(numbers)}")
    originals = {verdict.alert for verdict in answer.verdicts if verdict.verdict != "duplicate"}
    for verdict in answer.verdicts:
        if verdict.verdict == "duplicate" and verdict.duplicate_of not in originals:
            raise ToolError(
                f"`duplicate_of` of alert {verdict.alert} must name an alert that is no duplicate"
            )


def _carry_out(review: Review, verdicts: list[_Verdict], judged: dict[int, Alert]) -> None:
    kept = {verdict.alert: judged[verdict.alert] for verdict in verdicts if verdict.verdict == "keep"}
    for verdict in verdicts:
        alert, reason = judged[verdict.alert], sentence(verdict.reason)
        if verdict.verdict == "duplicate":
            original = judged[verdict.duplicate_of]
            reason = f"a duplicate of {original.path}:{original.line}: {reason}"
            if first := kept.get(verdict.duplicate_of):
                # The other checker's look outside is worth showing too.
                more = (found for found in alert.evidence if found.url and found not in first.evidence)
                kept[verdict.duplicate_of] = first._replace(evidence=(*first.evidence, *more))
        if verdict.verdict != "keep":
            review.rejected.append(Rejection.of(alert, "judge", reason))
    others = [alert for alert in review.alerts if alert not in judged.values()]
    review.alerts = [*others, *(kept[number] for number in sorted(kept))]
