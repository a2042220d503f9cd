from harness import PAGE, block, brief, cases

OWN = "https://github.com/acme/tool"


@cases(
    "doc, old, new, link, mended",
    sibling=("docs/a.md", "docs/b.md", "docs/c.md", "[x](./b.md)", "[x](./c.md)"),
    upwards=("docs/a.md", "docs/b.md", "b.md", "[x](b.md)", "[x](../b.md)"),
    from_root=("sub/a.md", "sub/b.md", "lib/b.md", "[x](/sub/b.md)", "[x](/lib/b.md)"),
    query_and_fragment=("a.md", "b.py", "src/b.py", "[x](b.py?plain=1#L2)", "[x](src/b.py?plain=1#L2)"),
    space=("a.md", "b.md", "my (new) page.md", "[x](b.md)", "[x](my%20%28new%29%20page.md)"),
    encoded=("a.md", "old page.txt", "new page.txt", "[x](old%20page.txt)", "[x](new%20page.txt)"),
    image=("a.md", "a.png", "img/a.png", '<img src="a.png">', '<img src="img/a.png">'),
    folder=("a.md", "demo/a.c", "samples/a.c", "[x](demo/)", "[x](samples/)"),
    caption=("a.md", "src/b.c", "lib/c.c", "[`src/b.c`](src/b.c)", "[`lib/c.c`](lib/c.c)"),
    rst=("a.rst", "b.c", "src/b.c", "`x <b.c>`_", "`x <src/b.c>`_"),
    asciidoc=("a.adoc", "b.adoc", "sub/c.adoc", "xref:b.adoc[x]", "xref:sub/c.adoc[x]"),
)
def test_a_link_follows_its_file_and_keeps_its_manner(repo, doc, old, new, link, mended):
    [alert] = repo.change({doc: f"{link}\n", old: PAGE}, {old: None, new: PAGE})
    assert (alert["rule"], alert["severity"], alert["evidence"][0]["path"]) == ("broken-link", "error", new)
    assert repo.fixed(doc) == f"{mended}\n"


def test_a_deleted_file_has_no_fix(repo):
    [alert] = repo.change({"a.md": "[x](b.md)\n", "b.md": PAGE}, {"b.md": None})
    assert (alert["message"], alert["fix"]) == ("`b.md` was deleted", None)
    assert (alert["evidence"][0]["path"], alert["evidence"][0]["side"]) == ("b.md", "before")


def test_a_moved_doc_has_its_links_rewritten(repo):
    text = f"[x](LICENSE)\n{PAGE}"
    repo.change({"a.md": text, "LICENSE": "MIT\n"}, {"a.md": None, "docs/a.md": text})
    assert repo.fixed("docs/a.md") == f"[x](../LICENSE)\n{PAGE}"


def test_a_page_moves_and_its_heading_changes(repo):
    before = {"a.md": "[x](b.md#setup)\n", "b.md": f"# Setup\n{PAGE}"}
    repo.change(before, {"b.md": None, "c.md": f"# Installing\n{PAGE}"})
    assert repo.fixed("a.md") == "[x](c.md#installing)\n"


def test_a_page_is_split_up(repo):
    before = {"a.md": "[x](b.md#limits)\n", "b.md": f"{PAGE}## Limits\n"}
    repo.change(before, {"b.md": None, "c.md": "## Limits\n", "d.md": "## Use\n"})
    assert repo.fixed("a.md", "--unsafe") == "[x](c.md#limits)\n"


def test_a_bare_url_ends_where_japanese_text_begins(repo):
    repo.git("remote", "add", "origin", OWN)
    assert repo.change({"README.md": "## Use\n"}, {"a.md": f"{OWN}#useを参照。\n"}) == []


def test_the_front_pages_other_tabs_are_not_the_readme(repo):
    repo.git("remote", "add", "origin", OWN)
    links = f"[a]({OWN}?tab=coc-ov-file#rules) [b]({OWN}?tab=readme-ov-file#rules)\n"
    [alert] = repo.change({"README.md": "## Use\n"}, {"a.md": links})
    assert "readme" in alert["quote"]


