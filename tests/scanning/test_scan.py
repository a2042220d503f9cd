import json
import signal
import time

import pytest
from harness import FLAG, PAGE, block, cases
from messages_server import STALL, Failure
from scripted import AFTER, BEFORE, CLAIM, DROP, KEEP, finds
from timing import start


@pytest.fixture
def history(repo):
    """Three bugs: one is fixed in the doc, one in the code, and one stands in a doc that has moved since."""
    repo.commit(
        {
            "a.md": "[b](b.md)\n",
            "b.md": "B\n",
            "c.md": "[d](d.md)\n",
            "d.md": "D\n",
            "use.md": PAGE + block("tool --workers 4"),
            "tool.py": FLAG,
        }
    )
    repo.commit({"b.md": None, "d.md": None})
    repo.commit({"tool.py": FLAG.replace("workers", "jobs")})
    repo.commit({"a.md": "Nothing.\n", "d.md": "Back again.\n"})
    repo.git("mv", "use.md", "usage.md")
    repo.commit()
    return repo


@pytest.fixture
def changes(repo, model):
    repo.commit(BEFORE)
    for number in range(4):
        repo.commit({"client.py": f"{AFTER['client.py']}LIMIT = {number}\n"})
    return repo


def table(text):
    return dict(
        map(str.strip, line.rsplit("  ", 1)) for line in text.split("\n\n")[-1].splitlines() if "  " in line
    )


def test_it_says_which_bugs_still_stand(history):
    run = history.readu("scan", "HEAD")
    assert [line.split()[1:4] for line in run.out.splitlines()[:3]] == [
        ["gone", "error[broken-link]", "a.md:1:"],
        ["gone", "error[broken-link]", "c.md:1:"],
        ["stands", "error[stale-name]", "use.md:14:"],
    ]
    found = table(run.out)
    assert (found["commits"], found["alerts"], found["tokens"]) == (
        "5",
        "3, of which 1 still stand at the tip",
        "0",
    )
    assert (run.status, history.readu("scan", "HEAD", "-n", "2").status) == (1, 0)


def test_json_is_one_report_a_commit_with_the_table_apart(history):
    run = history.readu("scan", "HEAD~3..HEAD", "--format", "json", "--jobs", "2")
    records = [json.loads(line) for line in run.out.splitlines()]
    assert [it["change"]["head"] for it in records] == history.git(
        "rev-list", "--reverse", "HEAD~3.."
    ).split()
    assert records[0]["alerts"] == history.alerts("--commit", "HEAD~2") and table(run.err)["commits"] == "3"


def test_the_tips_configuration_holds_for_every_commit(history):
    history.commit({".readu.toml": 'ignore = ["broken-link"]\n'})
    assert table(history.readu("scan", "HEAD").out)["alerts"].startswith("1,")


def test_shards_merge_into_the_whole(history, tmp_path):
    files = [tmp_path / f"{shard}.jsonl" for shard in (1, 2, 3)]
    for shard, file in enumerate(files, 1):
        file.write_text(history.readu("scan", "HEAD", "--shard", f"{shard}/3", "--format", "json").out)
    whole, merged = history.readu("scan", "HEAD"), history.readu("scan", "--merge", *files)
    assert (merged.status, merged.out.partition("time")[0]) == (1, whole.out.partition("time")[0])
    part = history.readu("scan", "--merge", *files[:2])
    assert part.status == 2 and "1 of the 5 commits are missing" in part.err
    files[2].write_text(history.readu("scan", "HEAD~1", "--format", "json").out)
    assert "not the results of one scan" in history.readu("scan", "--merge", *files).err


def test_stage_switches_and_the_filters_count(changes, model):
    model.play(filter=[KEEP, DROP], internal=finds(CLAIM))
    found = table(changes.readu("scan", "HEAD", "-n", "4", "--jobs", "1", "--no-external", "--no-repair").out)
    assert model.counts == {"filter": 4, "internal": 1, "judge": 1}
    assert (found["filtered out"], found["outdated-claim"], found["tokens"]) == (
        "3",
        "1 (1 standing)",
        "6,600",
    )


