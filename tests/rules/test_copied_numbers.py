"""A number that a line of code replaced, where no reader knows what the line is."""

from harness import brief, cases


def replaced(repo, doc, path, text, old, new, **others):
    before = {"README.md": doc, path: text.replace("@@", old), **others}
    return repo.change(before, {path: text.replace("@@", new)})


PRUNE = "package kiln\n\n// Firings older than @@ days are forgotten.\nfunc prune() {}\n"
GUARD = 'echo "Kiln works with Glaze @@ and newer."\n'
WORKFLOW = "jobs:\n  oldest:\n    with:\n      glaze: @@\n"
TEMPLATE = 'SEED = """\n[oven]\nshelves = "wide"\nsoak_for = @@\nvent = "open"\n"""\n'


def test_a_sentence_that_repeats_the_words_of_the_code(repo):
    doc = "At startup, firings older than 14 days are dropped.\n"
    alerts = replaced(repo, doc, "prune.go", PRUNE, "14", "90")
    assert brief(alerts) == ["warning stale-default 14"]
    assert alerts[0]["fix"]["edits"][0]["new"] == "90"


@cases(
    "doc",
    other_words="There are 14 firings a week.\n",
    a_longer_number="Firings older than 140 days are archived.\n",
    the_past="Formerly, firings older than 14 days were dropped.\n",
)
def test_a_whole_number_that_agrees_by_chance(repo, doc):
    assert replaced(repo, doc, "prune.go", PRUNE, "14", "90") == []


def test_a_year_is_no_value(repo):
    notice = "Copyright @@ The Kiln Makers, all rights reserved\n"
    assert replaced(repo, notice.replace("@@", "2023"), "kiln.h", f"// {notice}", "2023", "2024") == []


@cases(
    "doc, count",
    a_minimum=("Bring Glaze 2.4+ along.\n", 1),
    after_a_link=("Bring [Glaze](https://example.org/the/maker/of/it) 2.4+ along.\n", 1),
    a_condition=("If you have Glaze 2.4+, colours are richer.\n", 0),
    another_release=("Kiln 1.x supports Glaze 2.4+.\n", 0),
    another_name=("Bring UnderGlaze 2.4+ along.\n", 0),
    a_remark=("Glaze 2.4 is slow to dry.\n", 0),
    a_heading=("## Glaze 2.4+\n", 0),
)
def test_a_short_version_beside_the_same_name(repo, doc, count):
    assert brief(replaced(repo, doc, "kiln.sh", GUARD, "2.4", "2.7")) == ["warning stale-version 2.4"] * count


@cases(
    "other, count",
    of_the_same_thing=('GLAZE = "2.4"\n', 0),
    of_another=('EASEL = "2.4"\n', 1),
)
def test_a_short_version_that_other_code_keeps(repo, other, count):
    alerts = replaced(repo, "Bring Glaze 2.4+ along.\n", "kiln.sh", GUARD, "2.4", "2.7", **{"a.py": other})
    assert len(alerts) == count


@cases(
    "doc, count",
    a_minimum=("It compiles with Glaze 2.4.1 or newer.\n", 1),
    what_is_tested=("It is tested with Glaze 2.4.1.\n", 1),
    a_remark=("Glaze 2.4.1 is slow to dry.\n", 0),
    an_example=("```yaml\nglaze: 2.4.1\n```\n", 0),
)
def test_a_workflow_speaks_for_the_minimum_and_for_what_is_tested(repo, doc, count):
    assert len(replaced(repo, doc, ".github/workflows/ci.yml", WORKFLOW, "2.4.1", "2.9.0")) == count


def test_a_block_that_was_pasted_from_the_code(repo):
    doc = 'It writes this file:\n\n```\n[oven]\nshelves = "wide"\nsoak_for = 45\nvent = "open"\n```\n'
    assert brief(replaced(repo, doc, "seed.py", TEMPLATE, "45", "50")) == ["warning stale-default 45"]


def test_a_block_that_shares_only_that_line_is_a_doubt(repo):
    assert replaced(repo, "Try it:\n\n```\nsoak_for = 45\n```\n", "seed.py", TEMPLATE, "45", "50") == []
    assert [it["quote"] for it in repo.doubts()] == ["45"]


