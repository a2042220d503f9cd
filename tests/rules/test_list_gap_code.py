"""`list-gap`: the ways in which code writes a set."""

from harness import brief, cases

OLD = ("amber", "indigo", "olive", "teal")
DOC = "# Paint\n\nThe shades:\n\n" + "".join(f"- `{name}`\n" for name in OLD)
FLAGS = DOC.replace("- `", "- `--")


def source(template, names):
    """A template is the head, one member and the foot, parted by `~`."""
    head, member, foot = template.split("~")
    rows = (member.replace("nn", it).replace("Nn", it.title()).replace("NN", it.upper()) for it in names)
    return head + "".join(rows) + foot


def grown(repo, path, template, doc=DOC, last=None):
    foot = template.split("~")[-1]
    after = (
        source(template, (*OLD, "coral"))
        if last is None
        else source(template, OLD).removesuffix(foot) + last + foot
    )
    return repo.change({"README.md": doc, path: source(template, OLD)}, {path: after})


SETS = {
    "python_enum": ("a.py", "class Shade(Enum):\n~    NN = auto()\n~"),
    "python_enum_values": ("a.py", "class Shade(StrEnum):\n~    X_NN_Y = 'nn'\n~"),
    "python_dataclass": ("a.py", "@dataclass\nclass Shades:\n~    nn: int = 0\n~"),
    "python_choices": ("a.py", "p.add_argument('--shade', choices=[~'nn', ~])\n"),
    "python_dict": ("a.py", "SHADES = {\n~    'nn': Nn,\n~}\n"),
    "python_match": ("a.py", "def f(shade):\n    match shade:\n~        case 'nn':\n            go()\n~"),
    "python_comparisons": ("a.py", "def f(shade):\n~    if shade == 'nn':\n        go()\n~"),
    "python_subparsers": ("a.py", "sub = p.add_subparsers()\n~sub.add_parser('nn')\n~"),
    "python_commands": (
        "a.py",
        "import click\n~\n@cli.command()\n@click.pass_context\ndef nn(c):\n    pass\n~",
    ),
    "python_registry": ("a.py", "import x\n~\n@shades.register('nn')\nclass Nn: ...\n~"),
    "go_struct": ("a.go", 'type Shades struct {\n~\tXNn int `json:"nn,omitempty"`\n~}\n'),
    "go_constants": ("a.go", "const (\n~\tShadeNn\n~)\n"),
    "go_switch": ("a.go", 'func f() {\n\tswitch shade {\n~\tcase "nn":\n\t\tgo1()\n~\t}\n}\n'),
    "go_map": ("a.go", 'var shades = map[string]int{\n~\t"nn": 1,\n~}\n'),
    "go_commands": ("a.go", 'func f() {\n~\tnnCmd := &cobra.Command{\n\t\tUse:   "nn FILE",\n\t}\n~}\n'),
    "rust_enum": ("a.rs", "pub enum Shade {\n~    /// A shade.\n    Nn { depth: u8 },\n~}\n"),
    "rust_struct": ("a.rs", 'pub struct Shades {\n~    #[serde(rename = "nn")]\n    pub x_nn: u8,\n~}\n'),
    "rust_match": ("a.rs", 'fn f() {\n  match shade {\n~    "nn" => Nn,\n~  }\n}\n'),
    "typescript_union": ("a.ts", "export type Shade =\n~  | 'nn'\n~"),
    "typescript_interface": (
        "a.ts",
        "export interface Shades {\n~  /**\n   * Deep.\n   */\n  nn?: number\n~}\n",
    ),
    "javascript_object": ("a.js", "const shades = {\n~  nn: make(),\n~}\n"),
    "javascript_commands": ("a.js", "const p = make()\n~p\n  .command('nn <file>')\n  .action(run)\n~"),
    "java_enum": ("Shade.java", "public enum Shade {\n~\n\tNN(1),\n~\t;\n\tShade(int depth) {\n\t}\n}\n"),
    "java_fields": ("Shades.java", "class Shades {\n~\tprivate List<String> nn;\n~}\n"),
    "kotlin_enum": ("Shade.kt", "enum class Shade { ~NN, ~}\n"),
    "kotlin_data": ("Shade.kt", "data class Shades(\n~    val nn: Int,\n~)\n"),
    "kotlin_when": ("Shade.kt", 'fun f() = when (shade) {\n~    "nn" -> 1\n~}\n'),
    "c_enum": ("a.h", "enum shade\n{\n~    PAINT_SHADE_NN,\n~    PAINT_SHADE_COUNT\n};\n"),
    "c_defines": ("a.h", "#pragma once\n~#define SHADE_NN 1\n~"),
    "c_table": ("a.c", 'static const struct shade shades[] = {\n~    { "nn", 1 },\n~};\n'),
    "ruby_words": ("a.rb", "SHADES = %w[~nn ~].freeze\n"),
    "ruby_case": ("a.rb", "case shade\n~when 'nn'\n  go\n~end\n"),
    "shell_case": ("paint.sh", 'case "$1" in\n~  nn)\n    go ;;\n~esac\n'),
}
FLAG_SETS = {
    "argparse": ("a.py", "def make():\n~    p.add_argument(\n        '--nn',\n        type=int,\n    )\n~"),
    "click": ("a.py", "@click.command()\n~@click.option('--nn')\n~def main(): ...\n"),
    "cobra": ("a.go", 'func init() {\n~\tcmd.Flags().Bool("nn", false, "")\n~}\n'),
    "clap": ("a.rs", "struct Args {\n~    #[arg(long)]\n    nn: bool,\n~}\n"),
    "commander": ("a.js", "program\n~  .option('--nn', 'x')\n~"),
    "option_parser": ("a.rb", "OptionParser.new do |o|\n~  o.on('-x', '--nn')\n~end\n"),
    "here_document": ("paint.sh", "cat <<EOF\n~  --nn    use this shade\n~EOF\n"),
}


