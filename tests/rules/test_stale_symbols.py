"""`stale-name` on functions, types, members and qualified names."""

from harness import PAGE, block, brief, cases

FUNCTION = "def load_rows(path):\n    return open(path).read()\n"
JAVA = "src/main/java/com/acme"


@cases(
    "path, code",
    python_function=("a.py", "def oldName(a):\n    return a + 1\n"),
    python_class=("a.py", "class oldName:\n    size = 1\n"),
    python_attribute=("a.py", "class A:\n    def __init__(self):\n        self.oldName = 1\n"),
    javascript=("a.js", "export const oldName = (a) => a\n"),
    prototype=("a.js", "Reply.prototype.oldName = function () {\n  return 1\n}\n"),
    typescript=("a.ts", "export interface Options {\n  oldName?: string\n}\n"),
    tsx=("a.tsx", "export function oldName() {\n  return <p />\n}\n"),
    go=("a.go", "package a\n\nfunc (c *Client) oldName() error {\n\treturn nil\n}\n"),
    rust=("a.rs", "impl Client {\n    pub fn oldName<'a>(&'a self) {}\n}\n"),
    java=("A.java", "class A {\n  public void oldName() {}\n}\n"),
    c=("a.c", "const char *oldName(int a) {\n  return 0;\n}\n"),
    cpp=("a.hpp", "namespace a {\nclass oldName {\n  int size;\n};\n}\n"),
    ruby=("a.rb", "module Kit\n  def self.oldName(a)\n    a\n  end\nend\n"),
    php=("a.php", "<?php\nclass Kit {\n  public function oldName() {}\n}\n"),
    csharp=("A.cs", "class Kit {\n  public int oldName { get; set; }\n}\n"),
    kotlin=("a.kt", "data class Kit(\n  val oldName: Int = 1,\n)\n"),
    swift=("a.swift", "struct Kit {\n  func oldName() {}\n}\n"),
    scala=("a.scala", "object Kit {\n  def oldName(a: Int) = a\n}\n"),
    shell=("a.sh", "oldName() {\n  true\n}\n"),
)
def test_a_rename_is_fixed_in_each_language(repo, path, code):
    [alert] = repo.change(
        {path: code, "README.md": "Use `oldName`.\n"}, {path: code.replace("oldName", "freshTitle")}
    )
    assert alert["severity"] == "error"
    assert "freshTitle" in alert["evidence"][0]["quote"]
    assert repo.fixed("README.md") == "Use `freshTitle`.\n"


def test_a_language_without_a_grammar_gives_a_warning(repo):
    before = {"a.cr": "def load_rows\nend\ndef save\nend\n", "README.md": "`load_rows` `save`\n"}
    assert brief(repo.change(before, {"a.cr": ""})) == ["warning stale-name load_rows"]


def test_another_function_in_its_place_is_no_rename(repo):
    after = "def send_mail(path):\n    for user in everyone():\n        notify(user, path)\n"
    [alert] = repo.change({"a.py": FUNCTION, "README.md": "`load_rows`\n"}, {"a.py": after})
    assert (alert["message"], alert["fix"]) == ("`load_rows` was removed", None)


def test_several_renames_in_one_hunk_are_paired_by_name(repo):
    before = {"a.py": "MAX_ROWS = 1\nMAX_COLUMNS = 1\n", "README.md": "`MAX_ROWS` `MAX_COLUMNS`\n"}
    repo.change(before, {"a.py": "MAX_COLUMN_COUNT = 1\nMAX_ROW_COUNT = 1\n"})
    assert repo.fixed("README.md") == "`MAX_ROW_COUNT` `MAX_COLUMN_COUNT`\n"


def test_an_example_is_fixed_wherever_it_uses_the_name(repo):
    example = block("from tool import load_rows\n\nrows = load_rows('a')", "python")
    repo.change(
        {"tool/io.py": FUNCTION, "README.md": example}, {"tool/io.py": FUNCTION.replace("load_", "read_")}
    )
    assert repo.fixed("README.md") == example.replace("load_", "read_")


@cases(
    "example, expected",
    our_call=("Client(max_hops=3)", ["error"]),
    our_instance=("c = BaseClient()\nc.max_hops", ["error"]),
    anothers_call=("session.send(max_hops=3)", ["warning"]),
    anothers_module=("import urllib\nurllib.max_hops", []),
)
def test_a_members_name_in_an_example(repo, example, expected):
    before = {"a.py": "class BaseClient:\n    max_hops = 1\n", "README.md": block(example, "python")}
    alerts = repo.change(before, {"a.py": "class BaseClient:\n    pass\n"})
    assert [alert["severity"] for alert in alerts] == expected


