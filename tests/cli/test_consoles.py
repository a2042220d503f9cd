"""Locales and consoles that are not UTF-8, and the ways of Windows that Linux can play."""

import contextlib
import io
import json
import ntpath
import os
import subprocess
import sys
from pathlib import Path

import pytest
from harness import PAGE, cases

from readu_hook.cli.main import main
from readu_hook.system import files

DOC = "été/文.md"
TEXT = "Größe → [b](../b.md)\n"
each_console = cases(
    "settings",
    ascii_locale={"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"},
    western_console={"PYTHONIOENCODING": "cp1252"},
)


@pytest.fixture
def moved(repo):
    repo.change({DOC: TEXT, "b.md": PAGE}, {"b.md": None, "ü.md": PAGE})
    return repo


def readu(folder, settings, *arguments):
    # Any file that is opened in the locale's encoding is an error.
    python = [sys.executable, "-X", "warn_default_encoding", "-W", "error::EncodingWarning"]
    command = [*python, "-m", "readu_hook", "-C", folder, *arguments]
    return subprocess.run(
        command, cwd=Path(__file__).parents[2], env=os.environ | settings, capture_output=True
    )


@each_console
@cases("name", **{name: name for name in ("json", "sarif", "gitlab", "github", "markdown")})
def test_a_report_for_programs_is_the_same_bytes(moved, settings, name):
    done = readu(moved.path, settings, "check", "--offline", "--format", name)
    expected = moved.readu("check", "--offline", "--format", name).output
    assert (done.returncode, done.stderr, done.stdout) == (1, b"", expected)


@each_console
def test_a_report_in_a_file_is_utf8(moved, settings):
    assert readu(moved.path, settings, "check", "--offline", "--output", "é.txt").returncode == 1
    assert moved.read("é.txt") == moved.readu("check", "--offline").out


@each_console
def test_fixing(moved, settings):
    patch = readu(moved.path, settings, "fix", "--offline", "--diff").stdout
    assert patch == moved.readu("fix", "--diff").output != b""
    done = readu(moved.path / "été", settings, "fix", "--offline", "--worktree")
    assert (done.returncode, moved.read(DOC)) == (0, TEXT.replace("b.md", "ü.md"))
    assert done.stdout.endswith(b"git add '\\u6587.md'\n")


@each_console
def test_a_patch_a_baseline_and_init(moved, settings):
    moved.write({"é.patch": moved.git("diff", "--cached"), "pyproject.toml": "# Größe 文\n"})
    done = readu(moved.path, settings, "check", "--offline", "--patch", "é.patch")
    assert (done.returncode, b"\\u6587.md:1:13" in done.stdout) == (1, True)
    assert readu(moved.path, settings, "check", "--offline", "--all", "--write-baseline").returncode == 0
    assert [entry["path"] for entry in json.loads(moved.read(".readu-baseline.json"))["accepted"]] == [DOC]
    init = ("init", "--repo", "https://github.com/owner/readu", "--rev", "v1", "--github", "--gitlab")
    assert b"\\u6587" in readu(moved.path, settings, *init, "--dry-run").stdout
    assert readu(moved.path, settings, *init).returncode == 0
    assert moved.read("pyproject.toml").startswith("# Größe 文\n\n[tool.readu]")


@cases("arguments", patch=["fix", "--diff"], json=["--format", "json"], github=["--format", "github"])
def test_output_for_programs_gets_no_windows_line_ends(moved, arguments):
    console = io.TextIOWrapper(io.BytesIO(), encoding="cp437", newline="\r\n")
    with contextlib.redirect_stdout(console):
        main(["-C", str(moved.path), *arguments])
    assert console.buffer.getvalue() == moved.readu(*arguments).output != b""


def test_a_patch_for_names_that_a_disk_may_not_hold(repo):
    """They are only ever in git: one is too long for any disk, and Windows reserves the other."""
    repo.commit({"a.md": "[b](b.md)\n", "b.md": PAGE})
    oid, names = repo.git("rev-parse", ":a.md").strip(), ("aux.md", f"{'x' * 300}.md")
    for name in names:
        repo.git(
            "-c", "core.protectNTFS=false", "update-index", "--add", "--cacheinfo", f"100644,{oid},{name}"
        )
    repo.git("commit", "-m", "Copy")
    repo.git("mv", "b.md", "c.md")
    repo.readu("check", "--staged", "--report", "patch=all.patch")
    repo.git("apply", "--cached", "all.patch")
    assert [repo.git("cat-file", "blob", f":{name}") for name in names] == ["[b](c.md)\n"] * 2


@cases("resolved, is_link", other_case=(r"C:\Repo\Docs\A.md", False), junction=(r"D:\shared\a.md", True))
def test_on_windows_letter_case_is_no_link(monkeypatch, resolved, is_link):
    with monkeypatch.context() as windows:
        windows.setattr(os.path, "normcase", ntpath.normcase)
        windows.setattr(os.path, "realpath", lambda _: resolved)
        found = files.is_behind_link(r"c:\repo\docs\a.md")
    assert found is is_link


def test_on_windows_a_file_that_is_held_open_for_a_moment_is_still_replaced(moved, monkeypatch):
    held, replace = PermissionError(13, "The file is in use"), os.replace
    held.winerror, refusals = 32, [held, held]

    def when_free(source, target):
        if refusals:
            raise refusals.pop()
        replace(source, target)

    monkeypatch.setattr(os, "replace", when_free)
    assert (moved.fixed(DOC), refusals) == (TEXT.replace("b.md", "ü.md"), [])
