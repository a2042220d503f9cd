"""`unknown-name` on names that are the project's by their company, with or without a neighbour."""

from harness import block, brief, cases

PROJECT = {
    "pyproject.toml": '[project]\nname = "loom"\n',
    "loom/options.py": """import os

SHUTTLE = os.environ.get("LOOM_SHUTTLE")
BOBBIN = os.environ.get("LOOM_BOBBIN")
TREADLE = os.environ.get("LOOM_TREADLE")

class Frame:
    warp_count = 1
    weft_colour = 2
    reed_width = 3
    spare_heddle_box = 4

    def tighten(self): ...
    def get_thread_tension(self): ...
    def setBeatCount(self): ...
    def allow_loose_threadend_repair(self): ...

class PatternCardReader: ...

def setup(config):
    config.setdefault("DYE_BATH_MINUTES", 30)
    config.setdefault("DYE_STRENGTH", 2)
    config.setdefault("DYE_MORDANT", 1)
    config.setdefault("AWS_S3_BUCKET", 1)
    config.setdefault("AWS_REGION", 1)
    config.setdefault("AWS_PROFILE", 1)
""",
    "loom/__init__.py": "",
    "loom/flags.py": 'take("--keep-loose-ends")\ntake("--skip-sizing")\ndefine("overshot", False)\n',
    "loom/tools/wind_bobbin.py": "print(1)\n",
    "loom/cards/load.py": "x = 1\n",
    "serve.go": 'package main\nvar a, b = app.Flag("web.listen-port"), app.Flag("web.root-folder")\n',
    "package.json": '{"name": "loom", "scripts": {"site:serve": "x", "lint": "y"}}\n',
    ".gitignore": "/loom/version.py\n",
    "README.md": "# loom\n",
}
USE, HACK, AGENTS = "docs/use.md", "CONTRIBUTING.md", "AGENTS.md"
OURS = ("warp_count", "weft_colour", "reed_width")


def table(*names):
    return "| Option | Meaning |\n|---|---|\n" + "".join(f"| `{name}` | Sets it. |\n" for name in names)


def bullets(*names):
    return "".join(f"- `{name}`: sets it.\n" for name in names)


@cases(
    "path, text, wrong, searched",
    table_row=(USE, table(*OURS, "pedal_force"), "pedal_force", "other entries are in loom/options.py"),
    list_item=(USE, bullets("pedal_force", *OURS), "pedal_force", "the list's other entries"),
    after_a_keyword=(
        USE,
        bullets(*(f"def {it}()" for it in (*OURS, "pedal_force"))),
        "pedal_force",
        "list's",
    ),
    own_prefix=(USE, "Set `LOOM_LAMP_COLOUR`.", "LOOM_LAMP_COLOUR", "start with `LOOM_`"),
    member=(USE, "Call `Frame.fold_away()`.", "fold_away", "`Frame` is in loom/options.py"),
    class_in_a_module=(USE, "Use `loom.options.Spindle`.", "loom.options.Spindle", "has no `Spindle`"),
    heading=(
        USE,
        "".join(f"## {it}\n\nSets it.\n\n" for it in (*OURS, "pedal_force")),
        "pedal_force",
        "page's",
    ),
    variable_for_the_program=(USE, block("LOOM_LAMP=red loom"), "LOOM_LAMP", "start with `LOOM_`"),
    symbol_in_a_file=(AGENTS, "See `tie_knots()` in `loom/options.py`.", "tie_knots", "no file of the code"),
    dotted_flag=(USE, "Pass `--web.idle-time-limit`.", "web.idle-time-limit", "start with `--web.`"),
    script=(HACK, block("pnpm run typecheck"), "typecheck", "the others are in package.json"),
    path=(AGENTS, "Knots are tied in `loom/knots.py`.", "loom/knots.py", "loom/ has others of its kind"),
)
def test_a_name_with_no_neighbour_is_a_warning(repo, path, text, wrong, searched):
    alerts = repo.change(PROJECT, {path: text})
    assert brief(alerts) == [f"warning unknown-name {wrong}"]
    assert searched in alerts[0]["evidence"][0]["note"]
    assert not alerts[0].get("fix")


