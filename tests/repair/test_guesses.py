"""A rule's unproved fix is shown to the model, which may let it stand, replace it or withdraw it."""

import json

import pytest
from harness import FLAG, block
from messages_server import answer
from scripted import CLAIM, patches, reasons

README = "Read the [guide](docs/instal.md).\n"
EDIT = {"path": "README.md", "line": 1, "old": "docs/instal.md", "new": "docs/setup.md"}


@pytest.fixture
def guessed(repo):
    repo.commit({"docs/install.md": "# Plug-ins\n", "docs/setup.md": "# Guide\n"})
    repo.stage({"README.md": README})
    return repo


def test_a_guess_is_shown_and_stands_if_the_model_gives_nothing(guessed, model):
    [by_rules] = guessed.alerts("--staged", "--offline")
    report = guessed.report("--staged")
    assert (report["alerts"], report["rejected"], by_rules["fix"]["safe"]) == ([by_rules], [], False)
    assert "'docs/instal.md' → 'docs/install.md'" in model.brief("internal")
    assert "The rule's guess at a fix: 'docs/instal.md' → 'docs/install.md'" in model.brief("repair")


def test_a_better_patch_replaces_the_guess_in_the_message_too(guessed, model):
    model.play(repair=patches(EDIT))
    out = guessed.readu("check", "--staged").out
    assert "suggestion: " in out and "install.md" not in out
    assert guessed.fixed("README.md", "--unsafe") == README.replace("instal", "setup")


def test_the_users_agent_may_replace_a_guess_too(guessed, tmp_path):
    evidence = [{"path": "docs/setup.md", "line": 1, "quote": "# Guide"}]
    claim = CLAIM | {"line": 1, "quote": "docs/instal.md", "evidence": evidence, "edits": [EDIT]}
    (findings := tmp_path / "answer.json").write_text(json.dumps({"alerts": [claim]}))
    assert guessed.report("--staged", "--findings", findings)["rejected"] == []
    assert guessed.fixed("README.md", "--unsafe", "--findings", findings) == README.replace("instal", "setup")


def test_a_refused_patch_leaves_the_guess(guessed, model):
    model.play(repair=patches(EDIT | {"new": "docs/nowhere.md"}))
    assert guessed.fixed("README.md", "--unsafe") == README.replace("instal", "install")


def test_a_wrong_guess_is_withdrawn_and_the_alert_stands(guessed, model):
    [by_rules] = guessed.alerts("--staged", "--offline")
    repair = {"alert": 1, "edits": [], "guess_is_wrong": True, "reason": "That page is about plug-ins."}
    model.play(repair=answer(repairs=[repair]))
    report = guessed.report("--staged")
    message = by_rules["message"].partition("; did you mean")[0]
    assert report["alerts"] == [by_rules | {"fix": None, "message": message}]
    assert reasons(report, "repair") == ["That page is about plug-ins"]


def test_the_judge_sees_the_guess_of_a_warning(repo, model):
    code = "def parse_options():\n    pass\n"
    repo.change({"tool.py": code}, {"README.md": "Call `parse_optoins()`.\n"})
    assert "The rule's guess at a fix: 'parse_optoins" in model.brief("judge")


def test_a_proved_fix_is_not_put_to_the_model(repo, model):
    before = {"tool.py": FLAG, "README.md": block("tool --workers 4")}
    [alert] = repo.change(before, {"tool.py": FLAG.replace("workers", "jobs")})
    assert alert["fix"]["safe"] and "repair" not in model.counts