def test_one_budget_holds_for_the_whole_scan_and_for_its_continuation(changes, model):
    model.play(filter=DROP | {"usage": {"input_tokens": 6000, "output_tokens": 0}})
    scan = (
        "scan",
        "HEAD",
        "-n",
        "4",
        "--results",
        "kept.jsonl",
        "--jobs",
        "2",
        "--no-cache",
        "--total-tokens",
    )
    for _ in range(2):
        run = changes.readu(*scan, "20000")
        assert (run.status, model.counts, table(run.out)["commits"]) == (2, {"filter": 2}, "2 of 4")
    assert "raise --total-tokens" in run.err
    assert (changes.readu(*scan, "60000").status, model.counts) == (0, {"filter": 4})


def test_after_ctrl_c_it_goes_on_and_tries_the_failed_again(changes, model):
    model.play(filter=[DROP, Failure(400), STALL])
    scan = (
        "scan",
        "HEAD",
        "-n",
        "4",
        "--results",
        "kept.jsonl",
        "--jobs",
        "1",
        "--depth",
        "filter",
        "--no-cache",
        "--max-seconds",
        "100",
    )
    process = start(changes, *scan, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    deadline = time.monotonic() + 60
    while model.counts.get("filter", 0) < 3 and time.monotonic() < deadline:
        time.sleep(0.05)
    process.send_signal(signal.SIGINT)
    out, err = process.communicate(timeout=10)
    assert (process.returncode, table(out)["failed"], err) == (
        130,
        "1",
        "readu: interrupted; run it again to go on.\n",
    )
    changes.write({"kept.jsonl": changes.read("kept.jsonl") + '{"schema": 1, "cha'})  # as a kill leaves it
    model.play(filter=DROP)
    found = table(changes.readu(*scan).out)
    assert (found["commits"], found["failed"], model.counts) == ("4", "0", {"filter": 6})


def test_a_commit_that_cannot_be_checked_is_named_and_the_rest_are(history, tmp_path):
    history.git("clone", "--depth=3", history.path.as_uri(), str(tmp_path / "shallow"))
    history.path = tmp_path / "shallow"
    run = history.readu("scan", "HEAD", "--strict")
    assert (run.status, table(run.out)["failed"]) == (2, "1") and "lacks the parent" in run.out


def test_format_version_1_opens(repo):
    stored = {
        "schema": 1,
        "change": {"kind": "commit", "base": "a" * 40, "head": "b" * 40},
        "alerts": [
            {
                "rule": "stale-name",
                "severity": "error",
                "fingerprint": "f",
                "path": "a.md",
                "line": 1,
                "message": "Gone",
            }
        ],
        "stages": {"rules": {"status": "ran"}},
        "notices": [],
        "usage": {"requests": 0, "input_tokens": 0, "output_tokens": 0, "cost_usd": 0},
        "scan": {
            "version": 1,
            "id": "c",
            "commits": 1,
            "tip": "b" * 40,
            "position": 1,
            "seconds": 1,
            "standing": ["f"],
        },
    }
    repo.write({"old.jsonl": json.dumps(stored)})
    assert repo.readu("scan", "--merge", "old.jsonl").out.startswith(
        "bbbbbbbbb stands error[stale-name] a.md:1: Gone"
    )


@cases(
    "arguments, said",
    nothing=([], "give a RANGE"),
    no_such_range=(["nowhere..HEAD"], "is no range of commits"),
    an_empty_range=(["HEAD..HEAD"], "holds no commit"),
    a_shard=(["HEAD", "--shard", "3/2"], "write I/N"),
    no_jobs=(["HEAD", "--jobs", "0"], "above 0"),
    another_kind_of_file=(["HEAD", "--results", "usage.md"], "line 1 of"),
    a_file_of_one_line=(["HEAD", "--results", "one.txt"], "is not a scan result"),
    another_scan=(["HEAD", "--results", "other.jsonl"], "holds a scan of other commits"),
    no_such_file=(["--merge", "absent"], "there is no file absent"),
)
def test_bad_input_is_named_and_nothing_is_lost(history, arguments, said):
    history.readu("scan", "HEAD", "-n", "1", "--results", "other.jsonl")
    history.commit({"one.txt": "precious"})
    run = history.readu("scan", *arguments)
    assert (run.status, said in run.err, history.git("status", "--porcelain")) == (2, True, "")
