"""What a site's components, extensions and templates do to links."""

from harness import PAGE, brief, cases

DOCUSAURUS = {"docusaurus.config.js": "module.exports = {}\n"}
TABS = '# Set-up\n\n<Tabs>\n<TabItem value="linux">\n\nInstall it.\n\n</TabItem>\n</Tabs>\n'
SECTION = "\n## Backups\n\nCopy the store each night.\n"


@cases(
    "page, anchor, expected",
    no_tab_has_it=(TABS, "backups", ["error broken-anchor #backups"]),
    a_tab_may_make_it=(TABS, "set-up-linux", []),
    a_badge=('# Set-up <Badge text="new" />\n', "backups", ["error broken-anchor #backups"]),
    a_shortcode=("{{% note %}}\nMind.\n{{% /note %}}\n", "backups", ["error broken-anchor #backups"]),
    a_partial=("<SharedSteps />\n", "backups", []),
    a_table=("<APITable>\n\n| Key |\n|---|\n| `backups` |\n\n</APITable>\n", "backups", []),
    a_components_id=('<step id="backups">\n\nCopy.\n\n</step>\n', "backups", []),
)
def test_only_the_anchors_that_a_component_could_make_are_unknown(repo, page, anchor, expected):
    assert brief(repo.change(DOCUSAURUS, {"docs/a.md": f"{page}\n[x](#{anchor})\n"})) == expected


def test_two_components_may_share_an_id(repo):
    group = '<tabs>\n<tab id="Linux">\n\nText.\n\n</tab>\n</tabs>\n\n'
    assert repo.change({"docs/a.mdx": group}, {"docs/a.mdx": group * 2}) == []


@cases("page", tabs=TABS, partial="# Set-up\n\n<SharedSteps />\n")
def test_a_section_moves_out_of_a_page_with_components(repo, page):
    before = DOCUSAURUS | {"docs/a.md": "[x](setup.md#backups)\n", "docs/setup.md": page + SECTION}
    repo.change(before, {"docs/setup.md": page, "docs/care.md": "# Care\n" + SECTION})
    assert repo.fixed("docs/a.md", "--unsafe") == "[x](care.md#backups)\n"


def test_a_section_moves_into_a_partial_of_its_page(repo):
    page = "# Set-up\n\n<Intro />\n"
    before = DOCUSAURUS | {"docs/a.md": "[x](setup.md#backups)\n", "docs/setup.md": page + SECTION}
    after = {
        "docs/setup.md": f"import Care from './_care.md'\n\n{page}\n<Care />\n",
        "docs/_care.md": SECTION,
    }
    assert repo.change(before, after) == []


@cases(
    "added, expected",
    moved=({"care.md": "# Care\n" + SECTION}, ["warning broken-anchor setup.md#backups"]),
    gone=({}, []),
)
def test_a_page_about_the_past_follows_a_section_that_still_exists(repo, added, expected):
    before = {"CHANGELOG.md": "[x](setup.md#backups)\n", "setup.md": PAGE + SECTION}
    assert brief(repo.change(before, {"setup.md": PAGE} | added)) == expected


def test_an_extension_may_write_a_file(repo):
    before = {"docs/conf.py": "extensions = ['digest']\n"}
    assert repo.change(before, {"docs/index.rst": "See `the digest <digest.txt>`_.\n"}) == []


@cases(
    "site, folder, target, is_reported",
    falls_back=(DOCUSAURUS, "i18n/fr/docusaurus-plugin-content-docs/current", "care.md", False),
    no_original=(DOCUSAURUS, "i18n/fr/docusaurus-plugin-content-docs/current", "none.md", True),
    read_on_the_forge=({}, "docs/fr", "care.md", True),
)
def test_a_translation_links_to_an_untranslated_page(repo, site, folder, target, is_reported):
    alerts = repo.change(site | {"docs/care.md": PAGE}, {f"{folder}/a.md": f"[x]({target})\n"})
    assert bool(alerts) is is_reported


def test_each_candidate_of_a_srcset_is_a_link(repo):
    before = {"README.md": '<source srcset="a.png 1x, b.png 2x">\n', "a.png": "a", "b.png": "b"}
    assert brief(repo.change(before, {"b.png": None})) == ["error broken-link b.png"]


def test_a_link_to_a_notebook_viewer_follows_the_notebook(repo):
    url = "https://colab.research.google.com/github/north/tides/blob/main/"
    repo.git("remote", "add", "origin", "https://github.com/north/tides")
    before = {"README.md": f"[Try it]({url}tour.ipynb)\n", "tour.ipynb": PAGE}
    repo.change(before, {"tour.ipynb": None, "docs/tour.ipynb": PAGE})
    assert repo.fixed("README.md") == f"[Try it]({url}docs/tour.ipynb)\n"


@cases("target, mended", path=("/guides/care", "/ops/care"), bare_name=("care", "care"))
def test_hugo_resolves_a_reference_to_a_page_and_not_to_its_alias(repo, target, mended):
    link = '[x]({{< relref "%s" >}})\n'
    before = {"hugo.toml": "", "content/guides/a.md": link % target, "content/guides/care.md": PAGE}
    moved = f"---\naliases: [/guides/care/]\n---\n{PAGE}"
    repo.change(before, {"content/guides/care.md": None, "content/ops/care.md": moved})
    assert repo.fixed("content/guides/a.md") == link % mended


@cases(
    "front_matter, mended",
    changed=("permalink: /ops/care/", "/ops/care/"),
    redirected=("permalink: /ops/care/\nredirect_from: /upkeep/", "/upkeep/"),
    left_to_the_site=("title: Care", "/upkeep/"),
)
def test_a_permalink_changes(repo, front_matter, mended):
    link = "[x]({{ '%s' | relative_url }})\n"
    page = "---\n%s\n---\n" + PAGE
    before = {
        "docs/_config.yml": "",
        "docs/a.md": link % "/upkeep/",
        "docs/b.md": page % "permalink: /upkeep/",
    }
    repo.change(before, {"docs/b.md": page % front_matter})
    assert repo.fixed("docs/a.md") == link % mended


def test_that_another_doc_has_the_same_dead_link_does_not_excuse_a_new_one(repo):
    before = {"a.md": "# A\nOld [x](#care).\n", "b.md": "# B\n"}
    alerts = repo.change(before, {"a.md": "# A\nOld [x](#care).\nMore.\n", "b.md": "# B\nNew [y](#care).\n"})
    assert [alert["path"] for alert in alerts] == ["b.md"]


def test_a_url_to_a_folder_of_the_repository_follows_it(repo):
    repo.git("remote", "add", "origin", "https://github.com/north/tides")
    link = "[Manual](https://github.com/north/tides/tree/main/%s)\n"
    before = {"README.md": link % "docs", "docs/use.md": PAGE}
    repo.change(before, {"docs/use.md": None, "guides/use.md": PAGE})
    assert repo.fixed("README.md") == link % "guides"


def test_docsify_starts_a_link_at_its_root(repo):
    site = {"docs/_sidebar.md": "- Home\n", "docs/index.html": "<html>", "docs/start/first.md": "# First\n"}
    page = "See [this](start/first.md) and [that](start/gone.md).\n"
    assert [it["quote"] for it in repo.change(site, {"docs/use/more.md": page})] == ["start/gone.md"]
