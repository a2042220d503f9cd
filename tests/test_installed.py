"""readu as users get it: through pre-commit, from a wheel, from a git URL. These tests install packages."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from harness import FLAG, PAGE, RULES_ONLY, Repo
from scripted import AFTER, BEFORE, CLAIM, finds

ROOT = Path(__file__).parents[1]
LINKED = {"README.md": "[b](b.md)\n", "b.md": PAGE}

# One worker runs them all, so that the hook is installed once.
pytestmark = pytest.mark.xdist_group("installed")


def install(*command, cwd=None):
    """Without the connection guard: pip needs its index."""
    env = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(
        [sys.executable, "-m", *map(str, command)], cwd=cwd, env=env, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.fixture(scope="module")
def shared(tmp_path_factory):
    return tmp_path_factory.mktemp("installed")


@pytest.fixture
def release(shared):
    """This checkout as a repository with one commit, uncommitted edits included."""
    path = shared / "readu"
    if not path.exists():
        repo = Repo.create(path)
        for name in ("readu_hook", "prompts", "skills", "templates"):
            shutil.copytree(ROOT / name, path / name, ignore=shutil.ignore_patterns("__pycache__"))
        for name in ("pyproject.toml", "README.md", "LICENSE", ".pre-commit-hooks.yaml"):
            shutil.copy(ROOT / name, path)
        repo.commit()
    return Repo(path)


@pytest.fixture
def hook(repo, release, shared, monkeypatch):
    monkeypatch.setenv("PRE_COMMIT_HOME", str(shared / "pre-commit"))

    def set_up(name, files):
        revision = release.git("rev-parse", "HEAD").strip()
        config = f"repos:\n- repo: {release.path.as_uri()}\n  rev: {revision}\n  hooks:\n  - id: {name}\n"
        repo.commit(files | {".pre-commit-config.yaml": config})
        stages = (f"--hook-type={stage}" for stage in ("pre-commit", "pre-merge-commit", "pre-push"))
        install("pre_commit", "install", "--install-hooks", *stages, cwd=repo.path)

    return set_up


def commit(repo, *options):
    return repo.git("commit", "-m", "A change", *options, check=False)


def test_a_commit_that_only_deletes_is_stopped(repo, hook):
    hook("readu", LINKED)
    repo.stage({"b.md": None})
    status, said = commit(repo)
    assert status == 1
    assert "error[broken-link]: `b.md` was deleted" in said


def test_commit_all_is_checked_and_passes_once_fixed(repo, hook):
    hook("readu", {"README.md": "`tool --workers 4`\n", "cli.py": FLAG})
    repo.write({"cli.py": FLAG.replace("workers", "jobs")})
    status, said = commit(repo, "--all")
    assert status == 1
    assert "`--workers` was renamed to `--jobs`" in said
    assert repo.readu("fix").status == 0
    assert commit(repo, "--all")[0] == 0


def test_a_warning_is_seen_and_a_clean_run_says_nothing(repo, hook):
    hook("readu", LINKED)
    repo.stage({"CHANGELOG.md": "[x](gone.md)\n"})
    status, said = commit(repo)
    assert status == 0
    assert "warning[broken-link]" in said
    repo.stage({"a.c": ""})
    status, said = commit(repo, "--quiet")
    assert status == 0
    assert re.fullmatch(r"readu\.+Passed\n- hook id: readu\n- duration: \S+\n", said)


def test_an_amended_message_is_reported_on_but_not_blocked(repo, hook):
    hook("readu", {"README.md": "[b](gone.md)\n"})
    status, said = commit(repo, "--amend")
    assert status == 0
    assert "error[broken-link]" in said
    assert "--all" in said


def test_a_push_is_checked_as_a_whole(repo, hook, tmp_path):
    hook("readu", LINKED)
    repo.git("clone", "--bare", ".", str(tmp_path / "remote"))
    repo.git("remote", "add", "origin", str(tmp_path / "remote"))
    for files in ({"b.md": None}, {"a.c": ""}):
        repo.stage(files)
        assert commit(repo, "--no-verify")[0] == 0
    status, said = repo.git("push", "origin", "main", check=False)
    assert status == 1
    assert "`b.md` was deleted" in said


@pytest.mark.parametrize("pushed, staged, status", [("b.md", "gone.md", 0), ("gone.md", "b.md", 1)])
def test_a_first_push_is_judged_by_what_it_pushes(repo, hook, tmp_path, pushed, staged, status):
    hook("readu", LINKED | {"README.md": f"[b]({pushed})\n"})
    repo.git("init", "--bare", str(tmp_path / "remote"))
    repo.git("remote", "add", "origin", str(tmp_path / "remote"))
    repo.stage({"other.md": f"[b]({staged})\n"})
    found, said = repo.git("push", "origin", "main", check=False)
    assert (found, "README.md:1" in said) == (status, bool(status)), said


@pytest.mark.parametrize("link, status", [("b.md", 1), ("dead-on-its-branch.md", 0)])
def test_a_merge_is_stopped_only_for_what_it_breaks_itself(repo, hook, link, status):
    hook("readu", {"b.md": PAGE})
    for branch, files in (("topic", {"a.md": f"[x]({link})\n"}), ("other", {"b.md": None})):
        repo.git("switch", "-c", branch, "main")
        repo.stage(files)
        assert commit(repo, "--no-verify")[0] == 0
    merged, said = repo.git("merge", "--no-edit", "topic", check=False)
    assert merged == status, said
    assert ("`b.md` was deleted" in said) == bool(status)


def test_the_fixing_hook_repairs_and_stops_the_commit_once(repo, hook):
    hook("readu-fix", LINKED)
    repo.git("mv", "b.md", "c.md")
    status, said = commit(repo)
    assert (status, repo.read("README.md")) == (1, "[b](c.md)\n")
    assert "git add README.md" in said
    repo.git("add", "README.md")
    assert commit(repo)[0] == 0


def test_with_a_key_the_commit_hook_asks_only_the_filter(repo, hook, model, monkeypatch):
    monkeypatch.setenv("READU_MAX_SECONDS", "120")  # the machine may be busy
    hook("readu", BEFORE)
    repo.stage(AFTER)
    status, said = commit(repo)
    assert (status, model.counts) == (0, {"filter": 1})
    assert "note[docs-at-risk]" in said


def test_the_full_hook_runs_the_checkers_before_a_push(repo, hook, model, tmp_path):
    model.play(internal=finds(CLAIM))
    hook("readu-full", BEFORE)
    repo.git("clone", "--bare", ".", str(tmp_path / "remote"))
    repo.git("remote", "add", "origin", str(tmp_path / "remote"))
    repo.stage(AFTER)
    assert (commit(repo)[0], model.counts) == (0, {})
    status, said = repo.git("push", "origin", "main", check=False)
    assert status == 0
    assert "warning[outdated-claim]" in said


def test_the_hook_works_under_prek(repo, release, shared, monkeypatch):
    monkeypatch.setenv("PREK_HOME", str(shared / "prek"))
    monkeypatch.setenv("PATH", os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]]))
    revision = release.git("rev-parse", "HEAD").strip()
    repo.commit(LINKED)
    assert repo.readu("init", "--repo", release.path.as_uri(), "--rev", revision).status == 0
    repo.commit()
    install("prek", "install", "--prepare-hooks", cwd=repo.path)
    repo.stage({"b.md": None})
    status, said = commit(repo)
    assert status == 1
    assert "error[broken-link]: `b.md` was deleted" in said


@pytest.mark.parametrize("source", ["wheel", "git URL"])
def test_the_demo_runs_outside_the_checkout(release, tmp_path, monkeypatch, source):
    requirement = f"git+{release.path.as_uri()}"
    if source == "wheel":
        install("pip", "wheel", "--no-deps", "--wheel-dir", tmp_path, release.path)
        [requirement] = tmp_path.glob("readu-*.whl")
    install("venv", "--without-pip", tmp_path / "venv")
    install("pip", "--python", tmp_path / "venv", "install", requirement)
    [readu] = (tmp_path / "venv").glob("*/readu*")
    done = subprocess.run([readu, "demo"], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "error[stale-name]" in done.stdout
    assert done.stdout.endswith(f"readu: no alerts in staged changes{RULES_ONLY}\n")
    project = Repo.create(tmp_path / "project")
    done = subprocess.run([readu, "init"], cwd=project.path, capture_output=True, text=True)
    if source == "wheel":
        monkeypatch.setenv("PATH", f"{readu.parent}{os.pathsep}{os.environ['PATH']}")
        monkeypatch.setenv("PRE_COMMIT_HOME", str(tmp_path / "pre-commit"))
        install("pre_commit", "install", cwd=project.path)
        project.commit(LINKED)
        project.stage({"b.md": None})
        assert "error[broken-link]" in commit(project)[1]
        done = subprocess.run([readu, "init", "--github"], cwd=project.path, capture_output=True, text=True)
        assert (done.returncode, "give --repo URL and --rev REV" in done.stderr) == (2, True)
        subprocess.run([readu, "init", "--agent", "claude"], cwd=project.path, check=True)
        assert project.read(".claude/skills/readu/SKILL.md").startswith("---\nname: readu\n")
        place = ["--repo", "https://github.com/own/readu", "--rev", "v1"]
        subprocess.run([readu, "init", "--github", "--gitlab", *place], cwd=project.path, check=True)
    else:
        revision = release.git("rev-parse", "HEAD").strip()
        assert f"repo: {release.path.as_uri()}\n    rev: {revision}" in project.read(
            ".pre-commit-config.yaml"
        )