def test_an_everyday_word_counts_only_as_code(repo):
    before = {
        "tool.py": "def fetch(): pass\n",
        "README.md": "We fetch it.\n\n`fetch()`\n\n`tool.fetch()`\n\n`git fetch`\n\n`fetch`\n",
    }
    alerts = repo.change(before, {"tool.py": ""})
    assert [(alert["line"], alert["severity"]) for alert in alerts] == [
        (3, "error"),
        (5, "error"),
        (9, "warning"),
    ]


@cases(
    "text, also",
    moved=("`load_rows`\n", {"b.py": FUNCTION}),
    alias=("`load_rows`\n", {"b.py": "ALIASES = {'load_rows': 'read'}\n"}),
    own_example=(block("def load_rows(): ...\nload_rows()", "python"), {}),
    imported_from_another=(block("from pandas import load_rows\nload_rows()", "python"), {}),
    anothers_function=("`pandas.load_rows`\n", {}),
    other_language=(block("load_rows();", "rust"), {}),
    longer_name=("`load_rows_fast` `preload_rows`\n", {}),
    comment=("<!-- `load_rows` -->\n", {}),
    unsupported=("- [ ] `load_rows`\n", {}),
)
def test_silent(repo, text, also):
    assert repo.change({"a.py": FUNCTION, "README.md": text}, {"a.py": ""} | also) == []


@cases(
    "files",
    local_variable={"a.py": "def run():\n    load_rows = 1\n"},
    call_of_a_library={"a.py": "import db\ndb.load_rows()\n"},
    test_helper={"tests/a.py": FUNCTION},
    example={"examples/csv/a.py": FUNCTION},
    rust_test_module={"a.rs": "#[cfg(test)]\nmod tests {\n    fn load_rows() {}\n}\n"},
    vendored={"vendor/a.py": FUNCTION},
    copy_of_another_project={
        "lib/x/a.py": FUNCTION,
        "lib/x/LICENSE": "Copyright (c) 2020 Other Ltd\n",
        "LICENSE": "Copyright Acme\n",
    },
)
def test_a_name_that_was_never_the_products(repo, files):
    assert repo.change(files | {"README.md": "`load_rows`\n"}, {next(iter(files)): ""}) == []


def test_a_method_of_what_our_package_made(repo):
    code = "package kit\n\nfunc (c *Client) Fetch() {}\n"
    readme = block("c := kit.New()\nc.Fetch()\nother.Fetch()", "go")
    repo.change({"client.go": code, "README.md": readme}, {"client.go": code.replace("Fetch", "Get")})
    assert repo.fixed("README.md") == readme.replace("c.Fetch", "c.Get")


def test_a_fix_in_a_heading_takes_the_docs_links_along(repo):
    readme = "[Loading](#load_rowspath)\n\n## `load_rows(path)`\n"
    repo.change({"a.py": FUNCTION, "README.md": readme}, {"a.py": FUNCTION.replace("load_", "read_")})
    assert repo.fixed("README.md") == readme.replace("load_", "read_")


def test_a_rust_test_module_keeps_no_name_alive(repo):
    tests = "#[cfg(test)]\nmod tests {\n    fn check() {\n        load_rows();\n    }\n}\n"
    before = {"a.rs": f"pub fn load_rows() {{}}\n{tests}", "README.md": "`load_rows`\n"}
    assert brief(repo.change(before, {"a.rs": tests})) == ["error stale-name load_rows"]


def test_a_module_under_another_name(repo):
    before = {"tool/io.py": FUNCTION, "README.md": block("import tool as t\nt.load_rows('a')", "python")}
    assert brief(repo.change(before, {"tool/io.py": ""})) == ["error stale-name load_rows"]


def test_a_stand_in_for_a_missing_library_is_no_definition(repo):
    code = "try:\n    import rich_text\nexcept ImportError:\n    rich_text = None\n"
    assert repo.change({"a.py": code, "README.md": "Thanks to `rich_text`.\n"}, {"a.py": ""}) == []


def test_members_may_have_gone_to_a_new_base_class(repo):
    before = {"a.py": "class Table:\n    def load_rows(self): pass\n", "README.md": "`Table.load_rows`\n"}
    assert repo.change(before, {"a.py": "class Table(library.Table):\n    pass\n"}) == []


def test_a_java_class_moves_to_another_package(repo):
    body = "public class Loader {}\n" + "".join(f"// {line}\n" for line in PAGE.splitlines())
    before = {
        f"{JAVA}/io/Loader.java": f"package com.acme.io;\n{body}",
        "a.adoc": "javadoc:com.acme.io.Loader[] `Loader`\n",
    }
    repo.change(
        before,
        {f"{JAVA}/io/Loader.java": None, f"{JAVA}/core/Loader.java": f"package com.acme.core;\n{body}"},
    )
    assert repo.fixed("a.adoc") == "javadoc:com.acme.core.Loader[] `Loader`\n"


