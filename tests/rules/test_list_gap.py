"""`list-gap`: the ways in which a doc lists names, their fixes, and counts."""

from harness import block, brief, cases

CODE = "SHADES = ['amber', 'teal', 'indigo', 'olive']\n"
GROWN = CODE.replace("'teal'", "'teal', 'coral'")
SHRUNK = CODE.replace("'teal', ", "")
BULLETS = "The shades:\n\n- `amber`\n- `teal`\n- `indigo`\n- `olive`\n"
INLINE = "Pick `amber`, `teal`, `indigo` or `olive`.\n"


def rows(template, head=""):
    return head + "".join(template.replace("nn", name) for name in ("amber", "teal", "indigo", "olive"))


RULE = "+--------+---+\n"
GRID = f"{RULE}| Name   | x |\n{RULE.replace('-', '=')}" + "".join(
    f"| {name:6} | x |\n{RULE}" for name in ("amber", "teal", "indigo", "olive")
)


def check(repo, doc, after=GROWN, path="README.md"):
    return repo.change({path: doc, "paint.py": CODE}, {"paint.py": after})


@cases(
    "path, doc",
    described=("README.md", rows("- **nn**: a shade\n  of paint\n  - nested\n")),
    numbered=("README.md", rows("1. nn\n\n")),
    links=("README.md", rows("* [`nn`](https://paint.test/nn) - a shade\n")),
    table=("README.md", rows("| `nn` | a shade |\n", "| Name | Use |\n|---|---|\n")),
    second_column=("docs/a.mdx", rows("| A shade | nn |\n", "| Use | Name |\n|---|---|\n")),
    headings=("README.md", rows("## `paint.nn`\n\nA shade.\n\n### Example\n\n", "# Paint\n\n")),
    subcommands=("README.md", rows("## `paint nn <file>`\n\nA shade.\n\n")),
    terms=("README.md", rows("`nn`\n: A shade.\n\n")),
    plain_words=("README.md", "The shades are amber, teal, indigo and olive.\n"),
    choices=("README.md", "Pass `--shade {amber,teal,indigo,olive}`.\n"),
    union_in_cell=(
        "README.md",
        "| a | b |\n|---|---|\n| shade | `'amber' \\| 'teal' \\| 'indigo' \\| 'olive'` |\n",
    ),
    pasted_commands=("README.md", block(rows("  nn    Use a shade\n", "Commands:\n"), "")),
    components=("docs/a.mdx", rows('<Field name="nn">\n  A shade.\n</Field>\n')),
    html_table=("README.md", rows("<tr><td><code>nn</code></td><td>A shade</td></tr>\n", "<table>\n")),
    by_topic=(
        "README.md",
        "# Shades\n\n## Warm\n\n- `amber`\n- `olive`\n\n## Cold\n\n- `teal`\n- `indigo`\n",
    ),
    rst_bullets=("docs/a.rst", rows("* ``nn``\n")),
    rst_inline=("docs/a.rst", INLINE.replace("`", "``")),
    rst_directives=("docs/a.rst", rows(".. data:: nn\n\n   A shade.\n\n")),
    rst_list_table=("docs/a.rst", rows("   * - ``nn``\n     - A shade\n", ".. list-table::\n\n")),
    rst_grid=("docs/a.rst", GRID),
    rst_headings=("docs/a.rst", rows("nn\n------\n\nA shade.\n\n")),
    asciidoc_cells=("docs/a.adoc", rows("\n| `nn`\n| A shade\n", "|===\n| Name | Use\n") + "|===\n"),
    asciidoc_terms=("docs/a.adoc", rows("`nn`:: A shade\n")),
)
def test_shapes(repo, path, doc):
    (alert,) = check(repo, doc, path=path)
    assert "lacks `coral`" in alert["message"]


def test_a_header_row(repo):
    (alert,) = check(repo, block("AMBER   TEAL   INDIGO   OLIVE\n1       2      3        4", ""))
    assert alert["message"] == "the header row lacks `CORAL`, which the code gained"


TABLE = rows("| `nn` | A shade |\n", "| Name | Use |\n|---|---|\n")


