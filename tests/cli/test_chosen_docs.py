"""`readu check PATH...`, and the format that editors read."""

import pytest
from harness import cases

DOCS = ("README.md", "docs/a.md", "docs/b.md")


@pytest.fixture
def broken(repo):
    repo.commit({"app.py": "pass\n"})
    repo.stage(dict.fromkeys(DOCS, "# Title\n\nGo [up](#titel).\n"))
    return repo


@cases("change", staged="--staged", audit="--all")
@cases(
    "written, reported",
    a_doc=(["docs/a.md"], ["docs/a.md"]),
    a_folder=(["docs/"], ["docs/a.md", "docs/b.md"]),
    the_root=(["."], list(DOCS)),
    around_an_option=(["./README.md", "--offline", "docs/b.md"], ["README.md", "docs/b.md"]),
)
def test_only_the_named_docs_are_reported(broken, change, written, reported):
    assert sorted(alert["path"] for alert in broken.alerts(change, *written)) == reported


def test_a_path_is_from_the_current_folder(broken):
    run = broken.readu("-C", broken.path / "docs", "check", "--staged", "--format", "concise", "a.md")
    assert run.out.startswith("docs/a.md:3:9: error[broken-anchor] ") and run.out.count("\n") == 1


def test_a_doc_that_the_change_broke_from_afar(repo):
    docs = dict.fromkeys(("a.md", "b.md"), "[The guide](guide.md)\n")
    repo.change({**docs, "guide.md": "# Guide\n"}, {"guide.md": None})
    assert [alert["path"] for alert in repo.alerts("--staged", "b.md")] == ["b.md"]


def test_only_the_named_docs_are_fixed(broken):
    assert broken.readu("fix", "--staged", "--unsafe", "README.md").status == 0
    assert ["#title" in broken.read(path) for path in DOCS] == [True, False, False]


def test_the_command_that_a_report_names_keeps_to_them(broken):
    assert "readu fix docs/a.md --unsafe" in broken.readu("check", "--staged", "docs/a.md").out


def test_the_baseline_of_other_docs_is_not_called_unneeded(broken):
    broken.readu("check", "--all", "--write-baseline")
    run = broken.readu("check", "--all", "README.md")
    assert (run.status, run.out.count("\n")) == (0, 1) and "(1 in the baseline)" in run.out


@cases(
    "arguments, cause",
    missing=(["nope.md"], "there is no file nope.md"),
    code=(["app.py"], "app.py is not a doc"),
    a_baseline=(["--write-baseline", "README.md"], "leave out the paths"),
    an_unknown_option=(["README.md", "--nope"], "unrecognized arguments: --nope"),
)
def test_what_cannot_be_checked(broken, arguments, cause):
    run = broken.readu("check", "--all", *arguments)
    assert run.status == 2 and cause in run.err


def test_a_clean_run_is_silent_in_the_concise_format(repo):
    repo.commit({"README.md": "# Title\n"})
    run = repo.readu("check", "--all", "--format", "concise")
    assert (run.status, run.out) == (0, "")