@cases(
    "doc",
    required_is="The minimum Python version required is 3.9.\n",
    tested="It is tested on Python 3.9+.\n",
    a_generation_first="It requires Python 3.x >= 3.9.\n",
    only="Only Python 3.9+ is supported.\n",
)
def test_a_minimum_in_other_words(repo, doc):
    alerts = replaced(repo, doc, "pyproject.toml", '[project]\nrequires-python = ">=@@"\n', "3.9", "3.10")
    assert [it["quote"] for it in alerts] == ["3.9"]


def test_the_projects_version_in_a_pasted_log_is_no_instruction(repo):
    doc = "# Install\n\n```\n10:41:07 starting kiln version=1.2.0\n```\n"
    assert replaced(repo, doc, "package.json", '{"name": "kiln", "version": "@@"}\n', "1.2.0", "1.3.0") == []


@cases(
    "doc",
    a_sentence="The current version is 1.2.0.\n",
    a_badge="![](https://img.shields.io/badge/release-1.2.0-blue.svg)\n",
    a_reference="Add `kiln/1.2.0` to your recipe.\n",
)
def test_the_projects_own_version(repo, doc):
    alerts = replaced(repo, doc, "package.json", '{"name": "kiln", "version": "@@"}\n', "1.2.0", "1.3.0")
    assert brief(alerts) == ["warning stale-version 1.2.0"]


@cases("path, count", its_file=("GlazeStep.java", 1), another=("EaselStep.java", 0))
def test_a_bare_constant_is_named_by_its_file(repo, path, count):
    text = 'class Step {\n  static final String DEFAULT_VERSION = "@@";\n}\n'
    assert len(replaced(repo, "By default it runs Glaze 0.47.\n", path, text, "0.47", "0.49")) == count


def test_a_toolchain_that_the_readme_requires(repo):
    text = "java { toolchain { languageVersion.set(JavaLanguageVersion.of(@@)) } }\n"
    alerts = replaced(repo, "It requires Java 11 or later.\n", "build.gradle.kts", text, "11", "17")
    assert brief(alerts) == ["warning stale-version 11"]


def test_a_default_in_a_comment_above_its_key(repo):
    doc = "```yaml\nwith:\n  # Default: 1\n  soak-hours: ''\n\n  # Default: 1\n  shelves: ''\n```\n"
    action = "inputs:\n  soak-hours:\n    default: @@\n  shelves:\n    default: 1\n"
    assert [it["line"] for it in replaced(repo, doc, "action.yml", action, "1", "2")] == [3]


@cases("new, count", a_feature=("1.3.0", 0), a_major=("2.0.0", 1), a_candidate=("2.0.0-rc.1", 0))
def test_a_block_that_installs_the_release_before(repo, new, count):
    doc = "# Install\n\n```sh\nnpm install kiln@1.2.0\n```\n"
    assert (
        len(replaced(repo, doc, "package.json", '{"name": "kiln", "version": "@@"}\n', "1.2.0", new)) == count
    )


def test_an_example_that_keeps_its_own_version(repo):
    example = {
        "examples/mug/README.md": "Bring Glaze 2.4+ along.\n",
        "examples/mug/run.py": 'GLAZE = "2.4"\n',
    }
    assert replaced(repo, "", "kiln.sh", GUARD, "2.4", "2.7", **example) == []


def test_a_note_on_a_release_does_not_follow_the_codes(repo):
    path, doc = "docs/use.md", "```{versionchanged} 8.4.0\nIt is quicker.\n```\n"
    code = 'def fire():\n    """Fires.\n\n    .. versionchanged:: 8.4.0\n    """\n'
    assert repo.change({path: doc, "kiln.py": code}, {"kiln.py": code.replace("8.4.0", "8.4.2")}) == []


def test_a_list_of_pinned_packages_is_no_doc(repo):
    repo.commit({"requirements/build.txt": "glaze==1.1.1\n"})
    assert "is not a doc" in repo.readu("check", "--all", "requirements/build.txt").err


def test_a_doc_that_gained_the_new_number_may_keep_the_old(repo):
    doc = "At startup, firings older than 14 days are dropped.\n"
    assert len(replaced(repo, doc, "prune.go", PRUNE, "14", "90")) == 1
    repo.stage({"README.md": f"{doc}\nLarge kilns keep theirs for 90 days.\n"})
    assert (repo.alerts("--staged"), len(repo.doubts())) == ([], 1)
