"""What users of other documentation checkers complain about."""

from harness import FLAG, PAGE, block, brief, cases

MKDOCS = {"mkdocs.yml": "site_name: Tool\n"}
OWN = "https://github.com/acme/tool"


@cases(
    "page",
    code_in_heading="## The `sync` command\n[a](#the-sync-command)\n",
    umlaut="## Größe\n[a](#größe) [b](#gr%C3%B6%C3%9Fe)\n",
    explicit_anchors="<a name='old'></a>\n\n## Tuning {#perf}\n[a](#old) [b](#perf)\n",
    placeholders="[x]({{logo_path}}) [y](path/to/file) [z](${VER}/a.md) `path/to/file` `<your-dir>/x`\n",
    route_and_build_output="Call `/api/generate`, then open `build/out.bin`.\n",
)
def test_a_sound_page_is_silent(repo, page):
    assert repo.change({"a.txt": ""}, {"README.md": page}) == []


@cases(
    "path, site, broken",
    github=("README.md", {}, ["#input-output"]),
    mkdocs=("docs/index.md", MKDOCS, ["#input--output"]),
    unknown=("docs/index.md", {}, []),
)
def test_slugs_follow_the_renderer(repo, path, site, broken):
    alerts = repo.change(site, {path: "## Input & output\n[a](#input--output) [b](#input-output)\n"})
    assert [alert["quote"] for alert in alerts] == broken


@cases("maker", tabs='=== "Linux"\n\n    Text\n', api_directive="::: tool.Client\n")
def test_an_anchor_that_the_generator_may_make_is_not_broken(repo, maker):
    assert repo.change(MKDOCS, {"docs/index.md": f"# Tool\n\n{maker}\n[a](#tool-linux)\n"}) == []


def test_wrong_letter_case_under_mkdocs_is_named_and_fixed(repo):
    [alert] = repo.change(MKDOCS, {"docs/index.md": "## Limits\n[a](#Limits)\n"})
    assert alert["severity"] == "error"
    assert "letter case" in alert["message"]
    assert repo.fixed("docs/index.md") == "## Limits\n[a](#limits)\n"


def test_a_site_link_is_silent_until_the_page_goes(repo):
    site = {"docs/docs.json": "{}", "docs/start.mdx": PAGE, "docs/index.mdx": "[Start](/start)\n"}
    assert repo.change({}, site) == []
    assert brief(repo.change({}, {"docs/start.mdx": None})) == ["error broken-link /start"]


def test_a_link_by_the_repositorys_own_url(repo):
    repo.git("remote", "add", "origin", f"{OWN}.git")
    urls = [f"{OWN}/blob/{ref}/data/x.csv" for ref in ("main", "v1.2.0", "0123abc" * 5 + "01234")]
    readme = "".join(f"[data]({url})\n" for url in urls)
    assert repo.change({}, {"data/x.csv": "1,2\n", "README.md": readme}) == []
    assert brief(repo.change({}, {"data/x.csv": None})) == [f"error broken-link {urls[0]}"]


def test_a_function_gains_an_optional_parameter(repo):
    before = {"lib.py": "def load_rows(path):\n    pass\n", "README.md": "Call `load_rows(path)`.\n"}
    assert repo.change(before, {"lib.py": "def load_rows(path, strict=False):\n    pass\n"}) == []


def test_a_renamed_flag_stays_as_an_alias(repo):
    before = {"cli.py": FLAG, "README.md": block("tool --workers 4")}
    assert repo.change(before, {"cli.py": FLAG.replace('"--workers"', '"--jobs", "--workers"')}) == []


