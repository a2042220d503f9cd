"""`readu init`."""

import os
from argparse import Namespace
from difflib import unified_diff
from functools import cache

from readu_hook.adopt import additions
from readu_hook.adopt.source import find_source
from readu_hook.change.git import open_repository
from readu_hook.cli.console import PASSED, say
from readu_hook.errors import ReaduError
from readu_hook.files import read_file, replace_file
from readu_hook.report.wording import printable
from readu_hook.text import Decoded


def run(arguments: Namespace) -> int:
    git = open_repository(arguments.folder, os.environ, offline=True)
    if not git.has_worktree:
        raise ReaduError("there is no work tree here; run `readu init` in one.")
    present = cache(lambda path: read_file(git.disk_path(path)))
    source = cache(lambda: find_source(arguments.repo, arguments.rev))

    def read(path: str) -> str | None:
        return found.text if (found := present(path)) else None

    files = additions.configuration(read)
    files |= {} if arguments.no_hook else additions.hook(read, source)
    files |= additions.workflow(read, source) if arguments.github else {}
    files |= additions.gitlab_job(read, source) if arguments.gitlab else {}
    # Whatever can go wrong does so before the first file is written.
    contents = {path: _saved_like(present(path), text, git.disk_path(path)) for path, text in files.items()}
    for path, content in contents.items():
        if arguments.dry_run:
            rows = unified_diff(
                (read(path) or "").splitlines(), files[path].splitlines(), path, path, lineterm=""
            )
            say("".join(f"{printable(row)}\n" for row in rows))
        else:
            replace_file(git.disk_path(path), content)
            say(f"{'changed' if present(path) else 'wrote'} {path}\n")
    if not files or arguments.dry_run:
        say(f"readu: {'nothing was written' if files else 'already set up'}\n")
    else:
        hooked = "" if arguments.no_hook else ", and run `pre-commit install`"
        say(f"readu: commit these files{hooked}\n")
    return PASSED


def _saved_like(old: Decoded | None, text: str, on_disk: str) -> bytes:
    if os.path.realpath(on_disk) != on_disk:
        raise ReaduError(
            f"{on_disk} is behind a symbolic link, which readu does not write through; edit it by hand."
        )
    if old is None:
        return text.encode()
    ending = "\r\n" if "\r\n" in old.raw else old.newline
    is_appended = text.startswith(old.text)
    raw = old.raw + text[len(old.text) :].replace("\n", ending) if is_appended else text.replace("\n", ending)
    try:
        return old.encode(raw)
    except UnicodeEncodeError:
        raise ReaduError(
            f"{on_disk} is in {old.encoding}, which cannot hold the new text; save it as UTF-8."
        ) from None
