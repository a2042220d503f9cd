from harness import PAGE, brief, cases

CODE = "import os\n\n\ndef load_rows():\n    pass\n"


def test_a_renamed_heading_is_fixed_in_docs_that_the_change_never_touched(repo):
    [alert] = repo.change(
        {"a.md": "[x](b.md#set-up)\n", "b.md": f"# Set up\n{PAGE}"}, {"b.md": f"# Install it\n{PAGE}"}
    )
    assert (alert["evidence"][0]["path"], alert["evidence"][0]["quote"]) == ("b.md", "# Install it")
    assert repo.fixed("a.md") == "[x](b.md#install-it)\n"


def test_another_section_in_the_same_place_is_only_a_guess(repo):
    before = {"a.md": "[x](b.md#docker)\n", "b.md": "# Docker\nPull the image.\n"}
    [alert] = repo.change(before, {"b.md": "# Licence\nMIT, as most are.\n"})
    assert alert["severity"] == "error"
    assert not (alert["fix"] and alert["fix"]["safe"])


def test_a_removed_heading_is_shown_as_it_was(repo):
    [alert] = repo.change({"a.md": "# One\n[x](#two)\n## Two\n"}, {"a.md": "# One\n[x](#two)\n"})
    assert alert["fix"] is None
    assert [(e["line"], e["side"], e["quote"]) for e in alert["evidence"]] == [(3, "before", "## Two")]


def test_repeated_headings_are_numbered(repo):
    page = "[x](#use-1)\n## Use\nA\n## Use\nB\n"
    alerts = repo.change({"a.md": page}, {"a.md": page.replace("## Use\nA\n", "")})
    assert brief(alerts) == ["error broken-anchor #use-1"]


def test_a_section_moves_to_another_doc(repo):
    before = {"a.md": "[x](b.md#limits)\n", "b.md": f"# B\n{PAGE}## Limits\nFew.\n"}
    repo.change(before, {"b.md": f"# B\n{PAGE}", "c.md": "# C\n## Limits\nFew.\n"})
    assert repo.fixed("a.md", "--unsafe") == "[x](c.md#limits)\n"


def test_moved_text_leaves_its_heading_behind(repo):
    before = {"a.md": f"## Limits\n{PAGE}\nSee [x](#limits).\n"}
    repo.change(before, {"a.md": f"## Limits\n{PAGE}", "b.md": "See [x](#limits).\n"})
    assert repo.fixed("b.md") == "See [x](a.md#limits).\n"


def test_a_folder_link_reads_its_readme(repo):
    before = {"a.md": "[x](lib#use)\n", "lib/README.md": f"# Use\n{PAGE}"}
    repo.change(before, {"lib/README.md": f"# Usage\n{PAGE}"})
    assert repo.fixed("a.md") == "[x](lib#usage)\n"


@cases("path, expected", github=("a.md", []), unknown=("docs/a.md", ["note broken-anchor #Limits"]))
def test_letter_case_counts_only_where_it_may_matter(repo, path, expected):
    assert brief(repo.change({}, {path: "## Limits\n[x](#Limits)\n"})) == expected


def test_a_file_is_cut_short_of_a_line_anchor(repo):
    alerts = repo.change({"a.md": "[x](b.py#L4-L5)\n", "b.py": CODE}, {"b.py": "import os\n"})
    assert brief(alerts) == ["error broken-anchor b.py#L4-L5"]


def test_a_line_anchor_follows_what_its_caption_names(repo):
    before = {"a.md": "[`load_rows`](b.py#L4) [here](b.py#L5)\n", "b.py": CODE}
    assert brief(repo.change(before, {"b.py": f"import re\n{CODE}"})) == ["warning broken-anchor b.py#L4"]
    assert repo.fixed("a.md") == "[`load_rows`](b.py#L5) [here](b.py#L5)\n"


def test_a_copied_anchor_hides_the_original(repo):
    section = '## Hooks\n<a id="hooks-api"></a>\n'
    alerts = repo.change({"a.md": section}, {"a.md": section.replace("Hooks", "Routes") + "\n" + section})
    assert [(alert["severity"], alert["line"]) for alert in alerts] == [("warning", 2)]


@cases("old, expected", was_dead=("#nowhere", "warning"), was_alive=("#title", "error"))
def test_a_link_that_is_pointed_at_something_missing(repo, old, expected):
    doc = "# Title\n\nGo [back]({}).\n"
    [alert] = repo.change({"a.md": doc.format(old)}, {"a.md": doc.format("#elsewhere")})
    assert alert["severity"] == expected


def test_dropping_a_sites_settings_does_not_make_old_text_new(repo):
    files = {
        "docs/docs.json": '{"navigation": {}, "theme": "mint"}',
        "docs/a.md": "[up](#Title)\n\n## Title\n",
    }
    assert repo.change(files, {"docs/docs.json": None}) == []


def test_a_link_to_the_next_release_does_not_follow_its_entries_into_a_numbered_one(repo):
    log = "# Unreleased\n\n- The kiln now cools down by itself.\n"
    before = {"CHANGELOG.md": log, "CONTRIBUTING.md": "Add [an entry](CHANGELOG.md#unreleased).\n"}
    [alert] = repo.change(before, {"CHANGELOG.md": log.replace("Unreleased", "2.0.0")})
    assert (alert["severity"], alert["fix"]) == ("error", None)


def test_a_forge_may_forgive_the_case_of_a_link_out_of_the_docs_folder(repo):
    alerts = repo.change({"README.md": "# Glazes\n"}, {"docs/use.md": "[Glazes](../README.md#Glazes)\n"})
    assert [alert["severity"] for alert in alerts] == ["note"]


@cases(
    "doc, text",
    tooltip=("README.md", '[*login*](## "the name in netrc")\n'),
    icon=("README.md", '[📦](#platform-ada "Packaging")\n'),
    html_icon=("README.md", '<a href="#platform-ada" title="Packaging">📦</a>\n'),
    named_heading=("README.md", '[Up](#cones)\n\n<h3 name="cones">Which cone?</h3>\n'),
    attributes=("docs/a.md", "[Up](#cones)\n\n## Cones {: .wide }\n"),
    figure=("a.rst", "See `it <#kiln-door>`_.\n\n.. note::\n   :name: kiln.door\n\n   Hot.\n"),
)
def test_a_link_that_needs_no_heading_of_its_spelling(repo, doc, text):
    assert repo.change({"LICENSE": PAGE}, {doc: text}) == []


def test_a_title_on_another_subject_is_no_guess(repo):
    text = '[It](#firing-a-glazed-pot "Firing")\n\n## Storing a glazed pot\n'
    [alert] = repo.change({"LICENSE": PAGE}, {"README.md": text})
    assert alert["fix"] is None


def test_the_case_of_an_anchor_with_a_twin_is_a_guess(repo):
    [alert] = repo.change(
        {"docs/.vitepress/config.js": ""}, {"docs/a.md": "## glaze\n\nA [Glaze](#Glaze).\n\n## Glaze\n"}
    )
    assert alert["fix"]["safe"] is False


@cases(
    "title, count",
    a_panel=("==- :icon-flame: Slow firing", 0),
    a_step=(">>> Slow firing...", 0),
    bold=("**Slow firing**", 1),
)
def test_the_title_of_a_block_that_an_unknown_site_draws(repo, title, count):
    assert len(repo.change({"a.c": ""}, {"docs/a.md": f"See [it](#slow-firing).\n\n{title}\n"})) == count
