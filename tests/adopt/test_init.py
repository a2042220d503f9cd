import codecs
from pathlib import Path

from harness import cases

REVISION = "a1" * 20
FROM = ("--repo", "https://github.com/own/readu.git", "--rev", REVISION)
HOOKS = ".pre-commit-config.yaml"


def entry(indent, dash="- "):
    pad = " " * (indent + len(dash))
    first = f"{' ' * indent}{dash}repo: {FROM[1]}\n"
    return f"{first}{pad}rev: {REVISION}\n{pad}hooks:\n{pad}  - id: readu\n"


def test_from_nothing_and_again(repo):
    assert repo.readu("init", "--github", "--gitlab", *FROM).status == 0
    assert repo.read(HOOKS) == f"repos:\n{entry(2)}"
    assert f"- uses: own/readu@{REVISION}\n" in repo.read(".github/workflows/readu.yml")
    assert f'READU_SOURCE: "git+{FROM[1]}@{REVISION}"' in repo.read(".gitlab/readu.yml")
    assert repo.read(".gitlab-ci.yml").startswith("include:\n  - local: .gitlab/readu.yml\n")
    repo.commit()
    assert repo.alerts() == [] and "version = 1" in repo.read(".readu.toml")
    assert repo.readu("init", "--github", "--gitlab", *FROM).out == "readu: already set up\n"
    assert repo.git("status", "--porcelain") == ""


def test_a_dry_run_shows_the_edits_and_writes_nothing(repo):
    assert "+      - id: readu\n" in repo.readu("init", "--dry-run", *FROM).out
    assert repo.git("status", "--porcelain") == ""


@cases(
    "head, added, tail",
    indented=("# Ours\nrepos:\n  - repo: 'local'   # why\n    hooks: [ {id: a} ]\n", entry(2), ""),
    wide=("repos:\n-   repo: local\n    hooks:\n    -   id: a\n", entry(0, "-   "), ""),
    keys_after_it=(
        "---\nrepos:\n- repo: meta\n  hooks: []\n",
        entry(0),
        "\n# For the bot\nci:\n    skip: [a]\n",
    ),
    no_repos=("fail_fast: true\n", f"repos:\n{entry(2)}", ""),
    only_a_comment=("# Later\n", f"repos:\n{entry(2)}", ""),
)
def test_comments_and_layout_survive(repo, head, added, tail):
    repo.write({HOOKS: head + tail})
    assert repo.readu("init", *FROM).status == 0
    assert repo.read(HOOKS) == head + added + tail


@cases(
    "old, new",
    an_empty_list=("include: []\nx: 1\n", "include:\n  - local: .gitlab/readu.yml\nx: 1\n"),
    one_file=(
        "include: a.yml\n# Jobs\nx: !reference [a, b]\n",
        "include:\n  - a.yml\n  - local: .gitlab/readu.yml\n# Jobs\nx: !reference [a, b]\n",
    ),
    inputs=("spec: {}\n---\nx: 1", "spec: {}\n---\nx: 1\ninclude:\n  - local: .gitlab/readu.yml\n"),
)
def test_a_pipeline_gains_an_include(repo, old, new):
    repo.write({".gitlab-ci.yml": old})
    repo.readu("init", "--gitlab", "--no-hook", *FROM)
    assert (repo.read(".gitlab-ci.yml"), (repo.path / HOOKS).exists()) == (new, False)


def test_pyproject_is_only_appended_to_in_its_own_form(repo):
    old = codecs.BOM_UTF8 + b"[project]\r\nname   =  'x'  # ours\r\n[tool.other]\r\na = [ 1,2 ]"
    repo.write({"pyproject.toml": old})
    repo.readu("init", *FROM)
    assert (
        (repo.path / "pyproject.toml")
        .read_bytes()
        .startswith(old + b"\r\n\r\n[tool.readu]\r\nversion = 1\r\n")
    )
    assert not (repo.path / ".readu.toml").exists()


def test_a_pyproject_that_cannot_take_a_table_is_left_alone(repo):
    repo.write({"pyproject.toml": "tool = { other = 1 }\n"})
    repo.readu("init", *FROM)
    assert repo.read("pyproject.toml") == "tool = { other = 1 }\n" and repo.read(".readu.toml")


def test_a_password_in_the_address_is_not_written(repo):
    repo.readu("init", "--repo", "https://me:hunter2@git.example/readu", "--rev", "1.10")
    assert "repo: https://git.example/readu\n    rev: '1.10'\n" in repo.read(HOOKS)


@cases(
    "files, arguments, said",
    broken_yaml=({HOOKS: "repos: [\n"}, FROM, "is not valid YAML"),
    not_settings=({HOOKS: "- a\n"}, FROM, "does not hold settings"),
    a_link=({".github": Path("..")}, ("--github", *FROM), "symbolic link"),
    not_on_github=(
        {},
        ("--github", "--repo", "/some/folder", "--rev", "v1"),
        "a workflow needs readu on GitHub",
    ),
    not_on_a_server=({}, ("--gitlab", "--repo", "/some/folder", "--rev", "v1"), "cannot install readu from"),
    a_closed_pipeline=({".gitlab-ci.yml": "include: []\n...\n"}, ("--gitlab", *FROM), "add readu by hand"),
    a_revision=({}, ("--repo", "x", "--rev", "a b"), "is no repository and revision"),
)
def test_bad_input_is_named_and_nothing_is_written(repo, files, arguments, said):
    repo.commit(files)
    run = repo.readu("init", *arguments)
    assert (run.status, said in run.err, repo.git("status", "--porcelain")) == (2, True, "")