@cases(
    "doc, after, right",
    bullet=(BULLETS, GROWN, BULLETS.replace("- `ind", "- `coral`\n- `ind")),
    first=(BULLETS, CODE.replace("[", "['coral', "), BULLETS.replace("- `amb", "- `coral`\n- `amb")),
    in_order=("- AMBER\n- INDIGO\n- OLIVE\n- TEAL\n", GROWN, "- AMBER\n- CORAL\n- INDIGO\n- OLIVE\n- TEAL\n"),
    inline=(INLINE, GROWN, INLINE.replace("`ind", "`coral`, `ind")),
    conjunction=(INLINE, CODE.replace("]", ", 'coral']"), INLINE.replace(" or", ", `coral` or")),
    counted=(
        BULLETS.replace("The", "Four"),
        GROWN,
        BULLETS.replace("The", "Five").replace("- `ind", "- `coral`\n- `ind"),
    ),
    dropped=(INLINE, SHRUNK, "Pick `amber`, `indigo` or `olive`.\n"),
    dropped_last=(INLINE, CODE.replace(", 'olive'", ""), "Pick `amber`, `teal` or `indigo`.\n"),
    dropped_bullet=(BULLETS, SHRUNK, BULLETS.replace("- `teal`\n", "")),
    dropped_row=(TABLE, SHRUNK, TABLE.replace("| `teal` | A shade |\n", "")),
    replaced=(BULLETS, CODE.replace("teal", "cyan"), BULLETS.replace("teal", "cyan")),
)
def test_fixes(repo, doc, after, right):
    check(repo, doc, after)
    assert repo.fixed("README.md", "--unsafe") == right


@cases(
    "comment, fix",
    none=("", None),
    own=("  # a warm shade", "| `olive` | a shade |\n| `coral` | a warm shade |"),
)
def test_a_description_comes_only_from_the_code(repo, comment, fix):
    code = rows("    nn: int\n", "class Shades:\n")
    doc = rows("| `nn` | a shade |\n", "| Name | Use |\n|---|---|\n")
    (alert,) = repo.change({"README.md": doc, "a.py": code}, {"a.py": f"{code}    coral: int{comment}\n"})
    assert (alert["fix"] and alert["fix"]["edits"][0]["new"]) == fix


HELP = rows("  --nn N   [1  ] how much nn to use\n")
PRINTER = rows(
    '    printf("  --nn N   [%-3d] how much nn to use\\n", o.nn);\n', "int coral = 7;\nvoid usage() {\n"
)


def test_a_row_of_help_is_taken_from_the_code(repo):
    row = '    printf("  --coral N   [%-3d] how much coral to use\\n", o.coral);\n'
    repo.change({"README.md": block(HELP, ""), "a.c": PRINTER}, {"a.c": PRINTER + row})
    assert repo.fixed("README.md", "--unsafe") == block(
        HELP + "  --coral N   [7  ] how much coral to use\n", ""
    )


def test_a_row_of_help_is_made_from_a_flag(repo):
    code, doc = rows("p.add_argument('--nn', help='use nn')\n"), rows("  --nn     use nn\n")
    after = code + "p.add_argument('--coral', help='use coral')\n"
    repo.change({"README.md": block(doc, ""), "a.py": code}, {"a.py": after})
    assert repo.fixed("README.md", "--unsafe") == block(doc + "  --coral     use coral\n", "")


def test_reworded_help(repo):
    repo.change(
        {"README.md": block(HELP, ""), "a.c": PRINTER}, {"a.c": PRINTER.replace("much teal", "little teal")}
    )
    assert repo.fixed("README.md") == block(HELP.replace("much teal", "little teal"), "")


def test_silent_on_the_help_of_a_sister_program(repo):
    before = {
        f"examples/{name}/{file}": text
        for name in "ab"
        for file, text in (("README.md", block(HELP)), ("m.c", PRINTER))
    }
    after = PRINTER.replace("much teal", "little teal") + '    printf("  --coral   use it too\\n");\n'
    assert {alert["path"] for alert in repo.change(before, {"examples/a/m.c": after})} == {
        "examples/a/README.md"
    }


@cases(
    "doc",
    such_as=INLINE.replace("Pick", "Pick a shade such as"),
    recommended=BULLETS.replace("The", "Recommended"),
    call="Call `paint(amber, teal, indigo, olive)`.\n",
    some=BULLETS.replace("The", "Some"),
    etc="Pick `amber`, `teal`, `indigo`, `olive`, etc.\n",
    dots=BULLETS + "- ...\n",
    pointer=BULLETS + "\nSee the source for the full list.\n",
    incomplete=BULLETS.replace("- `olive`\n", ""),
    mostly_others=BULLETS + "- `red`\n- `tan`\n- `jet`\n- `sky`\n",
    mentioned=BULLETS + "\nThere is `coral` too.\n",
    past="## Release notes\n\n" + BULLETS,
    commented_out=f"<!--\n{BULLETS}-->\n",
    example=block("paint('amber', 'teal', 'indigo', 'olive')", "python"),
)
def test_silent(repo, doc):
    assert check(repo, doc) == []


def test_a_partial_list_must_not_keep_a_dropped_member(repo):
    assert brief(check(repo, BULLETS.replace("The", "Some"), SHRUNK)) == ["warning list-gap teal"]


def test_silent_when_the_doc_follows(repo):
    after = {"paint.py": GROWN.replace("]", ", 'tan']"), "README.md": BULLETS + "- `coral`\n"}
    assert repo.change({"README.md": BULLETS, "paint.py": CODE}, after) == []


