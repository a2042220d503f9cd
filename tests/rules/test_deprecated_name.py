"""`deprecated-name`: the ways of deprecating, and the docs that already say so."""

import json

from harness import FLAG, block, brief, cases

JAVA = "class Table {\n  §public void loadRows() {}\n  public void readRows() {}\n}\n"
PYTHON = "class Table:\n    def load_rows(self, path):\n        §return path\n"
WARN = 'warnings.warn("Use read_rows() instead.", DeprecationWarning)\n        '


def marked(repo, path, code, mark, text, also=None):
    """`§` in the code is where the change puts the mark."""
    before = {path: code.replace("§", ""), "README.md": text} | (also or {})
    return repo.change(before, {path: code.replace("§", mark)})


@cases(
    "path, code, mark",
    javadoc=("A.java", JAVA, "/** @deprecated in favor of {@link #readRows()} */\n  @Deprecated\n  "),
    kotlin=("a.kt", "§fun loadRows() {}\n", '@Deprecated("slow", ReplaceWith("readRows()"))\n'),
    csharp=("A.cs", "§class loadRows {}\n", '[Obsolete("Use readRows instead")]\n'),
    jsdoc=("a.ts", "§export function loadRows() {}\n", "/**\n * @deprecated Use `readRows`.\n */\n"),
    go=("a.go", "package a\n\n// It loads.\n§func loadRows() {}\n", "//\n// Deprecated: use readRows.\n"),
    rust=("a.rs", "§#[inline]\npub fn loadRows() {}\n", '#[deprecated(\n    note = "use `readRows`"\n)]\n'),
    cpp=("a.hpp", "§int loadRows(int a);\n", '[[deprecated("use readRows")]]\n'),
    c_attribute=("a.h", "int loadRows(int a)§;\n", ' __attribute__((deprecated("use readRows")))'),
    decorator=("a.py", "§def loadRows(): pass\n", '@warnings.deprecated("Use readRows")\n'),
    docstring=("a.py", "def loadRows():\n    §pass\n", '"""Deprecated: use readRows."""\n    '),
    warning=(
        "a.py",
        "def loadRows(\n    a,\n):\n    §pass\n",
        'warn("Use readRows", DeprecationWarning)\n    ',
    ),
    constructor=(
        "a.py",
        "class loadRows:\n    def __init__(self):\n        §pass\n",
        'warn("Use readRows", DeprecationWarning)\n        ',
    ),
    message=("a.js", "function a() {\n  §\n}\n", "log('loadRows() is deprecated, use readRows()')"),
    yard=("a.rb", "§def loadRows\nend\n", "# @deprecated Use {readRows} or use readRows instead.\n"),
)
def test_each_way_of_deprecating_gives_a_note_with_a_guess(repo, path, code, mark):
    [alert] = marked(repo, path, code, mark, "Call `loadRows()`.\n")
    assert (alert["rule"], alert["severity"], alert["fix"]["safe"]) == ("deprecated-name", "note", False)
    assert alert["evidence"][0]["path"] == path
    assert repo.fixed("README.md", "--unsafe") == "Call `readRows()`.\n"


@cases(
    "path, code, mark",
    argparse=("a.py", FLAG.replace("int)", "int§)"), ', deprecated=True, help="use --jobs"'),
    help_text=("a.py", FLAG.replace("int)", "int,\n§)"), '    help="[deprecated] use --jobs",\n'),
    cobra=(
        "a.go",
        'package a\nfunc init() {\n\tc.Flags().Int("workers", 1, "")\n§}\n',
        '\tc.Flags().MarkDeprecated("workers", "use --jobs")\n',
    ),
    clap=(
        "a.rs",
        "struct Cli {\n§    #[arg(long)]\n    workers: u8,\n}\n",
        "    /// Deprecated: use --jobs\n",
    ),
    message=("a.py", FLAG + "§", 'print("warning: --workers is deprecated, use --jobs")\n'),
)
def test_a_flag(repo, path, code, mark):
    assert brief(marked(repo, path, code, mark, block("tool --workers 4"))) == [
        "note deprecated-name --workers"
    ]
    assert repo.fixed("README.md", "--unsafe") == block("tool --jobs 4")


@cases(
    "path, code, mark",
    npm=(
        "p/package.json",
        '{\n  "name": "kit-web",\n  "description": "Web§"\n}\n',
        " (deprecated, use kit-mvc)",
    ),
    gradle=("kit-web/build.gradle", 'description = "Web§"\n', " (deprecated in favor of kit-mvc)"),
    cargo=(
        "p/Cargo.toml",
        '[package]\nname = "kit-web"\ndescription = "§Web"\n',
        "Deprecated: use kit-mvc. ",
    ),
    chart=("p/Chart.yaml", "name: kit-web\n§", "deprecated: true # use `kit-mvc`\n"),
    maven=(
        "p/pom.xml",
        "<project><artifactId>kit-web</artifactId>§</project>",
        "<description>Deprecated, use kit-mvc</description>",
    ),
    go=("p/go.mod", "§module kit-web\n", "// Deprecated: use kit-mvc instead.\n"),
)
def test_a_package(repo, path, code, mark):
    marked(repo, path, code, mark, "Add `kit-web`, not `kit-webflux`.\n")
    assert repo.fixed("README.md", "--unsafe") == "Add `kit-mvc`, not `kit-webflux`.\n"


