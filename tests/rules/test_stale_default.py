"""`stale-default`: the ways in which docs state a default, and the fixes."""

from harness import block, brief, cases

CODE = 'parser.add_argument("--max-size", default=@@)\n'


def moved(repo, doc, path="README.md", old="30", new="45", code=CODE, source="cli.py"):
    return repo.change({path: doc, source: code.replace("@@", old)}, {source: code.replace("@@", new)})


@cases(
    "path, doc",
    subject=("README.md", "The `max_size` option defaults to 30.\n"),
    clause=("README.md", "Raise `--max-size`, which defaults to\n`30`.\n"),
    default_of=("README.md", "The default value of `maxSize` is **30**.\n"),
    by_default=("README.md", "By default, `max_size` is set to `30`.\n"),
    item=("README.md", "- `--max-size <n>`: how much to keep. Defaults to `30`.\n"),
    wrapped_item=("README.md", "* **max_size** - how much\n  to keep.\n  The default is 30.\n"),
    nested_item=("README.md", "- `max_size`\n  - Type: `number`\n  - Default: `30`\n"),
    field=("README.md", "### `maxSize`\n\n- **Type:** `number`\n- **Default:** `30`\n"),
    no_colon=("README.md", "### `maxSize`\n\n+ Default `30`\n"),
    paragraph=("README.md", "## max_size\n\nHow much to keep. Defaults to 30.\n"),
    column=("README.md", "| Name | Default | Use |\n|---|---|---|\n| `max_size` | `30` | up to 99 |\n"),
    second_name=("README.md", "| Flag | Variable | Default |\n|-|-|-|\n| `--keep` | `MAX_SIZE` | 30 |\n"),
    bare_table=("README.md", "Name | Default\n--- | ---\nmax_size | 30\n"),
    in_a_cell=("README.md", "| Name | Use |\n|---|---|\n| max_size | Rows. (Default: 30) |\n"),
    argparse_help=(
        "README.md",
        block("  -m N, --max-size N\n        how much to keep\n        (default: 30)", ""),
    ),
    clap_help=("README.md", block("      --max-size <N>  How much [default: 30]", "text")),
    go_help=("README.md", block("  -max-size int\n    \thow much (default 30)", "")),
    help_column=("README.md", block("  -m N, --max-size N [30    ] how much", "")),
    comment=("README.md", block("max_size: 99 # default: 30", "yaml")),
    a_grammar=("README.md", block("[ max_size: <int> | default = 30 ]", "yaml")),
    rst_role=("docs/a.rst", ".. confval:: max_size\n   :default: :code-py:`30`\n"),
    component=(
        "docs/a.mdx",
        '<ParamField body="max_size" type="int">\n  How much. Defaults to `30`.\n</ParamField>\n',
    ),
    chinese=("README.zh.md", "- `max_size`\uff1a默认值\uff1a`30`\n"),
    rst_section=("docs/a.rst", "MAX_SIZE\n--------\n\nDefault: ``30``\n"),
    rst_option=("docs/a.rst", ".. option:: --max-size N\n\n   How much.\n\n   Default: ``30``\n"),
    rst_confval=("docs/a.rst", ".. confval:: max_size\n   :type: int\n   :default: 30\n"),
    rst_term=("docs/a.rst", "``max_size``\n    How much. Defaults to 30.\n"),
    rst_list_table=(
        "docs/a.rst",
        ".. list-table::\n\n   * - Name\n     - Default\n   * - ``max_size``\n     - 30\n",
    ),
    rst_grid=(
        "docs/a.rst",
        "+----------+---------+\n| Name     | Default |\n+==========+=========+\n"
        "| max_size | 30      |\n+----------+---------+\n",
    ),
    rst_simple=(
        "docs/a.rst",
        "========  =======\nName      Default\n========  =======\nmax_size  30\n========  =======\n",
    ),
    asciidoc_table=("docs/a.adoc", "|===\n| Name | Default value\n\n| `max-size`\n| `30`\n|===\n"),
    asciidoc_term=("docs/a.adoc", "`--max-size`::\nHow much. Defaults to `30`.\n"),
)
def test_a_stated_default_follows_the_code(repo, path, doc):
    assert brief(moved(repo, doc, path)) == ["error stale-default 30"]
    assert repo.fixed(path) == doc.replace("30", "45")


