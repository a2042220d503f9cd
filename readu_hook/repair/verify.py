"""Decides whether a model's patch may be offered."""

import re
from collections import Counter
from collections.abc import Iterable

from readu_hook.change.overlay import overlaid
from readu_hook.data.alert import Alert, Edit, Evidence
from readu_hook.docs.generated import generated_passage
from readu_hook.docs.model import Doc
from readu_hook.proof.context import Context
from readu_hook.proof.finding import as_splice
from readu_hook.repair.draft import UnfixableError
from readu_hook.repair.plan import plan_repairs
from readu_hook.repair.replacements import MAX_LINES
from readu_hook.rules.run import Outcome, run_rules
from readu_hook.text.credentials import MASK
from readu_hook.text.regex import regex

_FEW_WORDS = 3
_SENTENCE = 12  # words that one new word may stand for
_ENTRY = regex(r"\s*(?:\||[-*+] )")
_HIDING = regex(r"\breadu: *ignore|<!--|\{/\*")
_CONTROL = regex("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
# The plan's own advice is for whoever runs `readu fix`.
_CURES = {
    "overlaps": "edit each passage once, and leave alone what another alert's fix edits",
    "markup": "keep fences, brackets and the cells of tables balanced",
}


class Verifier:
    def __init__(self, context: Context, by_rules: Outcome, standing: Iterable[Alert]) -> None:
        self._context = context
        self._known = _tally([*by_rules.alerts, *by_rules.ignored])
        # `readu fix --unsafe` applies them all, so a patch must fit with the rules' and the earlier ones.
        self._accepted = [alert for alert in standing if alert.fix]

    def accept(self, alert: Alert) -> None:
        """Raises UnfixableError with the reason, which says how to mend the patch."""
        assert alert.fix
        edits = alert.fix.edits
        if not any(edit.path == alert.path for edit in edits):
            raise UnfixableError(f"it leaves {alert.path} as it is; edit the place that the alert quotes")
        if (size := sum(map(_height, edits))) > MAX_LINES:
            raise UnfixableError(
                f"it rewrites {size} lines, and the limit is {MAX_LINES}; edit only the words that are wrong"
            )
        for edit in edits:
            self._check_text(alert, edit)
        self._check_in_overlay(alert, edits)
        self.forget(alert)
        self._accepted.append(alert)

    def forget(self, alert: Alert) -> None:
        """Later patches need not fit with the fix that this alert had."""
        self._accepted = self._others(alert)

    def _others(self, alert: Alert) -> list[Alert]:
        return [it for it in self._accepted if _place(it) != _place(alert)]

    def _check_text(self, alert: Alert, edit: Edit) -> None:
        doc = self._context.after.doc(edit.path)
        if doc and any(generated_passage(self._context.change.after, doc, at) for at in _ends(doc, edit)):
            raise UnfixableError(
                f"{edit.path}:{edit.line} is generated, so an edit would be lost; leave that edit out"
            )
        if len(_HIDING.findall(edit.new)) > len(_HIDING.findall(edit.old)):
            raise UnfixableError("it hides text in a comment; correct the text, and add no comment")
        if MASK in edit.new or _CONTROL.search(edit.new):
            raise UnfixableError(
                f"it writes a masked value or a control character; keep those, such as {MASK}, out of `new`"
            )
        if _is_deletion(edit) and not self._may_delete(alert, edit):
            raise UnfixableError(
                f"it deletes text at {edit.path}:{edit.line}, and no evidence of the alert is a line that "
                "the change removed with nothing in its place; correct the text instead"
            )

    def _may_delete(self, alert: Alert, edit: Edit) -> bool:
        if any(self._shows_removal(alert, evidence) for evidence in alert.evidence):
            return True
        # Taking back a little of what the change itself wrote loses nothing that the doc had.
        change = self._context.change
        file = change.by_new_path.get(edit.path)
        if file is None:
            return False
        rows = (change.after.text(edit.path) or "").split("\n")
        parts = enumerate(edit.old.split("\n"), edit.line)
        lines = [line for line, part in parts if part.strip() and part.strip() not in edit.new]
        if file.old and not all(any(line in hunk.added for hunk in change.hunks(file)) for line in lines):
            return False
        is_small = (_words(edit.old) - _words(edit.new)).total() <= 2 * _SENTENCE
        return is_small or all(_ENTRY.match(rows[line - 1]) for line in lines)

    def _shows_removal(self, alert: Alert, evidence: Evidence) -> bool:
        """Whether the change took the thing away and put nothing in its place."""
        change = self._context.change
        file = (change.by_old_path if evidence.side == "before" else change.by_new_path).get(evidence.path)
        if evidence.url or file is None or not file.old_path:
            return False
        if not file.new_path or alert.source == "rule":
            return evidence.side == "before"
        old = (change.before.text(file.old_path) or "").split("\n")
        new = (change.after.text(file.new_path) or "").split("\n")
        for removed, added in change.hunks(file):
            if evidence.line in (removed if evidence.side == "before" else added):
                were = _words("\n".join(old[removed.start - 1 : removed.stop - 1]))
                are = _words("\n".join(new[added.start - 1 : added.stop - 1]))
                return bool(were - are) and not are - were
        return False

    def _check_in_overlay(self, alert: Alert, edits: tuple[Edit, ...]) -> None:
        context, change = self._context, self._context.change
        plan = plan_repairs([*self._others(alert), alert], change.after, change.content)
        if reason := next((skipped.reason for skipped in plan.skipped if skipped.alert == alert), None):
            cause = reason.partition(";")[0]
            cure = next((cure for word, cure in _CURES.items() if word in cause), "give no edits for it")
            raise UnfixableError(f"{cause}; {cure}")
        with overlaid(change, {repair.path: repair.new for repair in plan.repairs}) as overlay:
            outcome = run_rules(Context(overlay, context.config, context.network))
        if outcome.failures:
            raise UnfixableError("the rules could not check it; give no edits for it")
        found = _tally([*outcome.alerts, *outcome.ignored])
        edited = {edit.path for edit in edits}
        for other in outcome.alerts:
            if _key(other) in found - self._known and (
                other.path in edited or other.evidence[0].path in edited
            ):
                raise UnfixableError(
                    f"it raises a new alert in {other.path} ({other.message}); mend that in the same patch"
                )
        if alert.source == "rule" and found[_key(alert)] >= self._known[_key(alert)]:
            raise UnfixableError(f"{alert.rule} still reports `{alert.quote}`; correct those very words")


def _ends(doc: Doc, edit: Edit) -> tuple[int, int]:
    start, end = as_splice(doc, edit)[0]
    return start, max(start, end - 1)


def _place(alert: Alert) -> tuple[object, ...]:
    return *_key(alert), alert.line, alert.column, alert.message


def _height(edit: Edit) -> int:
    return max(text.removesuffix("\n").count("\n") for text in (edit.old, edit.new)) + 1


def _is_deletion(edit: Edit) -> bool:
    old, new = _words(edit.old), _words(edit.new)
    lost, gained = old - new, new - old
    if edit.new.strip() and len(edit.old.split()) == 1:  # a shorter form of one name or expression
        return False
    if gained:
        return lost.total() > _SENTENCE * gained.total()
    # A few words may go, such as a "not" or one entry of a list, but never a value.
    return lost.total() > _FEW_WORDS or any(word[0].isdigit() for word in lost)


def _words(text: str) -> Counter[str]:
    return Counter(re.findall(r"\w+", text.lower()))


def _key(alert: Alert) -> tuple[str, str, str]:
    return alert.rule, alert.path, alert.quote


def _tally(alerts: Iterable[Alert]) -> Counter[tuple[str, str, str]]:
    return Counter(map(_key, alerts))
