"""`list-gap`: the doc teaches the form, whatever the framework, the language or the spelling."""

from harness import block, cases

SHADES = ("burnt_umber", "raw_sienna", "sap_green", "sky_blue")
NEW = "rose_pink"


def each(template, names=SHADES):
    def spelled(name):
        words = name.split("_")
        return {
            "n_n": name,
            "n-n": "-".join(words),
            "NnNn": "".join(map(str.title, words)),
            "Nn Nn": " ".join(words).title(),
            "N_N": name.upper(),
        }

    rows = []
    for name in names:
        row = template
        for mark, spelling in spelled(name).items():
            row = row.replace(mark, spelling)
        rows.append(row)
    return "".join(rows)


def grown(repo, path, code, doc, others=()):
    head, member, foot = code.split("~")
    before = {path: head + each(member) + foot, "README.md": doc, **dict(others)}
    return repo.change(before, {path: head + each(member, (*SHADES, NEW)) + foot})


@cases(
    "path, code, entry, name",
    own_helper=(
        "a.py",
        "OPTIONS = [\n~    knob('n-n', None, 'A shade'),\n~]\n",
        "- `--n-n`\n",
        "--rose-pink",
    ),
    any_flag_set=(
        "a.go",
        'func f() {\n~\tx.BoolVar(&o.NnNn, "n-n", false, "")\n~}\n',
        "- `--n-n`\n",
        "--rose-pink",
    ),
    chain=("a.rs", 'fn f() {\n  app()\n~    .knob(Knob::named("n-n"))\n~}\n', "- `n-n`\n", "rose-pink"),
    display_names=("a.ts", "export const all = [\n~  NnNn,\n~];\n", "- Nn Nn\n", "Rose Pink"),
    registered_types=(
        "A.java",
        "class A {\n void f() {\n~  add(new NnNnRule());\n~ }\n}\n",
        "- `n-n`\n",
        "rose-pink",
    ),
    reads=("a.rb", "~def f(x)\n  go(x) if settings[:n_n]\nend\n\n~", "- `n_n`\n", "rose_pink"),
    methods=("A.php", "<?php\nclass A {\n~    public function n_n() {}\n~}\n", "- `n_n()`\n", "rose_pink"),
    properties=("A.cs", "class A {\n~    public int NnNn { get; set; }\n~}\n", "- `NnNn`\n", "RosePink"),
    swift_cases=("A.swift", "enum A {\n~    case n_n\n~}\n", "- `n_n`\n", "rose_pink"),
    macros=("a.h", "~#ifdef KIT_WITH_N_N\nint n_n;\n#endif\n~", "- `KIT_WITH_N_N`\n", "KIT_WITH_ROSE_PINK"),
    build_options=("CMakeLists.txt", '~option(KIT_N_N "A shade" OFF)\n~', "- `KIT_N_N`\n", "KIT_ROSE_PINK"),
    attributes=("a.js", "function f(conf) {\n~  if (conf.n_n) go()\n~}\n", "- `n_n`\n", "rose_pink"),
    java_package=("src/main/java/org/tools/A.java", "enum A {\n~  N_N,\n~}\n", "- `N_N`\n", "ROSE_PINK"),
    constants=("a.py", "import os\n~N_N = 1\n~", ".. setting:: N_N\n\n", "ROSE_PINK"),
    terraform=("variables.tf", '~variable "n_n" {\n  type = bool\n}\n\n~', "- `n_n`\n", "rose_pink"),
    action=("action.yml", "inputs:\n~  n-n:\n    required: false\n~", "- `n-n`\n", "rose-pink"),
    toml_records=("paints.toml", '~[[paint]]\nname = "n-n"\nwet = true\n\n~', "- n-n\n", "rose-pink"),
    json_keys=(
        "kit.json",
        '{\n  "shades": {\n~    "n_n": 1,\n~    "_z": 0\n  }\n}\n',
        "- `n_n`\n",
        "rose_pink",
    ),
)
def test_any_way_of_declaring(repo, path, code, entry, name):
    (alert,) = grown(repo, path, code, each(entry))
    assert f"lacks `{name}`" in alert["message"]


def test_a_prefix_across_files(repo):
    before = {f"{name}.py": each("import os\nos.getenv('KIT_N_N')\n", [name]) for name in SHADES}
    before["README.md"] = block(each("KIT_N_N    a shade\n"), "")
    (alert,) = repo.change(before, {"new.py": "import os\nos.getenv('KIT_ROSE_PINK')\n"})
    assert "lacks `KIT_ROSE_PINK`" in alert["message"]


@cases(
    "file, entry",
    emphasised=("src/NnNnMixer.php", "- _NnNnMixer_: a shade\n"),
    linked=("src/n_n.rb", "- [How to mix one](src/n_n.rb)\n"),
    folders=("src/n_n/mix.py", "- `n_n`\n"),
)
def test_one_file_a_member(repo, file, entry):
    before = {each(file, [name]): f"# {name}\n" for name in SHADES} | {"README.md": each(entry)}
    (alert,) = repo.change(before, {each(file, [NEW]): "# new\n"})
    assert alert["evidence"][0]["path"] == each(file, [NEW])


