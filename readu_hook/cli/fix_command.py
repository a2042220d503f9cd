"""The command that a report names: the one that, typed afterwards, fixes the change that was checked."""

import os
import shlex
import subprocess
from argparse import Namespace

from readu_hook.change.change import Change
from readu_hook.change.git import Git
from readu_hook.change.select import in_hook
from readu_hook.data.result import SHORT_ID


def fix_command(git: Git, change: Change, arguments: Namespace) -> str:
    """`git` is the user's own, where the change's may have a temporary index."""
    subject, branch = change.subject, git.env.get("PRE_COMMIT_LOCAL_BRANCH", "")
    tip = change.objects.commit("HEAD")
    is_elsewhere = bool(subject.head) and subject.head != (tip and tip.oid)
    must_switch = is_elsewhere and branch.startswith("refs/heads/")  # a push of another branch
    words = ["readu", "fix", *_choice(git, change, arguments, is_elsewhere and not must_switch)]
    words += ["--select", arguments.select] if arguments.select else []
    words += ["--findings", arguments.findings] if arguments.findings else []
    words += arguments.docs
    # The files on disk may be another branch's, which the fixes would harm.
    is_foreign = is_elsewhere and git.ask("merge-base", subject.head or "", "HEAD") != subject.head
    words += ["--diff"] if not git.has_worktree or (is_foreign and not must_switch) else []
    switch = f"{as_typed(['git', 'switch', branch.removeprefix('refs/heads/')])} && "
    return switch * must_switch + as_typed(words)


def as_typed(words: list[str]) -> str:
    return subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)


def _choice(git: Git, change: Change, arguments: Namespace, needs_head: bool) -> list[str]:
    """Nothing, where `readu fix` would choose that change by itself."""
    base, head = ((commit or "")[:SHORT_ID] for commit in (change.subject.base, change.subject.head))
    match change.subject.kind:
        case "staged":
            # `git commit -a`, or with paths, stages in a temporary index that is gone by then.
            return ["--worktree"] if git.env.get("GIT_INDEX_FILE", "").endswith(".lock") else []
        case "worktree":
            return ["--worktree"] if arguments.worktree else []
        case "commit":
            return ["--commit", head] if arguments.commit or in_hook(git) else []
        case "patch":
            return ["--patch", arguments.patch]
        case "range" if base:
            return ["--base", base, *(["--head", head] if needs_head else [])]
    return ["--all"]