def test_a_key_in_metadata(repo):
    def metadata(**more):
        return {
            "spring-configuration-metadata.json": json.dumps({"properties": [{"name": "pool.size"} | more]})
        }

    text = "Set `pool.size`:\n\n" + block("pool:\n  size: 4", "yaml")
    repo.change(metadata() | {"README.md": text}, metadata(deprecation={"replacement": "pool.limit"}))
    assert repo.fixed("README.md", "--unsafe") == text.replace("size", "limit")


@cases(
    "path, code, mark, text",
    schema=(
        "schema.json",
        '{"properties": {"a": {"properties": {"size": {§}}}}}',
        '"deprecated": true',
        "`a.size`",
    ),
    option=(
        "a.ts",
        "interface PoolOptions {\n§  size?: number\n}\n",
        "  /** @deprecated */\n",
        "`pool.size`",
    ),
    tag=(
        "a.go",
        'package a\ntype A struct {\n§\tN int `yaml:"max_size"`\n}\n',
        "\t// Deprecated: no.\n",
        "`max_size`",
    ),
    variable=("a.py", "§x = 1\n", 'warn("The POOL_SIZE setting is deprecated")\n', "Set POOL_SIZE."),
    module=("kit/old.py", "§x = 1\n", 'warn("It will go", DeprecationWarning)\n', "`kit.old`"),
    c_macro=("a.h", "§int load_rows(int a), 0);\n", "KIT_DEPRECATED(\n", "`load_rows`"),
)
def test_with_no_successor_there_is_no_fix(repo, path, code, mark, text):
    [alert] = marked(repo, path, code, mark, text)
    assert (alert["rule"], alert["fix"]) == ("deprecated-name", None)


def test_of_a_class_that_moved_only_the_old_dotted_name_counts(repo):
    old, new = (f"src/main/java/com/acme/{package}/RowLoader.java" for package in ("io", "core"))
    before = {old: "class RowLoader {}\n", "README.md": "`RowLoader`, `com.acme.io.RowLoader`\n"}
    stub = "/** @deprecated use {@link com.acme.core.RowLoader} */\nclass RowLoader {}\n"
    repo.change(before, {old: stub, new: "class RowLoader { int a; }\n"})
    assert repo.fixed("README.md", "--unsafe") == "`RowLoader`, `com.acme.core.RowLoader`\n"


def test_a_key_whose_successor_is_in_another_section(repo):
    code, mark = (
        "interface PoolOptions {\n§  size?: number\n}\n",
        "  /** @deprecated Use `db.limits.size`. */\n",
    )
    marked(repo, "a.ts", code, mark, "`db.pool.size`\n")
    assert repo.fixed("README.md", "--unsafe") == "`db.limits.size`\n"


def test_a_call_that_has_been_made_is_not_the_past(repo):
    assert len(marked(repo, "a.py", PYTHON, WARN, "Once `Table.load_rows` has been called, go on.\n")) == 1


@cases(
    "text",
    same_sentence="`load_rows` is deprecated.\n",
    below="## `load_rows`\n\nLoads rows.\n\n> **Deprecated** since 2.0.\n",
    elsewhere="# A\n\nCall `load_rows`.\n\n# B\n\n`load_rows` is deprecated.\n",
    beside_its_successor="Call `read_rows`, or `load_rows` if you must block.\n",
    translated="`load_rows` 已弃用。\n",
    past="## Release notes\n\nAdded `load_rows`.\n",
    anothers="`pandas.load_rows`\n",
)
def test_silent_on_the_doc(repo, text):
    assert marked(repo, "a.py", PYTHON, WARN, text) == []


@cases(
    "path, code, mark",
    on_a_condition=("a.py", PYTHON, f"if path:\n            {WARN}"),
    after_a_way_out=("a.py", PYTHON, f"if path:\n            return 1\n        {WARN}"),
    one_use=(
        "a.py",
        PYTHON,
        'warn("Passing a list to load_rows() is deprecated", DeprecationWarning)\n        ',
    ),
    overload=(
        "A.java",
        "class A {\n  §void load_rows() {}\n  void load_rows(int a) {}\n}\n",
        "@Deprecated\n  ",
    ),
    constructor=("A.java", "class A {\n  §A() {}\n  void load_rows() {}\n}\n", "@Deprecated\n  "),
    parameter=("A.java", "class A {\n  void load_rows(§int a) {}\n}\n", "@Deprecated "),
    already=("A.java", "class A {\n  §@Deprecated\n  void load_rows() {}\n}\n", "/** @deprecated */\n  "),
    neighbour=("a.go", "package a\nvar (\n\tfirst = 1§\n\tload_rows = 2\n)\n", " // Deprecated: no"),
    in_a_test=("tests/a.py", PYTHON, WARN),
)
def test_silent_on_the_code(repo, path, code, mark):
    assert marked(repo, path, code, mark, "Call `load_rows()`.\n") == []


def test_a_namesake_leaves_only_the_uses_that_name_the_owner(repo):
    text = "`load_rows()`\n\n`Table.load_rows()`\n"
    alerts = marked(repo, "a.py", PYTHON, WARN, text, {"b.py": "def load_rows(): pass\n"})
    assert [alert["line"] for alert in alerts] == [3]


def test_a_deprecation_that_moves_is_not_new(repo):
    code = PYTHON.replace("§", WARN)
    before = {"a.py": code, "b.py": "x = 1\n", "README.md": "`load_rows`\n"}
    assert repo.change(before, {"a.py": "y = 1\n", "b.py": f"x = 1\n{code}"}) == []
