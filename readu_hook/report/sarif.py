"""SARIF 2.1.0, for code scanning."""

from typing import Any
from urllib.parse import quote

from readu_hook import __version__
from readu_hook.data.alert import Alert, Edit, Fix
from readu_hook.data.result import Result, RuleInfo
from readu_hook.report.json import as_json
from readu_hook.report.wording import by_urgency, cause, clipped, fix_command, printable, remedy, troubles

_Json = dict[str, Any]
# The lower of GitHub's and GitLab's limits, with room for the rest of the file.
_MAX_RESULTS, _MAX_BYTES, _MAX_MESSAGE, _MAX_DESCRIPTION = 5000, 9_000_000, 2048, 1024


def render(result: Result) -> str:
    rule_ids = [rule.id for rule in result.rules]
    results, room = [], _MAX_BYTES
    for alert in by_urgency(result.alerts)[:_MAX_RESULTS]:
        entry = _result(alert, rule_ids.index(alert.rule), fix_command(result, alert))
        if (room := room - len(as_json(entry))) < 0:
            break
        results.append(entry)
    left = len(result.alerts) - len(results)
    notes = [*troubles(result)[:100], *([f"there is no room for {left} more alerts"] if left else [])]
    run = {
        "tool": {
            "driver": {"name": "readu", "version": __version__, "rules": list(map(_rule, result.rules))}
        },
        "columnKind": "unicodeCodePoints",
        "invocations": [
            {
                # GitHub refuses an unsuccessful run whole, and the rules' results hold without a model.
                "executionSuccessful": "rules" not in result.failures,
                "toolExecutionNotifications": [{"message": {"text": _text(note)}} for note in notes],
            }
        ],
        "results": results,
    }
    log = {"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run]}
    return as_json(log)


def _text(*lines: str) -> str:
    """In SARIF, square brackets make a link."""
    text = "\n".join(map(printable, lines)).replace("](", "]\u2060(")
    return clipped(text, _MAX_MESSAGE)


def _rule(rule: RuleInfo) -> _Json:
    return {
        "id": rule.id,
        "shortDescription": {"text": rule.summary},
        "fullDescription": {"text": clipped(f"{rule.summary} {rule.explanation}", _MAX_DESCRIPTION)},
        "help": {"text": rule.explanation},
    }


def _result(alert: Alert, rule_index: int, command: str) -> _Json:
    region = _region(alert.line, alert.column, alert.end_line, alert.end_column) | {
        "snippet": {"text": alert.quote[:_MAX_MESSAGE]}
    }
    related: list[_Json] = []
    for number, evidence in enumerate(alert.evidence, 1):
        place = _location(evidence.path, {"startLine": evidence.after_line or evidence.line})
        related.append(place | {"id": number, "message": {"text": _text(cause(evidence))}})
    because = (f"Because {cause(evidence)}" for evidence in alert.evidence)
    result = {
        "ruleId": alert.rule,
        "ruleIndex": rule_index,
        "level": alert.severity,
        "message": {"text": _text(alert.message, *because)},
        "locations": [_location(alert.path, region)],
        "relatedLocations": related,
        "partialFingerprints": {"readu/v1": alert.fingerprint},
    }
    return result | {"fixes": [_fix(alert.fix, command)]} if alert.fix else result


def _fix(fix: Fix, command: str) -> _Json:
    changes = [
        {
            "artifactLocation": _artifact(path),
            "replacements": [_replacement(edit) for edit in fix.alone.edits_in(path)],
        }
        for path in dict.fromkeys(edit.path for edit in fix.edits)
    ]
    return {
        "description": {"text": _text(remedy(fix, command))},
        "artifactChanges": changes,
        "properties": {"safe": fix.alone.safe},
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
