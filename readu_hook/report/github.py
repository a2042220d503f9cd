"""GitHub's workflow commands, which become annotations."""

from readu_hook.data.alert import Alert
from readu_hook.data.result import Result
from readu_hook.report.spending import stage_lines
from readu_hook.report.wording import (
    by_urgency,
    cause,
    clipped,
    fix_command,
    fix_label,
    printable,
    remedy,
    summary,
    troubles,
)

_LEVELS = {"error": "error", "warning": "warning", "note": "notice"}
_SHOWN = 10  # annotations of each level that GitHub keeps for a step
_LOGGED = 200


def render(result: Result) -> str:
    # A review page shows only changed lines, and the doc is rarely among them.
    causes: dict[tuple[str, int], list[str]] = {}
    for alert in by_urgency(result.alerts):
        for evidence in alert.evidence:
            if evidence.after_line and (evidence.path, evidence.after_line) != (alert.path, alert.line):
                causes.setdefault((evidence.path, evidence.after_line), []).append(_said(alert))
    commands = [command("warning", problems, title="readu")] if (problems := troubles(result)) else []
    notices = [
        command("notice", said, file=path, line=line, title="readu: this makes a doc wrong")
        for (path, line), said in causes.items()
    ][:_SHOWN]
    room = {"error": _SHOWN, "warning": _SHOWN - len(commands), "note": _SHOWN - len(notices)}
    annotated, logged = [], []
    for alert in by_urgency(result.alerts):
        room[alert.severity] -= 1
        if room[alert.severity] >= 0:
            annotated.append(_on_doc(alert, result))
        else:
            logged.append(f"{alert.severity}[{alert.rule}] {_said(alert)}")
    log = [*logged[:_LOGGED], *([f"and {len(logged) - _LOGGED} more"] if logged[_LOGGED:] else [])]
    log += [*stage_lines(result), summary(result)]
    return "\n".join([*annotated, *notices, *commands, *map(printable, log)]) + "\n"


def _said(alert: Alert) -> str:
    return f"{alert.path}:{alert.line}: {alert.message}"


def _on_doc(alert: Alert, result: Result) -> str:
    message = [alert.message, *(f"because {cause(evidence)}" for evidence in alert.evidence)]
    if alert.fix:
        message.append(f"{fix_label(alert.fix)}: {remedy(alert.fix, fix_command(result, alert))}")
    place: dict[str, str | int] = {"file": alert.path, "line": alert.line, "endLine": alert.end_line}
    if alert.end_line == alert.line:  # GitHub refuses columns on an annotation of several lines
        place |= {"col": alert.column, "endColumn": alert.end_column}
    return command(_LEVELS[alert.severity], message, **place, title=f"readu {alert.rule}")


def command(level: str, message: list[str], /, **properties: str | int) -> str:
    def escape(text: str) -> str:
        return printable(text).replace("%", "%25")

    listed = (
        f"{key}={escape(str(value)).replace(':', '%3A').replace(',', '%2C')}"
        for key, value in properties.items()
    )
    lines = [*message[:_SHOWN], *([f"and {len(message) - _SHOWN} more"] if message[_SHOWN:] else [])]
    return f"::{level} {','.join(listed)}::{'%0A'.join(escape(clipped(line, 400)) for line in lines)}"
