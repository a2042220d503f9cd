from harness import PAGE, block, brief, cases

MOVE = {"tools/pack.sh": None, "scripts/bundle.sh": PAGE}


@cases(
    "doc, text, mended",
    span=("README.md", "Run `tools/pack.sh`.\n", "Run `scripts/bundle.sh`.\n"),
    command=("README.md", block("$ ./tools/pack.sh -v"), block("$ ./scripts/bundle.sh -v")),
    option=("README.md", block("run --with=tools/pack.sh"), block("run --with=scripts/bundle.sh")),
    line_number=("docs/a.md", "See `tools/pack.sh:12`.\n", "See `scripts/bundle.sh:12`.\n"),
    backslashes=("README.md", block("sh .\\tools\\pack.sh", "bat"), block("sh .\\scripts\\bundle.sh", "bat")),
    beside=("tools/README.md", block("sh pack.sh"), block("sh ../scripts/bundle.sh")),
    after_cd=("README.md", block("cd tools\nsh pack.sh"), block("cd tools\nsh ../scripts/bundle.sh")),
    after_clone=(
        "README.md",
        block("git clone x/tool.git && cd tool\nsh tools/pack.sh"),
        block("git clone x/tool.git && cd tool\nsh scripts/bundle.sh"),
    ),
    clone_in_another_block=(
        "README.md",
        block("git clone x/tool.git") + block("cd tool\nsh tools/pack.sh"),
        block("git clone x/tool.git") + block("cd tool\nsh scripts/bundle.sh"),
    ),
    alone=("README.md", block("$ tools/pack.sh"), block("$ scripts/bundle.sh")),
    rst=("README.rst", "Run::\n\n    sh tools/pack.sh\n", "Run::\n\n    sh scripts/bundle.sh\n"),
    asciidoc=("README.adoc", "Run `tools/pack.sh`.\n", "Run `scripts/bundle.sh`.\n"),
    plain=("README", "Run tools/pack.sh first.\n", "Run scripts/bundle.sh first.\n"),
)
def test_a_path_follows_its_file(repo, doc, text, mended):
    [alert] = repo.change({doc: text, "tools/pack.sh": PAGE, "tools/other.c": ""}, MOVE)
    assert (alert["rule"], alert["severity"]) == ("stale-path", "error")
    assert repo.fixed(doc) == mended


def test_a_folder_moves(repo):
    repo.change(
        {"README.md": "In `plugins/`.\n" + block("cd plugins"), "plugins/a.c": PAGE},
        {"plugins/a.c": None, "addons/a.c": PAGE},
    )
    assert repo.fixed("README.md") == "In `addons/`.\n" + block("cd addons")


@cases(
    "doc, path, expected",
    telling_name=("README.md", "tools/pack-all.sh", ["warning"]),
    plain_name=("README.md", "tools/pack.sh", []),
    for_contributors=("CONTRIBUTING.md", "tools/pack.sh", ["warning"]),
    an_examples_file=("docs/tutorial.md", "examples/blog/pack-all.sh", []),
)
def test_a_name_without_its_folder(repo, doc, path, expected):
    alerts = repo.change({doc: f"See `{path.rpartition('/')[2]}`.\n", path: PAGE}, {path: None})
    assert [alert["severity"] for alert in alerts] == expected


@cases(
    "text, also",
    now_ignored=("`tools/pack.sh`\n", {".gitignore": "pack.sh\n"}),
    now_a_template=("`tools/pack.sh`\n", {"tools/pack.sh.in": PAGE}),
    reader_creates=("Create `tools/pack.sh`, then:\n" + block("sh tools/pack.sh"), {}),
    command_creates=(block("echo x > tools/pack.sh\nsh tools/pack.sh"), {}),
    past=("It was previously `tools/pack.sh`.\n", {}),
    elsewhere=(block("cd ~/other\nsh tools/pack.sh"), {}),
    absolute=("`/opt/tools/pack.sh` `$HOME/tools/pack.sh`\n", {}),
    output=(block("$ ls\ntools/pack.sh", "console"), {}),
    program=(block("open('tools/pack.sh')", "python"), {}),
    shown_syntax=(block("{% include tools/pack.sh %}", "liquid"), {}),
    name_lives_on=("`pack.sh`\n", {"lib/pack.sh": PAGE}),
)
def test_silent(repo, text, also):
    assert repo.change({"README.md": text, "tools/pack.sh": PAGE}, {"tools/pack.sh": None} | also) == []


