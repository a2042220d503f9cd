"""Links as each site generator reads them."""

from harness import PAGE, brief, cases

MKDOCS = {"mkdocs.yml": "site_name: Tool\n"}
SPHINX = {"docs/conf.py": "project = 'tool'\n"}
DOCUSAURUS = {"docusaurus.config.js": "module.exports = {}\n"}
MINTLIFY = {"docs/docs.json": "{}\n"}
VITEPRESS = {"docs/.vitepress/config.ts": "export default {}\n"}
ANTORA = {"docs/antora.yml": "name: tool\n"}
PAGES = "docs/modules/ROOT/pages"


@cases(
    "site, doc, old, new, link, mended",
    mkdocs=(MKDOCS, "docs/a.md", "docs/b.md", "docs/c.md", "[x](../b/)", "[x](../c/)"),
    mintlify=(MINTLIFY, "docs/a.mdx", "docs/b.mdx", "docs/api/b.mdx", "[x](/b)", "[x](/api/b)"),
    vitepress=(VITEPRESS, "docs/a.md", "docs/b.md", "docs/c.md", "[x](./b.html)", "[x](./c.html)"),
    vitepress_public=(
        VITEPRESS,
        "docs/a.md",
        "docs/public/a.png",
        "docs/public/b.png",
        "![](/a.png)",
        "![](/b.png)",
    ),
    docusaurus=(DOCUSAURUS, "docs/a.md", "docs/01-b.md", "docs/02-c.md", "[x](/docs/b)", "[x](/docs/c)"),
    sphinx_doc=(SPHINX, "docs/a.rst", "docs/b.rst", "docs/x/b.rst", ":doc:`/b`", ":doc:`/x/b`"),
    toctree=(
        SPHINX,
        "docs/a.rst",
        "docs/b.rst",
        "docs/c.rst",
        ".. toctree::\n\n   b",
        ".. toctree::\n\n   c",
    ),
    antora=(
        ANTORA,
        f"{PAGES}/a.adoc",
        f"{PAGES}/b.adoc",
        "docs/modules/api/pages/b.adoc",
        "xref:b.adoc[]",
        "xref:api:b.adoc[]",
    ),
)
def test_a_page_moves(repo, site, doc, old, new, link, mended):
    assert repo.change({}, site | {doc: f"{link}\n", old: PAGE}) == []
    assert [alert["severity"] for alert in repo.change({}, {old: None, new: PAGE})] == ["error"]
    assert repo.fixed(doc) == f"{mended}\n"


@cases(
    "site, heading, slug",
    mkdocs=(MKDOCS, "## Über uns\n## Über uns", "uber-uns_1"),
    vitepress=(VITEPRESS, "## 2. build.target", "_2-build-target"),
    docusaurus=(DOCUSAURUS, "## Tuning {#perf}", "perf"),
    mintlify=(MINTLIFY, "## What's new?", "what’s-new"),
)
def test_each_site_spells_its_anchors(repo, site, heading, slug):
    alerts = repo.change(site, {"docs/a.md": f"{heading}\n[x](#{slug}) [y](#elsewhere)\n"})
    assert brief(alerts) == ["error broken-anchor #elsewhere"]


def test_an_image_in_the_static_folder_of_an_unknown_site(repo):
    assert repo.change({"website/static/img/a.png": ""}, {"website/v/a.md": "![](/img/a.png)\n"}) == []


def test_a_redirect_keeps_a_route_alive(repo):
    before = MINTLIFY | {"docs/a.mdx": "[x](/b)\n", "docs/b.mdx": PAGE}
    redirect = '{"redirects": [{"source": "/b", "destination": "/c"}]}'
    assert repo.change(before, {"docs/b.mdx": None, "docs/c.mdx": PAGE, "docs/docs.json": redirect}) == []


def test_a_new_slug_moves_a_docusaurus_page(repo):
    before = DOCUSAURUS | {"docs/a.md": "[x](/docs/b)\n", "docs/b.md": PAGE}
    repo.change(before, {"docs/b.md": f"---\nslug: /start\n---\n{PAGE}"})
    assert repo.fixed("docs/a.md") == "[x](/docs/start)\n"


def test_a_sphinx_label_is_renamed(repo):
    page = f".. _old-label:\n\nTitle\n=====\n\n{PAGE}"
    before = SPHINX | {"docs/a.rst": "See :ref:`this <old-label>`.\n", "docs/b.rst": page}
    repo.change(before, {"docs/b.rst": page.replace("old-", "new-")})
    assert repo.fixed("docs/a.rst") == "See :ref:`this <new-label>`.\n"


@cases("lead", alone="", in_a_list="-   ")
def test_a_sphinx_label_may_move_between_pages(repo, lead):
    before = SPHINX | {"docs/a.rst": ":ref:`limits`\n", "docs/b.rst": f".. _limits:\n\n{PAGE}"}
    assert repo.change(before, {"docs/b.rst": PAGE, "docs/c.rst": f"{lead}.. _limits:\n\nText.\n"}) == []


@cases("extensions, expected", alone=("[]", 1), intersphinx=("['sphinx.ext.intersphinx']", 0))
def test_an_unknown_label_may_be_another_projects(repo, extensions, expected):
    before = {"docs/conf.py": f"extensions = {extensions}\n"}
    assert len(repo.change(before, {"docs/a.rst": ":ref:`tut-venv`\n"})) == expected


def test_a_role_that_the_project_defines(repo):
    settings = ".. setting:: RETRIES\n\n.. setting:: TIMEOUT\n"
    before = SPHINX | {"docs/a.rst": "See :setting:`TIMEOUT`.\n", "docs/b.rst": settings}
    assert brief(repo.change(before, {"docs/b.rst": ".. setting:: RETRIES\n"})) == [
        "error broken-anchor TIMEOUT"
    ]


def test_an_asciidoc_anchor_in_an_included_file(repo):
    before = {"a.adoc": "include::b.adoc[]\n\nSee <<limits>>.\n", "b.adoc": f"[[limits]]\n== Limits\n{PAGE}"}
    assert repo.change({}, before) == []
    assert brief(repo.change({}, {"b.adoc": PAGE})) == ["error broken-anchor limits"]


def test_asciidoc_attributes_are_filled_in_and_kept(repo):
    repo.git("remote", "add", "origin", "https://github.com/acme/tool")
    page = ":code: https://github.com/acme/tool/tree/main\n\nSee {code}/src/a.c[it].\n"
    repo.change({"a.adoc": page, "src/a.c": PAGE}, {"src/a.c": None, "lib/a.c": PAGE})
    assert repo.fixed("a.adoc") == page.replace("src/", "lib/")


def test_antoras_collector_may_fill_a_folder_that_has_only_an_index(repo):
    pages = "docs/modules/ROOT/pages"
    site = {"docs/antora.yml": "name: app\next:\n  collector: {}\n", f"{pages}/made/index.adoc": "= Made\n"}
    links = "= A\n\nxref:made/core.adoc[]\n\nxref:absent.adoc[]\n"
    assert [alert["quote"] for alert in repo.change(site, {f"{pages}/a.adoc": links})] == ["absent.adoc"]
