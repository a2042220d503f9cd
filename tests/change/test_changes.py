"""Every form of change, and every state that a repository may be in."""

import io
import os
import sys
from pathlib import Path

import pytest
from harness import FLAG, PAGE, RULES_ONLY, Repo, brief, cases

LINKED = {"README.md": "[b](b.md)\n", "b.md": PAGE}
BROKEN = ["error broken-link b.md"]


def test_staged_reads_the_index_and_never_the_working_tree(repo):
    repo.commit(LINKED)
    repo.stage({"b.md": None})
    repo.write({"README.md": "Mended, but not staged.\n"})
    assert brief(repo.alerts("--staged")) == BROKEN
    assert repo.alerts("--worktree") == []


def test_worktree_sees_untracked_files_but_not_ignored_ones(repo):
    repo.commit({".gitignore": "scratch.md\n"})
    repo.write({"new.md": "[b](b.md)\n", "scratch.md": "[c](c.md)\n"})
    state = repo.git("status", "--porcelain") + repo.git("count-objects")
    assert brief(repo.alerts("--worktree")) == BROKEN
    assert repo.git("status", "--porcelain") + repo.git("count-objects") == state


def test_a_commit_in_a_bare_repository(repo, tmp_path):
    base, head = repo.commit(LINKED), repo.commit({"b.md": None})
    repo.git("clone", "--bare", ".", str(tmp_path / "bare"))
    report = Repo(tmp_path / "bare").report("--commit", "main")
    assert report["change"] == {"kind": "commit", "base": base, "head": head}
    assert brief(report["alerts"]) == BROKEN


def test_a_range_starts_at_the_merge_base(repo):
    repo.commit(LINKED)
    repo.git("switch", "-c", "topic")
    repo.commit({"b.md": None})
    repo.git("switch", "main")
    repo.commit({"README.md": "[b](b.md) [c](c.md)\n", "c.md": PAGE})
    assert brief(repo.alerts("--base", "main", "--head", "topic")) == BROKEN


@cases("options", git=(), no_prefix=("--no-prefix",), no_context=("-U0",))
def test_a_patch_is_applied_in_memory(repo, tmp_path, monkeypatch, options):
    repo.commit({"README.md": "Text.\n"})
    repo.write({"README.md": "Text.\n[b](b.md)\n"})
    patch = repo.git("diff", *options).encode()
    repo.git("restore", ".")
    (tmp_path / "x.patch").write_bytes(patch)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(patch)))
    assert brief(repo.alerts("--patch", tmp_path / "x.patch")) == brief(repo.alerts("--patch", "-")) == BROKEN
    assert repo.git("status", "--porcelain") == ""


def test_all_reports_old_bugs_too(repo):
    repo.commit({"README.md": "[b](b.md)\n"})
    repo.commit({"other.txt": ""})
    assert repo.alerts() == []
    assert brief(repo.alerts("--all")) == BROKEN


def test_with_no_option_the_likeliest_change_is_checked_and_named(repo, monkeypatch):
    first, second = repo.commit(LINKED), repo.commit({"x.txt": ""})
    assert repo.readu().out == f"readu: no alerts in commit {second[:9]}{RULES_ONLY}\n"
    repo.write({"x.txt": "edited"})
    assert repo.readu().out == f"readu: no alerts in working-tree edits{RULES_ONLY}\n"
    repo.stage()
    assert repo.readu().out == f"readu: no alerts in staged changes{RULES_ONLY}\n"
    monkeypatch.setenv("PRE_COMMIT_FROM_REF", first)
    monkeypatch.setenv("PRE_COMMIT_TO_REF", second)
    assert repo.report()["change"] == {"kind": "range", "base": first, "head": second}


def test_an_unborn_head_and_then_the_root_commit(repo):
    assert repo.alerts() == []
    repo.stage({"README.md": "[b](b.md)\n"})
    assert brief(repo.alerts()) == BROKEN
    repo.commit()
    assert brief(repo.alerts("--commit", "HEAD")) == BROKEN


def merge(repo, on_topic, on_main):
    repo.commit(LINKED | {"c.md": "Another page.\n"})
    repo.git("switch", "-c", "topic")
    repo.commit(on_topic)
    repo.git("switch", "main")
    repo.commit(on_main)
    repo.git("merge", "--no-commit", "topic", check=False)


def test_while_merging_a_bug_of_either_parent_is_old(repo):
    merge(repo, {"b.md": None}, {"d.md": "[e](e.md)\n"})
    assert repo.alerts() == []
    repo.commit()
    assert brief(repo.alerts("--commit", "HEAD")) == BROKEN


@cases("is_link_on_topic", link_on_topic=True, link_on_main=False)
def test_a_bug_that_the_merge_itself_makes_is_new(repo, is_link_on_topic):
    sides = [{"new.md": "[c](c.md)\n"}, {"c.md": None}]
    merge(repo, *(sides if is_link_on_topic else reversed(sides)))
    assert brief(repo.alerts()) == ["error broken-link c.md"]


def test_an_unresolved_conflict_is_named(repo):
    merge(repo, {"c.md": "One.\n"}, {"c.md": "Two.\n"})
    run = repo.readu()
    assert run.status == 2
    assert "c.md has a merge conflict" in run.err