@cases(
    "text, wrong, right",
    family=("Set `DYE_BATH_TIME`.", "DYE_BATH_TIME", "DYE_BATH_MINUTES"),
    unlisted_entry=(table(*OURS, "spare_heddle_bin"), "spare_heddle_bin", None),
    cut_short=("Fill `spare_heddle`.", "spare_heddle", "spare_heddle_box"),
    capitals=("Call `setBeatcount()`.", "setBeatcount", "setBeatCount"),
    lost_capital=("Make a `PatternardReader`.", "PatternardReader", "PatternCardReader"),
    long_name=(block("x.allow_loose_thread_repair()", "cpp"), "loose_thread_", "loose_threadend_"),
    beside_the_real_name=("Set `reed_width`.\n\nA low `reed_widths` jams.", "reed_widths", "reed_width"),
    misspelt_in_the_past=("`weft_cloour` is deprecated.", "weft_cloour", "weft_colour"),
    misspelt_in_a_contrast=("Unlike `weft_cloour`, it is free.", "weft_cloour", "weft_colour"),
    no_capitals=("Call `setbeatcount()`.", "setbeatcount", "setBeatCount"),
    run_together=("Fill `spare_heddlebox`.", "spare_heddlebox", "spare_heddle_box"),
    other_ending=("Fill `spare_heddling_box`.", "spare_heddling_box", "spare_heddle_box"),
    lost_verb=("Call `thread_tension()`.", "thread_tension", "get_thread_tension"),
    flag_with_underscores=("Pass `--skip_sizing`.", "--skip_sizing", "--skip-sizing"),
    flag_in_another_order=(block("weaver --keep-ends-loose"), "ends-loose", "loose-ends"),
    flag_of_a_plugin=(block("celery loom --vershot"), "vershot", "overshot"),
    subcommand=(block("loom ovreshot"), "ovreshot", "overshot"),
    dot_file=("List it in `.gitignroe`.", "gitignroe", "gitignore"),
    script_in_another_folder=(block("python loom/cards/old/wind_bobbin.py"), "cards/old", "tools"),
)
def test_a_neighbour_supplies_the_fix(repo, text, wrong, right):
    [alert] = repo.change(PROJECT, {USE: text})
    assert (alert["rule"], alert["severity"]) == ("unknown-name", "warning")
    assert wrong in alert["quote"]
    assert repo.fixed(USE, "--unsafe") == text.replace(wrong, right) if right else not alert.get("fix")


def test_a_flag_that_no_code_has_among_flags_that_it_has(repo):
    parser = "".join(f'    args.read("--{it}")\n' for it in ("keep-selvedge", "skip-sizing", "double-width"))
    code = {"loom/cli.py": f"def main(args):\n{parser}"}
    text = block("loom --keep-selvedge --skip-sizing\nloom --double-width --auto-fringe")
    assert brief(repo.change(PROJECT | code, {USE: text})) == ["warning unknown-name --auto-fringe"]


@cases(
    "before",
    another_doc={"docs/old.md": "Choose a `weft_cloour`.\n"},
    same_doc={USE: "Choose a `weft_cloour`.\n"},
)
def test_a_copy_of_a_misspelling_is_reported_where_it_is_new(repo, before):
    text = before.get(USE, "\n") + "\nThe `weft_cloour` may fade.\n"
    [alert] = repo.change(PROJECT | before, {USE: text})
    assert (alert["path"], alert["line"], alert["quote"]) == (USE, 3, "weft_cloour")


def test_one_alert_and_one_fix_serve_every_use_in_a_doc(repo):
    text = "Choose a `weft_cloour`.\n\nThe `weft_cloour` may fade.\n"
    assert len(repo.change(PROJECT, {USE: text})) == 1
    assert repo.fixed(USE, "--unsafe") == text.replace("cloour", "colour")


def test_a_lone_flag_that_no_code_has_is_a_doubt(repo):
    assert repo.change(PROJECT, {USE: block("loom --auto-fringe")}) == []
    assert [it["quote"] for it in repo.doubts()] == ["--auto-fringe"]


def test_a_page_that_sets_a_name_against_its_neighbour_means_it(repo):
    text = "Take `spare_heddles_box` or `spare_heddle_box`.\n\nThe `spare_heddles_box` is Weaver's.\n"
    assert repo.change(PROJECT, {USE: text}) == []
    assert [it["quote"] for it in repo.doubts()] == ["spare_heddles_box"]