def test_a_commonplace_name_is_the_readers_file_except_in_a_contributors_guide(repo):
    text = "Settings are in `setup.cfg`, code in `src/`.\n"
    before = {"docs/use.md": text, "CONTRIBUTING.md": text, "setup.cfg": "[x]\n", "src/a.c": ""}
    alerts = repo.change(before, {"setup.cfg": None, "src/a.c": None})
    assert [(alert["path"], alert["severity"]) for alert in alerts] == [("CONTRIBUTING.md", "warning")] * 2


def test_in_a_readme_only_a_tools_file_is_taken_for_the_readers(repo):
    names = ("setup.cfg", "config.yaml", "src/utils.py")
    before = dict.fromkeys(names, "") | {"README.md": " ".join(f"`{name}`" for name in names)}
    alerts = repo.change(before, dict.fromkeys(names))
    assert brief(alerts) == ["warning stale-path config.yaml", "error stale-path src/utils.py"]


def test_a_new_command_misspells_a_script(repo):
    alerts = repo.change({"build-all.sh": ""}, {"README.md": block("./build_all.sh\n./made_later.sh")})
    assert brief(alerts) == ["warning stale-path ./build_all.sh"]
    assert repo.fixed("README.md", "--unsafe") == block("./build-all.sh\n./made_later.sh")


@cases(
    "doc, text",
    vitepress=("site/ci.md", "<<< @/tools/pack.sh#build{2}\n"),
    mkdocs=("docs/a.md", block('--8<-- "tools/pack.sh"')),
    mdbook=("book/a.md", block("{{#include ../tools/pack.sh:2:5}}")),
    liquid=("docs/a.md", "{% include_relative ../tools/pack.sh %}\n"),
    fence=("docs/a.md", "```sh file=../tools/pack.sh\n```\n"),
    comment=("docs/a.md", "<!--@include: ../tools/pack.sh-->\n"),
    agents_import=("CLAUDE.md", "# Rules\n\n@tools/pack.sh\n"),
    bullet=("AGENTS.md", "Read first:\n\n- tools/pack.sh\n"),
    sentence=("docs/a.md", "Releases are cut by tools/pack.sh.\n"),
)
def test_a_path_follows_its_file_however_the_doc_points_at_it(repo, doc, text):
    alerts = repo.change({doc: text, "tools/pack.sh": PAGE}, MOVE)
    assert [(alert["rule"], alert["severity"]) for alert in alerts] == [("stale-path", "error")]
    assert repo.fixed(doc) == text.replace("tools/pack.sh", "scripts/bundle.sh")


@cases(
    "source, expected",
    registry=("north/vault/aws//modules/keys", ["warning stale-path modules/keys"]),
    git=("git::https://git.test/north/vault.git//modules/keys", ["warning stale-path modules/keys"]),
    pinned=("git::https://git.test/north/vault.git//modules/keys?ref=v1", []),
)
def test_a_folder_of_a_module_moves(repo, source, expected):
    before = {"README.md": block(f'source = "{source}"', "hcl"), "modules/keys/main.tf": PAGE}
    assert brief(repo.change(before, {"modules/keys/main.tf": None, "modules/kms/main.tf": PAGE})) == expected


def test_a_string_in_an_example_is_a_doubt(repo):
    repo.change({"README.md": block("open('tools/pack.sh')", "python"), "tools/pack.sh": PAGE}, MOVE)
    assert [alert["quote"] for alert in repo.doubts()] == ["tools/pack.sh"]


def test_a_package_of_a_scope_is_no_path(repo):
    assert repo.change({"README.md": "Install @tools/pack.sh now.\n", "tools/pack.sh": PAGE}, MOVE) == []