def test_a_new_link_with_a_near_neighbour_gets_a_guess(repo):
    [alert] = repo.change({"tools/bench.py": ""}, {"a.md": "[x](bench.py)\n"})
    assert alert["fix"]["safe"] is False
    assert repo.readu("fix").status == 1
    assert repo.fixed("a.md", "--unsafe") == "[x](tools/bench.py)\n"


def test_a_path_in_the_wrong_letter_case(repo):
    [alert] = repo.change({"Guide.md": PAGE}, {"a.md": "[x](guide.md)\n"})
    assert "letter case" in alert["message"]
    assert repo.fixed("a.md") == "[x](Guide.md)\n"


def test_a_deleted_folder_is_not_mistaken_for_a_new_page_of_its_name(repo):
    before = {"docs/a.md": "[x](../examples)\n", "examples/a.c": "int a;\n"}
    alerts = repo.change(before, {"examples/a.c": None, "docs/examples.md": PAGE})
    assert brief(alerts) == ["error broken-link ../examples"]


def test_a_new_link_to_what_the_build_makes(repo):
    assert repo.change({".gitignore": "/out/\n"}, {"a.md": "[x](out/report.txt)\n"}) == []


def test_a_changelog_hears_of_moves_but_not_of_deletions(repo):
    before = {"CHANGELOG.md": "[x](b.md) [y](c.md)\n", "b.md": PAGE, "c.md": "Other.\n"}
    alerts = repo.change(before, {"b.md": None, "new.md": PAGE, "c.md": None})
    assert brief(alerts) == ["warning broken-link b.md"]


@cases(
    "files, remote",
    ssh_remote=({}, "git@github.com:Acme/tool.git"),
    configuration=({".readu.toml": f'repository = "{OWN}"\n'}, None),
    fork_with_manifest=({"go.mod": "module github.com/acme/tool/v2\n"}, "https://github.com/fork/tool"),
    npm=({"package.json": '{"repository": "acme/tool"}'}, None),
    links_that_resolve=({"b.md": f"[x]({OWN}/blob/main/src/a.c)\n", "src/a.c": ""}, None),
)
def test_the_repositorys_own_address_is_learned(repo, files, remote):
    if remote:
        repo.git("remote", "add", "origin", remote)
    repo.change(
        files
        | {
            "a.md": f"[x]({OWN}/blob/main/Makefile)\n",
            "Makefile": PAGE,
            "b/c/d.c": "",
            "e.md": f"{OWN}/blob/main/b/c/d.c\n",
        },
        {"Makefile": None, "mk/Makefile": PAGE},
    )
    assert repo.fixed("a.md") == f"[x]({OWN}/blob/main/mk/Makefile)\n"


def test_a_folders_name_and_a_commonplace_file_do_not_make_an_address_ours(repo):
    link = f"[x](https://github.com/acme/{repo.path.name}/blob/main/LICENSE)\n"
    assert repo.change({"a.md": link, "LICENSE": "MIT\n"}, {"LICENSE": None}) == []


@cases(
    "remote, url",
    raw=(OWN, "https://raw.githubusercontent.com/acme/tool/main/get.sh"),
    gitlab=(
        "https://gitlab.example.invalid/a/b/tool.git",
        "https://gitlab.example.invalid/a/b/tool/-/raw/main/get.sh",
    ),
)
def test_a_download_command_that_names_the_repository(repo, remote, url):
    repo.git("remote", "add", "origin", remote)
    alerts = repo.change({"a.md": block(f"curl {url} | sh"), "get.sh": "true\n"}, {"get.sh": None})
    assert brief(alerts) == [f"error broken-link {url}"]


def test_a_dead_link_that_is_copied_with_its_line_is_an_old_bug(repo):
    line = "Read the [guide](gone.md).\n"
    alerts = repo.change({"a.md": line}, {"copy.md": line, "new.md": "See [this](gone.md).\n"})
    assert [alert["path"] for alert in alerts] == ["new.md"]


def test_a_folder_of_code_is_no_guess_for_a_page(repo):
    [alert] = repo.change({"client/main.go": "package main\n"}, {"docs/a.md": "[a](client.md)\n"})
    assert alert["fix"] is None


