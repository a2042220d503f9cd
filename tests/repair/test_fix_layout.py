"""A fix keeps the structure around it, or is only a guess."""

import json
import os

from docutils.core import publish_doctree
from harness import PAGE, block, cases

from readu_hook import pipeline
from readu_hook.change.git import open_repository
from readu_hook.change.select import Request, open_change
from readu_hook.data.config import Config
from readu_hook.data.options import Options
from readu_hook.forge.suggestions import suggestions_for

OLD, LONG, SHORT = "OVEN_MAX_HEAT", "OVEN_MAX_DEGREES_C", "OVEN_TOP"
READS = 'import os\n\nheat = os.environ["{}"]\n'
GRID = """\
+-------------------+----------+
| Name              | Meaning  |
+===================+==========+
| ``OVEN_MAX_HEAT`` | the most |
+-------------------+ and the  |
| ``OVEN_MIN``      | least    |
+-------------------+----------+
| Both are in degrees.         |
+------------------------------+
"""
WIDER_GRID = """\
+------------------------+----------+
| Name                   | Meaning  |
+========================+==========+
| ``OVEN_MAX_DEGREES_C`` | the most |
+------------------------+ and the  |
| ``OVEN_MIN``           | least    |
+------------------------+----------+
| Both are in degrees.              |
+-----------------------------------+
"""
SIMPLE = """\
=================  ========
The settings of an oven
---------------------------
Name               Meaning
=================  ========
``OVEN_MAX_HEAT``  a limit,
                   in full
``OVEN_MIN``
=================  ========
"""
WIDER_SIMPLE = """\
======================  ========
The settings of an oven
--------------------------------
Name                    Meaning
======================  ========
``OVEN_MAX_DEGREES_C``  a limit,
                        in full
``OVEN_MIN``
======================  ========
"""
ALIGNED = r"""| Name            | 意味 |
| :-------------: | ---- |
| `OVEN_MAX_HEAT` | 上限 |
| 温度            | a \| |
"""
WIDER_ALIGNED = r"""| Name                 | 意味 |
| :------------------: | ---- |
| `OVEN_MAX_DEGREES_C` | 上限 |
| 温度                 | a \| |
"""


def renamed(repo, path, doc, new=LONG, others=()):
    return repo.change(
        {path: doc, "oven.py": READS.format(OLD), **dict(others)}, {"oven.py": READS.format(new)}
    )


def indented(text):
    return "".join(f"   {row}" for row in text.splitlines(keepends=True))


def faults(text):
    return publish_doctree(text, settings_overrides={"warning_stream": False}).parse_messages


@cases(
    "path, doc, fixed",
    grid=("a.rst", GRID, WIDER_GRID),
    simple=("a.rst", SIMPLE, WIDER_SIMPLE),
    in_a_directive=("a.rst", f".. tab:: One\n\n{indented(GRID)}", f".. tab:: One\n\n{indented(WIDER_GRID)}"),
    markdown=("a.md", ALIGNED, WIDER_ALIGNED),
    embedded_by_myst=("a.md", block(SIMPLE, "{eval-rst}"), block(WIDER_SIMPLE, "{eval-rst}")),
    under_dashes=(
        "a.md",
        "Name             Use\n---------------- ---\n`OVEN_MAX_HEAT`  top\n",
        "Name                  Use\n--------------------- ---\n`OVEN_MAX_DEGREES_C`  top\n",
    ),
    beside_a_string=(
        "a.md",
        block('export OVEN_MAX_HEAT=250  # hot\nprintf "%s" "The status:  ok"'),
        block('export OVEN_MAX_DEGREES_C=250  # hot\nprintf "%s" "The status:  ok"'),
    ),
    flush_right=(
        "a.md",
        "|              Name | a |\n| ----------------: | - |\n|   `OVEN_MAX_HEAT` | b |\n",
        "|                 Name | a |\n| -------------------: | - |\n| `OVEN_MAX_DEGREES_C` | b |\n",
    ),
    a_ragged_last_column=(
        "a.md",
        "Name            | Use\n--------------- | ---\n`OVEN_MAX_HEAT` | the most of all\n",
        "Name                 | Use\n-------------------- | ---\n`OVEN_MAX_DEGREES_C` | the most of all\n",
    ),
    never_aligned=(
        "a.md",
        f"| Name | a |\n|---|---|\n| `{OLD}` | b |\n",
        f"| Name | a |\n|---|---|\n| `{LONG}` | b |\n",
    ),
    asciidoc=(
        "a.adoc",
        "|===\n| Name            | a\n| `OVEN_MAX_HEAT` | b\n|===\n",
        "|===\n| Name                 | a\n| `OVEN_MAX_DEGREES_C` | b\n|===\n",
    ),
    pasted_help=(
        "a.md",
        block("  OVEN_MAX_HEAT   the most\n  OVEN_MIN        the least", "text"),
        block("  OVEN_MAX_DEGREES_C  the most\n  OVEN_MIN            the least", "text"),
    ),
    a_title=("a.rst", f"``{OLD}``\n{'=' * 17}\n", f"``{LONG}``\n{'=' * 22}\n"),
    an_inset_title=(
        "a.rst",
        f"{'*' * 19}\n ``{OLD}``\n{'*' * 19}\n",
        f"{'*' * 24}\n ``{LONG}``\n{'*' * 24}\n",
    ),
    a_long_underline=("a.rst", f"``{OLD}``\n{'=' * 40}\n", f"``{LONG}``\n{'=' * 40}\n"),
    a_markdown_title=("a.md", f"`{OLD}`\n{'-' * 15}\n", f"`{LONG}`\n{'-' * 20}\n"),
    an_asciidoc_title=("a.adoc", f"The `{OLD}`\n{'-' * 19}\n", f"The `{LONG}`\n{'-' * 24}\n"),
    not_a_title=("a.md", block(f"echo ${OLD}\n{'-' * 19}"), block(f"echo ${LONG}\n{'-' * 19}")),
)
def test_a_longer_name_gets_room(repo, path, doc, fixed):
    renamed(repo, path, doc)
    assert repo.readu("fix").status == 0
    assert repo.read(path) == fixed
    again = repo.readu("fix")
    assert (again.status, again.out.startswith("already fixed"), repo.read(path)) == (0, True, fixed)


