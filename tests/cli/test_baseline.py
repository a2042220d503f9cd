import json

import pytest
from harness import brief, cases
from sample_project import AFTER, BEFORE

FILE = ".readu-baseline.json"
# As format version 1 wrote it. It must keep working.
VERSION_1 = """{"version": 1, "accepted": [
  {"path": "README.md", "rule": "broken-link", "quote": "a.md",
   "fingerprint": "f0d81a236abb0c2229c416c9bc7fb9e0"}
]}
"""


@pytest.fixture
def old(repo):
    repo.commit({"README.md": "[a](a.md)\n[b](b.md)\n"})
    assert repo.readu("--all", "--write-baseline").status == 0
    return repo


def test_what_was_there_is_accepted_and_what_is_new_is_not(old):
    old.write({"README.md": "# Title\n\n[a](a.md)\n[b](b.md)\n[c](c.md)\n"})
    assert brief(old.alerts("--all")) == ["error broken-link c.md"]
    assert "1 error in all docs (2 in the baseline)" in old.readu("--all").out
    assert len(old.alerts("--all", "--no-baseline")) == 3


def test_entries_that_are_no_longer_needed_are_named_and_then_dropped(old):
    old.write({"a.md": "A\n"})
    run = old.readu("--all")
    assert run.status == 0 and "- README.md [broken-link] a.md" in run.out
    assert [entry["quote"] for entry in old.report("--all")["baseline"]["unneeded"]] == ["a.md"]
    old.readu("--all", "--write-baseline")
    assert [entry["quote"] for entry in json.loads(old.read(FILE))["accepted"]] == ["b.md"]


def test_entries_of_a_rule_that_did_not_run_are_kept(old):
    before = old.read(FILE)
    assert "baseline" not in old.report("--all", "--select", "broken-anchor", "--write-baseline")
    assert old.read(FILE) == before


def test_it_never_hides_what_a_change_breaks(old):
    assert brief(old.change({"a.md": "A\n"}, {"a.md": None})) == ["error broken-link a.md"]


@cases("encoding", plain="utf-8", from_windows="utf-16")
def test_format_version_1_opens(repo, encoding):
    repo.commit({"README.md": "[a](a.md)\n", "kept.json": VERSION_1.replace("\n", "\r\n").encode(encoding)})
    assert repo.report("--all", "--baseline", "kept.json")["baseline"] == {"accepted": 1, "unneeded": []}


@cases(
    "content, arguments, said",
    a_later_version=('{"version": 2}', ["--all", "--write-baseline"], "format version 2"),
    a_conflict=("<<<<<<< HEAD\n", ["--all", "--write-baseline"], "is not a baseline"),
    a_short_entry=('{"version": 1, "accepted": [{}]}', ["--all"], "is not a baseline"),
    another_file=("", ["--all", "--baseline", "absent.json"], "there is no baseline absent.json"),
    a_change=("", ["--write-baseline"], "add --all"),
)
def test_bad_input_is_named_and_nothing_is_overwritten(repo, content, arguments, said):
    repo.commit({FILE: content, "README.md": "[a](a.md)\n"})
    run = repo.readu(*arguments)
    assert (run.status, said in run.err, repo.read(FILE)) == (2, True, content)


def test_writing_it_again_changes_nothing(repo):
    repo.commit({path: text for path, text in (BEFORE | AFTER).items() if text is not None})
    written = []
    for _ in range(3):
        repo.readu("--all", "--write-baseline")
        written.append(repo.read(FILE))
    assert "needs_cooldwon" in written[0] and len(set(written)) == 1
