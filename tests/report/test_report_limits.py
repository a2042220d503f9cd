"""Every report stays within its service's limits, and text stays text."""

import json
import re

import pyromark
import pytest
from harness import cases
from messages_server import answer
from scripted import CLAIM, EDIT, README, finds

from readu_hook.report.markdown import fenced

HOSTILE = (
    "::error::forged ##[error]forged \x1b[2J <img src=x> </code></details> @someone #12 "
    "[a](https://evil.invalid) www.evil.invalid ``` `` *b*"
)


def all_reports(repo, folder, *arguments):
    names = ("text", "github", "markdown", "sarif", "gitlab", "json", "patch")
    run = repo.readu("check", *arguments, *(f"--report={name}={folder / name}" for name in names))
    assert run.status in (0, 1), run.err
    return {name: (folder / name).read_text(encoding="utf-8") for name in names}


def test_five_thousand_alerts(repo, tmp_path):
    links = "".join(f"[{n}](pages/{'é' * 30}-{n}.md)\n" for n in range(5100))
    repo.commit({"z.md": "[a](a.txt)\n", "a.txt": "A\n"})
    repo.stage({"CHANGELOG.md": links, "a.txt": None})
    reports = all_reports(repo, tmp_path)
    assert len(json.loads(reports["json"])["alerts"]) == 5101
    levels = re.findall(r"^::(\w+) ", reports["github"], re.MULTILINE)
    assert (levels.count("error"), levels.count("warning")) == (1, 10) and "and 4890 more" in reports[
        "github"
    ]
    assert len(reports["markdown"].encode()) < 60_000 and "**error**" in reports["markdown"]
    [run] = json.loads(reports["sarif"])["runs"]
    assert (
        len(run["results"]) == 5000
        and run["results"][0]["level"] == "error"
        and len(reports["sarif"]) < 10**7
    )
    assert "no room for 101 more" in run["invocations"][0]["toolExecutionNotifications"][0]["message"]["text"]
    assert len({entry["fingerprint"] for entry in json.loads(reports["gitlab"])}) == 5101


def test_long_texts_are_cut_to_what_gitlab_takes(repo, tmp_path):
    repo.stage({"README.md": f"[a]({'long/' * 600}a.md)\n"})
    [run] = json.loads(all_reports(repo, tmp_path)["sarif"])["runs"]
    assert len(run["results"][0]["message"]["text"]) == 2048
    assert all(len(rule["fullDescription"]["text"]) <= 1024 for rule in run["tool"]["driver"]["rules"])


def test_code_quality_has_what_gitlab_needs(repo):
    [alert] = repo.change({"docs/a.md": "\n[b](b.md)\n", "docs/b.md": "B\n"}, {"docs/b.md": None})
    assert json.loads(repo.readu("--format", "gitlab").out) == [
        {
            "description": "`docs/b.md` was deleted, because docs/b.md was deleted",
            "check_name": "broken-link",
            "fingerprint": alert["fingerprint"],
            "severity": "major",
            "location": {"path": "docs/a.md", "lines": {"begin": 2}},
        }
    ]


@pytest.fixture
def hostile(outdated, model, tmp_path):
    """From a doc's line, a file's name and a model's words."""
    name = HOSTILE.replace("/", "") + "\n::error::forged.md"
    outdated.stage(
        {name: f"{HOSTILE} [a](gone.md) WAITING_SECONDS\n", "README.md": f"{README}{HOSTILE}\n````\n"}
    )
    repairs = [{"alert": n, "edits": [EDIT | {"new": "timeout of ```` @someone"}]} for n in (1, 2, 3)]
    model.play(internal=finds(CLAIM | {"message": HOSTILE}), repair=answer(repairs=repairs))
    return all_reports(outdated, tmp_path, "--leads", "--verbose")


@cases("name", text="text", github="github", markdown="markdown")
def test_nothing_steers_a_runner_or_a_terminal(hostile, name):
    assert "forged" in hostile[name] and "\x1b" not in hostile[name] and "##[" not in hostile[name]
    commands = [line for line in hostile[name].splitlines() if line.lstrip().startswith("::")]
    assert all(re.match(r"::\w+ (file|title)=", line) for line in commands) and bool(commands) == (
        name == "github"
    )


@cases("name", json="json", sarif="sarif", gitlab="gitlab")
def test_json_does_not_steer_a_runner_either(hostile, name):
    assert "forged" in hostile[name] and "##[" not in hostile[name]


def test_a_files_name_reads_back_whole_from_a_report_and_a_scan(repo):
    repo.commit({"##[error]a.md": "[a](gone.md)\n"})
    for run in (repo.readu("--format", "json"), repo.readu("scan", "HEAD", "--format", "json")):
        assert ("##[" in run.out, json.loads(run.out)["alerts"][0]["path"]) == (False, "##[error]a.md")


def test_nothing_becomes_markup_a_link_or_a_mention(hostile):
    html = pyromark.html(hostile["markdown"])
    assert set(re.findall(r"</?(\w+)", html)) <= {
        "h3",
        "ul",
        "li",
        "p",
        "strong",
        "code",
        "pre",
        "details",
        "summary",
    }
    assert html.count("<code") == html.count("</code>") and html.count("<details") == html.count("</details>")
    outside_blocks = re.sub(r"<pre>.*?</pre>", "", html, flags=re.DOTALL)
    assert "someone" in outside_blocks
    assert not re.search(r"@someone|#12|https://|www\.evil", outside_blocks)
    assert "](https" not in "".join(
        it["message"]["text"] for it in json.loads(hostile["sarif"])["runs"][0]["results"]
    )


def test_a_patch_cannot_break_out_of_its_fence():
    assert pyromark.html(fenced("```\n````\n<b>", "diff")).count("<pre>") == 1
    assert "<b>" not in pyromark.html(fenced("```\n````\n<b>", "diff"))


@cases("report, said", a_format=("html=x", "write FORMAT=FILE"), a_folder=("json=absent/x", "cannot write"))
def test_a_bad_report_option_is_named(repo, report, said):
    run = repo.readu("check", "--report", report)
    assert run.status == 2 and said in run.err
