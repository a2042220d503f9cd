"""Configuration, exit statuses, bad input, and the small commands."""

import sys
from pathlib import Path

import pytest
from harness import Repo, cases

from readu_hook.rules import RULE_INFO, RULES

BROKEN = {"a.md": "[x](gone.md) [y](#nowhere)\n", "docs/b.md": "[x](gone.md)\n"}
LINK, ANCHOR, IN_DOCS = "a.md broken-link", "a.md broken-anchor", "docs/b.md broken-link"


def places(alerts):
    return [f"{alert['path']} {alert['rule']}" for alert in alerts]


@cases(
    "settings, expected",
    nothing=("version = 1", [LINK, ANCHOR, IN_DOCS]),
    select=('select = ["broken-anchor"]', [ANCHOR]),
    ignore=('ignore = ["broken-anchor"]', [LINK, IN_DOCS]),
    exclude=('exclude = ["docs/"]', [LINK, ANCHOR]),
    per_path=('per-path-ignores = {"/a.md" = ["broken-link"]}', [ANCHOR, IN_DOCS]),
)
@cases("path, header", own_file=(".readu.toml", ""), pyproject=("pyproject.toml", "[tool.readu]\n"))
def test_configuration(repo, path, header, settings, expected):
    assert places(repo.change({}, BROKEN | {path: header + settings})) == expected


def test_configuration_comes_from_the_after_tree_and_options_override_it(repo):
    repo.change({}, BROKEN | {".readu.toml": 'ignore = ["broken-link"]\nfail-on = "never"\n'})
    repo.write({".readu.toml": "not staged, and not even TOML"})
    assert places(repo.alerts()) == [ANCHOR]
    assert places(repo.alerts("--select", "broken-link")) == [LINK, IN_DOCS]
    assert repo.alerts("--ignore", "broken-anchor") == []
    assert (repo.readu().status, repo.readu("--fail-on", "error").status) == (0, 1)


@cases("level, status", error=("error", 0), warning=("warning", 1), note=("note", 1), never=("never", 0))
def test_a_warning_fails_only_when_asked_to(repo, level, status):
    repo.change({}, {"CHANGELOG.md": "[x](gone.md)\n"})
    assert repo.readu("check", "--fail-on", level).status == status


def assert_refused(run, said):
    assert (run.status, run.out) == (2, "")
    assert run.err.startswith("readu: ")
    assert run.err.count("\n") == 1
    assert said in run.err


@cases(
    "settings, said",
    unknown_key=("exlude = []", "unknown key `exlude` in .readu.toml; did you mean `exclude`?"),
    unknown_rule=('ignore = ["stale-nam"]', "did you mean `stale-name`?"),
    wrong_type=('exclude = "docs"', "make it a list of strings"),
    wrong_level=('fail-on = "fatal"', "one of error, warning, note, never"),
    malformed=("exclude = [", "not valid TOML"),
    newer_format=("version = 2", "upgrade readu"),
    no_rule_left=("select = []", "leave no rule to run"),
    no_text=(b"\0\1\0\0\2", "cannot read .readu.toml"),
)
def test_bad_configuration(repo, settings, said):
    repo.stage({".readu.toml": settings})
    assert_refused(repo.readu(), said)


@cases(
    "arguments, said",
    revision=(["check", "--commit", "nope"], "`nope` names no commit"),
    revision_like_an_option=(["check", "--base=--all"], "names no commit"),
    head_alone=(["check", "--head", "HEAD"], "--head needs --base"),
    two_changes=(["check", "--staged", "--all"], "not allowed with"),
    no_patch=(["fix", "--patch", "none.patch"], "cannot read the patch"),
    malformed_patch=(["fix", "--patch", "a.md"], "does not apply"),
    unwritable_output=(["check", "--output", "none/report"], "cannot write"),
    rule=(["rules", "broken"], "unknown rule `broken`"),
    command=(["chek"], "invalid choice"),
)
def test_bad_arguments_change_nothing(repo, arguments, said):
    repo.commit(BROKEN)
    assert_refused(repo.readu(*arguments), said)
    assert repo.git("status", "--porcelain") == ""


def test_no_repository(tmp_path):
    (tmp_path / "plain").mkdir()
    assert_refused(Repo(tmp_path / "plain").readu(), "is not in a git repository")
    assert_refused(Repo(tmp_path / "none").readu(), "there is no folder")


def test_no_git(repo, monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert_refused(repo.readu(), "git is not on the PATH")


def test_a_rule_that_fails_is_never_reported_as_clean(repo, monkeypatch):
    monkeypatch.setitem(RULES, "broken-link", RULES["broken-link"]._replace(check=lambda _: 1 / 0))
    repo.stage(BROKEN)
    run = repo.readu()
    assert run.status == 1
    assert "the rules stage failed: broken-link" in run.out
    assert "error[broken-anchor]" in run.out
    assert repo.readu("--strict").status == 2


def test_rules_are_listed_explained_and_in_the_manual(repo):
    assert [line.split()[0] for line in repo.readu("rules").out.splitlines()] == list(RULE_INFO)
    rules, models = (
        Path(__file__).parents[2].joinpath("docs", name).read_text("utf-8")
        for name in ("rules.md", "models.md")
    )
    for rule in RULE_INFO:
        assert "Silent on" in " ".join(repo.readu("rules", rule).out.split())
        assert f"\n## {rule}\n" in rules or f"\n| `{rule}` |" in models


def test_the_suite_refuses_outside_connections():
    """The event alone is raised; no socket is opened."""
    with pytest.raises(BaseException, match=r"example\.invalid"):
        sys.audit("socket.connect", None, ("example.invalid", 80))
