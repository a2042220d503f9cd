"""One look at a work tree, at the end of a turn."""

import time
from typing import NamedTuple

from readu_hook.agents.commits import start_of_work
from readu_hook.agents.memory import Look, Memory, digest
from readu_hook.change.change import Change
from readu_hook.change.git import Git
from readu_hook.change.select import Request, open_change

_FIRST_TURN = 3600  # seconds; no event says when a session began, and few turns take longer


class Remarks(NamedTuple):
    message: str  # for the agent
    failures: list[str]  # for the user


def look_at(git: Git, session: str, memory: Memory) -> Remarks:
    """The change is all that is uncommitted, with what was committed here since the last look."""
    now, last = time.time(), memory.last_look()
    since = last.time if last and last.session == session else now - _FIRST_TURN
    start = start_of_work(git, since, last.head if last else "")
    with open_change(git, Request("worktree", base=start)) as change:
        head = change.objects.commit("HEAD")
        look = Look(session, now, head.oid if head else "", digest(change.files))
        # Before the first commit, the change would be the whole project with all its old bugs.
        is_news = head and change.files and not (last and last.change == look.change)
        remarks, topics = _remarks(change, start, memory) if is_news else (Remarks("", []), [])
    memory.keep(look, topics)
    return remarks


def _remarks(change: Change, start: str, memory: Memory) -> tuple[Remarks, list[str]]:
    """Most turns change nothing, and are spared these imports."""
    from readu_hook.agents.concerns import concerns_of
    from readu_hook.agents.message import message_for
    from readu_hook.data.config import load_config
    from readu_hook.rules import RULE_INFO

    concerns = concerns_of(change, load_config(change.after.text, RULE_INFO), memory.has_said)
    return Remarks(message_for(concerns, start), concerns.failures), concerns.topics
