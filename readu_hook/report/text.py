"""For a terminal."""

from collections.abc import Iterator, Sequence

from readu_hook.data.alert import Alert, Fix
from readu_hook.data.result import Accepted, Lead, Result
from readu_hook.grouping import grouped
from readu_hook.report.spending import rejection_lines, stage_lines
from readu_hook.report.wording import (
    cause,
    count,
    fix_command,
    fix_label,
    printable,
    remedy,
    summary,
    troubles,
)
from readu_hook.text.lines import width_of

_COLOURS = {"error": "1;31", "warning": "1;33", "note": "1;36", "frame": "34", "fix": "32"}
_LEAD, _WIDTH = 60, 140  # of a long line, the characters shown before the place and in all


def render(result: Result, colour: bool = False, verbose: bool = False) -> str:
    blocks = [
        "\n".join([*_lines(alert, colour, fix_command(result, alert)), *_also(repeats)]) + "\n"
        for alert, *repeats in grouped(result.alerts, _sameness).values()
    ]
    asides = [rejection_lines(rejection) for rejection in result.rejected if verbose]
    asides += [_lead_lines(result.leads)] if result.leads is not None else []
    asides += [_unneeded_lines(result.unneeded)] if result.unneeded else []
    blocks += ["\n".join(map(printable, lines)) + "\n" for lines in asides]
    fixable = sum(bool(alert.fix and alert.fix.safe) for alert in result.alerts)
    advice = f"; `{printable(result.fix_command)}` has {count(fixable, 'safe fix')}"
    closing = summary(result, advice if fixable else "")
    problems = (f"readu: {line}" for line in troubles(result))
    return "\n".join([*blocks, *map(printable, (*stage_lines(result), *problems)), closing]) + "\n"


def _sameness(alert: Alert) -> object:
    """A translation may have one old version in dozens of places."""
    return (alert.path, alert.severity, alert.message) if alert.rule == "doc-drift" else alert


def _also(repeats: list[Alert]) -> list[str]:
    places = ", ".join(f"{alert.line}:{alert.column}" for alert in repeats)
    return [f"  also at {places}"] if repeats else []


def _unneeded_lines(entries: Sequence[Accepted]) -> list[str]:
    heading = "the baseline no longer needs these; --write-baseline drops them:"
    return [heading, *(f"- {entry.path} [{entry.rule}] {entry.quote}" for entry in entries)]


def _lead_lines(leads: Sequence[Lead]) -> list[str]:
    heading = "leads, best first:" if leads else "no leads: no doc seems to speak of this change"
    return [heading, *(f"- {lead.path}:{lead.line}-{lead.end_line}  {lead.why}" for lead in leads)]


def _lines(alert: Alert, colour: bool, command: str) -> list[str]:
    def paint(text: str, role: str) -> str:
        return f"\x1b[{_COLOURS[role]}m{text}\x1b[0m" if colour else text

    before, marked, after = _excerpt(alert)
    number = f"{alert.line:>4}"
    carets = paint("^" * max(1, width_of(marked)), alert.severity)
    lines = [
        f"{paint(f'{alert.severity}[{alert.rule}]', alert.severity)}: {printable(alert.message)}",
        f"  {paint('-->', 'frame')} {printable(alert.path)}:{alert.line}:{alert.column}",
        f"{paint(f'{number} |', 'frame')} {before}{marked}{after}",
        f"{paint(' ' * len(number) + ' |', 'frame')} {' ' * width_of(before)}{carets}",
        *(f"  because {printable(cause(evidence))}" for evidence in alert.evidence),
    ]
    if alert.fix and _needs_lines(alert, alert.fix):
        lines.append(f"  {paint('suggestion:', 'fix')} ({printable(command)} --unsafe)")
        lines += [f"    {printable(line)}" for line in _patch_lines(alert.fix)]
    elif alert.fix:
        lines.append(f"  {paint(f'{fix_label(alert.fix)}:', 'fix')} {printable(remedy(alert.fix, command))}")
    return lines


def _needs_lines(alert: Alert, fix: Fix) -> bool:
    is_elsewhere = any((edit.path, edit.line) != (alert.path, alert.line) for edit in fix.edits)
    return fix.by_model and (is_elsewhere or "⏎" in remedy(fix) or len(remedy(fix)) > _WIDTH)


def _patch_lines(fix: Fix) -> Iterator[str]:
    for edit in fix.edits:
        yield f"{edit.path}:{edit.line}"
        for sign, text in (("-", edit.old), ("+", edit.new)):
            yield from (f"{sign} {line}" for line in text.removesuffix("\n").split("\n") if text)


def _excerpt(alert: Alert) -> tuple[str, str, str]:
    line = printable(alert.line_text).replace("\t", " ")
    end = alert.end_column - 1 if alert.end_line == alert.line else len(line)
    before, marked, after = line[: alert.column - 1], line[alert.column - 1 : end], line[end:].rstrip()
    if len(line) <= _WIDTH:
        return before, marked, after
    before = f"…{before[-_LEAD:]}" if len(before) > _LEAD else before
    room = max(0, _WIDTH - len(before) - len(marked))
    return before, marked, f"{after[:room]}…" if len(after) > room else after
