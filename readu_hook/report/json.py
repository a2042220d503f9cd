"""For programs. Fields may be added under the same schema number, never removed or changed."""

import json
from typing import Any

from readu_hook.alert import Alert
from readu_hook.result import Result

SCHEMA = 1
_PLACE_FIELDS = ("path", "line", "column", "end_line", "end_column")
_ALERT_FIELDS = ("rule", "severity", "source", "fingerprint", *_PLACE_FIELDS, "quote", "message")
_EVIDENCE_FIELDS = ("path", "line", "side", "quote", "note")


def render(result: Result) -> str:
    subject = result.subject
    report = {
        "schema": SCHEMA,
        "change": {"kind": subject.kind, "base": subject.base, "head": subject.head},
        "alerts": [_alert(alert) for alert in result.alerts],
        "stages": {
            name: {key: value for key, value in stage._asdict().items() if value}
            for name, stage in result.stages.items()
        },
        "notices": [notice._asdict() for notice in result.notices],
        "ignored": result.ignored,
        "usage": {"requests": 0, "input_tokens": 0, "output_tokens": 0, "cost_usd": 0},
    }
    return json.dumps(report) + "\n"


def _alert(alert: Alert) -> dict[str, Any]:
    fix = alert.fix and {"safe": alert.fix.safe, "edits": [edit._asdict() for edit in alert.fix.edits]}
    evidence = [{key: getattr(found, key) for key in _EVIDENCE_FIELDS} for found in alert.evidence]
    return {key: getattr(alert, key) for key in _ALERT_FIELDS} | {"evidence": evidence, "fix": fix}
