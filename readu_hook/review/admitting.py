"""A checker's claim joins the alerts, or is rejected with its reason."""

from collections.abc import Mapping

from readu_hook.data.alert import Alert
from readu_hook.data.result import Rejection
from readu_hook.review.claims import Claim, UngroundedError
from readu_hook.review.docket import Docket
from readu_hook.review.grounding import as_repeat, ground, sentence
from readu_hook.rules.run import is_ignored


def admit(docket: Docket, claim: Claim, source: str, seen_outside: Mapping[str, str]) -> Alert | None:
    if not docket.context.config.runs(claim.kind):
        return None
    try:
        alert = ground(docket, claim, source, seen_outside)
    except UngroundedError as error:
        said = (claim.kind, source, claim.path, claim.line, sentence(claim.message))
        docket.rejected.append(Rejection("grounding", *said, str(error)))
        return None
    if repeat := as_repeat(alert, docket.told_by_rules):
        docket.rejected.append(repeat)
        return None
    if is_ignored(docket.context, alert):
        docket.ignored += 1
        return None
    docket.alerts.append(alert)
    return alert