@cases(
    "doc",
    in_words="The default max size is 30.\n",
    with_a_condition="- `max_size`: defaults to 30 on Linux.\n",
    among_choices="- `max_size`: 10, 30 (default) or 90\n",
    marked_in_a_block=block("{\n  maxSize: 30, // default\n}", "js"),
    in_passing="Raise `max_size` (default: 30) for more.\n",
)
def test_a_looser_statement_is_a_warning(repo, doc):
    assert brief(moved(repo, doc)) == ["warning stale-default 30"]


@cases(
    "doc",
    an_example_value="Set `max_size` to 30.\n",
    an_example_column="| Name | Example |\n|---|---|\n| `max_size` | 30 |\n",
    example_code=block('parser.add_argument("--max-size", default=30)', "python"),
    the_next_entry="- `max_size`: how much\n- `retries`: how often (default: 30)\n",
    another_subject="- `max_size`: see also `retries`, which defaults to 30.\n",
    a_nested_entry="## max_size\n\n- Some other knob (default: 30)\n",
    the_next_line_of_help=block("  --max-size N  how much\n  --retries N   how often (default: 30)", ""),
    the_past="Before version 2.0, `max_size` defaults to 30.\n",
    a_history_section="## Changelog\n\n- `max_size` defaults to 30.\n",
    a_comment="<!-- `max_size` defaults to 30. -->\n",
    a_longer_number="`max_size` defaults to 300.\n",
)
def test_what_states_no_default_of_this_setting(repo, doc):
    assert moved(repo, doc) == []


@cases(
    "said, old, new, fixed",
    seconds=("30s", "30 * time.Second", "2 * time.Minute", "120s"),
    a_smaller_unit=("1m", "time.Minute", "90 * time.Second", "90s"),
    a_bare_number=("30 seconds", "30000", "1000", "1 second"),
    a_size=("4 MiB", "4 * 1024 * 1024", "8 << 20", "8 MiB"),
    a_unit_outside=("`30` seconds", "Duration.ofSeconds(30)", "Duration.ofMinutes(1)", "`60` seconds"),
    a_span=("2 seconds", "TimeSpan.FromSeconds(2)", "TimeUnit.MINUTES.toMillis(1)", "60 seconds"),
    grouped=("10,000", "10000", "25000", "25,000"),
    decimals=("2.40", "2.4f", "2.5f", "2.50"),
    a_truth=("`True`", "true", "false", "`False`"),
    a_switch=("OFF", "false", "true", "ON"),
    quotes=("`'fast'`", '"fast"', '"safe"', "`'safe'`"),
    spaces=("`'> '`", '"> "', '">> "', "`'>> '`"),
    brackets=("`'[a]'`", '"[a]"', '"[b]"', "`'[b]'`"),
    a_list=("`['a']`", '[]string{"a"}', '[]string{"a", "b"}', "`['a', 'b']`"),
    a_member=("`info`", "Level.INFO", "Level.WARN", "`warn`"),
    from_nothing=("`nil`", "nil", "8", "`8`"),
)
def test_a_fix_keeps_the_manner_of_the_doc(repo, said, old, new, fixed):
    doc = "- `max_size`: defaults to {}.\n"
    moved(repo, doc.format(said), old=old, new=new, code="var defaultMaxSize = @@\n", source="a.go")
    assert repo.fixed("README.md", "--unsafe") == doc.format(fixed)


def test_a_fix_that_leaves_a_gloss_behind_is_a_guess(repo):
    (alert,) = moved(repo, "- `max_size`: defaults to `30` (half a minute).\n")
    assert not alert["fix"]["safe"]


def test_a_doc_that_moves_with_the_code_is_silent(repo):
    doc = "`max_size` defaults to {}.\n"
    before, after = ({"README.md": doc.format(n), "cli.py": CODE.replace("@@", n)} for n in ("30", "45"))
    assert repo.change(before, after) == []


