"""All that differs between the coding agents."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

Json = dict[str, Any]

TIMEOUT = 60  # seconds; a run takes about one, and an agent ends its turn as usual after this


class CodingAgent(NamedTuple):
    """Its settings are a JSON object, in which `hooks` → `event` is a list of entries."""

    title: str
    settings_file: str  # from the project's root, as is `skills_folder`
    required: Mapping[str, Any]  # what that file must hold beside `hooks`
    event: str  # the end of a turn
    entry: Callable[[str], Json]  # from a shell command, the entry that runs it
    skills_folder: str
    reply: Callable[[str], Json]  # from a message, the output that has the agent go on with it
    notice: str = ""  # the field of the output that only the user is shown, if there is one


def _grouped(timeout: int) -> Callable[[str], Json]:
    return lambda command: {"hooks": [{"type": "command", "command": command, "timeout": timeout}]}


def _block(message: str) -> Json:
    return {"decision": "block", "reason": message}


AGENTS = {
    "claude": CodingAgent(
        title="Claude Code",
        settings_file=".claude/settings.json",
        required={},
        event="Stop",
        entry=_grouped(TIMEOUT),
        skills_folder=".claude/skills",
        reply=_block,
        notice="systemMessage",
    ),
    "codex": CodingAgent(
        title="Codex",
        settings_file=".codex/hooks.json",
        required={},
        event="Stop",
        entry=_grouped(TIMEOUT),
        skills_folder=".agents/skills",
        reply=_block,
        notice="systemMessage",
    ),
    "cursor": CodingAgent(
        title="Cursor",
        settings_file=".cursor/hooks.json",
        required={"version": 1},
        event="stop",
        entry=lambda command: {"command": command, "timeout": TIMEOUT},
        skills_folder=".cursor/skills",
        reply=lambda message: {"followup_message": message},
    ),
    "gemini": CodingAgent(
        title="Gemini CLI",
        settings_file=".gemini/settings.json",
        required={},
        event="AfterAgent",
        entry=_grouped(TIMEOUT * 1000),  # in milliseconds
        skills_folder=".gemini/skills",
        reply=lambda message: {"decision": "deny", "reason": message},
        notice="systemMessage",
    ),
    "copilot": CodingAgent(
        title="Copilot",
        settings_file=".github/hooks/readu.json",
        required={"version": 1},
        event="agentStop",
        entry=lambda command: {
            "type": "command",
            "bash": command,
            "powershell": command,
            "timeoutSec": TIMEOUT,
        },
        skills_folder=".github/skills",
        reply=_block,
    ),
}