@cases("path, template", **SETS)
def test_a_new_member_is_missed(repo, path, template):
    (alert,) = grown(repo, path, template)
    assert alert["message"] == "the list lacks `coral`, which the code gained"
    assert (alert["severity"], alert["evidence"][0]["path"]) == ("warning", path)
    assert "coral" in alert["evidence"][0]["quote"].lower()


@cases("path, template", **FLAG_SETS)
def test_a_new_flag_is_missed(repo, path, template):
    (alert,) = grown(repo, path, template, FLAGS)
    assert alert["message"] == "the list lacks `--coral`, which the code gained"


@cases("path, template", **SETS)
def test_a_dropped_member_is_kept(repo, path, template):
    before = {"README.md": DOC, path: source(template, OLD)}
    alerts = repo.change(before, {path: source(template, ("amber", "olive", "teal"))})
    assert [alert["quote"] for alert in alerts] == ["indigo"]


def test_a_new_route(repo):
    doc = "# API\n" + "".join(f"\n## {name}\n\n```\nGET /v1/{name}/{{id}}\n```\n" for name in OLD)
    (alert,) = grown(repo, "a.js", "const app = make()\n~app.get('/v1/nn/:key', show)\n~", doc)
    assert alert["message"] == "the reference lacks `/v1/coral/:key`, which the code gained"


def test_a_new_setting_with_the_prefix(repo):
    doc = DOC.upper().replace("- `", "- `PAINT_")
    template = "import os\nhome = os.getenv('HOME_DIR')\n~os.getenv('PAINT_NN')\n~"
    assert brief(grown(repo, "a.py", template, doc)) == ["warning list-gap PAINT_AMBER"]


