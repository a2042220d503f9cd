"""What users stored with a release still opens whole, with the same fingerprints.

Each folder in `fixtures/` has a small history, with a configuration and ignore comments, and the baseline and
scan results which that release wrote for it. Never write those again: add a folder for a new format.
"""

import json
import re
import shutil
from pathlib import Path

import pytest

from readu_hook.data.config import load_config
from readu_hook.rules import RULE_INFO

RELEASES = sorted((Path(__file__).parent / "fixtures").glob("release-*"))


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def stored(request, repo):
    repo.git("fast-import", "--quiet", stdin=(request.param / "history.fast-import").read_bytes())
    repo.git("reset", "--hard")
    return request.param


def records(text):
    return [json.loads(line) for line in text.splitlines()]


def places(report):
    return {(it["fingerprint"], it["rule"], it["path"], it["line"]) for it in report["alerts"]}


def test_every_setting_keeps_its_value(repo, stored):
    config = load_config(repo.read, RULE_INFO)
    assert (config.include, config.exclude) == (("NOTES",), ("docs/drafts/",))
    assert config.history == ("docs/old.md", "!NEWS.md")
    assert (len(config.select), config.ignore, config.fail_on) == (14, ("dead-url",), "warning")
    assert config.per_path_ignores == (("docs/tutorial/", ("broken-link",)),)
    assert (config.repository, config.default_branch) == (("https://forge.example/team/paint",), "stable")
    assert config.model == {"": "claude-haiku-5-5", "judge": "claude-sonnet-5-5"}
    assert config.guidance == {"": "The tutorial is short on purpose."}
    assert config.limits == {"turns": 5, "tokens": 100_000, "seconds": 60, "dollars": 0.1}


@pytest.mark.parametrize("place", [".readu.toml", "pyproject.toml"])
def test_settings_and_ignore_comments_silence_what_they_did(repo, stored, place):
    if place == "pyproject.toml":
        settings = repo.read(".readu.toml").replace("[per-path", "[tool.readu.per-path")
        repo.write({".readu.toml": None, place: f"{repo.read(place)}\n[tool.readu]\n{settings}"})
    report = repo.report("--all")
    dead = [found for alert in report["alerts"] for found in re.findall(r"lost-(\w+)", alert["quote"])]
    assert (dead, report["notices"]) == (["notes", "4", "4", "own"], [])


def test_the_baseline_still_holds_every_alert(repo, stored):
    shutil.copy(stored / "baseline.json", repo.path / ".readu-baseline.json")
    entries = json.loads(repo.read(".readu-baseline.json"))["accepted"]
    assert repo.report("--all")["baseline"] == {"accepted": len(entries), "unneeded": []}


def test_scan_results_are_reported_and_resumed(repo, stored, tmp_path):
    results = shutil.copy(stored / "scan.jsonl", tmp_path)
    written = records((stored / "scan.jsonl").read_text("utf-8"))
    assert records(repo.readu("scan", "--merge", results, "--format", "json").out) == written
    assert records(repo.readu("scan", "HEAD", "--results", results, "--format", "json").out) == written


def test_each_commit_raises_the_alerts_that_it_did(repo, stored):
    for record in records((stored / "scan.jsonl").read_text("utf-8")):
        report = repo.report("--commit", record["change"]["head"])
        assert places(report) >= places(record) != set()
        assert report.keys() >= record.keys() - {"scan"}
        assert report["alerts"][0].keys() >= record["alerts"][0].keys()
