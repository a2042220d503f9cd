from harness import brief, cases

URL = "https://a.org/b"
NEXT = "\n## Next\n\nThen run this one.\n\n"


@cases(
    "doc, text, old, new",
    one_slash=("README.md", "```py\nget('https:/a.org')\n```\n", ":/", "://"),
    no_colon=("README.md", "See https//a.org.\n", "//", "://"),
    two_schemes=("README.adoc", f"See https://{URL}[it].\n", "https://", ""),
    misspelt_scheme=("README.rst", "See htps://a.org.\n", "htps", "https"),
    spaced=("README.md", f"See [the site] ({URL}).\n", "] (", "]("),
    swapped=("README.md", f"See (it)[{URL}].\n", f"(it)[{URL}]", f"[it]({URL})"),
    square=("README.md", f"See [it][{URL}].\n", f"[{URL}]", f"({URL})"),
    unclosed=("README.md", f"See [it]({URL}.\n", URL, f"{URL})"),
    wrong_closer=("README.md", f"See [it]({URL}] now.\n", "] now", ") now"),
    label=("README.md", f"See [it][guides].\n\n[guide]: {URL}\n", "guides", "guide"),
    no_underscore=("README.rst", f"See `it <{URL}>`.\n", ">`", ">`_"),
    no_space=("README.rst", f"See `it<{URL}>`_.\n", "<", " <"),
    markdown_in_rst=("README.rst", f"See [it]({URL}).\n", f"[it]({URL})", f"`it <{URL}>`_"),
    markdown_in_asciidoc=("README.adoc", f"See [it]({URL}).\n", f"[it]({URL})", f"{URL}[it]"),
    role=("docs/a.rst", "Call :function:`go`.\n", "function", "func"),
    misspelt_role=("docs/a.rst", "A :py:calss:`Kit`.\n", "calss", "class"),
    role_colon=("docs/a.rst", "A class:`Kit`.\n", "class", ":class"),
    directive=("docs/a.rst", ".. code-block: sh\n\n   go\n", ":", "::"),
    command=("README.md", "Run `tool make -f <file>'`.\n", "'", ""),
    call=("README.md", "Call `go({ a, b )`.\n", "b )", "b })"),
    doubled_braces=("README.md", "Call `go({ { a, b } })`.\n", "{ { a, b } }", "{ a, b }"),
    annotation=("README.adoc", 'Use `@Key(${"a.b"})`.\n', '${"a.b"}', '"${a.b}"'),
    fence=("README.md", f"```sh\ngo\n{NEXT}```sh\nstop\n```\n", "go\n", "go\n```\n"),
    last_fence=("README.md", f"```sh\ngo\n{NEXT}", "go\n", "go\n```\n"),
    bare_fences=("README.md", f"```\ngo\n{NEXT}```\nstop\n```\n\nDone.\n", "go\n", "go\n```\n"),
    short_fence=("README.md", f"```sh\ngo\n``\n{NEXT}", "go\n``", "go\n```"),
    fence_after_code=("README.md", f"```sh\ngo```\n{NEXT}", "go", "go\n"),
    opener_for_closer=("README.md", f"```sh\ngo\n```bash\n{NEXT}```sh\nstop\n```\n", "```bash", "```"),
    opener_twice=("README.md", f"```sh\n```sh\ngo\n```\n{NEXT}", "```sh\n", ""),
    next_at_once=("README.md", "```sh\ngo\n\n```py\nstop()\n```\n", "go\n", "go\n```\n"),
    next_in_a_list=("README.md", f"```sh\ngo\n{NEXT}- One\n  ```sh\n  stop\n  ```\n", "go\n", "go\n```\n"),
    fence_in_an_item=(
        "README.md",
        "- ```sh\n  go\n\n  Then run this.\n\n  ```sh\n  stop\n  ```\n",
        "go\n",
        "go\n  ```\n",
    ),
    shorter_closer=("README.md", f"````sh\ngo\n```\n{NEXT}", "go\n```", "go\n````"),
    heading_for_label=(
        "README.md",
        "See [tides][high-water].\n\n## High water\n",
        "[high-water]",
        "(#high-water)",
    ),
    heading_for_text=("README.md", "See [High water][].\n\n## High water\n", "[]", "(#high-water)"),
    inner_underscore=("README.rst", f"See `it <{URL}>_` now.\n", "_`", "`_"),
    no_angle=("README.rst", f"See `it <{URL}`_ now.\n", "`_", ">`_"),
    target_colon=("README.rst", "A\n\n.. _tides\n\nB\n", "tides", "tides:"),
    target_space=("README.rst", f"A\n\n.. _tides:{URL}\n", "tides:", "tides: "),
    announced_twice=("README.rst", "Run this::\n\n.. code:: sh\n\n   go\n", "this::", "this:"),
    run_in_code=("README.rst", ".. code-block:: sh\n   :linenos:\n   go on\n", "linenos:", "linenos:\n"),
    listing=("README.adoc", "----\ngo\n\n== Next\n\n[source,sh]\n----\nstop\n----\n", "go\n", "go\n----\n"),
)
def test_malformed_markup_is_mended(repo, doc, text, old, new):
    [alert] = repo.change({doc: "Tool\n"}, {doc: text})
    assert alert["rule"] == "invalid-example"
    assert repo.fixed(doc, "--unsafe") == text.replace(old, new, 1)


