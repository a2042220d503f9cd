"""The benchmark scripts, on a history of our own."""

import json
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest
from harness import FLAG, PAGE, Repo, block

BENCHMARKS = Path(__file__).parents[1] / "benchmarks"


@pytest.fixture
def run(repo, tmp_path):
    def run(script, **lists):
        command = [sys.executable, BENCHMARKS / script, "--repos", tmp_path]
        for name, rows in lists.items():
            (tmp_path / name).write_text(
                "".join(json.dumps(row | {"repo": "project"}) + "\n" for row in rows)
            )
            command += [f"--{name}", tmp_path / name]
        return subprocess.run(command, capture_output=True, text=True)

    return run


def test_recall_counts_an_alert_only_on_the_bugs_lines(repo, run):
    repo.commit({"tool.py": FLAG, "README.md": block("tool --workers 4"), "other.md": PAGE})
    commit = repo.commit({"tool.py": FLAG.replace("workers", "jobs")})
    case = {"commit": commit, "lines": [2, 2], "kind": "flag", "reach": "static", "trigger": "code"}
    out = run(
        "recall.py", cases=[case | {"id": "a", "doc": "README.md"}, case | {"id": "b", "doc": "other.md"}]
    ).stdout
    assert "static: 2 cases, 1 found, 1 with a fix" in out
    assert "caused by code: 2 cases, 1 within 120 lines of leads, 1 within 600" in out


def test_precision_counts_an_unlabelled_alert_as_false(repo, run):
    repo.commit({"README.md": "[a](a.md)\n[b](b.md)\n", "a.md": PAGE, "b.md": "B\n"})
    commit = repo.commit({"a.md": None, "b.md": None})
    label = {"commit": commit[:12], "rule": "broken-link", "path": "README.md", "line": 1, "true": True}
    done = run("precision.py", histories=[{"head": commit, "commits": 2, "group": "own"}], labels=[label])
    assert done.returncode == 1
    assert "| broken-link | 1 of 2 |" in done.stdout and done.stdout.count("unlabelled {") == 1
    assert "commits with a false alarm: 1\n" in done.stdout


def test_speed_times_each_commit_as_a_staged_change(repo, tmp_path):
    repo.commit({"tool.py": FLAG, "README.md": block("tool --workers 4")})
    repo.commit({"tool.py": FLAG.replace("workers", "jobs")})
    repo.commit({"README.md": block("tool --jobs 4")})
    out = subprocess.check_output([sys.executable, BENCHMARKS / "speed.py", repo.path], text=True)
    rows = [row.strip("| ").split(" | ") for row in out.splitlines()[2:]]
    assert [row[:2] for row in rows] == [["floor", "2"], ["readu, warm", "2"], ["readu, cold", "2"]]


def test_a_generated_repository_has_the_alerts_of_its_shape(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(BENCHMARKS)
    scale = import_module("scale")
    (work := tmp_path / "generated").mkdir()
    scale.generate(work, scale.Shape(files=30, docs=5, edits=2, alerts=7))
    assert len(Repo(work).git("ls-files").split()) == 30
    assert [alert["rule"] for alert in Repo(work).alerts("--staged")] == ["stale-name"] * 7


def test_the_replay_takes_the_maintainers_edit_out(repo, run):
    repo.commit({"tool.py": FLAG, "README.md": "Pass `--workers`.\n\n[a](b.md)\n", "a.md": PAGE})
    commit = repo.commit({"tool.py": FLAG.replace("workers", "jobs"), "README.md": "Pass `--jobs`.\n"})
    objects = repo.git("count-objects")

    def case(kind, line, word):
        held_back = [] if kind == "link" else ["README.md"]
        sites = [{"doc": "README.md", "line": line, "word": word}]
        return {"commit": commit, "kind": kind, "sites": sites, "held_back": held_back}

    cases = [case("stale", 1, "--workers"), case("missing", 1, "--fast"), case("link", 3, "b.md")]
    assert run("replay.py", cases=cases).stdout.splitlines() == [
        "caused by code: 1 of 2",
        "link: 1 of 1",
        "missing: 0 of 1",
        "stale: 1 of 1",
    ]
    assert repo.git("count-objects") == objects


def test_the_hook_is_credited_only_with_the_passage_that_it_names(repo, run):
    repo.commit({"tool.py": FLAG, "README.md": block("tool --workers 4"), "other.md": PAGE})
    commit = repo.commit({"tool.py": FLAG.replace("workers", "jobs")})
    case = {"commit": commit, "lines": [2, 2], "reach": "model", "trigger": "code"}
    out = run(
        "hook.py",
        cases=[case | {"id": "a", "doc": "README.md"}, case | {"id": "b", "doc": "other.md"}],
        histories=[{"head": commit, "commits": 1, "group": "held out"}],
    ).stdout
    assert "tuning: names the passage of 1 of 2 bugs" in out and "misses: b\n" in out
    assert "held out: speaks on 1 of 1 commits (1 for alerts" in out