def test_a_java_class_may_move_to_another_module_of_the_build(repo):
    code = "package com.acme;\nclass Loader {}\n"
    before = {f"a/{JAVA}/Loader.java": code, "README.md": "`com.acme.Loader`\n"}
    assert repo.change(before, {f"a/{JAVA}/Loader.java": None, f"b/{JAVA}/Loader.java": code}) == []


def test_a_python_module_is_renamed(repo):
    before = {
        "src/tool/__init__.py": "",
        "src/tool/io.py": FUNCTION,
        "README.md": block("from tool.io import load_rows", "py"),
    }
    repo.change(before, {"src/tool/io.py": None, "src/tool/files.py": FUNCTION})
    assert repo.fixed("README.md") == block("from tool.files import load_rows", "py")


@cases(
    "left, expected",
    gone=("x = 1\n", 1),
    imported=("from tool.b import load_rows\n", 0),
    star=("from tool.b import *\n", 0),
)
def test_a_function_leaves_the_module_that_the_doc_names(repo, left, expected):
    before = {"tool/__init__.py": "", "tool/a.py": FUNCTION, "README.md": "`tool.a.load_rows`\n"}
    assert len(repo.change(before, {"tool/a.py": left, "tool/b.py": FUNCTION})) == expected


@cases(
    "header, expected", no_base=("Table", ["warning stale-name load_rows"]), may_inherit=("Table(Base)", [])
)
def test_a_method_leaves_the_class_that_the_doc_names(repo, header, expected):
    code = f"class {header}:\n    size = 1\n"
    before = {
        "a.py": f"{code}    def load_rows(self): pass\n",
        "b.py": FUNCTION,
        "README.md": "`Table.load_rows`\n",
    }
    assert brief(repo.change(before, {"a.py": code})) == expected


def test_a_module_that_a_new_dependency_may_supply_is_a_doubt(repo):
    manifest = '[project]\nname = "kit"\ndependencies = [{}]\n'.format
    before = {
        "pyproject.toml": manifest(""),
        "kit/wet.py": "class WetBrush: ...\n",
        "README.md": "Use `WetBrush`.\n",
    }
    assert repo.change(before, {"pyproject.toml": manifest('"kit-wet>=1"'), "kit/wet.py": None}) == []
    assert [alert["quote"] for alert in repo.doubts()] == ["WetBrush"]


def test_a_wrapper_leaves_its_name_to_the_library(repo):
    before = {
        "README.md": "Run `init_catalog`.\n",
        "a.py": "class init_catalog(lingo.init_catalog):\n    pass\n",
    }
    assert repo.change(before, {"a.py": "import lingo\n"}) == []
    assert len(repo.doubts()) == 1


LESSON = 'package main\n\nvar (\n\tglazeFile string\n)\n\nfunc init() {\n\tflag.String("shade", "", "")\n}\n'


def test_a_lesson_that_copies_the_code_has_its_own_names(repo):
    doc = f"```go\n{LESSON}```\n\nYour program now takes `--shade`.\n"
    assert repo.change({"guide.md": doc, "main.go": LESSON}, {"main.go": "package main\n"}) == []
    assert {alert["quote"] for alert in repo.doubts()} == {"glazeFile", "--shade"}


@cases(
    "text, path",
    a_files_name=("Run `kiln spare_shelf.db`.\n", "kiln.py"),
    a_dotted_test_project=("Call `spare_shelf()`.\n", "Kiln.Tests/shelf.py"),
)
def test_a_word_that_never_meant_the_products_function(repo, text, path):
    assert repo.change({"README.md": text, path: "def spare_shelf():\n    pass\n"}, {path: "a = 1\n"}) == []


@cases("folder, count", superseded=("v1", 0), newest=("v10", 1))
def test_the_docs_of_an_earlier_major_version(repo, folder, count):
    docs = {"docs/v1/a.md": "", "docs/v10/a.md": "", f"docs/{folder}/a.md": "Call `spare_shelf()`.\n"}
    assert len(repo.change(docs | {"kiln.py": "def spare_shelf():\n    pass\n"}, {"kiln.py": ""})) == count


@cases("size, alerts", a_feature=(3, 3), the_whole_program=(14, 0))
def test_code_that_leaves_wholesale_may_live_elsewhere(repo, size, alerts):
    names = [f"fire_{letter * 3}" for letter in "abcdefghijklmn"[:size]]
    before = {"README.md": "".join(f"Call `{it}()`.\n\n" for it in names)}
    before["kiln.py"] = "".join(f"def {it}():\n    pass\n" for it in names)
    assert len(repo.change(before, {"kiln.py": None})) == alerts
    assert len(repo.doubts()) == size - alerts