@cases("path, doc", grid=("a.rst", GRID), simple=("a.rst", SIMPLE), markdown=("a.md", ALIGNED))
def test_a_shorter_name_moves_no_other_word(repo, path, doc):
    renamed(repo, path, doc, SHORT)
    ticks = "``" if path.endswith("rst") else "`"
    assert repo.fixed(path) == doc.replace(OLD + ticks, (SHORT + ticks).ljust(len(OLD + ticks)))


def test_the_description_of_a_flag_follows_its_column(repo):
    code = 'parser.add_argument("--{}")\n'
    doc = "usage: a.py\n\n  --{}  how many,\n{}at most\n  --dry-run{}nothing\n"
    before = {"a.md": block(doc.format("workers", " " * 13, "  "), "text"), "a.py": code.format("workers")}
    repo.change(before, {"a.py": code.format("max-workers")})
    assert repo.fixed("a.md") == block(doc.format("max-workers", " " * 17, " " * 6), "text")


def applied(text, edits):
    rows = text.split("\n")
    for edit in sorted(edits, key=lambda edit: (edit["line"], edit["column"]), reverse=True):
        row, start = rows[edit["line"] - 1], edit["column"] - 1
        assert row.startswith(edit["old"], start)
        rows[edit["line"] - 1] = row[:start] + edit["new"] + row[start + len(edit["old"]) :]
    return "\n".join(rows)


@cases("doc, fixed", grid=(GRID, WIDER_GRID), simple=(SIMPLE, WIDER_SIMPLE))
def test_the_edits_in_a_report_and_the_patch_keep_the_table_too(repo, doc, fixed):
    [alert] = renamed(repo, "a.rst", doc)
    assert (alert["fix"]["safe"], applied(doc, alert["fix"]["edits"]), faults(fixed)) == (True, fixed, [])
    [result] = json.loads(repo.readu("--format", "sarif").out)["runs"][0]["results"]
    assert len(result["fixes"][0]["artifactChanges"][0]["replacements"]) == len(alert["fix"]["edits"])
    repo.git("apply", stdin=repo.readu("fix", "--diff").output)
    assert repo.read("a.rst") == fixed


def test_a_suggestion_keeps_the_table_too(repo):
    repo.change({"b.md": PAGE}, {"a.rst": "=============  =\n`a <b.mdx>`__  b\n=============  =\n"})
    with open_change(open_repository(repo.path, os.environ, offline=True), Request("staged")) as change:
        alerts = pipeline.check(change, Config(), Options(), print).alerts
        [suggestion] = suggestions_for(change, alerts)
    assert suggestion.text == "`a <b.md>`__   b"


def test_a_report_does_not_call_safe_what_it_has_no_room_to_list(repo):
    def table(name):
        rule = f"{'=' * len(f'``{name}``')}  =\n"
        return rule + f"``{name}``  a\n" * 100 + rule

    assert {alert["fix"]["safe"] for alert in renamed(repo, "a.rst", table(OLD))} == {True, False}
    assert repo.fixed("a.rst") == table(LONG)


def with_default(repo, path, doc, new):
    code = 'parser.add_argument("--line-mark", default="{}")\n'
    return repo.change({path: doc, "a.py": code.format("plain")}, {"a.py": code.format(new)})


