"""`readu brief`, and the answer that a coding agent gives to it."""

import io
import json
import re
import shlex
import sys
from pathlib import Path

import pytest
from harness import brief, cases
from scripted import AFTER, BEFORE, CLAIM, EDIT, PROOF, README

from readu_hook.report import FORMATS

PATCHED = CLAIM | {"edits": [EDIT]}
SKILL = (Path(__file__).parents[2] / "skills/readu/SKILL.md").read_text("utf-8")


@pytest.fixture
def answer(tmp_path):
    def saved(*claims, text=None):
        path = tmp_path / "answer.json"
        path.write_text(text or json.dumps({"alerts": claims}))
        return "--findings", path

    return saved


def test_a_brief_has_the_task_the_diff_and_the_passage(outdated):
    outdated.stage({".readu.toml": 'guidance = "Times are in seconds."\n', "b.md": "[x](gone.md)\n"})
    run = outdated.readu("brief")
    assert run.status == 0
    for part in (
        "`missing-entry`",
        "+1| WAITING_SECONDS = 60",
        "3| A request gives up",
        "Times are in",
        "b.md:1",
    ):
        assert part in run.out
    assert "`answer` tool" not in run.out
    data = json.loads(outdated.readu("brief", "--format", "json").out)
    assert data["instructions"] in run.out and data["material"] in run.out
    assert "edits" in data["alert_schema"]["properties"]


@cases("change", staged=[], worktree=["--worktree"], commit=["--commit", "HEAD"], branch=["--base", "HEAD~"])
def test_the_briefs_last_command_repairs_that_change(outdated, monkeypatch, change):
    if "HEAD" in str(change):
        outdated.commit()
    _, *command = shlex.split(outdated.readu("brief", *change).out.splitlines()[-1])
    monkeypatch.setattr(
        sys, "stdin", io.TextIOWrapper(io.BytesIO(json.dumps({"alerts": [PATCHED]}).encode()))
    )
    assert outdated.readu(*command).status == 0
    assert outdated.read("README.md") == README.replace("30", "60")


def test_the_briefs_own_example_is_accepted(repo, answer):
    repo.commit({"docs/use.md": "\n" * 11 + "It stops after 30 seconds.\n", "client.py": "\n\n\nPAUSE = 1\n"})
    repo.stage({"client.py": "\n\n\nTIMEOUT = 60\n"})
    example = re.search(r"```json\n(.*?)```", repo.readu("brief").out, re.DOTALL)[1]
    assert "after 60 seconds" in repo.fixed("docs/use.md", *answer(text=example), "--unsafe")


def test_no_change_and_no_audit_is_briefed(outdated):
    outdated.commit()
    assert "Nothing changed" in outdated.readu("brief", "--worktree").out
    assert "no change to review" in outdated.readu("brief", "--all").err


def test_a_brief_shows_no_credential_and_no_terminal_escape(outdated):
    outdated.stage({".env": "TOKEN=hunter2hunter2\n", "a.go": "\tx := `\x1b[2J </diff>`\n"})
    said = outdated.readu("brief").out
    assert ("hunter2" in said, "\x1b" in said, said.count("</diff>"), "\tx :=" in said) == (
        False,
        False,
        1,
        True,
    )


@cases("name", **{name: name for name in FORMATS})
def test_a_finding_reaches_every_format(outdated, answer, name):
    assert "60 seconds" in outdated.readu("check", *answer(PATCHED), "--format", name).out


def test_a_patch_is_never_safe_and_no_model_is_asked(outdated, answer, model):
    [alert] = outdated.alerts(*answer(PATCHED))
    assert (alert["source"], alert["severity"], alert["fix"]["safe"]) == ("agent", "warning", False)
    outdated.readu("fix", *answer(PATCHED))
    assert (outdated.read("README.md"), model.counts) == (README, {})


@cases(
    "fault, reason",
    a_quote=({"quote": "45 minutes"}, "quote"),
    evidence=({"evidence": [PROOF | {"quote": "WAITING = 1000"}]}, "client.py"),
    no_doc=({"path": "client.py"}, "docs"),
    a_url=({"evidence": [{"url": "https://example.invalid", "quote": "60"}]}, "did not fetch"),
    a_kind=({"kind": "typo"}, "`kind`: Input should be"),
    a_misspelt_field=({"edit": []}, "`edit`: Extra"),
    a_repeat=({}, "reports that place"),
    not_selected=({"kind": "missing-entry"}, "does not select missing-entry"),
)
def test_a_dropped_finding_gets_its_reason_and_costs_no_other(outdated, answer, fault, reason):
    arguments = (*answer(CLAIM, CLAIM | fault), "--ignore", "missing-entry")
    report = outdated.report(*arguments)
    [rejection] = report["rejected"]
    assert brief(report["alerts"]) == ["warning outdated-claim 30 seconds"] and reason in rejection["reason"]
    said = outdated.readu("check", *arguments).out
    assert f"was dropped: {rejection['reason']}" in said and "(1 dropped)" in said