def test_a_symlinked_doc_is_checked_once_and_fixed_where_its_text_is(repo):
    before = {"AGENTS.md": "[b](b.md)\n", "CLAUDE.md": Path("AGENTS.md"), "b.md": PAGE}
    [alert] = repo.change(before, {"b.md": None, "c.md": PAGE})
    assert alert["path"] == "AGENTS.md"
    assert repo.fixed("CLAUDE.md") == "[b](c.md)\n"
    assert (repo.path / "CLAUDE.md").is_symlink()


def test_links_lead_through_symlinks_and_a_loop_ends(repo):
    files = {"real/b.md": PAGE, "alias": Path("real"), "loop.md": Path("loop.md"), "out": Path("../..")}
    readme = "[a](alias/b.md) [b](alias/c.md) [c](out/x.md) [d](loop.md)\n"
    assert [alert["quote"] for alert in repo.change(files, {"README.md": readme})] == [
        "alias/c.md",
        "loop.md",
    ]


def test_nothing_is_said_of_the_inside_of_a_submodule(repo, tmp_path):
    Repo.create(tmp_path / "library").commit({"a.c": ""})
    repo.git("submodule", "add", "../library", "library")
    assert repo.change({}, {"README.md": "[a](library/unknown.md) [b](library)\n"}) == []
    assert repo.alerts("--worktree") == []


def test_a_doc_that_is_no_text_is_named_and_hides_nothing(repo):
    repo.change(
        LINKED | {"logo.png": b"\x89PNG\0"}, {"b.md": None, "x.md": b"\0\1\2\0\0\3", "logo.png": b"\0"}
    )
    report = repo.report()
    assert brief(report["alerts"]) == BROKEN
    assert [notice["path"] for notice in report["notices"]] == ["x.md"]
    assert repo.readu("check", "--strict").status == 2


def test_an_old_unreadable_doc_is_named_only_when_the_change_may_matter_to_it(repo):
    repo.change({"x.md": b"\0\1\2\0\0\3", "a.c": ""}, {"b.c": ""})
    assert repo.report()["notices"] == []
    repo.stage({"a.c": None})
    assert [notice["path"] for notice in repo.report()["notices"]] == ["x.md"]


def test_missing_blobs_do_not_stop_a_run(repo):
    repo.commit(
        LINKED | {"big.py": "def gone_now(): pass\n" + PAGE, "use.md": "`gone_now`\n", "old.bin": "1" * 99}
    )
    repo.commit({"b.md": None, "big.py": "changed = 1\n", "old.bin": None, "new.bin": "1" * 98})
    for name in ("HEAD:big.py", "HEAD:new.bin"):
        oid = repo.git("rev-parse", name).strip()
        (repo.path / ".git/objects" / oid[:2] / oid[2:]).unlink()
    assert brief(repo.alerts("--commit", "HEAD", "--offline")) == BROKEN


def test_a_shallow_clone_is_told_what_to_fetch(repo, tmp_path):
    repo.commit(LINKED)
    repo.commit({"b.md": None})
    repo.git("clone", "--depth=1", repo.path.as_uri(), str(tmp_path / "shallow"))
    run = Repo(tmp_path / "shallow").readu("check", "--commit", "HEAD")
    assert run.status == 2
    assert "git fetch --deepen=1" in run.err


def test_a_subfolder_of_a_linked_worktree(repo, tmp_path):
    repo.commit(LINKED | {"src/a.c": ""})
    repo.git("worktree", "add", str(tmp_path / "linked"))
    Repo(tmp_path / "linked").stage({"b.md": None, "c.md": PAGE})
    inner = Repo(tmp_path / "linked/src")
    assert brief(inner.alerts()) == brief(inner.alerts("--worktree")) == BROKEN
    assert "git add ../README.md" in inner.readu("fix").out


@pytest.mark.parametrize(
    "name",
    [
        "a b.md",
        "x b/y.md",
        "größe.md",
        'q"uote.md',
        "tab\t.md",
        "new\nline.md",
        "-x.md",
        ":*.md",
        os.fsdecode(b"\xff.md"),
    ],
)
def test_any_file_name(repo, name):
    repo.commit({name: "`tool --workers`\n", f"{name}.py": FLAG})
    repo.write({f"{name}.py": FLAG.replace("workers", "jobs")})
    assert [alert["path"] for alert in repo.alerts("--worktree")] == [name]
    repo.stage()
    for form in ("text", "sarif", "github"):
        assert repo.readu("check", "--format", form).status == 1
    repo.git("apply", stdin=repo.readu("fix", "--diff").output)
    assert repo.read(name) == "`tool --jobs`\n"


def test_the_users_git_settings_change_nothing(repo, monkeypatch):
    repo.change(
        LINKED | {"cli.py": FLAG, "use.md": "`--workers`\n"},
        {"b.md": None, "c.md": PAGE, "cli.py": FLAG.replace("workers", "jobs")},
    )
    expected = repo.alerts(), repo.readu("fix", "--diff").output
    settings = (
        "color.ui=always diff.noprefix=true diff.mnemonicPrefix=true diff.external=false diff.renames=false "
        "diff.context=0 diff.relative=true core.quotePath=true core.abbrev=4 status.showUntrackedFiles=no"
    )
    for setting in settings.split():
        repo.git("config", "--global", *setting.split("="))
    monkeypatch.setenv("GIT_EXTERNAL_DIFF", "false")
    monkeypatch.setenv("GIT_DIFF_OPTS", "-u9")
    assert len(expected[0]) == 2
    assert (repo.alerts(), repo.readu("fix", "--diff").output) == expected