def test_a_pipe_in_a_cell_is_escaped(repo):
    doc = "| Flag | Default |\n|---|---|\n| `--line-mark` | `{}` |\n"
    with_default(repo, "a.md", doc.format("plain"), "a|b")
    assert (repo.readu("fix").status, repo.read("a.md")) == (0, doc.format(r"a\|b"))


@cases(
    "path, doc, new",
    a_backtick=("a.md", "`--line-mark` defaults to `plain`. See `a.py`.\n", "a`b"),
    emphasis=("a.md", '`--line-mark` defaults to "plain".\n', "__main__"),
    a_tag=("a.md", '`--line-mark` defaults to "plain".\n', "<auto>"),
    an_expression=("a.mdx", '`--line-mark` defaults to "plain".\n', "a{b}"),
    a_reference=("a.rst", '``--line-mark`` defaults to "plain".\n', "name_"),
    an_attribute=("a.adoc", "`--line-mark` defaults to `plain`.\n", "a{b}"),
)
def test_a_value_that_would_become_markup_is_a_guess(repo, path, doc, new):
    [alert] = with_default(repo, path, doc, new)
    assert (alert["severity"], alert["fix"]["safe"]) == ("error", False)
    assert (repo.readu("fix").status, repo.read(path)) == (1, doc)


def test_only_the_harmful_one_of_many_fixes_is_a_guess(repo):
    doc = "[{0}](pkg/{0})\n\n" + "See [it](pkg/{1}).\n" * 20
    repo.change(
        {"a.md": doc.format("core.py", "core.py"), "pkg/core.py": PAGE},
        {"pkg/core.py": None, "pkg/__init__.py": PAGE},
    )
    assert (repo.readu("fix").status, repo.read("a.md")) == (1, doc.format("core.py", "__init__.py"))


def test_docutils_has_the_last_word(repo):
    """Our own reader does not see a table that starts behind a bullet."""
    doc = f"*  {indented(GRID).lstrip()}\nSet ``{OLD}``.\n"
    renamed(repo, "a.rst", doc)
    for arguments, said in (([], "it may change the markup"), (["--unsafe"], "it would break the markup")):
        run = repo.readu("fix", *arguments)
        assert (run.status, f"not fixed a.rst:4: {said}" in run.out) == (1, True)
        assert "readu fix" not in run.out
        assert repo.read("a.rst") == doc.replace(f"Set ``{OLD}", f"Set ``{LONG}")


def test_checking_a_fix_reads_and_writes_no_other_file(repo, monkeypatch):
    monkeypatch.chdir(repo.path)
    others = {"docutils.conf": "[general]\nrecord_dependencies: written\n", "b.csv": '"broken\n'}
    doc = f"{GRID}\n.. csv-table::\n   :file: b.csv\n"
    renamed(repo, "a.rst", doc, others=others)
    assert repo.fixed("a.rst") == doc.replace(GRID, WIDER_GRID)
    assert not (repo.path / "written").exists()


@cases(
    "path, page, other, link",
    markdown=("a.md", "## `{}`\n\nText.\n", "b.md", "[x](a.md#{slug})\n"),
    through_a_folder=("lib/README.md", "## `{}`\n\nText.\n", "CHANGELOG.md", "[x](lib#{slug})\n"),
    by_title=("a.rst", "The {0} limit\n" + "=" * 40 + "\n\nSee `The {0} limit`_.\n", "b.md", ""),
    asciidoc_by_title=("a.adoc", "See <<{0}>>.\n\n== {0}\n\nText.\n", "b.md", ""),
    asciidoc=("a.adoc", "== `{}`\n\nText.\n", "b.adoc", "See xref:a.adoc#_{slug}[it].\n"),
)
def test_links_follow_a_heading_that_a_fix_rewrites(repo, path, page, other, link):
    renamed(repo, path, page.format(OLD), others={other: link.format(slug=OLD.lower())})
    assert (repo.fixed(path), repo.read(other)) == (page.format(LONG), link.format(slug=LONG.lower()))


@cases("label, follows", by_title=("", True), its_own=(f".. _{OLD}:\n\n", False))
def test_sphinxs_labels_of_titles_follow_too(repo, label, follows):
    others = {
        "conf.py": 'extensions = ["sphinx.ext.autosectionlabel"]\n',
        "b.rst": f"See :ref:`it <{OLD}>`.\n",
    }
    renamed(repo, "a.rst", f"{label}{OLD}\n{'=' * 30}\n", others=others)
    repo.readu("fix")
    assert repo.read("a.rst").endswith(f"{LONG}\n{'=' * 30}\n")
    assert repo.read("b.rst") == f"See :ref:`it <{LONG if follows else OLD}>`.\n"


def test_a_space_in_an_images_name_is_a_guess(repo):
    before = {"a.rst": ".. image:: logo.png\n", "logo.png": PAGE}
    [alert] = repo.change(before, {"logo.png": None, "my logo.png": PAGE})
    assert alert["fix"]["safe"] is False