@cases("doc, expected", guide=("docs/tutorial.md", []), for_contributors=("CONTRIBUTING.md", ["warning"]))
def test_a_bare_name_in_a_sentence(repo, doc, expected):
    alerts = repo.change({doc: "Open the AUTHORS.txt file.\n", "AUTHORS.txt": PAGE}, {"AUTHORS.txt": None})
    assert [alert["severity"] for alert in alerts] == expected


def test_the_folder_of_a_clone_is_not_the_package_of_that_name(repo):
    doc = block("git clone https://example.invalid/acme/kiln.git") + "\nThen:\n\n" + block("cd kiln")
    code = "def fire():\n    return 900\n"
    before = {"README.md": doc, "kiln/oven.py": code}
    assert repo.change(before, {"kiln/oven.py": None, "src/kiln/oven.py": code}) == []


@cases(
    "path, text",
    a_folder=("features/a.txt", "The filter drops `features/` from your report.\n"),
    a_command=("setup.py", "Pack your plugin:\n\n```sh\npython setup.py sdist\n```\n"),
    a_database=("var/kiln.db", "```sh\nkiln open var/kiln.db\n```\n"),
    a_remark=("setup.py", "You may know the chain `setup.py sdist upload`.\n"),
)
def test_a_users_guide_may_mean_the_readers_file(repo, path, text):
    assert repo.change({"docs/filters.md": text, path: "a = 1\n"}, {path: None}) == []
    assert len(repo.doubts()) == 1


MODULES = {
    "modules/keys/main.tf": PAGE,
    "README.md": block('source = "north/vault/aws//modules/keys"', "hcl"),
}


@cases(
    "source, expected",
    ours=("north/vault/aws//modules/locks", ["warning stale-path modules/locks"]),
    anothers=("north/network/aws//modules/locks", []),
    pinned=("north/vault/aws//modules/locks?ref=v1", []),
    placeholder=("north/vault/aws//modules/my-module", []),
)
def test_a_new_source_names_no_folder_of_the_module(repo, source, expected):
    assert brief(repo.change(MODULES, {"USAGE.md": block(f'source = "{source}"', "hcl")})) == expected


def test_a_misspelt_folder_of_the_repository_is_mended(repo):
    text = block('source = "git::https://github.com/north/vault.git//modules/%s"', "hcl")
    repo.git("remote", "add", "origin", "https://github.com/north/vault.git")
    repo.change(MODULES, {"USAGE.md": text % "key"})
    assert repo.fixed("USAGE.md", "--unsafe") == text % "keys"


@cases(
    "text",
    span="Run `%stools/pack.sh` first.\n",
    sentence="Start from %stools/pack.sh.\n",
    command=block("bash %stools/pack.sh"),
)
def test_instructions_name_a_path_on_their_authors_machine(repo, text):
    [alert] = repo.change({"tools/pack.sh": PAGE}, {"CLAUDE.md": text % "/Users/ada/work/kiln/"})
    assert alert["rule"] == "stale-path"
    assert repo.fixed("CLAUDE.md", "--unsafe") == text % ""


@cases(
    "doc, text",
    container=("CONTRIBUTING.md", "Run `/home/vscode/kiln/tools/pack.sh`.\n"),
    output=("CONTRIBUTING.md", block("$ make\nran /home/ada/kiln/tools/pack.sh", "console")),
    guide=("docs/guide.md", "Say that it lies in `/home/ada/kiln/tools/pack.sh`.\n"),
)
def test_a_home_folder_that_is_meant(repo, doc, text):
    assert repo.change({"tools/pack.sh": PAGE}, {doc: text}) == []


@cases("doc, expected", instructions=("AGENTS.md", ["tools/publish.sh"]), skill=("skills/a/SKILL.md", []))
def test_a_bare_path_in_an_agents_instructions_is_invented(repo, doc, expected):
    alerts = repo.change({"tools/pack.sh": PAGE}, {doc: "Releases are cut by tools/publish.sh.\n"})
    assert [alert["quote"] for alert in alerts] == expected
