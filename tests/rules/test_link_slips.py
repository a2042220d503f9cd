from harness import PAGE, brief, cases

HOME = "https://github.com/north/kiln"
RAW = "https://raw.githubusercontent.com/north/kiln"
PROJECT = {
    "package.json": f'{{"name": "kiln", "repository": "{HOME}"}}',
    "README.md": f"# Kiln\n\n[Code]({HOME}/blob/main/lib/heat.js)\n",
    "lib/heat.js": "heat()\n",
    "notes/glazes.md": "# Glazes\n\n## Raw ash\n",
    "security/keys.md": PAGE,
}
TEXT = "# Firing\n\nSee [this](%s).\n\n## Firing curves\n"


@cases(
    "doc, written, meant, level",
    hash=("FIRING.md", "firing-curves", "#firing-curves", "error"),
    hash_after_page=("FIRING.md", "notes/glazes.md/raw-ash", "notes/glazes.md#raw-ash", "error"),
    hash_on_unknown_site=("docs/firing.md", "firing-curves", "#firing-curves", "warning"),
    scheme=("docs/firing.md", "www.clay.org/cones", "https://www.clay.org/cones", "error"),
    root=("notes/README.md", "/glazes.md", "glazes.md", "warning"),
    outside=("FIRING.md", "../notes/glazes.md#raw-ash", "notes/glazes.md#raw-ash", "warning"),
    mac=("notes/firing.md", "/Users/ada/work/kiln/lib/heat.js", "../lib/heat.js", "error"),
    file_url=("FIRING.md", "file:///home/ada/kiln/lib/heat.js#L1", "lib/heat.js#L1", "error"),
    windows=("FIRING.md", "C:/src/kiln/lib/heat.js:12", "lib/heat.js", "error"),
    view_and_branch=("FIRING.md", f"{HOME}/lib/heat.js", f"{HOME}/blob/main/lib/heat.js", "error"),
    folder=("FIRING.md", f"{HOME}/lib/", f"{HOME}/tree/main/lib/", "error"),
    view=("FIRING.md", f"{HOME}/main/lib/heat.js#L1", f"{HOME}/blob/main/lib/heat.js#L1", "error"),
    branch=("FIRING.md", f"{HOME}/blob/lib/heat.js", f"{HOME}/blob/main/lib/heat.js", "error"),
    raw_branch=("FIRING.md", f"{RAW}/lib/heat.js", f"{RAW}/main/lib/heat.js", "error"),
    raw_view=("FIRING.md", f"{RAW}/blob/main/lib/heat.js", f"{RAW}/main/lib/heat.js", "error"),
)
def test_a_new_link_is_written_so_that_it_misses(repo, doc, written, meant, level):
    assert brief(repo.change(PROJECT, {doc: TEXT % written})) == [f"{level} broken-link {written}"]
    assert repo.fixed(doc, "--unsafe") == TEXT % meant


def test_a_link_on_a_site_lacks_its_hash(repo):
    repo.change({"mkdocs.yml": "site_name: Kiln\n"}, {"docs/index.md": TEXT % "firing-curves"})
    assert repo.fixed("docs/index.md", "--unsafe") == TEXT % "#firing-curves"


@cases(
    "written",
    forge_page=f"{HOME}/security",
    other_project="https://github.com/south/oven/lib/heat.js",
    pinned=f"{HOME}/blob/v1/lib/heat.js",
    branch_named_like_a_folder=f"{HOME}/tree/notes",
    issues="../../issues",
    route="/home/welcome",
    readers_file="file:///etc/kiln.conf",
    placeholder="/Users/<name>/kiln/lib/heat.js",
)
def test_a_link_that_only_looks_like_a_slip(repo, written):
    assert repo.change(PROJECT, {"FIRING.md": TEXT % written}) == []


def test_an_old_slip_is_not_the_changes(repo):
    text = TEXT % f"{HOME}/lib/heat.js"
    assert (
        repo.change(PROJECT | {"FIRING.md": text}, {"FIRING.md": f"{text}\nMore.\n", "BAKING.md": text}) == []
    )


def test_a_shouted_target_is_filled_in_later(repo):
    alerts = repo.change({"a.c": ""}, {"README.md": "[a](LATEST_RELEASE_URL) [b](LATEST_RELEASE.md)\n"})
    assert [alert["quote"] for alert in alerts] == ["LATEST_RELEASE.md"]


@cases("ignored, count", built=("docs/api/\n", 0), absent=("", 1))
def test_a_route_to_a_folder_that_the_build_makes(repo, ignored, count):
    site = {".gitignore": ignored, "docs/.vitepress/config.js": "export default {}\n"}
    assert len(repo.change(site, {"docs/index.md": "See the [reference](/api/).\n"})) == count
