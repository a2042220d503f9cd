"""For a terminal."""

import unicodedata

from readu_hook.alert import Alert
from readu_hook.report.wording import cause, count, printable, remedy, summary, troubles
from readu_hook.result import Result

_COLOURS = {"error": "1;31", "warning": "1;33", "note": "1;36", "frame": "34", "fix": "32"}
_LEAD, _WIDTH = 60, 140  # of a long line, the characters shown before the place and in all


def render(result: Result, colour: bool = False) -> str:
    blocks = ["\n".join(_lines(alert, colour)) + "\n" for alert in result.alerts]
    closing = summary(result)
    if fixable := sum(bool(alert.fix and alert.fix.safe) for alert in result.alerts):
        closing += f"; `readu fix` has {count(fixable, 'safe fix')}"
    return "\n".join([*blocks, *(f"readu: {printable(line)}" for line in troubles(result)), closing]) + "\n"


def _lines(alert: Alert, colour: bool) -> list[str]:
    def paint(text: str, role: str) -> str:
        return f"\x1b[{_COLOURS[role]}m{text}\x1b[0m" if colour else text

    before, marked, after = _excerpt(alert)
    number = f"{alert.line:>4}"
    carets = paint("^" * max(1, _width(marked)), alert.severity)
    lines = [
        f"{paint(f'{alert.severity}[{alert.rule}]', alert.severity)}: {printable(alert.message)}",
        f"  {paint('-->', 'frame')} {printable(alert.path)}:{alert.line}:{alert.column}",
        f"{paint(f'{number} |', 'frame')} {before}{marked}{after}",
        f"{paint(' ' * len(number) + ' |', 'frame')} {' ' * _width(before)}{carets}",
        *(f"  because {printable(cause(evidence))}" for evidence in alert.evidence),
    ]
    return [*lines, f"  {paint('fix:', 'fix')} {printable(remedy(alert.fix))}"] if alert.fix else lines


def _excerpt(alert: Alert) -> tuple[str, str, str]:
    line = printable(alert.line_text).replace("\t", " ")
    end = alert.end_column - 1 if alert.end_line == alert.line else len(line)
    before, marked, after = line[: alert.column - 1], line[alert.column - 1 : end], line[end:].rstrip()
    if len(line) <= _WIDTH:
        return before, marked, after
    before = f"…{before[-_LEAD:]}" if len(before) > _LEAD else before
    room = max(0, _WIDTH - len(before) - len(marked))
    return before, marked, f"{after[:room]}…" if len(after) > room else after


def _width(text: str) -> int:
    return sum(
        0 if unicodedata.combining(char) else 1 + (unicodedata.east_asian_width(char) in "WF")
        for char in text
    )
