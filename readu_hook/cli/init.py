"""`readu init`."""

import os
from argparse import Namespace
from difflib import unified_diff
from functools import cache

from readu_hook.adopt import additions, agent, gitlab
from readu_hook.adopt.source import find_source, known_source
from readu_hook.change.git import open_repository
from readu_hook.cli.console import PASSED, complain, say
from readu_hook.errors import ReaduError
from readu_hook.report.wording import printable
from readu_hook.system.files import is_behind_link, read_file, replace_file, saved_like
from readu_hook.system.signals import stops_deferred


def run(arguments: Namespace) -> int:
    git = open_repository(arguments.folder, os.environ, offline=True)
    if not git.has_worktree:
        raise ReaduError("there is no work tree here; run `readu init` in one.")
    present = cache(lambda path: read_file(git.disk_path(path)))
    source = cache(lambda: find_source(arguments.repo, arguments.rev))

    def read(path: str) -> str | None:
        return found.text if (found := present(path)) else None

    is_agent_alone = bool(arguments.agent) and not (arguments.github or arguments.gitlab)
    files = {} if is_agent_alone else additions.configuration(read)
    wants_hook = not (arguments.no_hook or is_agent_alone)
    files |= additions.hook(read, lambda: known_source(arguments.repo, arguments.rev)) if wants_hook else {}
    for name in arguments.agent:
        files |= agent.settings(read, name)
    files |= additions.workflow(read, source) if arguments.github else {}
    files |= gitlab.jobs(read, source) if arguments.gitlab else {}
    # Whatever can go wrong does so before the first file is written.
    for path in files:
        if is_behind_link(git.disk_path(path)):
            raise ReaduError(
                f"{path} is behind a symbolic link, which readu does not write through; edit it by hand."
            )
    contents = {path: saved_like(present(path), text, path) for path, text in files.items()}
    cautions = [
        arguments.gitlab and gitlab.caution(read),
        *(agent.caution(read, it) for it in arguments.agent),
    ]
    for caution in filter(None, cautions):
        complain(caution)
    if not files:
        say("readu: already set up\n")
    elif arguments.dry_run:
        say("".join(_difference(path, read(path) or "", text) for path, text in files.items()))
        say("readu: nothing was written\n")
    else:
        with stops_deferred():
            for path, content in contents.items():
                replace_file(git.disk_path(path), content)
                say(f"{'changed' if present(path) else 'wrote'} {path}\n")
        say(f"readu: commit these files{', and run `pre-commit install`' if wants_hook else ''}\n")
    return PASSED


def _difference(path: str, old: str, new: str) -> str:
    rows = unified_diff(old.splitlines(), new.splitlines(), path, path, lineterm="")
    return "".join(f"{printable(row)}\n" for row in rows)