def written(repo, doc, value="45", was="# Tool\n", **others):
    return repo.change({"README.md": was, "cli.py": CODE.replace("@@", value), **others}, {"README.md": doc})


def test_a_new_default_that_the_code_contradicts(repo):
    assert brief(written(repo, "- `--max-size`: defaults to 30.\n")) == ["warning stale-default 30"]
    assert repo.fixed("README.md", "--unsafe") == "- `--max-size`: defaults to 45.\n"


@cases(
    "said, value",
    right=("45", "45"),
    in_an_unnamed_unit=("45", "45000"),
    a_placeholder=("30", "0"),
    nothing=("30", "None"),
    computed=("30", "cores()"),
    conditional=("30 on Linux", "45"),
    a_description=("unlimited", "45"),
    a_word_for_a_truth=("`use`", "True"),
    a_name=("`MAX_ROWS`", "45"),
    what_the_help_says=("30", '45, help="default: 30"'),
)
def test_a_new_default_that_may_be_right(repo, said, value):
    assert written(repo, f"- `--max-size`: defaults to {said}.\n", value) == []


def test_an_old_mistake_is_not_new_in_another_layout(repo):
    table = "| Flag | Default |\n|---|---|\n| `--max-size` | 30 |\n"
    assert written(repo, table, was="- `--max-size`: defaults to 30.\n") == []


def test_a_new_default_that_other_code_has(repo):
    assert written(repo, "`max_size` defaults to 30.\n", **{"b.py": "def f():\n    max_size = 30\n"}) == []


def test_a_new_default_of_a_part_of_the_entry(repo):
    assert written(repo, "- `--max-size`: how much. The default delay is 30.\n") == []


def test_an_audit_reports_what_the_code_contradicts(repo):
    repo.commit({"README.md": "`--max-size` defaults to 30.\n", "cli.py": CODE.replace("@@", "45")})
    assert brief(repo.alerts("--all")) == ["warning stale-default 30"]


def test_a_key_that_is_sent_elsewhere_is_no_flags_default(repo):
    code = """class Client:
    def __init__(self, model):
        self.request: dict[str, Any] = {
            "model": model,
            "max_tokens": 8192,
        }
"""
    table = "| Option | Default |\n|---|---|\n| `--max-tokens` | 600,000 |\n"
    repo.commit({"docs/models.md": table, "llm/client.py": code})
    assert repo.alerts("--all") == []


TWO_FLAGS = 'p.add_argument("--max-wait", default=@@)\np.add_argument("--max-size", default=30)\n'


def wait_raised(repo, doc):
    repo.change({"a.md": doc, "a.py": TWO_FLAGS.replace("@@", "30")}, {"a.py": TWO_FLAGS.replace("@@", "45")})


def test_a_default_that_its_line_repeats_is_not_fixed_by_half(repo):
    doc = "`--max-wait` defaults to `30`. It gives up after those 30 seconds.\n"
    wait_raised(repo, doc)
    assert (repo.readu("fix").status, repo.read("a.md")) == (1, doc)
    assert repo.fixed("a.md", "--unsafe") == doc.replace("30", "45")


@cases(
    "doc",
    another_default="`--max-wait` defaults to `@@`. `--max-size` defaults to `30`.\n",
    another_column="| Flag | Least | Default |\n|---|---|---|\n| `--max-wait` | `30` | `@@` |\n",
)
def test_the_same_number_as_another_value_stays(repo, doc):
    wait_raised(repo, doc.replace("@@", "30"))
    assert repo.fixed("a.md") == doc.replace("@@", "45")


def test_a_comparison_with_true_beside_one_with_absence_is_no_default(repo):
    doc = "### index\n\nDefault: `index.html`\n"
    old = 'const page = typeof options.index === "undefined" ? "index.html" : options.index;\n'
    new = 'const pages = !("index" in options) || options.index === true ? ["index.html"] : [];\n'
    assert repo.change({"README.md": doc, "serve.js": old}, {"serve.js": new}) == []