@cases(
    "added, count",
    plugin=("coral.py", 1),
    variant=("teal_unix.py", 0),
    scaffolding=("utils.py", 0),
    test=("coral_test.py", 0),
)
def test_a_new_file_in_a_folder(repo, added, count):
    before = {"README.md": DOC} | {f"shades/{name}.py": f"x = '{name}'\n" for name in OLD}
    assert len(repo.change(before, {f"shades/{added}": "y = 1\n"})) == count


@cases(
    "form, last",
    private=("python_dataclass", "    _coral: int = 0\n"),
    comment=("python_dict", "    # 'coral': Coral,\n"),
    deprecated=("python_enum", "    CORAL = auto()  # deprecated\n"),
    not_serialised=("go_struct", '\tCoral int `json:"-"`\n'),
    unexported=("go_struct", "\tcoral int\n"),
    untagged=("go_struct", "\tCoral int\n"),
    not_public=("rust_struct", "    coral: u8,\n"),
    sentinel=("go_constants", "\tShadeUnknown\n"),
    hidden_command=("go_commands", '\tc := &cobra.Command{\n\t\tUse:   "coral",\n\t\tHidden: true,\n\t}\n'),
    skipped=("rust_struct", "    #[serde(skip)]\n    pub coral: u8,\n"),
    internal=("typescript_interface", "  /**\n   * @internal\n   */\n  coral?: number\n"),
    constant=("java_fields", "\tprivate static final int CORAL = 1;\n"),
)
def test_silent_on_a_member_that_is_not_for_users(repo, form, last):
    assert grown(repo, *SETS[form], last=last) == []


@cases(
    "form, last",
    suppressed=(
        "argparse",
        "    p.add_argument(\n        '--coral',\n        help=argparse.SUPPRESS,\n    )\n",
    ),
    other_parser=("argparse", "    other.add_argument('--coral')\n"),
    marked=("cobra", '\tcmd.Flags().Bool("coral", false, "")\n\tcmd.Flags().MarkHidden("coral")\n'),
    hide=("clap", "    #[arg(long, hide = true)]\n    coral: bool,\n"),
)
def test_silent_on_a_flag_that_is_not_the_lists(repo, form, last):
    assert grown(repo, *FLAG_SETS[form], FLAGS, last) == []


def test_silent_on_an_alias_in_an_arm(repo):
    path, template = SETS["go_switch"]
    old = source(template, OLD)
    assert repo.change({"README.md": DOC, path: old}, {path: old.replace('"teal"', '"teal", "cyan"')}) == []


def test_a_value_that_the_file_still_knows_is_a_doubt(repo):
    path, template = SETS["go_switch"]
    printer = 'func g() string {\n\treturn "indigo"\n}\n'
    after = source(template, ("amber", "olive", "teal")) + printer
    assert repo.change({"README.md": DOC, path: source(template, OLD) + printer}, {path: after}) == []
    assert brief(repo.doubts()) == ["note list-gap indigo"]


def test_silent_on_a_member_that_moved_to_another_file(repo):
    path, template = SETS["python_dict"]
    before = {"README.md": DOC, path: source(template, OLD)}
    after = {path: source(template, OLD[:3]), "b.py": "SHADES['teal'] = Teal\n"}
    assert repo.change(before, after) == []


def test_silent_when_the_list_is_of_a_like_record(repo):
    other = source("class Shades:\n~    nn: int\n~", OLD)
    template = other + "class Brush:\n~    nn: int\n~"
    assert grown(repo, "a.py", template) == []


@cases("path", test="tests/shades.py", vendored="vendor/x/shades.py", example="examples/one/shades.py")
def test_silent_on_code_that_is_not_the_product(repo, path):
    assert grown(repo, path, SETS["python_dict"][1]) == []


def test_silent_on_a_setting_that_another_file_read_already(repo):
    repo.commit({"b.py": "os.getenv('PAINT_CORAL')\n"})
    doc = DOC.upper().replace("- `", "- `PAINT_")
    assert grown(repo, "a.py", "import os\n~os.getenv('PAINT_NN')\n~", doc) == []