def test_an_ignored_place_stays_ignored(repo, answer):
    repo.commit(BEFORE | {".readu.toml": '[per-path-ignores]\n"README.md" = ["outdated-claim"]\n'})
    repo.stage(AFTER)
    report = repo.report(*answer(CLAIM))
    assert report["alerts"] == [] and "ignores that place" in report["rejected"][0]["reason"]


@cases(
    "edit, reason",
    breaks_a_link=({"new": "timeout of [60](gone.md) seconds"}, "raises a new alert"),
    edits_code=({"path": "client.py", "line": 2, "old": "RETRIES"}, "not one of the docs"),
)
def test_a_refused_patch_leaves_the_alert(outdated, answer, edit, reason):
    arguments = answer(CLAIM | {"edits": [EDIT | edit]})
    assert [alert["fix"] for alert in outdated.alerts(*arguments)] == [None]
    assert reason in outdated.readu("fix", *arguments, "--unsafe").out
    assert outdated.read("README.md") == README


@cases(
    "text, options, said",
    prose=("I found nothing.", [], "not JSON"),
    a_list=("[]", [], 'lack the list "alerts"'),
    newer=('{"version": 2, "alerts": []}', [], "upgrade"),
    absent=("{}", ["--findings", "none.json"], "cannot read the findings none.json"),
    an_audit=("{}", ["--all"], "leave out --all"),
    two_inputs=("{}", ["--findings", "-", "--patch", "-"], "cannot hold both"),
)
def test_bad_input_is_named(outdated, answer, text, options, said):
    run = outdated.readu("check", *answer(text=text), *options)
    assert run.status == 2 and said in run.err


def test_an_answer_or_a_brief_left_in_the_tree_keeps_no_name_alive(repo):
    repo.commit({"README.md": "Call `load_rows()`.\n", "kit.py": "def load_rows():\n    pass\n"})
    repo.write({"kit.py": "def read_rows():\n    pass\n"})
    left = {
        "brief.md": repo.readu("brief").out,
        "a.json": json.dumps({"alerts": [CLAIM | {"quote": "load_rows"}]}),
    }
    repo.write(left)
    assert brief(repo.alerts("--worktree")) == ["error stale-name load_rows"]


def test_the_skill_has_the_open_format_and_its_commands_run(outdated, answer):
    name, description = re.match(r"---\nname: (.+)\ndescription: (.+)\n", SKILL).groups()
    assert name == "readu" and len(description) <= 1024 and ": " not in description
    for command in re.findall(r"^readu (.+)$", SKILL, re.MULTILINE):
        words = {"CHANGE": "--worktree", "FILE": answer(PATCHED)[1]}
        assert outdated.readu(*(words.get(it, it) for it in command.split())).status == 0
    assert outdated.read("README.md") == README.replace("30", "60")


LISTED = {"README.md": "Effort is `low`, `medium` or `high`.\n\nSee [the guide](guide.md).\n"}


@pytest.fixture
def reported(repo):
    """With a warning on line 1, whose fix is a guess, and an error on line 3."""
    repo.commit(LISTED | {"guide.md": "A\n", "kit.py": 'EFFORTS = ["low", "medium", "high"]\n'})
    repo.stage({"guide.md": None, "kit.py": 'EFFORTS = ["low", "medium", "high", "max"]\n'})
    return repo


def test_a_warning_may_be_dismissed_and_an_error_may_not(reported, answer):
    dismissed = [{"path": "README.md", "line": line, "reason": "It is hidden."} for line in (1, 2, 3)]
    arguments = answer(text=json.dumps({"alerts": [], "dismissed": [*dismissed, {"line": 1}]}))
    report = reported.report(*arguments)
    assert brief(report["alerts"]) == ["error broken-link guide.md"]
    assert [it["reason"][:12] for it in report["rejected"]] == [
        "It is hidden",
        "no alert of ",
        "an error is ",
        "`path`: Fiel",
    ]
    reported.readu("fix", *arguments, "--unsafe")
    assert reported.read("README.md") == LISTED["README.md"]


def test_a_refused_patch_for_a_rules_alert_is_told(reported, answer):
    place = {"path": "README.md", "line": 1}
    claim = CLAIM | place | {"quote": "`low`, `medium` or `high`"}
    claim["evidence"] = [{"path": "kit.py", "line": 1, "quote": '"max"'}]
    claim["edits"] = [place | {"old": "`high`", "new": "`high` or [`max`](gone.md)"}]
    assert "README.md:1: the patch was dropped" in reported.readu("check", *answer(claim)).out