@cases(
    "text, quote, complaint",
    unended_link=(f"See `it <{URL}>_ now.\n", f"`it <{URL}>_ now.", "start-string without end-string"),
    glued_link=(f"See `map <{URL}>`_s.\n", f"`map <{URL}>`_", "start-string without end-string"),
    unended_role=("See :ref:`tides now.\n", "`tides now.", "start-string without end-string"),
    unended_literal=("- Call ``go` now.\n", "``go`", "Inline literal"),
    unindented_code=(".. code-block:: sh\n\ngo on\n", ".. code-block:: sh", ""),
    empty_note=(".. note::\n\nMind the tide.\n", ".. note::", ""),
    unindented_literal=("Run this::\n\ngo on\n", "::", ""),
)
def test_what_docutils_refuses_is_reported(repo, text, quote, complaint):
    [alert] = repo.change({"README.rst": "Tool\n"}, {"README.rst": text})
    assert brief([alert]) == [f"warning invalid-example {quote}"]
    assert complaint in alert["evidence"][0]["note"]


@cases(
    "text, problem",
    nested=("```yml\nbody: |\n  ## Steps\n\n  ```sh\n  go\n  ```\n```\n\nDone.\n", "needs a longer fence"),
    no_opener=("go\n```\n\nThen stop it:\n\n```sh\nstop\n```\n", "is never closed"),
)
def test_a_fence_whose_repair_is_not_plain_gets_no_fix(repo, text, problem):
    [alert] = repo.change({"README.md": "Tool\n"}, {"README.md": text})
    assert problem in alert["message"]
    assert alert["fix"] is None


def test_a_directive_loses_its_content(repo):
    [alert] = repo.change(
        {"README.rst": ".. tip::\n\n   Wait.\n\nGo.\n"}, {"README.rst": ".. tip::\n\nGo.\n"}
    )
    assert (alert["line"], alert["evidence"][0]["side"]) == (1, "before")


def test_two_bare_words_in_brackets_are_a_doubt(repo):
    assert repo.change({"README.md": "Tool\n"}, {"README.md": "See [charts][Maps].\n"}) == []
    assert [it["quote"] for it in repo.doubts()] == ["Maps"]


@cases(
    "use, expected",
    full=("[the site][home]", "error invalid-example home"),
    shortcut=("[home]", "warning invalid-example home"),
)
def test_a_definition_is_removed(repo, use, expected):
    [alert] = repo.change({"README.md": f"See {use}.\n\n[home]: {URL}\n"}, {"README.md": f"See {use}.\n"})
    assert brief([alert]) == [expected]
    assert (alert["evidence"][0]["side"], alert["evidence"][0]["line"]) == ("before", 3)


def test_a_label_was_never_defined(repo):
    alerts = repo.change({"README.md": "Tool\n"}, {"README.md": "See [the guide][Guide].\n"})
    assert brief(alerts) == ["warning invalid-example Guide"]


