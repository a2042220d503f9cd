"""GitLab's Code Quality report."""

from readu_hook.data.result import Result
from readu_hook.report.json import as_json
from readu_hook.report.wording import by_urgency, cause, clipped, printable

_SEVERITIES = {"error": "major", "warning": "minor", "note": "info"}


def render(result: Result) -> str:
    entries = []
    for alert in by_urgency(result.alerts):
        because = "".join(f", because {cause(evidence)}" for evidence in alert.evidence[:1])
        entries.append(
            {
                "description": printable(clipped(alert.message + because, 1000)),
                "check_name": alert.rule,
                "fingerprint": alert.fingerprint,
                "severity": _SEVERITIES[alert.severity],
                "location": {"path": printable(alert.path), "lines": {"begin": alert.line}},
            }
        )
    return as_json(entries)
