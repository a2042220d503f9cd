import json
import os
import subprocess
import sys
from pathlib import Path

import jsonschema
import pytest
from harness import FLAG, PAGE, RULES_ONLY, block, cases

SARIF_SCHEMA = Path(__file__).parents[3] / "shared/sarif-schema-2.1.0.json"
STAGES = ("filter", "internal", "external", "judge", "repair")


@pytest.fixture
def renamed(repo):
    repo.change(
        {"src/cli.py": FLAG, "docs/use.md": block("tool --workers 4")},
        {"src/cli.py": FLAG.replace("workers", "jobs")},
    )
    return repo


def test_text(renamed):
    assert renamed.readu().out.splitlines() == [
        "error[stale-name]: `--workers` was renamed to `--jobs`",
        "  --> docs/use.md:2:6",
        "   2 | tool --workers 4",
        "     |      ^^^^^^^^^",
        '  because src/cli.py:3 now reads: parser.add_argument("--jobs", type=int)',
        "  fix: --workers → --jobs   (readu fix)",
        "",
        f"readu: 1 error in staged changes; `readu fix` has 1 safe fix{RULES_ONLY}",
    ]


def test_carets_stand_under_wide_characters_and_long_lines_are_cut(repo):
    repo.change({}, {"a.md": f"{'x' * 500} 文档 [a](b.md) {'y' * 500}\n"})
    _, _, line, carets, *_ = repo.readu().out.splitlines()
    assert len(line) < 160
    assert carets.index("^") == line.index("b.md") + 2


def test_a_doc_cannot_steer_the_terminal(repo):
    repo.change({}, {"a.md": "\x1b[2J [a](b.md)\n"})
    assert "\x1b" not in repo.readu().out


@cases("env, coloured", terminal=({}, True), no_color=({"NO_COLOR": "1"}, False))
def test_colour_on_a_terminal(renamed, env, coloured):
    pty = pytest.importorskip("pty", reason="this system has no pseudo-terminals")
    screen, terminal = pty.openpty()
    command = [sys.executable, "-m", "readu_hook"]
    subprocess.run(command, cwd=renamed.path, stdout=terminal, env=os.environ | {"TERM": "xterm"} | env)
    shown = os.read(screen, 4096)
    os.close(screen), os.close(terminal)
    assert b"stale-name" in shown
    assert (b"\x1b[" in shown) is coloured


def test_a_console_that_knows_only_ascii(renamed):
    env = os.environ | {"PYTHONIOENCODING": "ascii"}
    done = subprocess.run(
        [sys.executable, "-m", "readu_hook"], cwd=renamed.path, capture_output=True, env=env
    )
    assert (done.returncode, done.stderr) == (1, b"")
    assert b"--workers -> --jobs" in done.stdout


def test_json(renamed):
    report = renamed.report()
    [alert] = report.pop("alerts")
    assert len(alert.pop("fingerprint")) == 32
    place = {"path": "docs/use.md", "line": 2, "column": 6}
    cause = {"path": "src/cli.py", "line": 3, "side": "after", "note": "now reads"}
    assert alert == place | {
        "rule": "stale-name",
        "severity": "error",
        "source": "rule",
        "end_line": 2,
        "end_column": 15,
        "quote": "--workers",
        "message": "`--workers` was renamed to `--jobs`",
        "evidence": [cause | {"quote": 'parser.add_argument("--jobs", type=int)'}],
        "fix": {"safe": True, "edits": [place | {"old": "--workers", "new": "--jobs"}]},
    }
    assert report == {
        "schema": 1,
        "change": {"kind": "staged", "base": renamed.git("rev-parse", "HEAD").strip(), "head": None},
        "stages": {"rules": {"status": "ran"}}
        | {name: {"status": "skipped", "reason": "no model"} for name in STAGES},
        "notices": [],
        "ignored": 0,
        "rejected": [],
        "usage": {"requests": 0, "input_tokens": 0, "cached_tokens": 0, "output_tokens": 0, "cost_usd": 0},
    }


def test_the_same_words_twice_have_two_fingerprints(repo):
    first, second = repo.change({}, {"a.md": "[a](b.md)\n[a](b.md)\n"})
    assert first["fingerprint"] != second["fingerprint"]


def test_sarif_has_the_fix_the_cause_and_the_fingerprint(renamed):
    [run] = json.loads(renamed.readu("check", "--format", "sarif").out)["runs"]
    [result] = run["results"]
    assert run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"] == "stale-name"
    assert result["relatedLocations"][0]["physicalLocation"]["artifactLocation"]["uri"] == "src/cli.py"
    assert result["partialFingerprints"] == {"readu/v1": renamed.alerts()[0]["fingerprint"]}
    assert result["fixes"][0]["artifactChanges"][0]["replacements"] == [
        {
            "deletedRegion": {"startLine": 2, "startColumn": 6, "endLine": 2, "endColumn": 15},
            "insertedContent": {"text": "--jobs"},
        }
    ]


@pytest.mark.skipif(not SARIF_SCHEMA.exists(), reason="the SARIF schema is not beside this checkout")
def test_sarif_is_valid(renamed):
    renamed.stage({"a b.md": "[a](gone.md)\n", "binary.md": b"\0\1\0\0\2"})
    log = json.loads(renamed.readu("check", "--format", "sarif").out)
    assert len(log["runs"][0]["results"]) == 2
    jsonschema.validate(log, json.loads(SARIF_SCHEMA.read_text(encoding="utf-8")))


def test_github_annotates_the_doc_and_the_changed_line(renamed):
    on_doc, on_code, _ = renamed.readu("check", "--format", "github").out.splitlines()
    assert on_doc.startswith(
        "::error file=docs/use.md,line=2,endLine=2,col=6,endColumn=15,title=readu stale-name::`"
    )
    assert "%0Abecause src/cli.py:3" in on_doc
    assert on_code.startswith("::notice file=src/cli.py,line=3,")


def test_github_escapes_what_would_end_a_command(repo):
    repo.change({"a,b:c.md": "[x](100%25.md)\n", "100%.md": PAGE}, {"100%.md": None})
    line = repo.readu("check", "--format", "github").out.splitlines()[0]
    assert "file=a%2Cb%3Ac.md," in line
    assert "`100%25.md` was deleted" in line


def test_output_goes_to_a_file(renamed):
    run = renamed.readu("check", "--format", "json", "--output", "report.json")
    assert (run.status, run.out) == (1, "")
    assert len(json.loads(renamed.read("report.json"))["alerts"]) == 1


@pytest.mark.parametrize("form", ["text", "markdown", "github", "sarif"])
def test_only_the_fix_of_a_doubt_asks_for_pedantic(repo, form):
    before = {"a.md": "[a](data/rows.txt)\n\n" + block('load("data/rows.txt")', "js"), "data/rows.txt": PAGE}
    repo.change(before, {"data/rows.txt": None, "sets/rows.txt": PAGE})
    shown = repo.readu("check", "--staged", "--pedantic", "--format", form).out.replace("\\", "")
    assert (shown.count("(readu fix)"), shown.count("(readu fix --pedantic --unsafe)")) == (1, 1)