@cases(
    "doc, text",
    schemes=(
        "README.md",
        "`http:/` and git+https://a.org, http:///path, file:/a.b, https://x.org/http:/a.org\n",
    ),
    url_called_wrong=("README.md", "A malformed URL such as `https:/a.org` is refused.\n"),
    url_in_example=("README.md", "```py\n# invalid\ncheck('https:/a.org')\n```\n"),
    titled_link=("README.md", f'[a]({URL} "b"), [c]({URL}_(d)), [e]({URL}\n"f") and [1] ({URL}).\n'),
    link_in_code=("README.md", f"`[it] ({URL})`\n"),
    indexes=("README.md", f"rows[0][1], [a-z][0-9], [x][y], `[one two][three]`, [--a][--b]\n\n[z]: {URL}\n"),
    tags=("README.md", f"Title it [Core][Docs] or [WIP][Fix].\n\n[z]: {URL}\n"),
    defined=("README.md", f"[one two][The  Label] and [![a][z]][z]\n\n[the label]: {URL}\n[z]: {URL}\n"),
    mathematics=("README.md", "So $a [i j][k]$ holds; press [Page Up][Ctrl].\n"),
    template=("docs/a.md", f"[it]({URL}/{{{{ version\n}}}}/c)\n"),
    api_reference=("docs/a.md", "See [the class][kit.Client] and [`go`][].\n"),
    included=("docs/a.md", 'See [the guide][guide].\n\n--8<-- "links.md"\n'),
    spans=("README.md", "`go(`, `a[0)`, `go(a[, b])`, `go({{ a }})`, `don't -x`, `go(')')`, `f(&'a T)`\n"),
    interval=("README.md", "`range(0, 1] or [1, 2)` and `sed -e 's/\"//'`\n"),
    longer_fence=("README.md", "````\n```sh\ngo\n```\n````\n"),
    open_at_the_end=("README.md", "```sh\ngo\n"),
    comments=("README.md", "```sh\ngo\n\n## Next\n\nstop\n```\n"),
    fence_in_html=("docs/a.md", f"<div>\n```sh\ngo\n\nstop\n```\n{NEXT}"),
    fence_after_a_tag=("docs/a.md", f"```py{{% raw %}}\ngo()\n{{% endraw %}}```\n\n```\nstop\n```\n{NEXT}"),
    backtick_in_a_title=("docs/a.md", f'```sh title="The `go` step"\ngo\n```\n\n```sh\nstop\n```\n{NEXT}'),
    floor_division=("README.md", "It waits `max(1, size // 2)` seconds.\n"),
    git_settings=("README.md", '```toml\n[remote "pier"]\n  url = a/b\n```\n'),
    other_roles=("docs/a.rst", ":issue:`1`, :pyclass:`A`, :c:function:`b` and ``:method:`c```\n"),
    remark=("docs/a.rst", ".. note: keep this in step\n"),
    spaced_directive=("docs/a.rst", ".. note :: Mind the tide.\n\n.. code :: sh\n\n   go\n"),
    lone_backticks=("README.rst", "A ` mark, a '`' and \\`this; `one\ntwo`, ```a```.\n"),
    quoted_literal=("README.rst", "It prints::\n\n> a `b\n> c\n\nThen::\n\n>>> go()\n`a\n"),
    extension=("docs/a.rst", ".. notebook::\n\n   fit.size_ + `a\n\n   b::\n"),
    shown_target=("README.rst", "Write::\n\n   .. _tides\n\n.. a remark\n\n   .. _tides\n"),
    fence_in_a_string=("README.md", '```py\na = """\n    ```sh\n    go\n    ```\n"""\n```\n'),
    anonymous_link=("README.rst", f"`it <{URL}>`__, :link:`it <{URL}>` and ``it <{URL}>``\n"),
)
def test_sound_markup_is_silent(repo, doc, text):
    assert repo.change({doc: "Tool\n"}, {doc: text}) == []


@cases(
    "files",
    in_python={"docs/conf.py": "def setup(app):\n    app.add_role('method', link)\n"},
    in_a_doc={"docs/roles.rst": ".. role:: method(code)\n"},
    by_an_extension={"docs/b.rst": ":method:`b`\n", "docs/c.rst": ":method:`c`\n"},
)
def test_a_project_may_define_a_role(repo, files):
    assert repo.change({"docs/a.rst": "A\n", **files}, {"docs/a.rst": ":method:`a`\n"}) == []


@cases(
    "doc, files",
    plugin=("docs/a.md", {"mkdocs.yml": "plugins:\n  - autorefs\n"}),
    rustdoc=("src/a.md", {"Cargo.toml": ""}),
    by_habit=("docs/a.md", {"docs/a.md": "[page one][one], [page two][two], [page six][six]\n"}),
)
def test_a_build_may_resolve_labels(repo, doc, files):
    assert repo.change({doc: "A\n", **files}, {doc: "See [the guide][guide].\n"}) == []
