"""The end of a turn, as an agent tells of it. One reader serves all, since some run each other's hooks."""

import json
import os
from typing import NamedTuple

from readu_hook.agents.table import AGENTS
from readu_hook.errors import ReaduError
from readu_hook.text.decoding import decode

_SESSION_FIELDS = ("session_id", "sessionId", "conversation_id")


class TurnEnd(NamedTuple):
    session: str
    folders: list[str]  # where the agent works; none if it does not say
    may_go_on: bool  # not if a hook has prolonged the turn already, or the user stopped it


def read_turn_end(data: bytes) -> TurnEnd:
    decoded = decode(data)  # on Windows, a shell between the agent and us may add a byte-order mark
    try:
        event = json.loads(decoded.text if decoded else "")
    except ValueError:
        event = None
    if not isinstance(event, dict):
        raise ReaduError("standard input holds no JSON event; `readu hook` is for a coding agent to run.")
    # Before a tool, the same reply would forbid that tool.
    if (name := event.get("hook_event_name")) not in (None, *(agent.event for agent in AGENTS.values())):
        raise ReaduError(f"`{name}` is not the end of a turn; set the hook up with `readu init --agent`.")
    roots = event.get("workspace_roots")
    folders = roots if roots and isinstance(roots, list) else [event.get("cwd")]
    was_prolonged = event.get("stop_hook_active") or event.get("loop_count")
    return TurnEnd(
        session=next((ascii(event[field]) for field in _SESSION_FIELDS if event.get(field)), ""),
        folders=[folder for folder in folders if isinstance(folder, str) and os.path.isdir(folder)],
        may_go_on=not was_prolonged and event.get("status") not in ("aborted", "error"),
    )
