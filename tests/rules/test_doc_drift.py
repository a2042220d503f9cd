"""`doc-drift`: an update to one doc that its translations and twins missed."""

from harness import block, brief, cases

ORIGINAL = "# Tool\n\nIt needs Zig 0.11 or later.\n\nSet `max_rows` to taste.\n\n" + block(
    "tool sync --all # go"
)
FRENCH = "# Outil\n\nIl faut Zig 0.11.\n\nRéglez `max_rows`.\n\n" + block("$ tool sync --all # allez")
PASSAGE = "Fetch the sources before anything else.\n\n{}\nThen wait until the mirror answers.\n"


def edited(repo, old, new, files, path="README.md"):
    return repo.change(files, {path: files[path].replace(old, new)})


@cases("old, new", version=("0.11", "0.13"), name=("max_rows", "row_limit"), command=("--all", "--every"))
def test_a_translation_is_left_behind(repo, old, new):
    [alert] = edited(repo, old, new, {"README.md": ORIGINAL, "README.fr.md": FRENCH})
    assert (alert["rule"], alert["severity"], alert["evidence"][0]["path"]) == (
        "doc-drift",
        "note",
        "README.md",
    )
    assert repo.fixed("README.fr.md", "--unsafe") == FRENCH.replace(old, new)


@cases(
    "path, copy",
    suffix=("README.md", "README_zh-CN.md"),
    own_script=("README.md", "README.中文.md"),
    put_away=("README.md", "doc/README-ja.md"),
    folder=("docs/en/use.md", "docs/ja/use.md"),
    docusaurus=("site/docs/use.md", "site/i18n/ja/docusaurus-plugin-content-docs/current/use.md"),
    other_markup=("README.md", "README.rst"),
)
def test_how_editions_are_named(repo, path, copy):
    alerts = edited(repo, "0.11", "0.13", {path: ORIGINAL, copy: "需要0.11版本。\n"}, path)
    assert [(alert["path"], alert["quote"]) for alert in alerts] == [(copy, "0.11")]


def test_it_is_a_warning_if_the_code_makes_the_same_update(repo):
    before = {"README.md": ORIGINAL, "README.fr.md": FRENCH, "build.zig.zon": '.zig = "0.11"\n'}
    after = {path: before[path].replace("0.11", "0.13") for path in ("README.md", "build.zig.zon")}
    assert brief(repo.change(before, after)) == ["warning doc-drift 0.11"]


@cases(
    "text, old, new",
    same_passage=(PASSAGE.format(block("tool fetch --everything")), "--everything", "--all"),
    same_pinned_row=(block("- uses: acme/tool-action@v1.2", "yaml"), "1.2", "1.3"),
)
def test_a_twin_is_left_behind(repo, text, old, new):
    edited(repo, old, new, {"README.md": text, "docs/start.md": f"# Start\n\n{text}"})
    assert repo.fixed("docs/start.md", "--unsafe") == f"# Start\n\n{text}".replace(old, new)


@cases(
    "old, new",
    wording=("to taste", "as you like"),
    comment=("# go", "# off we go"),
    layout=("tool sync --all", "tool  sync  --all"),
    still_there=("0.11 or later.", "0.13 or later.\n\nOn BSD, 0.11 will do."),
    removed=("Set `max_rows` to taste.", ""),
)
def test_silent_on_the_edit(repo, old, new):
    assert edited(repo, old, new, {"README.md": ORIGINAL, "README.fr.md": FRENCH}) == []


@cases(
    "path, text",
    another_doc=("docs/other.md", "It needs Nim 0.11.\n"),
    longer_version=("README.fr.md", "Zig 0.11.2 et 10.11\n"),
    more_uses=("README.fr.md", "Zig 0.11\n\nNim 0.11\n"),
    has_both=("README.fr.md", "Zig 0.11 ou 0.13\n"),
    history=("CHANGELOG.md", ORIGINAL),
)
def test_silent_on_the_copy(repo, path, text):
    assert edited(repo, "0.11", "0.13", {"README.md": ORIGINAL, path: text}) == []


def test_an_edit_to_a_translation_asks_nothing_of_the_others(repo):
    files = {"README.md": ORIGINAL, "README.fr.md": FRENCH, "README.de.md": FRENCH}
    assert edited(repo, "0.11", "0.13", files, "README.fr.md") == []


def test_one_command_does_not_make_a_twin(repo):
    command = block("tool fetch --everything")
    files = {"README.md": PASSAGE.format(command), "docs/other.md": command}
    assert edited(repo, "--everything", "--all", files) == []


def test_the_values_in_a_request_are_only_examples(repo):
    text = block('curl localhost -d \'{\n  "the colour": "red"\n}\'')
    assert edited(repo, "red", "blue", {"README.md": text, "README.fr.md": text}) == []


def test_pages_that_are_meant_to_differ(repo):
    files = dict.fromkeys(("docs/linux.md", "docs/macos.md"), PASSAGE.format(block("tool fetch --for linux")))
    assert edited(repo, "linux", "macos", files, "docs/macos.md") == []


@cases("own, count", follows=("3.10", 1), has_its_own=("3.4", 0))
def test_a_copy_beside_its_own_manifest(repo, own, count):
    doc = "# Part\n\nThis part is built with Brushlib 3.4 on every platform.\n"
    before = {
        "a/README.md": doc,
        "b/README.md": doc,
        "a/needs.cfg": "brush = 3.4\n",
        "b/needs.cfg": f"brush = {own}\n",
    }
    after = {"a/README.md": doc.replace("3.4", "3.9"), "a/needs.cfg": "brush = 3.9\n"}
    assert len(repo.change(before, after)) == count


def test_another_page_with_the_same_row_may_be_meant_to_keep_it(repo):
    row = block("- uses: acme/tool-action@v1.2", "yaml")
    before = {"README.md": row, "docs/older.md": f"# Older\n\n{row}", "pins.py": 'PIN = "v1.2"\n'}
    after = {path: before[path].replace("1.2", "1.3") for path in ("README.md", "pins.py")}
    assert [alert["severity"] for alert in repo.change(before, after)] == ["note"]


def test_the_text_report_shows_a_repeated_update_once(repo):
    files = {"README.md": "It needs Zig 0.11.\n\nGet Zig 0.11 first.\n"}
    files["README.fr.md"] = "Il faut Zig 0.11.\n\nPrenez Zig 0.11.\n"
    assert len({alert["fingerprint"] for alert in edited(repo, "0.11", "0.13", files)}) == 2
    shown = repo.readu("check", "--staged").out
    assert (shown.count("note[doc-drift]"), "  also at 3:12\n" in shown) == (1, True)
    assert "0.11" not in repo.fixed("README.fr.md", "--unsafe")
