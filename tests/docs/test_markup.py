"""Which text is a link in each markup, and exactly where it stands."""

from harness import RULES_ONLY, cases

SPHINX = {"docs/conf.py": "project = 'tool'\n"}


@cases(
    "path, text, line, column",
    inline=("a.md", "Größe 😀 [x](gone.md)\n", 1, 13),
    title=("a.md", '[x](gone.md "Title")\n', 1, 5),
    angle_brackets=("a.md", "[x](<gone.md>)\n", 1, 6),
    image_in_link=("a.md", "[![x](gone.md)](a.md)\n", 1, 7),
    reference=("a.md", "[x][ref]\n\n[ref]: gone.md\n", 3, 8),
    table=("a.md", "| a |\n|---|\n| [x](gone.md) |\n", 3, 7),
    html=("a.md", '<p>\n  <img alt="x" src="gone.md">\n</p>\n', 2, 21),
    front_matter=("a.md", "---\ntitle: x\n---\n[x](gone.md)\n", 4, 5),
    crlf=("a.md", "One\r\n\r\nTwo [x](gone.md)\r\n", 3, 9),
    mdx_indented=("a.mdx", "<Steps>\n    <Step>\n        [x](gone.md)\n    </Step>\n</Steps>\n", 3, 13),
    admonition=("a.md", "!!! note\n\n    See [x](gone.md).\n", 3, 13),
    rst_link=("a.rst", "See `the page\n<gone.md>`_.\n", 2, 2),
    rst_target=("a.rst", ".. _page: gone.md\n", 1, 11),
    rst_include=("docs/a.rst", ".. literalinclude:: gone.md\n", 1, 21),
    rst_download=("docs/a.rst", ":download:`it <gone.md>`\n", 1, 16),
    asciidoc_link=("a.adoc", "See link:gone.md[it].\n", 1, 10),
    asciidoc_include=("a.adoc", "----\ninclude::gone.md[]\n----\n", 2, 10),
    plain=("README", "See [x](gone.md).\n", 1, 9),
)
def test_a_link_is_found_at_its_exact_place(repo, path, text, line, column):
    [alert] = repo.change(SPHINX, {path: text})
    assert (alert["quote"], alert["line"], alert["column"]) == ("gone.md", line, column)
    assert (alert["end_line"], alert["end_column"]) == (line, column + len("gone.md"))


@cases(
    "path, text",
    fence=("a.md", "```\n[x](gone.md)\n```\n"),
    indented_code=("a.md", "Text\n\n    [x](gone.md)\n"),
    span=("a.md", "`[x](gone.md)` `<a href='gone.md'>`\n"),
    comment=("a.md", "<!--\n[x](gone.md)\n-->\n"),
    mdx_comment=("a.mdx", "{/* [x](gone.md) */}\n"),
    unused_definition=("a.md", "[ref]: gone.md\n"),
    other_schemes=("a.md", "[a](mailto:a@example.invalid) [b](//example.invalid/a.md) [c](vscode:a/b)\n"),
    forge_pages=("README.md", "[a](../../issues) [b](#readme) [c](#)\n"),
    rst_literal=("a.rst", "Write::\n\n    `x <gone.md>`_\n"),
    rst_comment=("a.rst", ".. a comment\n   `x <gone.md>`_\n"),
    asciidoc_listing=("a.adoc", "----\nlink:gone.md[x]\n----\n"),
    asciidoc_built_page=("a.adoc", "xref:api/index.html[x]\n"),
    asciidoc_comment=("a.adoc", "// link:gone.md[x]\n"),
    asciidoc_unknown_attribute=("a.adoc", "link:{base}/gone.md[x]\n"),
)
def test_text_that_is_no_link_of_ours(repo, path, text):
    assert repo.change({}, {path: text}) == []


@cases(
    "path, text",
    markdown_line=("a.md", "[a](one.md) <!-- readu: ignore -->\n[b](two.md)\n"),
    markdown_rule=("a.md", "<!-- readu: ignore [broken-link] -->\n\n[a](one.md)\n\n[b](two.md)\n"),
    markdown_other_rule=("a.md", "<!-- readu: ignore [stale-name] -->\n[b](two.md)\n"),
    markdown_block=(
        "a.md",
        "<!-- readu: ignore-start -->\n[a](1.md)\n[a](3.md)\n<!-- readu: ignore-end -->\n[b](two.md)\n",
    ),
    shown_as_code=("a.md", "`<!-- readu: ignore-file -->`\n[b](two.md)\n"),
    mdx=("a.mdx", "{/* readu: ignore */}\n[a](one.md)\n\n[b](two.md)\n"),
    rst=("a.rst", ".. readu: ignore\n\n`a <one.md>`_\n\n`b <two.md>`_\n"),
    rst_block=("a.rst", ".. readu: ignore-start\n\n`a <one.md>`_\n\n.. readu: ignore-end\n\n`b <two.md>`_\n"),
    asciidoc=("a.adoc", "// readu: ignore\nlink:one.md[a]\nlink:two.md[b]\n"),
    plain=("README", "# readu: ignore\n[a](one.md)\n[b](two.md)\n"),
)
def test_ignore_comments(repo, path, text):
    assert [alert["quote"] for alert in repo.change({}, {path: text})] == ["two.md"]


@cases(
    "path, text",
    markdown=("a.md", "[a](one.md)\n\n<!-- readu: ignore-file -->\n"),
    rst=("a.rst", ".. readu: ignore-file [broken-link]\n\n`a <one.md>`_\n"),
    asciidoc=("a.adoc", "// readu: ignore-file\n\nText.\n\nlink:one.md[a]\n"),
)
def test_a_whole_file_is_ignored_and_counted(repo, path, text):
    assert repo.change({}, {path: text}) == []
    assert repo.readu().out == f"readu: no alerts in staged changes (1 ignored){RULES_ONLY}\n"


def test_an_ignore_comment_covers_the_code_block_under_it(repo):
    readme = "<!-- readu: ignore -->\n```sh\ncd here\nsh ../tools/a.sh\n```\n\n`tools/a.sh`\n"
    alerts = repo.change({"README.md": readme, "tools/a.sh": "true\n"}, {"tools/a.sh": None})
    assert [alert["line"] for alert in alerts] == [7]


@cases(
    "comment, said",
    unknown_rule=("ignore [broken-lnk]", "unknown rule `broken-lnk`"),
    unknown_word=("ignore-next", "unknown comment `ignore-next`"),
    never_ended=("ignore-start", "add `ignore-end`"),
)
def test_a_mistaken_ignore_comment_is_named(repo, comment, said):
    repo.change({}, {"a.md": f"<!-- readu: {comment} -->\nText.\n"})
    assert said in repo.readu().out