def test_silent_on_three_everyday_words_out_of_context(repo):
    code = "order = ['name', 'size', 'date']\n"
    before = {
        "README.md": "A parcel has its name, size and date.\n",
        "a.py": code,
    }
    assert repo.change(before, {"a.py": code.replace("]", ", 'mode']")}) == []


COUNTED = "There are three ways to paint:\n\n- by brush,\n  slowly\n- by roller\n  - wide\n- by spray\n"
SERVERS = "It runs on all three web servers (Ash, Big Elm, and Oak) alike.\n"


@cases(
    "before, after, right",
    added=(COUNTED, COUNTED + "- by hand\n", COUNTED.replace("three", "four") + "- by hand\n"),
    removed=(
        SERVERS,
        SERVERS.replace(", Big Elm,", ""),
        SERVERS.replace(", Big Elm,", "").replace("three", "two"),
    ),
    digits=(
        "Has 2 modes: `a` and `b`.\n",
        "Has 2 modes: `a`, `c` and `b`.\n",
        "Has 3 modes: `a`, `c` and `b`.\n",
    ),
)
def test_a_count_follows_its_list(repo, before, after, right):
    assert len(repo.change({"README.md": before}, {"README.md": after})) == 1
    assert repo.fixed("README.md") == right


@cases(
    "before, after",
    updated=(COUNTED, COUNTED.replace("three", "four") + "- by hand\n"),
    nested=(COUNTED, COUNTED + "  - fine\n"),
    wrong_before=(COUNTED + "- by hand\n", COUNTED + "- by hand\n- by foot\n"),
    at_least=(
        COUNTED.replace("three", "at least three"),
        COUNTED.replace("three", "at least three") + "- x\n",
    ),
    interrupted=(COUNTED, COUNTED.replace("- by spray", "\nOr:\n\n- by spray")),
    new_text=("# Paint\n", "# Paint\n\n" + COUNTED + "- by hand\n"),
)
def test_silent_counts(repo, before, after):
    assert repo.change({"README.md": before}, {"README.md": after}) == []


MANY = ("amber", "teal", "indigo", "olive", "ochre", "umber")


def grown_record(repo, fields, doc):
    code = "class ShadeOptions(Base):\n" + "".join(f"    {name}: int\n" for name in fields)
    doc = "# Shades\n\n" + "".join(f"- `{name}`\n" for name in MANY) + doc
    return repo.change({"README.md": doc, "a.py": code}, {"a.py": code + "    coral: int\n"})


@cases("doc, count", explained=("\nUse `tan` and `jet` with care.\n", 1), left_out=("", 0))
def test_members_that_the_doc_explains_elsewhere(repo, doc, count):
    assert len(grown_record(repo, (*MANY, "tan", "jet"), doc)) == count


def test_a_list_with_inherited_fields(repo):
    assert len(grown_record(repo, MANY, "".join(f"- `base_{letter}`\n" for letter in "abcde"))) == 1


LONG = tuple(f"shade_{letter}" for letter in "abcdefghijklmnop")


@cases("left_to_the_guide, count", has_all_the_others=((), 1), leaves_some_to_it=(("shade_y", "shade_z"), 0))
def test_a_new_member_that_another_doc_has(repo, left_to_the_guide, count):
    code = "class Options(Base):\n" + "".join(f"    {name}: int\n" for name in (*LONG, *left_to_the_guide))
    guide = "".join(f"Try `{name}`.\n" for name in (*left_to_the_guide, "shade_new"))
    before = {"README.md": "".join(f"- `{name}`\n" for name in LONG), "guide.md": guide, "a.py": code}
    assert len(repo.change(before, {"a.py": code + "    shade_new: int\n"})) == count


@cases(
    "more, count",
    behind=(("shade_new",), 1),
    whole=((), 0),
    a_selection=([f"shade_{it}" for it in "qrstuvwxy"], 0),
)
def test_an_audit_doubts_a_list_that_has_fallen_behind(repo, more, count):
    code = "class Options(Base):\n" + "".join(f"    {name}: int\n" for name in (*LONG, *more))
    repo.commit({"README.md": "".join(f"- `{name}`\n" for name in LONG), "a.py": code})
    assert repo.alerts("--all") == []
    said = [alert["message"] for alert in repo.alerts("--all", "--pedantic")]
    assert said == ["the list lacks `shade_new`, which the code has"] * count


def test_a_block_takes_the_key_that_a_tag_gives(repo):
    record = "type Glaze struct {\n" + "".join(f'\t{it.title()} int `yaml:"{it}"`\n' for it in MANY)
    doc = "All the options:\n\n```yaml\n" + "".join(f"# Its {it}.\n{it}: 1\n" for it in MANY) + "```\n"
    after = {"a.go": record + '\tCrackle int `yaml:"crackle_finish"`\n}\n'}
    [alert] = repo.change({"README.md": doc, "a.go": record + "}\n"}, after)
    assert "`crackle_finish`" in alert["message"]
