"""Turns what the user asked for into a `Change`."""

import os
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from typing import NamedTuple

from readu_hook.change.change import Change, empty_tree
from readu_hook.change.git import Git
from readu_hook.change.objects import Commit, Objects
from readu_hook.data.result import Subject
from readu_hook.errors import ReaduError


class Request(NamedTuple):
    kind: str = "auto"  # or staged, worktree, all, commit, range, patch, ci
    base: str = ""
    head: str = "HEAD"
    patch: bytes = b""


def in_hook(git: Git) -> bool:
    return git.env.get("PRE_COMMIT") == "1"


def in_push(git: Git) -> bool:
    return bool(git.env.get("PRE_COMMIT_LOCAL_BRANCH"))


@contextmanager
def open_change(git: Git, request: Request) -> Iterator[Change]:
    with ExitStack() as resources:
        yield _Opener(git, resources).open(request)


class _Opener:
    def __init__(self, git: Git, resources: ExitStack) -> None:
        self.git = git
        self.resources = resources
        self.objects = resources.enter_context(closing(Objects(git)))

    def open(self, request: Request) -> Change:
        if request.kind in ("staged", "worktree", "all") and not self.git.has_worktree:
            raise ReaduError(f"--{request.kind} needs a work tree and there is none here; use --commit REV.")
        match request.kind:
            case "staged":
                return self.staged()
            case "worktree":
                return self.worktree(
                    Subject("worktree", request.base or self.head(), None, "working-tree edits")
                )
            case "all":
                return self.worktree(Subject("all", None, None, "all docs"))
            case "commit":
                return self.commit(request.head)
            case "range":
                return self.range(request.base, request.head)
            case "patch":
                return self.patch(request.patch)
        base, head = (self.git.env.get(f"PRE_COMMIT_{end}_REF") for end in ("FROM", "TO"))
        if base and head:
            return self.range(base, head)
        if in_push(self.git):  # pre-commit gives no refs for a push that includes the first commit
            tip = self.resolve(self.git.env["PRE_COMMIT_LOCAL_BRANCH"]).oid
            return Change(self.git, self.objects, Subject("range", None, tip, f"all commits up to {tip[:9]}"))
        return self.event() if request.kind == "ci" else self.likeliest()

    def event(self) -> Change:
        from readu_hook.change.ci import read_event
        from readu_hook.change.shallow import start_of

        event = read_event(self.git.env)
        base = start_of(self.git, event)
        self.objects.close()  # it may not see what was fetched
        head = self.resolve(event.head).oid
        label = f"commits {base[:9]}..{head[:9]}" if base else f"commit {head[:9]}"
        return Change(self.git, self.objects, Subject("range", base, head, label))

    def has_event(self) -> bool:
        """A job may also run readu on some other repository than the one that its event is about."""
        if not {"GITHUB_ACTIONS", "GITLAB_CI"} & self.git.env.keys():
            return False
        from readu_hook.change.ci import NoChangeError, read_event

        try:
            event = read_event(self.git.env)
        except NoChangeError:
            return False
        return self.head() in (event.head, event.trial_merge, self.git.env.get("CI_COMMIT_SHA", ""))

    def likeliest(self) -> Change:
        if self.git.has_worktree:
            staged = self.staged()
            if staged.files or staged.merged:
                return staged
            if self.has_event():
                return self.event()
            # In a hook, stray untracked files are no reason to judge the working tree.
            untracked = "no" if in_hook(self.git) else "normal"
            if self.git.run("status", "--porcelain", "--ignore-submodules", f"--untracked-files={untracked}"):
                return self.open(Request("worktree"))
            if not self.head():
                return staged
        last = self.commit("HEAD")
        last.is_hook_fallback = in_hook(self.git)
        return last

    def staged(self) -> Change:
        return self.uncommitted(
            self.git, self.objects, Subject("staged", self.head(), None, "staged changes")
        )

    def worktree(self, subject: Subject) -> Change:
        from readu_hook.change.scratch import stage_worktree

        scratch, objects = self.scratch()
        notices = stage_worktree(self.git, scratch)
        change = self.uncommitted(scratch, objects, subject)
        change.notices = notices
        return change

    def patch(self, patch: bytes) -> Change:
        from readu_hook.change.scratch import stage_patch

        scratch, objects = self.scratch()
        base = self.head()
        stage_patch(scratch, base or empty_tree(self.git), patch)
        return Change(scratch, objects, Subject("patch", base, None, "the patch"))

    def commit(self, revision: str) -> Change:
        commit = self.resolve(revision)
        parent = commit.parents[0] if commit.parents else None
        if parent and not self.objects.commit(parent):
            raise ReaduError(
                f"this shallow clone lacks the parent of {revision}; run `git fetch --deepen=1`."
            )
        return Change(
            self.git, self.objects, Subject("commit", parent, commit.oid, f"commit {commit.oid[:9]}")
        )

    def range(self, base: str, head: str) -> Change:
        start, tip = self.resolve(base).oid, self.resolve(head).oid
        fork = self.git.ask("merge-base", start, tip)
        if not fork and self.git.ask("rev-parse", "--is-shallow-repository") == "true":
            raise ReaduError(
                f"{base} and {head} have no common ancestor in this shallow clone; "
                "run `git fetch --unshallow`."
            )
        fork = fork or start  # one history replaces the other
        return Change(self.git, self.objects, Subject("range", fork, tip, f"commits {fork[:9]}..{tip[:9]}"))

    def uncommitted(self, git: Git, objects: Objects, subject: Subject) -> Change:
        change = Change(git, objects, subject)
        if subject.base:
            change.merged = [
                Change(git, objects, subject._replace(base=other)) for other in self.merge_heads()
            ]
        return change

    def merge_heads(self) -> list[str]:
        if self.objects.read("MERGE_HEAD") and os.path.exists(path := self.git.own_path("MERGE_HEAD")):
            with open(path, encoding="ascii") as file:
                return file.read().split()
        # The pre-merge-commit hook runs before git writes MERGE_HEAD.
        named = (key.removeprefix("GITHEAD_") for key in self.git.env if key.startswith("GITHEAD_"))
        return [commit.oid for oid in named if (commit := self.objects.commit(oid))]

    def scratch(self) -> tuple[Git, Objects]:
        from readu_hook.change.scratch import scratch_git

        scratch = self.resources.enter_context(scratch_git(self.git))
        return scratch, self.resources.enter_context(closing(Objects(scratch)))

    def head(self) -> str | None:
        commit = self.objects.commit("HEAD")
        return commit.oid if commit else None

    def resolve(self, revision: str) -> Commit:
        commit = self.objects.commit(revision)
        if commit is None:
            raise ReaduError(f"`{revision}` names no commit in this repository; check the name, or fetch it.")
        return commit
