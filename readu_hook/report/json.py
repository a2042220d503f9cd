"""For programs. Fields may be added under the same schema number, never removed or changed."""

import json
from typing import Any

from readu_hook.data.alert import Alert
from readu_hook.data.result import Result, Stage, Usage

SCHEMA = 1
_PLACE_FIELDS = ("path", "line", "column", "end_line", "end_column")
_ALERT_FIELDS = ("rule", "severity", "source", "fingerprint", *_PLACE_FIELDS, "quote", "message")
_EVIDENCE_FIELDS = ("path", "line", "side", "quote", "note")


def render(result: Result) -> str:
    return as_json(as_data(result))


def as_json(data: object) -> str:
    """One line. GitHub's runner obeys `##[command]` anywhere in a log; the escape reads back the same."""
    return json.dumps(data).replace("##[", "##\\u005b") + "\n"


def as_data(result: Result) -> dict[str, Any]:
    subject = result.subject
    report = {
        "schema": SCHEMA,
        "change": {"kind": subject.kind, "base": subject.base, "head": subject.head},
        "alerts": [_alert(alert) for alert in result.alerts],
        "stages": {name: _stage(stage) for name, stage in result.stages.items()},
        "notices": [notice._asdict() for notice in result.notices],
        "ignored": result.ignored,
        "rejected": [rejection._asdict() for rejection in result.rejected],
        "usage": _usage(result.usage),
    }
    if result.leads is not None:
        report["leads"] = [lead._asdict() for lead in result.leads]
    if result.accepted or result.unneeded:
        report["baseline"] = {
            "accepted": result.accepted,
            "unneeded": [it._asdict() for it in result.unneeded],
        }
    return report


def _alert(alert: Alert) -> dict[str, Any]:
    alone = alert.fix and alert.fix.alone
    fix = alone and {"safe": alone.safe, "edits": [edit._asdict() for edit in alone.edits]}
    evidence = [
        {key: getattr(found, key) for key in _EVIDENCE_FIELDS} | ({"url": found.url} if found.url else {})
        for found in alert.evidence
    ]
    fields = {key: getattr(alert, key) for key in _ALERT_FIELDS} | {"evidence": evidence, "fix": fix}
    return fields | ({"doubt": True} if alert.is_doubt else {})


def _stage(stage: Stage) -> dict[str, Any]:
    spent = stage.usage and {"usage": _usage(stage.usage), "seconds": round(stage.usage.seconds, 2)}
    return {"status": stage.status} | ({"reason": stage.reason} if stage.reason else {}) | (spent or {})


def _usage(usage: Usage) -> dict[str, Any]:
    counts = {
        key: getattr(usage, key) for key in ("requests", "input_tokens", "cached_tokens", "output_tokens")
    }
    return counts | {"cost_usd": usage.cost_usd and round(usage.cost_usd, 6)}
