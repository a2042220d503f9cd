"""For programs. Fields may be added under the same schema number, never removed or changed."""

import json
from dataclasses import asdict
from typing import Any

from readu_hook.alert import Alert
from readu_hook.result import Result

SCHEMA = 1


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
    fields = asdict(alert)
    del fields["line_text"]
    for evidence in fields["evidence"]:
        del evidence["after_line"]
    return fields