@cases(
    "path, text",
    changelog=("CHANGELOG.md", "Added `old_name`.\n"),
    migration_guide=("docs/migration.md", "Call `old_name`.\n"),
    formerly=("README.md", "Call `new_name` (formerly `old_name`).\n"),
    section=("README.md", "## Release notes\n\nAdded `old_name`.\n"),
    sphinx_note=("docs/api.rst", ".. versionadded:: 0.2\n   ``old_name``\n"),
    frozen_version=("website/versioned_docs/version-1.0/api.md", "Call `old_name`.\n"),
)
def test_the_past_may_name_what_was_removed(repo, path, text):
    before = {"lib.py": "def old_name():\n    pass\n", path: text, "docs/use.md": "Call `old_name`.\n"}
    assert [alert["path"] for alert in repo.change(before, {"lib.py": ""})] == ["docs/use.md"]


@cases(
    "survivor",
    comment={"cli.py": 'import argparse\n# parser.add_argument("--workers", type=int)\n'},
    docstring={"cli.py": '"""Once took "--workers"."""\n'},
    test={"cli.py": "", "tests/test_cli.py": 'run("--workers")\n'},
)
def test_a_flag_that_survives_only_in_a_comment_or_test_is_reported(repo, survivor):
    before = {"cli.py": FLAG, "README.md": block("tool --workers 4")}
    assert brief(repo.change(before, survivor)) == ["error stale-name --workers"]


def test_a_commit_that_only_moves_a_page_is_reported_in_the_other_and_fixed(repo):
    [alert] = repo.change({"a.md": "[b](b.md)\n", "b.md": PAGE}, {"b.md": None, "c.md": PAGE})
    assert alert["path"] == "a.md"
    assert repo.fixed("a.md") == "[b](c.md)\n"


@cases(
    "after",
    line_edited={"a.md": f"Do read [this page](dead.md).\n{PAGE}"},
    doc_renamed={"a.md": None, "b.md": f"See [this](dead.md).\n{PAGE}"},
    doc_moved={"a.md": None, "docs/a.md": f"See [this](../dead.md).\n{PAGE}"},
    text_moved={"a.md": PAGE, "other.md": "See [this](dead.md).\n"},
)
def test_a_dead_link_that_was_there_already_is_not_the_commits(repo, after):
    assert repo.change({"a.md": f"See [this](dead.md).\n{PAGE}"}, after) == []
    assert repo.readu("check").status == 0


def test_an_ignore_comment_hides_only_its_own_link(repo):
    alerts = repo.change({}, {"a.md": "<!-- readu: ignore -->\n[x](one.md)\n[y](two.md)\n"})
    assert brief(alerts) == ["error broken-link two.md"]


def test_two_fixes_on_one_line(repo):
    before = {"a.md": "[b](b.md) and `tool --workers 2`\n", "b.md": PAGE, "cli.py": FLAG}
    repo.change(before, {"b.md": None, "longer.md": PAGE, "cli.py": FLAG.replace("workers", "jobs")})
    assert repo.fixed("a.md") == "[b](longer.md) and `tool --jobs 2`\n"


@cases("remote", none=None, unknown_host="ssh://git@code.example.invalid:2222/team/tool.git", folder="../x")
def test_local_checks_run_whatever_the_remote(repo, remote):
    if remote:
        repo.git("remote", "add", "origin", remote)
    readme = f"[b](b.md) [elsewhere]({OWN}/blob/main/gone.md)\n"
    assert brief(repo.change({"a.md": readme, "b.md": PAGE}, {"b.md": None})) == ["error broken-link b.md"]


def test_one_fingerprint_while_the_line_shifts_then_none(repo):
    base = repo.commit({"a.md": "[b](b.md)\n", "b.md": PAGE})
    repo.commit({"b.md": None})
    [first] = repo.alerts("--base", base)
    repo.commit({"a.md": "# Title\n\n[b](b.md)\n"})
    [second] = repo.alerts("--base", base)
    assert (first["line"], second["line"]) == (1, 3)
    assert first["fingerprint"] == second["fingerprint"]
    repo.commit({"a.md": "# Title\n"})
    assert repo.alerts("--base", base) == []
