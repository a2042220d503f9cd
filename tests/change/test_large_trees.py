"""In a large tree, git rules out most files. Wherever a name still lives, it must not be missed."""

import pytest
from harness import brief, cases

from readu_hook.change import sieve
from readu_hook.code import probes

BEFORE = {
    "README.md": "Call `load_widgets()`.\n\n`retry_limit` defaults to `12`.\n",
    "pkg/core/api.py": "RETRY_LIMIT = 12\n\n\ndef load_widgets():\n    pass\n",
    **{f"pkg/more/part{number}.py": f"VALUE = {number}\n" for number in range(30)},
}
REMOVAL = {"pkg/core/api.py": "RETRY_LIMIT = 12\n"}
HEIR = "def load_widgets():\n    return []\n"
GONE = ["error stale-name load_widgets"]


@pytest.fixture(autouse=True)
def ruled_out(monkeypatch):
    """Makes these trees count as large, and gives the number of files that each search ruled out."""
    monkeypatch.setattr(sieve, "_FEWEST_FILES", 0)
    monkeypatch.setattr(probes, "_NEAREST", 0)
    counts, without = [], sieve.Sieve.without

    def counting(*arguments, **options):
        counts.append(len(found := without(*arguments, **options)))
        return found

    monkeypatch.setattr(sieve.Sieve, "without", counting)
    return counts


def test_a_name_that_is_nowhere_is_reported_from_any_kind_of_clone(repo, tmp_path, ruled_out):
    assert brief(repo.change(BEFORE, REMOVAL)) == GONE
    repo.commit()
    assert brief(repo.alerts("--commit", "HEAD")) == GONE
    repo.git("clone", "--bare", ".", tmp_path / "bare")
    assert brief(type(repo)(tmp_path / "bare").alerts("--commit", "HEAD")) == GONE
    assert len(ruled_out) == 3 and min(ruled_out) >= 30


@cases("heir", plain=HEIR, in_utf16=HEIR.encode("utf-16"), with_a_stray_nul=HEIR + "# x\n" * 40 + "\0")
def test_a_name_that_lives_on_far_away_is_found(repo, heir):
    assert repo.change(BEFORE | {"far/away.py": heir}, REMOVAL) == []


@cases(
    "hide",
    edited=lambda repo: repo.write({"far/away.py": "pass\n"}),
    deleted=lambda repo: repo.write({"far/away.py": None}),
    sparse=lambda repo: repo.git("sparse-checkout", "set", "pkg"),
    assumed_unchanged=lambda repo: (
        repo.git("update-index", "--assume-unchanged", "far/away.py"),
        repo.write({"far/away.py": "pass\n"}),
    ),
    user_settings=lambda repo: (
        repo.git("config", "color.grep", "always"),
        repo.git("config", "grep.patternType", "perl"),
    ),
)
def test_the_files_on_disk_do_not_decide(repo, hide):
    repo.commit(BEFORE | {"far/away.py": HEIR})
    repo.stage(REMOVAL)
    hide(repo)
    assert repo.alerts("--staged") == []
    repo.git("commit", "-m", "Remove it")
    assert repo.alerts("--commit", "HEAD") == []


def test_a_commit_other_than_the_checked_out_one_is_searched_as_it_was(repo):
    repo.commit(BEFORE | {"far/away.py": HEIR})
    commit = repo.commit(REMOVAL)
    repo.commit({"far/away.py": "pass\n"})
    assert repo.alerts("--commit", commit) == []


def test_a_setting_is_found_in_any_spelling(repo, ruled_out):
    raised = {"pkg/core/api.py": BEFORE["pkg/core/api.py"].replace("12", "16")}
    assert [alert["rule"] for alert in repo.change(BEFORE, raised)] == ["stale-default"]
    assert min(ruled_out) >= 30
    assert repo.change(BEFORE | {"far/away.js": "const defaultRetryLimit = 12\n"}, raised) == []
