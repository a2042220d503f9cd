"""Gives an alert a reviewer's patch, which may take the place of a rule's guess."""

from collections.abc import Iterable

from readu_hook.data.alert import Alert, Fix
from readu_hook.repair.draft import UnfixableError
from readu_hook.repair.replacements import Replacement, as_edits
from readu_hook.repair.verify import Verifier
from readu_hook.review.docket import Docket
from readu_hook.text.regex import regex

# How a rule's message names its guess.
_GUESS = regex(r"; (?:did you mean|its successor is) `([^`]++)`[^;]*+")


def offer(docket: Docket, verifier: Verifier, alert: Alert, replacements: Iterable[Replacement]) -> Alert:
    """For one of the docket's alerts. Raises UnfixableError, and then the alert stays as it is."""
    if alert.fix and alert.fix.safe:
        raise UnfixableError(f"{alert.rule} has a proved fix for that place; give no edits for it")
    edits = as_edits(docket.context.change.after, docket.docs, replacements)
    patched = alert._replace(fix=Fix(safe=False, edits=edits, by_model=True))
    verifier.accept(patched)
    return _put(docket, alert, patched)


def withdraw_guess(docket: Docket, verifier: Verifier, alert: Alert) -> Alert:
    verifier.forget(alert)
    return _put(docket, alert, alert._replace(fix=None))


def _put(docket: Docket, old: Alert, new: Alert) -> Alert:
    """The message must not go on recommending what the patch does not write."""
    if old.source == "rule" and old.fix:
        written = "\n".join(edit.new for edit in new.fix.edits) if new.fix else ""
        new = new._replace(message=_GUESS.sub(lambda it: it[0] if it[1] in written else "", new.message))
    docket.alerts[docket.alerts.index(old)] = new
    return new