def test_silent_on_a_field_that_is_now_inherited(repo):
    path, template = SETS["python_dataclass"]
    after = source(template, OLD[:3]).replace("Shades", "Shades(Base)")
    assert repo.change({"README.md": DOC, path: source(template, OLD)}, {path: after}) == []


def test_a_new_arm_in_a_switch_with_aliases(repo):
    template = 'switch (shade) {\n~  case "nn", "nn2", "nn3":\n    go()\n~}\n'
    assert len(grown(repo, "a.java", template, last='  case "coral":\n')) == 1


def plugin(name, *more):
    fields = "".join(
        f"    pub {field}: u8,\n" for field in ("line_width", "dry_time", "base_coat", "top_coat", *more)
    )
    return {f"src/{name}.rs": f"pub struct {name.title()}Config {{\n{fields}}}\n"}


def reference(*titles):
    table = "".join(
        f"| `{field}` | A number |\n" for field in ("line_width", "dry_time", "base_coat", "top_coat")
    )
    return "# Config\n\n" + "".join(
        f"## {title}\n\n| Option | Use |\n|---|---|\n{table}\n" for title in titles
    )


@cases(
    "titles, sections",
    its_own=(("Brush", "Roller", "Spray"), ["Roller"]),
    only_a_siblings=(("Brush",), []),
    no_telling=(("Uno", "Dos", "Tres", "Cuatro"), []),
    shared_by_twins=(("Options",), []),
)
def test_of_like_tables_only_the_records_own_lacks_its_new_field(repo, titles, sections):
    doc = reference(*titles)
    alerts = repo.change(
        plugin("brush") | plugin("roller") | {"README.md": doc}, plugin("roller", "nap_depth")
    )
    above = ("\n".join(doc.split("\n")[: alert["line"]]) for alert in alerts)
    assert [text.rpartition("## ")[2].split()[0] for text in above] == sections


def test_silent_on_a_key_that_is_now_written_in_shorthand(repo):
    code = "const shades = {\n  amber: 1,\n  teal: 2,\n  indigo: 3,\n  olive: olive\n}\n"
    doc = "The shades:\n\n- `amber`\n- `teal`\n- `indigo`\n- `olive`\n"
    assert (
        repo.change({"a.js": code, "README.md": doc}, {"a.js": code.replace("olive: olive", "olive")}) == []
    )
    assert len(repo.change({"a.js": code}, {"a.js": code.replace(",\n  olive: olive", "")})) == 1


def test_silent_on_a_go_field_that_no_flag_sets(repo):
    names = ("LineWidth", "DryTime", "BaseCoat", "TopCoat")
    code = "type Options struct {\n" + "".join(f"\t{name} int\n" for name in names)
    flags = "".join(
        f"      --{flag}   Sets it\n" for flag in ("line-width", "dry-time", "base-coat", "top-coat")
    )
    files = {"a.go": f"{code}}}\n", "README.md": f"```\nFlags:\n{flags}```\n"}
    assert repo.change(files, {"a.go": f"{code}\tTerminal int\n}}\n"}) == []


def test_silent_on_a_key_that_becomes_a_method(repo):
    code = "const shades = {\n  amber: 1,\n  teal: (a) => {\n  },\n  indigo: 3,\n  olive: 4,\n}\n"
    doc = "The shades:\n\n- `amber`\n- `teal`\n- `indigo`\n- `olive`\n"
    assert repo.change({"a.js": code, "README.md": doc}, {"a.js": code.replace(": (a) =>", "(a)")}) == []


@cases("prefix, count", like_the_others=("SHADE", 1), of_another_set=("STATE", 0))
def test_the_prefix_of_a_constant_says_which_set_its_string_is_in(repo, prefix, count):
    template = (
        "export const STATE_A = 'busy';\nexport const STATE_B = 'idle';\n~export const SHADE_NN = 'nn';\n~"
    )
    assert len(grown(repo, "a.ts", template, last=f"export const {prefix}_CORAL = 'coral';\n")) == count


