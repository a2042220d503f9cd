"""What a clone lacks, and what is not text, is named: it never passes for a clean check."""

from harness import PAGE, Repo, brief, cases

CODE = "def load_rows(path):\n    return path\n"
BEFORE = {"README.md": "Call `load_rows()`.\n", "kit.py": CODE}
RENAMED = {"kit.py": CODE.replace("load", "read")}
MISSING = "its content is missing from this clone; fetch it to have it checked"


def without_blobs(repo, *options):
    repo.git("config", "uploadpack.allowFilter", "true")
    repo.git("clone", "--filter=blob:none", *options, repo.path.as_uri(), str(repo.path.parent / "partial"))
    return Repo(repo.path.parent / "partial")


def notices(report):
    return [f"{notice['path']}: {notice['message']}" for notice in report["notices"]]


@cases(
    "before, after, path",
    edited_source=({}, RENAMED, "kit.py"),
    deleted_source=({}, {"kit.py": None}, "kit.py"),
    manifest=({"go.mod": "go 1.22\n"}, {"go.mod": "go 1.23\n"}, "go.mod"),
    edited_doc=({"guide.md": "# Old\n"}, {"guide.md": "# New\n"}, "guide.md"),
)
def test_a_changed_file_whose_earlier_version_is_missing_is_named(repo, before, after, path):
    repo.commit(BEFORE | before)
    repo.commit(after)
    clone = without_blobs(repo)
    assert notices(clone.report("--offline")) == [f"{path}: not checked: {MISSING}"]
    run = clone.readu("--offline", "--strict")
    assert (run.status, "check incomplete" in run.out) == (2, True)


def test_a_scan_names_it_too(repo):
    repo.commit(BEFORE)
    commit = repo.commit(RENAMED)
    out = without_blobs(repo).readu("scan", "HEAD", "-n", "1", "--offline").out
    assert f"{commit[:9]} kit.py: not checked: {MISSING}" in out and "  incomplete    1\n" in out


def test_it_is_fetched_unless_that_is_forbidden(repo):
    repo.commit(BEFORE)
    repo.commit(RENAMED)
    report = without_blobs(repo).report()
    assert (brief(report["alerts"]), report["notices"]) == (["error stale-name load_rows"], [])


def test_the_old_bugs_of_a_doc_whose_earlier_version_is_missing_are_not_called_new(repo):
    repo.commit({"README.md": "[a](dead.md)\n"})
    repo.commit({"README.md": f"[a](dead.md)\n{PAGE}"})
    assert without_blobs(repo).alerts("--offline") == []


def test_an_untouched_file_that_might_keep_a_name_alive_is_named(repo):
    repo.commit(BEFORE | {"other.py": f"{CODE}# a copy\n"})
    repo.commit(RENAMED)
    oid = repo.git("rev-parse", "HEAD:other.py").strip()
    (repo.path / ".git/objects" / oid[:2] / oid[2:]).unlink()
    assert notices(repo.report("--commit", "HEAD", "--offline")) == [f"other.py: not checked: {MISSING}"]


def test_of_many_missing_files_the_changed_ones_come_first(repo):
    repo.commit(BEFORE | {f"a{number}.md": f"{number}\n" for number in range(20)})
    repo.commit(RENAMED | {"a0.md": None})
    found = notices(without_blobs(repo, "--bare").report("--offline"))
    assert [notice.partition(":")[0] for notice in found[:2]] == ["a0.md", "kit.py"]
    assert (len(found), "nor the 12 files after it" in found[-1]) == (10, True)


def test_a_missing_picture_matters_to_no_rule(repo):
    repo.commit(BEFORE | {"logo.png": b"\0\1"})
    repo.commit({"logo.png": b"\0\2"})
    assert without_blobs(repo).readu("--offline", "--strict").status == 0


@cases(
    "content, problem",
    binary=(b"\0\1\2\0\0\3", "it is not text; save it as UTF-8 or exclude it"),
    large=("a\n" * (5 << 20), "it is larger than 8 MiB; split or exclude it"),
)
def test_a_changed_source_that_cannot_be_read_is_named(repo, content, problem):
    assert repo.change(BEFORE, {"kit.py": content}) == []
    assert notices(repo.report()) == [f"kit.py: not checked: {problem}"]
    repo.stage({".readu.toml": 'exclude = ["kit.py"]\n'})
    assert repo.readu("--strict").status == 0