each_odd_name = cases(
    "name",
    retina_picture="logo@2x.png",
    versioned_page="api@v2.md",
    like_a_mail_address="unit@host.service",
    like_a_placeholder="your-first-app.md",
    scoped="@kit/guide.md",
)


@each_odd_name
def test_a_file_with_an_odd_name_is_missed_when_it_is_deleted(repo, name):
    alerts = repo.change({"a.md": f"![l]({name})\n", name: PAGE}, {name: None})
    assert brief(alerts) == [f"error broken-link {name}"]


@each_odd_name
def test_a_move_to_an_odd_name_keeps_the_whole_name(repo, name):
    old = f"old.{name.rpartition('.')[2]}"
    repo.change({"a.md": f"[l]({old})\n", old: PAGE}, {old: None, name: PAGE})
    assert repo.fixed("a.md") == f"[l]({name})\n"


def test_of_new_links_with_an_at_sign_only_the_files_are_reported(repo):
    text = "[a](help@example.org) [b](help@example.rs) ![c](logo@2x.png) [d](api@v2.md) [e](your-page.md)\n"
    assert [alert["quote"] for alert in repo.change({}, {"a.md": text})] == ["logo@2x.png", "api@v2.md"]


@cases("part, is_safe", a_part=("ini.py", False), the_front=("__init__.py", True))
def test_a_file_that_was_split_into_a_folder(repo, part, is_safe):
    after = {"show.py": None, f"show/{part}": PAGE, "show/other.py": "x = 1\n"}
    (alert,) = repo.change({"README.md": "[a](show.py)\n", "show.py": PAGE}, after)
    assert alert["fix"]["safe"] is is_safe


@cases(
    "largest, other, meant",
    a_package=("show/ini.py", "show/__init__.py", "show/__init__.py"),
    its_front_is_largest=("show/__init__.py", "show/ini.py", "show/__init__.py"),
    siblings=("print.py", "format.py", "print.py"),
)
def test_a_part_of_a_file_is_only_a_guess(repo, largest, other, meant):
    rows = PAGE.splitlines(keepends=True)
    after = {"show.py": None, largest: "".join(rows[:9]), other: "".join(rows[9:])}
    (alert,) = repo.change({"README.md": "[a](show.py)\n", "show.py": PAGE}, after)
    assert not alert["fix"]["safe"]
    assert repo.fixed("README.md", "--unsafe") == f"[a]({meant})\n"


@cases(
    "doc, link",
    its_end=("a.md", "[`cmd/§.c`](src/cmd/§.c)"),
    as_written=("docs/a.md", "[../src/cmd/§.c](../src/cmd/§.c)"),
    rst=("a.rst", "`cmd/§.c <src/cmd/§.c>`_"),
)
def test_a_caption_that_spells_the_path_follows_it(repo, doc, link):
    before = {doc: link.replace("§", "show") + "\n", "src/cmd/show.c": PAGE}
    repo.change(before, {"src/cmd/show.c": None, "src/cmd/print.c": PAGE})
    assert repo.fixed(doc) == link.replace("§", "print") + "\n"


@cases("link, has_fix", another_folder=("src/cli/env.py", False), a_wrong_start=("journal/env.py", True))
def test_a_namesake_among_source_files(repo, link, has_fix):
    (alert,) = repo.change({"src/journal/env.py": "x = 1\n"}, {"README.md": f"[a]({link})\n"})
    assert bool(alert["fix"]) is has_fix


def test_no_guess_leads_out_of_a_site(repo):
    before = {"manual/book.toml": "[book]\n", "DESIGN.md": "# Design\n"}
    (alert,) = repo.change(before, {"manual/src/a.md": "[a](DESIGN.md)\n"})
    assert ("did you mean `DESIGN.md`" in alert["message"], alert["fix"]) == (True, None)


@cases("first, expected", files=("a.md", ["warning broken-link ../samples"]), routes=("a", []))
def test_a_docs_other_links_show_whether_a_site_serves_it(repo, first, expected):
    pages = {f"docs/{name}.md": PAGE for name in "abcd"}
    text = f"[A]({first}), [B](b.md), [C](c.md), [D](d.md) and [samples](../samples).\n"
    assert brief(repo.change(pages, {"docs/README.md": text})) == expected