def test_an_audit_reports_a_translators_own_slip_and_the_originals_once(repo):
    original, translation = "Set `weft_cloour`, `reed_width`.\n", "Setze `weft_cloour`, `reed_witdh`.\n"
    repo.commit(PROJECT | {USE: original, "docs/de/use.md": translation})
    found = {(alert["path"], alert["quote"]) for alert in repo.alerts("--all", "--select", "unknown-name")}
    assert found == {(USE, "weft_cloour"), ("docs/de/use.md", "reed_witdh")}


@cases(
    "path, text",
    others_table=(USE, table("warp_count", "pedal_force", "lamp_colour", "seat_height")),
    librarys_variable=(USE, bullets("LOOM_SHUTTLE", "LOOM_BOBBIN", "LOOM_TREADLE", "CONSOLE_WIDTH")),
    short_table=(USE, table("warp_count", "pedal_force")),
    blank_in_a_list=(USE, bullets(*OURS, "<pedal_force>")),
    entry_without_its_prefix=(USE, table(*OURS, "heddle_box")),
    platforms_variable=(USE, "Set `AWS_S3_ENDPOINT`."),
    readers_variable=(USE, block("export LOOM_LAMP_COLOUR=red")),
    readers_path=(USE, "Knots go in `loom/knots.py`."),
    path_to_create=(AGENTS, "Create `loom/knots.py`."),
    sample_path=(AGENTS, "Keep a module small, such as `loom/knots.py`."),
    built_path=(AGENTS, "The number is in `loom/version.py`."),
    other_projects_path=(AGENTS, "Knots are tied in `rope/knots.py`."),
    readers_script=(USE, block("pnpm run typecheck")),
    blank_that_is_explained=(USE, "Go to the clone, where `${LOOM_CLONE}` is its folder."),
    argument_in_a_list=(USE, bullets(*OURS, "weaves pedal_force")),
    capitals_on_anothers_object=(USE, block("drum.setBeatcount();", "js")),
    name_in_a_contrast=(USE, "Unlike `spare_heddles_box` of other looms, ours is a list."),
    another_tools_flag=(USE, block("git log --skip_sizing")),
    script_in_a_guide=(USE, "# Building your site\n\n" + block("pnpm run typecheck")),
    symbol_to_add=(AGENTS, "Add `tie_knots()` in `loom/options.py`."),
    operand=(USE, block("loom tartan")),
    skill_for_any_project=("skills/weave/SKILL.md", "Knots are tied in `loom/knots.py`."),
    specification=("docs/development/specs/knots.md", "Knots are tied in `loom/knots.py`."),
    method_of_a_namesake=(USE, "Call `loom.get_thread_tension()`."),
    sample_built_on_a_name=(USE, "Give it a suffix, for example `spare_heddle_box_left`."),
    any_script=(HACK, block("pnpm run SCRIPT")),
)
def test_silent(repo, path, text):
    assert repo.change(PROJECT, {path: text}) == []


@cases("stem, count", joined=('STEM = "KILN_OVEN_"\n', 0), absent=("", 1))
def test_a_variable_whose_stem_the_code_has(repo, stem, count):
    reads = "".join(f'os.getenv("KILN_{name}")\n' for name in ("HEAT", "SOAK", "VENT"))
    files = {"pyproject.toml": '[project]\nname = "kiln"\n', "kiln.py": f"import os\n{stem}{reads}"}
    assert len(repo.change(files, {"README.md": "Set `KILN_OVEN_SHELF_PATH`.\n"})) == count


@cases("clone, count", ours=("pots-kiln", 1), anothers=("pots", 0))
def test_a_script_that_runs_in_another_clone(repo, clone, count):
    manifest = '{"name": "@pots/kiln", "scripts": {"test": "a", "lint": "b"}}\n'
    doc = f"```sh\ngit clone https://example.invalid/pots/{clone}\n```\n\n```sh\nnpm run watch\n```\n"
    assert len(repo.change({"package.json": manifest}, {"CONTRIBUTING.md": doc})) == count


def test_an_entry_under_its_packages_name(repo):
    names = ("dry_slowly", "fire_twice", "cool_down", "clear_shelves")
    files = {"pyproject.toml": '[project]\nname = "kiln"\n', "kiln/__init__.py": "from .work import *\n"}
    files["kiln/work.py"] = "".join(f"def {it}():\n    pass\n" for it in names)
    doc = "".join(f"- `kiln.{it}`\n" for it in names)
    assert repo.change(files, {"README.md": doc}) == []
