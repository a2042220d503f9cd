"""Runs rules over a change, and drops what the project has chosen not to hear."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from readu_hook import paths
from readu_hook.data.alert import Alert
from readu_hook.data.result import Notice
from readu_hook.docs.ignores import Ignores
from readu_hook.docs.model import Doc
from readu_hook.errors import is_bug
from readu_hook.proof.context import Context
from readu_hook.proof.finding import Rule
from readu_hook.rules import RULE_INFO, RULES
from readu_hook.rules.unread import lacks_earlier_version, unread_files


class Outcome(NamedTuple):
    alerts: list[Alert]
    notices: list[Notice]
    failures: list[str]
    ignored: list[Alert]
    doubts: list[Alert]


def chosen_rules(context: Context) -> list[Rule]:
    selected = (rule for name, rule in RULES.items() if context.config.runs(name))
    return [rule for rule in selected if context.network or not rule.needs_network]


def run_rules(context: Context) -> Outcome:
    rules = chosen_rules(context)
    failures: list[str] = []
    contexts = [context, *(Context(side, context.config, context.network) for side in context.change.merged)]
    found = [_alerts(context, rules, failures) for context in contexts]
    alerts = _one_per_place(it for it in _new_to_every_parent(contexts, found) if context.reports_on(it.path))
    # Without a doc's earlier version, its old bugs cannot be told from new ones.
    alerts = [alert for alert in alerts if not lacks_earlier_version(context.change, alert.path)]
    kept: list[Alert] = []
    ignored: list[Alert] = []
    for alert in alerts:
        (ignored if is_ignored(context, alert) else kept).append(alert)
    alerted = {alert.path for alert in alerts if not alert.is_doubt}
    commented = alerted | {doc.path for doc in context.changed_docs}
    notices = [*unread_files(context, bool(alerted)), *context.notices]
    for doc in context.after.docs(commented):
        notices += [Notice(doc.path, problem) for problem in _ignores(doc).problems]
    sure, doubts = ([it for it in kept if it.is_doubt is wanted] for wanted in (False, True))
    ignored = [alert for alert in ignored if not alert.is_doubt]
    return Outcome(_finished(context, sure, failures), notices, failures, ignored, doubts)


def is_ignored(context: Context, alert: Alert) -> bool:
    doc = context.after.doc(alert.path)
    return bool(doc and _ignores(doc).covers(alert.rule, alert.line)) or any(
        matches(alert.path) and alert.rule in rules for matches, rules in context.shared(_path_ignores)
    )


@lru_cache(maxsize=64)
def _ignores(doc: Doc) -> Ignores:
    return Ignores(doc, RULE_INFO)


def _path_ignores(context: Context) -> list[tuple[Callable[[str], bool], tuple[str, ...]]]:
    return [(paths.matcher([pattern]), rules) for pattern, rules in context.config.per_path_ignores]


def _alerts(context: Context, rules: Sequence[Rule], failures: list[str]) -> list[Alert]:
    alerts = []
    for rule in rules if context.change.files else ():
        context.prover.rule = rule.info.id
        try:
            for finding in rule.check(context):
                alerts.append(finding.as_alert(rule.info.id))
        except BaseException as error:  # a fault in one rule must not hide what the others prove
            if not is_bug(error):
                raise
            failures.append(f"{rule.info.id} stopped on an internal error ({error!r})")
    return alerts


def shown_doubts(context: Context, outcome: Outcome) -> list[Alert]:
    return _finished(context, outcome.doubts, outcome.failures)


def _finished(context: Context, alerts: list[Alert], failures: list[str]) -> list[Alert]:
    if not alerts:
        return alerts
    from readu_hook.rules.regenerating import told_once
    from readu_hook.rules.translating import once_for_translations

    return once_for_translations(_with_fitted_fixes(context, told_once(context, alerts), failures))


def _with_fitted_fixes(context: Context, alerts: list[Alert], failures: list[str]) -> list[Alert]:
    if not any(alert.fix for alert in alerts):
        return alerts
    from readu_hook.rules.fitting import fitted

    try:
        return fitted(context, alerts)
    except BaseException as error:  # the alerts hold without their fixes
        if not is_bug(error):
            raise
        failures.append(f"checking the fixes stopped on an internal error ({error!r})")
        return [alert._replace(fix=None) for alert in alerts]


def _new_to_every_parent(contexts: list[Context], found: list[list[Alert]]) -> Iterator[Alert]:
    """In a merge, a bug is old if some parent had the words and they were wrong there already."""
    places = [{(alert.path, alert.line, alert.column) for alert in alerts} for alerts in found]
    # The parent in which a claim held knows its cause and its fix; to the other it is only new text.
    order = list(RULES)
    for alert in sorted(
        chain(*found), key=lambda it: (it.is_doubt, order.index(it.rule), it.evidence[0].path == it.path)
    ):
        for context, alerted in zip(contexts, places, strict=True):
            if (alert.path, alert.line, alert.column) not in alerted:
                text = context.change.before.text(context.change.origin(alert.path) or "")
                if alert.quote in (text or ""):
                    break
        else:
            yield alert


def _one_per_place(alerts: Iterator[Alert]) -> list[Alert]:
    """The first one speaks, unless a later one is as severe and has the safe fix that it lacks."""
    by_line: dict[tuple[str, int], list[Alert]] = {}
    for alert in alerts:
        on_line = by_line.setdefault((alert.path, alert.line), [])
        rivals = [it for it in on_line if alert.column < it.end_column and it.column < alert.end_column]
        if all(it.severity == alert.severity and _is_safe(alert) and not _is_safe(it) for it in rivals):
            on_line[:] = [*(it for it in on_line if it not in rivals), alert]
    return [alert for on_line in by_line.values() for alert in on_line]


def _is_safe(alert: Alert) -> bool:
    return bool(alert.fix and alert.fix.safe)
