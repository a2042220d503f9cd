"""GitHub's workflow commands, which become annotations."""

from readu_hook.alert import Alert
from readu_hook.report.spending import stage_lines
from readu_hook.report.wording import cause, fix_label, printable, remedy, summary, troubles
from readu_hook.result import Result

_LEVELS = {"error": "error", "warning": "warning", "note": "notice"}


def render(result: Result) -> str:
    lines = [_on_doc(alert) for alert in result.alerts]
    # A review page shows only changed lines, and the doc is rarely among them.
    causes: dict[tuple[str, int], list[str]] = {}
    for alert in result.alerts:
        for evidence in alert.evidence:
            if evidence.after_line and (evidence.path, evidence.after_line) != (alert.path, alert.line):
                said = f"{alert.path}:{alert.line}: {alert.message}"
                causes.setdefault((evidence.path, evidence.after_line), []).append(said)
    for (path, line), said_here in causes.items():
        lines.append(
            _command("notice", said_here, file=path, line=line, title="readu: this makes a doc wrong")
        )
    lines += [_command("warning", [trouble], title="readu") for trouble in troubles(result)]
    return "\n".join([*lines, *map(_as_log_line, stage_lines(result)), summary(result)]) + "\n"


def _as_log_line(line: str) -> str:
    """The runner also obeys `##[command]`, anywhere in a line, and a model's words may be a stranger's."""
    return printable(line).replace("##[", "## [")


def _on_doc(alert: Alert) -> str:
    message = [alert.message, *(f"because {cause(evidence)}" for evidence in alert.evidence)]
    message += [f"{fix_label(alert.fix)}: {remedy(alert.fix)}"] if alert.fix else []
    place: dict[str, str | int] = {"file": alert.path, "line": alert.line, "endLine": alert.end_line}
    if alert.end_line == alert.line:  # GitHub refuses columns on an annotation of several lines
        place |= {"col": alert.column, "endColumn": alert.end_column}
    return _command(_LEVELS[alert.severity], message, **place, title=f"readu {alert.rule}")


def _command(level: str, message: list[str], /, **properties: str | int) -> str:
    def escape(text: str) -> str:
        return printable(text).replace("%", "%25")

    listed = (
        f"{key}={escape(str(value)).replace(':', '%3A').replace(',', '%2C')}"
        for key, value in properties.items()
    )
    return f"::{level} {','.join(listed)}::{'%0A'.join(map(escape, message))}"
