"""`readu explain` gives each mention's verdicts, and the reason for an alert or for silence."""

from harness import FLAG, cases

RENAMED = {"tool.py": FLAG.replace("workers", "jobs")}


def explained(repo, doc, after=RENAMED, place="README.md:1"):
    repo.commit({"README.md": doc, "tool.py": FLAG + "pool_size = 4\n" * ("pool_size" in doc)})
    repo.stage(after)
    run = repo.readu("explain", place, "--staged")
    assert run.status == 0, run.err
    return run.out


def test_an_alert(repo):
    said = explained(repo, "Pass `--workers`.\n")
    assert "reported as an error: `--workers` was renamed to `--jobs`" in said


def test_an_ignored_alert(repo):
    said = explained(repo, "<!-- readu: ignore -->\nPass `--workers`.\n", place="README.md:2")
    assert "ignored by a comment" in said


def test_the_past(repo):
    assert "not reported: the passage speaks of the past" in explained(repo, "Formerly `--workers`.\n")


def test_a_name_that_the_change_leaves_alone(repo):
    said = explained(repo, "Set `pool_size`.\n", {"other.py": "x = 1\n"})
    assert "before: holds" in said and "after:  holds" in said and "(tool.py:4)" in said


def test_an_old_bug(repo):
    assert "did not have it before the change either" in explained(repo, "Set `tank_depth`.\n")


def test_a_place_as_a_report_gives_it(repo):
    assert "reported as an error" in explained(repo, "Pass `--workers`.\n", place="README.md:1:7")


def test_a_selection_that_is_let_go(repo):
    code = "SHADES = ['amber', 'teal', 'indigo', 'olive']\n"
    repo.commit({"README.md": "Shades such as `amber`, `teal`, `indigo` and `olive`.\n", "a.py": code})
    repo.stage({"a.py": code.replace("]", ", 'coral']")})
    assert "not reported: the list is a selection" in repo.readu("explain", "README.md:1").out


def test_a_line_of_plain_words(repo):
    assert "the line has no name" in explained(repo, "Hello there.\n")


def test_a_path_from_a_subfolder(repo):
    repo.commit({"docs/use.md": "Pass `--workers`.\n", "tool.py": FLAG})
    repo.stage(RENAMED)
    assert "reported as an error" in repo.readu("-C", repo.path / "docs", "explain", "use.md:1").out


@cases(
    "place, cause",
    no_line=("README.md", "write PATH:LINE"),
    no_file=("GUIDE.md:1", "there is no file GUIDE.md"),
    no_doc=("tool.py:1", "not a doc that readu checks"),
    past_the_end=("README.md:2", "has no line 2"),
    zero=("README.md:0", "has no line 0"),
)
def test_a_bad_place(repo, place, cause):
    repo.commit({"README.md": "Hello.\n", "tool.py": FLAG})
    run = repo.readu("explain", place)
    assert (run.status, cause in run.err) == (2, True)