RECORD = 'type Shades struct {\n~\tNnNn int `yaml:"n_n"`\n~}\n'


def test_a_commented_block_of_configuration(repo):
    (alert,) = grown(repo, "a.go", RECORD, block("shades:\n" + each("  # A shade.\n  n_n: 1\n"), "yaml"))
    assert "lacks `shades.rose_pink`" in alert["message"]


def test_silent_on_a_mere_example_of_configuration(repo):
    assert grown(repo, "a.go", RECORD, "Try this:\n\n" + block(each("n_n: 1\n"), "yaml")) == []


def chart(name, ink=""):
    values = (
        f"ink:\n  width: 1\n  shade: red\n  flow: 3\n{ink}paper:\n  width: 2\n  shade: white\n  size: 4\n"
    )
    keys = ("ink.width", "ink.shade", "ink.flow", "paper.width", "paper.shade", "paper.size")
    rows = "".join(f"| {key} | A value |\n" for key in keys)
    return {f"{name}/values.yaml": values, f"{name}/README.md": f"| Key | Use |\n|---|---|\n{rows}"}


@cases(
    "added, named",
    namesake=("  size: 1\n", "`ink.size`"),
    branch=("  nib:\n    angle: 1\n    wear: 2\n", "`ink.nib.angle`, `ink.nib.wear`"),
)
def test_dotted_keys_of_one_chart(repo, added, named):
    (alert,) = repo.change(chart("pen") | chart("quill"), chart("pen", ink=added))
    assert (alert["path"], alert["message"]) == (
        "pen/README.md",
        f"the table lacks {named}, which the code gained",
    )


def test_a_namesake_in_another_section_keeps_no_row_alive(repo):
    after = chart("pen")["pen/values.yaml"].replace("  width: 2\n", "")
    (alert,) = repo.change(chart("pen"), {"pen/values.yaml": after})
    assert "paper.width" in alert["message"]


def command(name, *more):
    options = "".join(f"        knob('{it}'),\n" for it in ("dry-run", "no-cache", "all-trays", *more))
    return {f"{name}.py": f"class {name.title()}Command:\n    knobs = [\n{options}    ]\n"}


def test_a_list_for_each_command(repo):
    lists = "".join(
        f"## {it}\n\n- `--dry-run`\n- `--no-cache`\n- `--all-trays`\n\n" for it in ("bake", "cool")
    )
    before = command("bake") | command("cool") | {"README.md": lists}
    (alert,) = repo.change(before, command("cool", "with-fan"))
    assert alert["line"] > lists.split("\n").index("## cool")


@cases("left_out, alerts, doubts", a_little=(4, 1, 0), far=(12, 0, 1), a_selection=(30, 0, 0))
def test_a_long_reference_that_is_behind(repo, left_out, alerts, doubts):
    names = [f"tone_{chr(97 + index // 26)}{chr(97 + index % 26)}" for index in range(20 + left_out)]
    code = "TONES = {\n" + each("    'n_n': 1,\n", names[20:] + names[:20])
    before = {"a.py": code + "}\n", "README.md": each("- `n_n`\n", names[:20])}
    assert len(repo.change(before, {"a.py": code + "    'tone_new': 1,\n}\n"})) == alerts
    assert len(repo.doubts()) == doubts


@cases(
    "code, last",
    another_decorator=(
        "import x\n~\n@cli.command()\ndef n_n():\n    pass\n~",
        "\ndef rose_pink():\n    pass\n",
    ),
    another_base=("import x\n~\nclass NnNn(Shade):\n    pass\n~", "\nclass RosePink(Exception):\n    pass\n"),
    another_holder=("~Kit.prototype.n_n = 1\n~", "Kit.rose_pink = 1\n"),
    a_method=("class A:\n~    n_n: int\n~", "    def rose_pink(self): ...\n"),
    a_local=("def f():\n~    n_n = 1\n~", "    rose_pink = 1\n"),
)
def test_silent_on_a_member_of_another_form(repo, code, last):
    head, member, _ = code.split("~")
    before = {"a.py": head + each(member), "README.md": each("- `n_n`\n")}
    assert repo.change(before, {"a.py": before["a.py"] + last}) == []


def test_silent_on_a_class_that_is_only_exported_no_more(repo):
    before = {
        "kit/__init__.py": "__all__ = [\n" + each("    'NnNn',\n") + "]\n",
        "kit/shades.py": each("class NnNn: ...\n"),
        "README.md": each("- `NnNn`\n"),
    }
    assert (
        repo.change(before, {"kit/__init__.py": before["kit/__init__.py"].replace("    'SkyBlue',\n", "")})
        == []
    )


def test_silent_on_a_translation(repo):
    alerts = grown(repo, "a.go", RECORD, each("- `n_n`\n"), {"README.fr.md": each("- `n_n`\n")})
    assert [alert["path"] for alert in alerts] == ["README.md"]


