"""One line an alert, in the form that editors read from compilers."""

from readu_hook.data.result import Result
from readu_hook.report.wording import by_urgency, printable, troubles


def render(result: Result) -> str:
    lines = [
        f"{alert.path}:{alert.line}:{alert.column}: {alert.severity}[{alert.rule}] {alert.message}"
        for alert in by_urgency(result.alerts)
    ]
    return "".join(
        f"{printable(' '.join(line.splitlines()))}\n"
        for line in (*lines, *(f"readu: {it}" for it in troubles(result)))
    )
