"""What a push is compared with, and the command that a report names to fix its change."""

import re
import shlex
from contextlib import contextmanager

import pytest
from harness import PAGE, Repo, brief, cases

LINKED = {"README.md": "[b](b.md) [old](dead.md)\n", "b.md": PAGE}
MOVE = {"b.md": None, "c.md": PAGE}
FIXED = LINKED["README.md"].replace("b.md", "c.md")


@contextmanager
def hook(**variables):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PRE_COMMIT", "1")
        for name, value in variables.items():
            patch.setenv(name if name.startswith("GIT_") else f"PRE_COMMIT_{name}", value)
        yield


def follow_advice(repo, run):
    command = re.search(r"; `(.*)` has 1 safe fix", run.out)[1]
    assert f"({command})" in run.out
    for program, *arguments in map(shlex.split, command.split(" && ")):
        done = {"git": repo.git, "readu": repo.readu}[program](*arguments)
    return done


def test_a_first_push_is_checked_whole_whatever_is_staged(repo):
    repo.commit({"README.md": "[b](B.md)\n", "b.md": PAGE})
    repo.commit({"a.c": ""})
    repo.stage({"other.md": "[x](gone.md)\n"})
    with hook(LOCAL_BRANCH="refs/heads/main"):
        assert brief(repo.alerts()) == ["error broken-link B.md"]
        run = repo.readu()
    follow_advice(repo, run)
    assert (run.status, repo.read("README.md")) == (1, "[b](b.md)\n")


def test_a_first_push_heeds_the_baseline(repo):
    repo.commit(LINKED)
    repo.readu("--all", "--write-baseline")
    with hook(LOCAL_BRANCH="HEAD"):
        assert (repo.alerts(), len(repo.alerts("--no-baseline"))) == ([], 1)


def test_a_push_that_replaces_the_history_is_compared_with_what_it_replaces(repo):
    old = repo.commit(LINKED)
    repo.git("checkout", "--orphan", "fresh")
    with hook(FROM_REF=old, TO_REF=repo.commit(MOVE), LOCAL_BRANCH="refs/heads/fresh"):
        assert brief(repo.alerts()) == ["error broken-link b.md"]
        run = repo.readu()
    assert (follow_advice(repo, run).status, repo.read("README.md")) == (0, FIXED)


def test_a_shallow_clone_is_not_taken_for_unrelated_histories(repo, tmp_path):
    repo.commit(LINKED)
    repo.git("branch", "old")
    repo.commit(MOVE)
    repo.git("clone", "--depth=1", "--no-single-branch", repo.path.as_uri(), str(tmp_path / "shallow"))
    run = Repo(tmp_path / "shallow").readu("--base", "origin/old")
    assert (run.status, "git fetch --unshallow" in run.err) == (2, True)


@cases("checked_out", the_pushed_branch="topic", another="main")
def test_the_command_after_a_blocked_push(repo, checked_out):
    old = repo.commit(LINKED)
    repo.git("switch", "-c", "topic")
    repo.commit(MOVE)
    tip = repo.commit({"a.c": ""})
    repo.git("switch", checked_out)
    with hook(FROM_REF=old, TO_REF=tip, LOCAL_BRANCH="refs/heads/topic"):
        run = repo.readu()
    assert (follow_advice(repo, run).status, repo.read("README.md")) == (0, FIXED)
    assert repo.git("branch", "--show-current") == "topic\n"


@cases(
    "arguments",
    a_commit=["--commit", "HEAD~"],
    a_branch=["--base", "HEAD~2"],
    a_range=["--base", "HEAD~2", "--head", "HEAD~"],
    a_rule_that_the_project_ignores=["--commit", "HEAD~", "--select", "broken-link"],
)
def test_the_command_for_earlier_commits(repo, arguments):
    repo.commit(LINKED | {".readu.toml": 'ignore = ["broken-link"]' if "--select" in arguments else ""})
    repo.commit(MOVE)
    repo.commit({"a.c": ""})
    assert (follow_advice(repo, repo.readu(*arguments)).status, repo.read("README.md")) == (0, FIXED)


@cases("how", asked_for="asked", commit_all="hook", a_patch="patch")
def test_the_command_for_edits_while_something_else_is_staged(repo, tmp_path, how):
    repo.commit(LINKED)
    repo.stage({"a.c": ""})
    repo.write(MOVE)
    with hook(GIT_INDEX_FILE=str(tmp_path / "index.lock")):
        repo.stage()
        (tmp_path / "the edits.patch").write_text(repo.git("diff", "--cached"))
        run = repo.readu()
    if how != "hook":
        run = repo.readu(*(["--worktree"] if how == "asked" else ["--patch", tmp_path / "the edits.patch"]))
    assert (follow_advice(repo, run).status, repo.read("README.md")) == (0, FIXED)


def test_the_command_for_a_last_commit_that_a_hook_only_reports_on(repo):
    repo.commit(LINKED)
    repo.commit(MOVE)
    repo.write({"stray.txt": ""})
    with hook():
        run = repo.readu()
    assert (follow_advice(repo, run).status, repo.read("README.md")) == (0, FIXED)


def test_the_command_in_a_bare_repository(repo, tmp_path):
    repo.commit(LINKED)
    repo.commit(MOVE)
    repo.git("clone", "--bare", ".", str(tmp_path / "bare"))
    bare = Repo(tmp_path / "bare")
    repo.git("apply", stdin=follow_advice(bare, bare.readu()).output)
    assert repo.read("README.md") == FIXED


def test_the_command_for_a_tag_on_another_branch_leaves_this_one_alone(repo):
    old = repo.commit(LINKED)
    repo.git("switch", "-c", "topic")
    tip = repo.commit(MOVE)
    repo.git("switch", "main")
    with hook(FROM_REF=old, TO_REF=tip, LOCAL_BRANCH="refs/tags/v1"):
        run = repo.readu()
    assert (f"+{FIXED}" in follow_advice(repo, run).out, repo.read("README.md")) == (
        True,
        LINKED["README.md"],
    )