def test_a_short_list_that_has_more_than_the_family_is_a_doubt(repo):
    template = "def add(p):\n~    p.add_argument('--nn')\n~"
    assert grown(repo, "a.py", template, FLAGS + "- `--gloss`\n- `--matt`\n") == []
    assert len(repo.doubts()) == 1


def test_a_new_member_may_be_told_in_another_part_of_the_list(repo):
    template = "SHADES = [~'nn', ~]\n"
    doc = DOC + "\n## Rare shades\n\n- `sea_green`\n- `sky_blue`\n- `old_rose`\n"
    after = {"a.py": source(template, (*OLD, "burnt_umber")), "README.md": doc + "- `burnt_umber`\n"}
    assert repo.change({"README.md": doc, "a.py": source(template, OLD)}, after) == []


@cases(
    "path, template, last, name",
    optional=("a.ts", "interface Shades {\n~  nn: number\n~}\n", "  coral?: number\n", "coral"),
    a_base=("a.py", "class Shades(Model):\n~    nn: int\n~", "    base_coat: int\n", "base_coat"),
)
def test_a_field_that_only_looks_unlike_the_others(repo, path, template, last, name):
    [alert] = grown(repo, path, template, last=last)
    assert name in alert["message"]


def test_a_schema_that_catches_up_with_the_code_is_a_doubt(repo):
    schema = '{"properties": {\n~"nn": {},\n~"_": {}}}\n'
    repo.commit({"a.go": 'type Paint struct {\n\tCoral int `json:"coral"`\n}\n'})
    assert grown(repo, "schema.json", schema) == []
    assert len(repo.doubts()) == 1


@cases("records, count", a_few=(2, 2), every_plugin=(5, 0))
def test_a_field_that_many_records_gain_at_once(repo, records, count):
    fields = [[f"{name}_{'abcde'[number]}" for name in OLD] for number in range(records)]
    doc = "".join(f"## {its[0]}\n\n" + "".join(f"- `{it}`\n" for it in its) + "\n" for its in fields)

    def code(*more):
        rows = ("".join(f"    {name}: int\n" for name in (*its, *more)) for its in fields)
        return "".join(f"class Plugin{number}(Model):\n{body}" for number, body in enumerate(rows))

    assert len(repo.change({"README.md": doc, "a.py": code()}, {"a.py": code("log_level")})) == count


def test_a_title_may_have_more_words_than_the_member(repo):
    doc = DOC.replace("`", "") + "- Deep Sea Green\n"
    assert grown(repo, "a.py", "SHADES = [~'nn', ~]\n", doc, last="'sea-green'") == []


def test_a_first_use_of_a_field_is_a_doubt(repo):
    assert grown(repo, "a.go", "package a\n~\nfunc Show() {\n\tif shades.Nn > 0 {\n\t}\n}\n~") == []
    assert len(repo.doubts()) == 1


def test_a_title_promises_no_whole_list(repo):
    names = ", ".join(f"`{name}`" for name in OLD[:-1]) + f" or `{OLD[-1]}`"
    assert len(grown(repo, "a.py", "SHADES = [~'nn', ~]\n", f"Glaze in {names}.\n")) == 1
    assert grown(repo, "a.py", "SHADES = [~'nn', ~]\n", f"## Glaze in {names}\n") == []


def test_a_list_that_the_change_edited_was_looked_at(repo):
    assert len(grown(repo, "a.py", "SHADES = [~'nn', ~]\n")) == 1
    repo.stage({"README.md": DOC.replace(f"`{OLD[0]}`", f"`{OLD[0]}`, also in a warmer tone")})
    assert (repo.alerts("--staged"), len(repo.doubts())) == ([], 1)


