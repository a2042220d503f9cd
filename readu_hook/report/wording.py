"""Sentences that several formats share."""

from collections import Counter
from collections.abc import Iterable

from readu_hook.data.alert import AGENT, SEVERITIES, Alert, Edit, Evidence, Fix
from readu_hook.data.options import NO_KEY, NO_MODEL
from readu_hook.data.result import Result
from readu_hook.text.regex import regex

# A doc may come from a stranger, and must not be able to steer a terminal or start a line of a CI log.
_UNPRINTABLE = regex("[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_HINTS = {
    NO_MODEL: " (rules only; READU_API_KEY adds a model)",
    NO_KEY: " (model stages skipped: no key; set READU_API_KEY)",
}


def printable(text: str) -> str:
    # GitHub's runner obeys `##[command]` anywhere in a line.
    return _UNPRINTABLE.sub("\ufffd", text).replace("##[", "##\u27e6")


def clipped(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most - 1]}…"


def by_urgency(alerts: Iterable[Alert]) -> list[Alert]:
    """For reports with a limit, where the errors must not be what is left out."""
    return sorted(alerts, key=lambda alert: SEVERITIES.index(alert.severity))


def count(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}{'es' if noun.endswith('x') else 's'}"


def cause(evidence: Evidence) -> str:
    if evidence.url:
        return f"{evidence.url} {evidence.note}{evidence.quote and f': {evidence.quote}'}"
    if not evidence.quote:
        place = evidence.path if evidence.line == 1 else f"{evidence.path}:{evidence.line}"
        return f"{place} {evidence.note}"
    return f"{evidence.path}:{evidence.line} {evidence.note}: {evidence.quote}"


def replacement(edit: Edit) -> str:
    return f"{edit.old} → {edit.new or '(nothing)'}".replace("\n", "⏎")


def fix_label(fix: Fix) -> str:
    return "suggestion" if fix.by_model else "fix"


def fix_command(result: Result, *alerts: Alert) -> str:
    """The command that reaches the fixes of these alerts."""
    return result.fix_command + " --pedantic" * any(alert.is_doubt and alert.fix for alert in alerts)


def remedy(fix: Fix, command: str = "") -> str:
    changes = ", ".join(dict.fromkeys(map(replacement, fix.edits)))
    return f"{changes}   ({command}{'' if fix.safe else ' --unsafe'})" if command else changes


def summary(result: Result, advice: str = "") -> str:
    tally = Counter(alert.severity for alert in result.alerts)
    found = ", ".join(count(tally[severity], severity) for severity in SEVERITIES if tally[severity])
    nothing = "check incomplete" if result.failures or result.notices else "no alerts"
    dropped = sum(it.source == AGENT and it.stage != "repair" for it in result.rejected)
    unreported = {"ignored": result.ignored, "in the baseline": result.accepted, "dropped": dropped}
    ignored = "".join(f" ({number} {why})" for why, number in unreported.items() if number)
    hint = "" if result.subject.kind == "all" else _HINTS.get(result.stages["filter"].reason, "")
    return f"readu: {found or nothing} in {result.subject.label}{ignored}{advice}{hint}"


def troubles(result: Result) -> list[str]:
    """What was not checked."""
    notices = [f"{notice.path}: {notice.message}" for notice in result.notices]
    notices += [
        f"{it.path}:{it.line}: the {'patch' if it.stage == 'repair' else 'finding'} was dropped: {it.reason}"
        for it in result.rejected
        if it.source == AGENT
    ]
    by_reason: dict[str, list[str]] = {}
    for stage, reason in result.failures.items():
        by_reason.setdefault(reason, []).append(stage)
    for reason, (*others, last) in by_reason.items():
        named = f"{', '.join(others)} and {last} stages" if others else f"{last} stage"
        notices.append(f"the {named} failed: {reason}")
    return notices
