"""SARIF 2.1.0, for code scanning."""

import json
from typing import Any
from urllib.parse import quote

from readu_hook import __version__
from readu_hook.alert import Alert, Edit, Fix
from readu_hook.report.wording import cause, remedy, troubles
from readu_hook.result import Result, RuleInfo

_Json = dict[str, Any]


def render(result: Result) -> str:
    rule_ids = [rule.id for rule in result.rules]
    run = {
        "tool": {
            "driver": {"name": "readu", "version": __version__, "rules": list(map(_rule, result.rules))}
        },
        "columnKind": "unicodeCodePoints",
        "invocations": [
            {
                "executionSuccessful": not result.failures,
                "toolExecutionNotifications": [{"message": {"text": text}} for text in troubles(result)],
            }
        ],
        "results": [_result(alert, rule_ids.index(alert.rule)) for alert in result.alerts],
    }
    log = {"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run]}
    return json.dumps(log, indent=2) + "\n"


def _rule(rule: RuleInfo) -> _Json:
    return {
        "id": rule.id,
        "shortDescription": {"text": rule.summary},
        "fullDescription": {"text": f"{rule.summary} {rule.explanation}"},
        "help": {"text": rule.explanation},
    }


def _result(alert: Alert, rule_index: int) -> _Json:
    region = _region(alert.line, alert.column, alert.end_line, alert.end_column) | {
        "snippet": {"text": alert.quote}
    }
    related: list[_Json] = []
    for number, evidence in enumerate(alert.evidence, 1):
        place = _location(evidence.path, {"startLine": evidence.after_line or evidence.line})
        related.append(place | {"id": number, "message": {"text": cause(evidence)}})
    because = "".join(f"\nBecause {cause(evidence)}" for evidence in alert.evidence)
    result = {
        "ruleId": alert.rule,
        "ruleIndex": rule_index,
        "level": alert.severity,
        "message": {"text": alert.message + because},
        "locations": [_location(alert.path, region)],
        "relatedLocations": related,
        "partialFingerprints": {"readu/v1": alert.fingerprint},
    }
    return result | {"fixes": [_fix(alert.fix)]} if alert.fix else result


def _fix(fix: Fix) -> _Json:
    changes = [
        {
            "artifactLocation": _artifact(path),
            "replacements": [_replacement(edit) for edit in fix.edits if edit.path == path],
        }
        for path in dict.fromkeys(edit.path for edit in fix.edits)
    ]
    return {
        "description": {"text": remedy(fix)},
        "artifactChanges": changes,
        "properties": {"safe": fix.safe},
    }


def _replacement(edit: Edit) -> _Json:
    deleted = _region(edit.line, edit.column, *edit.end)
    return {"deletedRegion": deleted, "insertedContent": {"text": edit.new}}


def _region(line: int, column: int, end_line: int, end_column: int) -> _Json:
    return {"startLine": line, "startColumn": column, "endLine": end_line, "endColumn": end_column}


def _location(path: str, region: _Json) -> _Json:
    return {"physicalLocation": {"artifactLocation": _artifact(path), "region": region}}


def _artifact(path: str) -> _Json:
    return {"uri": quote(path, errors="surrogateescape"), "uriBaseId": "%SRCROOT%"}