def test_a_new_row_is_written_like_its_neighbours(repo):
    code = '~variable "n_n" {\n  description = "How much Nn Nn"\n  type = number\n  default = 1\n}\n\n~'
    row = '| <a name="var_n_n"></a> [n_n](#var_n_n) | How much Nn Nn | `number` | `1` |\n'
    head = "| Name | Use | Type | Default |\n|---|---|---|---|\n"
    grown(repo, "variables.tf", code, head + each(row))
    assert repo.fixed("README.md", "--unsafe") == head + each(row, sorted([*SHADES, NEW]))


def test_a_new_row_keeps_its_table_aligned(repo):
    row = "| {:16} | {:20} |\n".format
    head = row("Name", "Use") + row("-" * 16, "-" * 20)
    rows = [row(f"`{name}`", each("How much Nn Nn", [name])) for name in sorted([*SHADES, NEW])]
    doc = head + "".join(it for it in rows if NEW not in it)
    grown(repo, "action.yml", "inputs:\n~  n_n:\n    description: How much Nn Nn\n~", doc)
    assert repo.fixed("README.md", "--unsafe") == head + "".join(rows)


def test_silent_on_a_key_that_only_lost_its_field(repo):
    record = "<?php\nclass ShadeConfig {\n" + each("    public $NnNn;\n") + "}\n"
    doc = each("- `n-n`\n") + "\nSet `shade.sky-blue` first.\n"
    before = {
        "ShadeConfig.php": record,
        "read.php": "<?php\n" + each("use_it($all['n-n']);\n"),
        "README.md": doc,
    }
    assert repo.change(before, {"ShadeConfig.php": record.replace("    public $SkyBlue;\n", "")}) == []


@cases(
    "path, code, doc",
    commented_out=("a.go", RECORD, block(each("# Note: a shade.\n#n_n: 1\n\n"), "yaml")),
    assignments=(
        "a.rb",
        "class Shades\n~  attr_accessor :n_n\n~end\n",
        block(each("# config.n_n = 1\n"), "ruby"),
    ),
    arrows=(
        "a.php",
        "<?php\nreturn [\n~  'n_n' => 1,\n~];\n",
        block(each("// A shade.\n'n_n' => 1,\n"), "php"),
    ),
    passed_on=(
        "action.yml",
        "inputs:\n~  n_n:\n    default: 1\n~",
        block("with:\n" + each("  # A shade\n  n_n: 1\n")),
    ),
    commands=(
        "a.rb",
        "class Kit\n~  desc 'n_n', 'A shade'\n~end\n",
        block(each("kit n_n   # A shade\n"), ""),
    ),
)
def test_blocks_that_show_every_member(repo, path, code, doc):
    (alert,) = grown(repo, path, code, doc)
    assert NEW in alert["message"]


@cases(
    "path, code, last",
    state=(
        "a.py",
        "class A:\n    def __init__(self, o):\n~        self.n_n = o.n_n\n~",
        "        self.is_dry = False\n",
    ),
    set_not_offered=("CMakeLists.txt", '~option(KIT_N_N "A shade" OFF)\n~', "set(KIT_SOURCES a.c)\n"),
    supplied=("A.java", "class A {\n~  public void n_n() {}\n~}", "  public String toString() {}\n"),
)
def test_silent_on_what_only_stands_among_the_members(repo, path, code, last):
    head, member, foot = code.split("~")
    doc = each("- `KIT_N_N`\n" if "KIT" in code else "- `n_n`\n")
    before = {path: head + each(member) + foot, "README.md": doc}
    assert repo.change(before, {path: head + each(member) + last + foot}) == []


def test_silent_when_only_a_use_leaves(repo):
    uses = "fn f(opt: Opt) {\n" + each("    take(opt.n_n);\n") + "}\n"
    before = {
        "use.rs": uses,
        "cli.rs": "struct Opt {\n  a: u8,\n  sky_blue: u8,\n}\n",
        "README.md": each("- `n_n`\n"),
    }
    assert repo.change(before, {"use.rs": uses.replace("    take(opt.sky_blue);\n", "")}) == []


@cases("path, count", offered=("kit/__init__.py", 1), only_used=("kit/run.py", 0))
def test_an_import_is_a_member_only_of_a_package(repo, path, count):
    assert len(grown(repo, path, "~from .n_n import NnNn\n~", each("- `NnNn`\n"))) == count


def test_silent_on_a_key_that_left_the_schema_but_is_still_read(repo):
    keys = ",\n".join(f'    "{name}": {{}}' for name in SHADES)
    schema = f'{{"properties": {{"paint": {{\n  "properties": {{\n{keys}\n  }}\n}}}}}}\n'
    before = {
        "kit.schema.json": schema,
        "kit.py": "read('burnt_umber')\n",
        "README.md": each("- `paint.n_n`\n"),
    }
    assert repo.change(before, {"kit.schema.json": schema.replace('    "burnt_umber": {},\n', "")}) == []
    repo.stage({"kit.py": "read()\n"})
    assert [alert["line"] for alert in repo.alerts("--staged")] == [1]
