"""For a step summary or a comment. Nothing from a doc or a model becomes markup, a link or a mention."""

import re

from readu_hook.data.alert import Alert
from readu_hook.data.options import STAGES
from readu_hook.data.result import Result
from readu_hook.report.spending import stage_lines
from readu_hook.report.wording import (
    by_urgency,
    cause,
    clipped,
    count,
    fix_command,
    fix_label,
    printable,
    remedy,
    summary,
    troubles,
)
from readu_hook.text.regex import regex

# GitHub takes a comment of up to 65,536 characters; these count bytes, which are never fewer.
_ALERTS_ROOM, _PATCH_ROOM, _TROUBLES_ROOM = 38_000, 16_000, 4000
_PUNCTUATION = regex(r"[!-/:-@\[-`{-~]")
# A forge finds these after rendering, when an escape is gone.
_REFERENCE = regex(r"[@#!~%$&](?=\w)|:(?=//|\w+:)|(?<=www)\.|(?<=GH)-")


def render(result: Result, patch: str = "") -> str:
    parts = [f"### {prose(summary(result))}"]
    parts.append(_list([f"- {prose(trouble)}" for trouble in troubles(result)], _TROUBLES_ROOM))
    parts.append(
        _list([_item(alert, fix_command(result, alert)) for alert in by_urgency(result.alerts)], _ALERTS_ROOM)
    )
    if len(patch.encode(errors="replace")) > _PATCH_ROOM:
        command = fix_command(result, *result.alerts)
        parts.append(f"The patch is too long to show; {_code(f'{command} --unsafe')} makes it.")
    elif patch:
        parts.append(_folded("A patch with every fix, guesses included", patch, "diff"))
    if stages := stage_lines(result):
        parts.append(_folded("The model's stages", "\n".join(stages)))
    elif skipped := [name for name in STAGES if result.stages[name].status == "skipped"]:
        parts.append(f"Skipped ({prose(result.stages[skipped[0]].reason)}): {', '.join(skipped)}.")
    return "\n\n".join(filter(None, parts)) + "\n"


def prose(text: str) -> str:
    """Backticks, as messages use them, give code."""
    parts = printable(clipped(text, 600)).split("`")
    return "".join(_code(part) if index % 2 else _plain(part) for index, part in enumerate(parts))


def fenced(text: str, language: str = "") -> str:
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    lines = (printable(line.removesuffix("\r")) for line in text.removesuffix("\n").split("\n"))
    return "\n".join([fence + language, *lines, fence])


def _item(alert: Alert, command: str) -> str:
    lines = [
        f"- **{alert.severity}** {_code(f'{alert.path}:{alert.line}')} ({alert.rule}): {prose(alert.message)}"
    ]
    lines += [f"  - because {_code(cause(evidence))}" for evidence in alert.evidence]
    lines += [f"  - {fix_label(alert.fix)}: {_code(remedy(alert.fix, command))}"] if alert.fix else []
    return "\n".join(lines)


def _list(items: list[str], room: int) -> str:
    for index, item in enumerate(items):
        if (room := room - len(item.encode()) - 1) < 0:
            return "\n".join([*items[:index], f"- and {count(len(items) - index, 'other')}"])
    return "\n".join(items)


def _folded(title: str, text: str, language: str = "") -> str:
    return f"<details><summary>{title}</summary>\n\n{fenced(text, language)}\n\n</details>"


def _escaped(text: str) -> str:
    return _PUNCTUATION.sub(r"\\\g<0>", text)


def _plain(text: str) -> str:
    return _escaped(_REFERENCE.sub("\\g<0>\u2060", text))


def _code(text: str) -> str:
    """A tag, since backticks could pair with the text's own."""
    return f"<code>{_plain(printable(clipped(text, 400)))}</code>"
