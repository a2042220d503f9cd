"""Sentences that several formats share."""

from collections import Counter

from readu_hook.alert import SEVERITIES, Evidence, Fix
from readu_hook.regex import regex
from readu_hook.result import Result

# A doc may come from a stranger, and must not be able to steer a terminal or start a line of a CI log.
_UNPRINTABLE = regex("[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("\ufffd", text)


def count(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}{'es' if noun.endswith('x') else 's'}"


def cause(evidence: Evidence) -> str:
    if not evidence.quote:
        place = evidence.path if evidence.line == 1 else f"{evidence.path}:{evidence.line}"
        return f"{place} {evidence.note}"
    return f"{evidence.path}:{evidence.line} {evidence.note}: {evidence.quote}"


def remedy(fix: Fix) -> str:
    changes = dict.fromkeys(f"{edit.old} → {edit.new}" for edit in fix.edits)
    return f"{', '.join(changes)}   (readu fix{'' if fix.safe else ' --unsafe'})"


def summary(result: Result) -> str:
    tally = Counter(alert.severity for alert in result.alerts)
    found = ", ".join(count(tally[severity], severity) for severity in SEVERITIES if tally[severity])
    nothing = "check incomplete" if result.failures or result.notices else "no alerts"
    ignored = f" ({result.ignored} ignored)" if result.ignored else ""
    return f"readu: {found or nothing} in {result.subject.label}{ignored}"


def troubles(result: Result) -> list[str]:
    """What was not checked."""
    notices = [f"{notice.path}: {notice.message}" for notice in result.notices]
    return notices + [f"the {stage} stage failed: {reason}" for stage, reason in result.failures.items()]
