"""`readu hook`. To an agent, status 2 means "go on", so whatever fails here, the status is 0."""

import json
import os
import sys
from argparse import Namespace

from readu_hook.agents.event import read_turn_end
from readu_hook.agents.memory import memory_of
from readu_hook.agents.table import AGENTS
from readu_hook.agents.turn import Remarks, look_at
from readu_hook.change.git import NoRepositoryError, open_repository
from readu_hook.cli.console import PASSED, complain, emit
from readu_hook.cli.options import cache_folder
from readu_hook.errors import ReaduError, is_bug


def run(arguments: Namespace) -> int:
    agent = AGENTS[arguments.agent]
    try:
        remarks = _remarks(arguments)
    except ReaduError as error:
        remarks = Remarks("", [str(error)])
    except BaseException as error:
        if not is_bug(error):
            raise
        remarks = Remarks("", [f"stopped on an unexpected error ({error!r}); report it."])
    reply = agent.reply(remarks.message) if remarks.message else {}
    if trouble := "; ".join(remarks.failures):
        complain(trouble)
        reply |= {agent.notice: f"readu: {trouble}"} if agent.notice else {}
    emit(json.dumps(reply) + "\n")  # even if empty, since Codex fails a hook whose output is not JSON
    return PASSED


def _remarks(arguments: Namespace) -> Remarks:
    """Of several repositories in a workspace, the first with something to say; the others' turn will come."""
    turn = read_turn_end(sys.stdin.buffer.read() if sys.stdin and not sys.stdin.isatty() else b"")
    folders = turn.folders if turn.folders and arguments.folder == "." else [arguments.folder]
    for folder in folders if turn.may_go_on else ():
        try:
            git = open_repository(folder, os.environ, offline=True)
        except NoRepositoryError:  # a hook in the user's own settings runs everywhere
            continue
        if git.has_worktree:
            with memory_of(git.folder, cache_folder(arguments, os.environ) or "") as memory:
                remarks = look_at(git, turn.session, memory)
            if any(remarks):
                return remarks
    return Remarks("", [])