def test_one_member_that_a_file_writes_in_many_ways_is_still_a_gap(repo):
    ways = (
        "SHADES = [~'nn', ~]\n",
        "class Shades:\n~    nn: int = 0\n~",
        "def pick(shade):\n~    if shade == 'nn':\n        go()\n~",
        "def copy(old):\n    return make(\n~        nn=old.nn,\n~    )\n",
        "PRICES = {\n~    'nn': 1,\n~}\n",
    )

    def code(names):
        return "".join(source(way, names) for way in ways)

    assert len(repo.change({"README.md": DOC, "a.py": code(OLD)}, {"a.py": code((*OLD, "coral"))})) == 1


@cases("left_out, warnings", a_few=(3, 1), as_many=(8, 0))
def test_a_reference_that_leaves_members_to_other_pages(repo, left_out, warnings):
    tones = ("sky", "sea", "ash", "rose", "jet", "pine", "sand", "plum")
    listed = [f"{one}_{other}" for one, other in zip(tones, reversed(tones), strict=True)]
    others = [f"{it}_{it}" for it in tones[:left_out]]
    docs = {"README.md": "".join(f"### `{name}`\n\nA shade.\n\n" for name in listed)}
    docs |= {f"{name}.md": f"See `{name}`.\n" for name in others}

    def code(*more):
        return source("SHADES = [~'nn', ~]\n", (*listed, *others, *more))

    assert len(repo.change(docs | {"a.py": code()}, {"a.py": code("deep_coral")})) == warnings
    assert len(repo.doubts()) == 1 - warnings


@cases("name, warnings", a_tool=("mix_coral", 1), a_variant=("dry_olive", 0))
def test_a_member_needs_the_public_spelling_that_the_listed_ones_have(repo, name, warnings):
    names = ["pour_amber", "stir_indigo", "dry_olive", "buy_teal"]
    calls = "".join(f"\t\t{it.title().replace('_', '')}(t),\n" for it in names)
    code = f"package a\n\nfunc All(t T) []Tool {{\n\treturn []Tool{{\n{calls}@\t}}\n}}\n"
    before = {f"{it[0]}/x.go": f'package a\n\nvar _ = tool("{it}")\n' for it in names[:-1]}
    before |= {"README.md": "".join(f"- `{it}`\n" for it in names), "a.go": code.replace("@", "")}
    before["b.go"] = f'package a\n\nvar _ = tool("{names[-1]}")\n'
    after = {
        "a.go": code.replace("@", "\t\tMixCoral(t),\n"),
        "c/x.go": f'package a\n\nvar _ = tool("{name}")\n',
    }
    assert (len(repo.change(before, after)), len(repo.doubts())) == (warnings, 1 - warnings)


def test_a_private_field_that_goes_is_a_doubt(repo):
    names = ("dry_time", "wet_time", "soak_heat", "vent_size")
    doc, template = (
        "".join(f"- {it.replace('_', ' ').capitalize()}\n" for it in names),
        "class Kiln:\n~    _nn = None\n~",
    )
    before = {"README.md": doc, "a.py": source(template, names)}
    assert repo.change(before, {"a.py": source(template, names[1:])}) == []
    assert len(repo.doubts()) == 1


@cases("name, warnings", a_fellow=("coral", 1), another_kind=("coral.stories", 0))
def test_a_file_with_a_second_ending(repo, name, warnings):
    before = {f"shades/{it}.ts": "export default 1\n" for it in OLD}
    assert len(repo.change(before | {"README.md": DOC}, {f"shades/{name}.ts": "export {}\n"})) == warnings


@cases("section, warnings", colours=("colours", 1), scripts=("scripts", 0))
def test_docs_give_only_the_common_scripts(repo, section, warnings):
    template = f'{{\n  "{section}": {{\n~    "nn": "mix",\n~    "_z": "mix"\n  }}\n}}\n'
    assert len(grown(repo, "package.json", template)) == warnings
    assert len(repo.doubts()) == 1 - warnings
