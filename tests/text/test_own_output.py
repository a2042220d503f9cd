"""What readu wrote quotes the docs' mistakes, and keeps none of them alive."""

import json

from harness import brief, cases

from readu_hook.report import FORMATS

CODE = "def load_rows(path):\n    return path\n\n\ndef needs_cooldown():\n    return True\n"
BEFORE = {"README.md": "Call `load_rows()`.\n", "kit.py": CODE}
AFTER = {
    "README.md": "Call `load_rows()`.\n\nAsk `needs_cooldwon()`.\n",
    "kit.py": CODE.replace("load_rows", "read_rows"),
}
EXPECTED = ["error stale-name load_rows", "warning unknown-name needs_cooldwon"]


@cases("name", **{name: name for name in (*FORMATS, "patch")})
@cases("path", plain="out/report", like_a_doc="report.md")
def test_a_report_left_in_the_working_tree(repo, name, path):
    repo.commit(BEFORE)
    repo.write(AFTER | {path: ""})
    repo.readu("--worktree", "--report", f"{name}={path}")
    assert "cooldwon" in repo.read(path)
    assert brief(repo.alerts("--worktree")) == EXPECTED


@cases("command", scan=["scan", "HEAD"], fix=["fix", "--unsafe"])
def test_a_log_of_what_it_printed(repo, command):
    first = repo.commit(BEFORE)
    repo.commit(AFTER)
    log = repo.readu(*command).out
    repo.commit(AFTER | {"readu.log": log})
    assert ("cooldwon" in log, brief(repo.alerts("--base", first))) == (True, EXPECTED)


def test_scan_results_that_were_committed(repo):
    first = repo.commit(BEFORE)
    repo.commit(AFTER)
    repo.readu("scan", "HEAD", "--results", "scan.jsonl")
    repo.commit()
    assert brief(repo.alerts("--base", first)) == EXPECTED


@cases(
    "save", as_written=str, reformatted=lambda text: json.dumps(json.loads(text), indent=4, sort_keys=True)
)
@cases("path", usual=".readu-baseline.json", named="lint/accepted.json")
def test_a_baseline_does_not_quieten_a_later_change(repo, path, save):
    repo.commit(BEFORE | {"old.md": "Ask `needs_cooldwon()`.\n", path: '{"version": 1, "accepted": []}'})
    repo.readu("--all", "--write-baseline", "--baseline", path)
    assert "cooldwon" in repo.read(path)
    assert brief(repo.change({path: save(repo.read(path)), "old.md": None}, AFTER)) == EXPECTED


@cases(
    "path, text",
    data=("names.json", '{"version": 1, "accepted": ["needs_cooldwon"]}\n'),
    a_patch_of_code=(
        "fix.patch",
        "diff --git a/a.c b/a.c\n--- a/a.c\n+++ b/a.c\n@@ -0,0 +1 @@\n+needs_cooldwon\n",
    ),
)
def test_what_only_looks_like_it_still_counts(repo, path, text):
    assert brief(repo.change(BEFORE | {path: text}, AFTER)) == EXPECTED[:1]
