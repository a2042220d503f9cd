"""What the user's own agent found: held to the same grounding and patch checks as a model stage's answer."""

import json

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from readu_hook.data.alert import AGENT, Alert
from readu_hook.data.result import Rejection
from readu_hook.errors import ReaduError
from readu_hook.repair.draft import UnfixableError
from readu_hook.repair.offering import offer, withdraw_guess
from readu_hook.repair.replacements import Replacement
from readu_hook.repair.verify import Verifier
from readu_hook.review.admitting import admit
from readu_hook.review.claims import Claim, UngroundedError
from readu_hook.review.docket import Docket
from readu_hook.review.grounding import as_repeat, ground, sentence

FORMAT_VERSION = 1


class PatchedClaim(Claim):
    model_config = ConfigDict(extra="forbid")  # or a misspelt `edits` would lose a patch in silence

    edits: list[Replacement] = Field(default=[], description="the patch; leave it out if you cannot know it")


class _Dismissal(BaseModel):
    path: str
    line: int
    reason: str = Field(min_length=1)


def take_findings(docket: Docket, text: str) -> None:
    """One that is dropped costs only itself."""
    verifier = Verifier(docket.context, docket.by_rules, docket.alerts)
    answer = _answer(text)
    for entry in answer.get("dismissed", []):
        try:
            _dismiss(docket, verifier, _Dismissal.model_validate(entry))
        except ValidationError as error:
            docket.rejected.append(_malformed(entry, error))
    for entry in answer["alerts"]:
        try:
            claim = PatchedClaim.model_validate(entry)
        except ValidationError as error:
            docket.rejected.append(_malformed(entry, error))
            continue
        if (alert := _mended_by(docket, claim) or _admitted(docket, claim)) and claim.edits:
            _patch(docket, verifier, alert, claim.edits)


def _answer(text: str) -> dict[str, list[object]]:
    try:
        answer = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise ReaduError(f"the findings are not JSON ({error}); `readu brief` shows their form.") from None
    if not isinstance(answer, dict) or not isinstance(answer.get("alerts"), list):
        raise ReaduError('the findings lack the list "alerts"; `readu brief` shows their form.')
    if not isinstance(answer.get("dismissed", []), list):
        raise ReaduError('"dismissed" in the findings is not a list; `readu brief` shows their form.')
    if answer.get("version", FORMAT_VERSION) != FORMAT_VERSION:
        raise ReaduError(
            f"the findings have version {answer['version']!r}, and this readu reads {FORMAT_VERSION}; "
            "upgrade it."
        )
    return answer


def _dismiss(docket: Docket, verifier: Verifier, dismissal: _Dismissal) -> None:
    """As the judge may: a warning or a note goes, but an error is proved, and loses only a guess."""
    path, line, reason = dismissal.path, dismissal.line, sentence(dismissal.reason)
    named = [alert for alert in docket.alerts if (alert.path, alert.line) == (path, line)]
    for alert in named:
        if alert.severity != "error":
            verifier.forget(alert)
            docket.alerts.remove(alert)
            docket.rejected.append(Rejection.of(alert, "judge", reason))
        elif alert.fix and not alert.fix.safe:
            withdraw_guess(docket, verifier, alert)
    if not named or any(alert.severity == "error" for alert in named):
        why = "an error is proved, and cannot be dismissed" if named else "no alert of the rules starts there"
        docket.rejected.append(Rejection("grounding", "?", AGENT, path, line, reason, why))


def _malformed(entry: object, error: ValidationError) -> Rejection:
    given = entry if isinstance(entry, dict) else {}
    kind, path, message = (str(given.get(key, "?")) for key in ("kind", "path", "message"))
    line = given["line"] if isinstance(given.get("line"), int) else 0
    faults = (f"`{'.'.join(map(str, it['loc'])) or 'it'}`: {it['msg']}" for it in error.errors())
    return Rejection("grounding", kind, AGENT, path, line, sentence(message), sentence("; ".join(faults)))


def _mended_by(docket: Docket, claim: PatchedClaim) -> Alert | None:
    """A rule's alert with no proved fix, if the claim brings a patch for its place."""
    unproved = [it for it in docket.alerts if it.source == "rule" and not (it.fix and it.fix.safe)]
    try:
        return (
            next(filter(ground(docket, claim, AGENT, {}).overlaps, unproved), None) if claim.edits else None
        )
    except UngroundedError:  # `admit` gives the reason
        return None


def _admitted(docket: Docket, claim: PatchedClaim) -> Alert | None:
    def drop(reason: str) -> None:
        said = (claim.kind, AGENT, claim.path, claim.line, sentence(claim.message))
        docket.rejected.append(Rejection("grounding", *said, reason))

    if any(proof.url for proof in claim.evidence):
        drop("readu cannot check a quote from a URL that it did not fetch; cite the repository")
    elif not docket.context.config.runs(claim.kind):
        drop(f"the project does not select {claim.kind}; leave it")
    elif not docket.context.reports_on(claim.path):
        drop("the command names other docs")
    else:
        ignored = docket.ignored
        alert = admit(docket, claim, AGENT, {})
        if docket.ignored > ignored:
            drop("the project ignores that place; leave it")
        elif alert and (repeat := as_repeat(alert, docket.alerts[:-1])):
            docket.rejected.append(repeat)
            docket.alerts.pop()
        else:
            return alert
    return None


def _patch(docket: Docket, verifier: Verifier, alert: Alert, replacements: list[Replacement]) -> None:
    try:
        offer(docket, verifier, alert, replacements)
    except UnfixableError as error:
        docket.rejected.append(Rejection.of(alert, "repair", str(error))._replace(source=AGENT))
