"""`unknown-name` on examples of configuration, held to the project's records, schemas and inputs."""

import json

from harness import block, brief, cases

DOC = "docs/setup.md"
GO = {
    "config/config.go": """package config

type Farm struct {
	Hives   []Hive           `yaml:"hives"`
	Fields  map[string]Field `yaml:"fields"`
	Queen   string           `yaml:"queen"`
	Extras  map[string]any   `yaml:"extras"`
	Weather forecast.Source  `yaml:"weather"`
}

type Hive struct {
	Shell      `yaml:",inline"`
	Queens     []string `yaml:"queens"`
	FrameCount int      `yaml:"frame_count"`
	HoneyFlow  string   `yaml:"honey_flow" validate:"oneof=spring summer"`
}

type Shell struct {
	Label string `yaml:"label"`
}

type Field struct {
	CropName string `yaml:"crop_name"`
	SownOn   string `yaml:"sown_on"`
}
"""
}
RUST = {
    "src/config.rs": """#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub struct Config {
    pub smoke_level: Smoke,
    #[serde(alias = "veil")]
    pub wear_veil: bool,
    pub feeder: Option<Feeder>,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub struct Feeder {
    pub syrup_ratio: u8,
    pub refill_days: u8,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Smoke { Light, Heavy }
"""
}
PYTHON = {
    "apiary/settings.py": """from pydantic import BaseModel

class Common(BaseModel):
    site_name: str

class Settings(Common):
    hive_count: int = 1
    season: Literal["spring", "summer"] = "spring"
"""
}
TYPESCRIPT = {
    "src/options.ts": "export interface Options {\n  hiveCount: number\n  siteName?: string\n"
    "  feeder?: { syrupRatio: number; refillDays: number }\n}\n"
}
JAVA = {
    "src/HiveConfig.java": 'class HiveConfig {\n  @JsonProperty("frames") int frameCount;\n'
    "  String siteName;\n  boolean wearVeil;\n}\n"
}
KOTLIN = {
    "src/Config.kt": "data class Config(val frames: Int, val siteName: String, val wearVeil: Boolean)\n"
}
CSHARP = {
    "src/HiveOptions.cs": "public class HiveOptions {\n  public int Frames { get; set; }\n"
    "  public string SiteName { get; set; }\n  public bool WearVeil { get; set; }\n}\n"
}
FEEDER = {
    "type": "object",
    "additionalProperties": False,
    "properties": {"syrupRatio": {}, "refillDays": {}, "kind": {"enum": ["frame", "top"]}},
}
SCHEMA = {
    "schema.json": json.dumps(
        {"properties": {"siteName": {}, "feeder": {"$ref": "#/$defs/feeder"}}, "$defs": {"feeder": FEEDER}},
        indent=2,
    )
}
ACTION = {"action.yml": "inputs:\n  hive-name:\n    default: a\n  frame-count:\n    default: 1\n"}
MODULE = {
    "variables.tf": 'variable "hive_name" {}\nvariable "frame_count" {}\nvariable "feeder" {\n'
    "  type = object({\n    syrup_ratio = number\n  })\n}\n"
}
VALIDATED = MODULE | {
    "season.tf": 'variable "season" {\n  validation {\n'
    '    condition = contains(["spring", "summer"], var.season)\n  }\n}\n'
}
CHART = {
    "chart/Chart.yaml": "name: apiary\n",
    "chart/values.yaml": "feeder:\n  syrupRatio: 1\n  refillDays: 2\npodLabels: {}\n",
    "chart/templates/pod.yaml": "a: {{ .Values.feeder.syrupRatio }}{{ .Values.feeder.refillDays }}\n"
    "b: {{ toYaml .Values.podLabels }}\n",
}
OPERATOR = {
    "api/types.go": 'package api\n\ntype HiveSpec struct {\n\tFrameCount int `json:"frameCount"`\n'
    '\tSiteName string `json:"siteName"`\n\tWearVeil bool `json:"wearVeil"`\n}\n'
}
HIVE = "hives:\n  - label: a\n    frame_count: 2\n"
STEP = "- uses: acme/apiary@v2\n  with:\n    hive-name: a\n    frame-count: 2\n"
CALL = 'module "a" {\n  source = "acme/apiary/aws"\n  hive_name = "a"\n  frame_count = 1\n'
SPEC = "apiVersion: a/v1\nkind: {}\nspec:\n  frameCount: 1\n  siteName: a\n  wearVeil: true\n  lidColour: b"


def yaml(text):
    return block(text, "yaml")


def feeder(**more):
    return block(json.dumps({"feeder": {"syrupRatio": 1, "refillDays": 2, **more}}, indent=2), "json")


@cases(
    "code, text, wrong",
    invented=(GO, yaml(HIVE + "    lid_colour: red"), "lid_colour"),
    under_a_map=(GO, yaml("fields:\n  north:\n    crop_name: a\n    sown_on: b\n    label: c"), "label"),
    toml_table=(
        RUST,
        block("[feeder]\nsyrup-ratio = 1\nrefill-days = 2\nwear-veil = true", "toml"),
        "wear-veil",
    ),
    python=(PYTHON, yaml("site_name: a\nhive_count: 2\nseason: spring\nlid_colour: red"), "lid_colour"),
    typescript=(TYPESCRIPT, feeder(lidColour=1), "lidColour"),
    java=(JAVA, yaml("frames: 1\nsiteName: a\nwearVeil: true\nlidColour: red"), "lidColour"),
    kotlin=(KOTLIN, yaml("frames: 1\nsiteName: a\nwearVeil: true\nlidColour: red"), "lidColour"),
    csharp=(CSHARP, yaml("Frames: 1\nSiteName: a\nWearVeil: true\nLidColour: red"), "LidColour"),
    schema=(SCHEMA, feeder(siteName="a"), "siteName"),
    action=(ACTION, yaml(STEP + "    lid-colour: red"), "lid-colour"),
    module=(MODULE, block(CALL + '  lid_colour = "red"\n}', "hcl"), "lid_colour"),
    object_variable=(MODULE, block(CALL + "  feeder = {\n    hive_name = 1\n  }\n}", "hcl"), "hive_name"),
    chart=(CHART, yaml("feeder:\n  syrupRatio: 1\n  refillDays: 2\n  lidColour: red"), "lidColour"),
    resource=(OPERATOR, yaml("apiVersion: v1\nkind: Pod\n---\n" + SPEC.format("Hive")), "lidColour"),
    validated_variable=(VALIDATED, block(CALL + '  season = "winter"\n}', "hcl"), "winter"),
    listed_value=(GO, yaml(HIVE + "    honey_flow: winter"), "winter"),
    variant=(
        RUST,
        block('smoke-level = "dense"\nwear-veil = true\n[feeder]\nsyrup-ratio = 1', "toml"),
        "dense",
    ),
    literal=(PYTHON, yaml("site_name: a\nhive_count: 2\nseason: winter"), "winter"),
    schema_value=(SCHEMA, feeder(kind="bucket"), "bucket"),
)
def test_what_the_shape_lacks_is_a_warning(repo, code, text, wrong):
    alerts = repo.change(code, {DOC: text})
    assert brief(alerts) == [f"warning unknown-name {wrong}"]
    assert any(f"{path}:" in alerts[0]["evidence"][0]["note"] for path in code)
    assert not alerts[0]["fix"]


def test_a_key_of_another_section_gives_way_to_its_neighbour(repo):
    text = yaml("hives:\n  - # Its name.\n    label: a\n\n    queen: [b]\n\n    frame_count: 2")
    [alert] = repo.change(GO, {DOC: text})
    assert alert["message"] == "`queen` is not a key of `Hive` in config/config.go; did you mean `queens`?"
    assert repo.fixed(DOC, "--unsafe") == text.replace("queen", "queens")


def test_a_repeated_slip_is_told_once_and_fixed_everywhere(repo):
    text = 2 * yaml(STEP.replace("frame-count", "frame-cuont"))
    assert brief(repo.change(ACTION, {DOC: yaml(STEP) + text})) == ["warning unknown-name frame-cuont"]
    assert repo.fixed(DOC, "--unsafe") == 3 * yaml(STEP)


def test_a_key_that_is_indented_too_little_is_told_its_section(repo):
    [alert] = repo.change(GO, {DOC: yaml(HIVE + "queen: a\nhoney_flow: spring")})
    assert alert["message"].endswith("`Farm` in config/config.go, but of `hives` within it")


def test_a_wrong_value_is_told_the_choices(repo):
    [alert] = repo.change(GO, {DOC: yaml(HIVE + "    honey_flow: winter")})
    assert alert["message"] == "`winter` is not a value of `honey_flow`, which takes `spring`, `summer`"


def test_an_old_mistake_in_an_edited_example_is_not_reported(repo):
    old = HIVE + "    lid_colour: red\n"
    assert repo.change(GO | {DOC: yaml(old)}, {DOC: yaml(old + "queen: a")}) == []


def test_a_key_that_the_code_reads_and_the_schema_omits_is_a_doubt(repo):
    code = SCHEMA | {"feed.js": "paint(feeder.lidColour)\n"}
    assert repo.change(code, {DOC: feeder(lidColour=1)}) == []
    assert brief(repo.doubts()) == ["note unknown-name lidColour"]


def test_a_value_that_the_code_takes_and_the_schema_omits_is_a_doubt(repo):
    code = SCHEMA | {"feed.js": "if (kind === 'bucket') fill()\n"}
    assert repo.change(code, {DOC: feeder(kind="bucket")}) == []
    assert brief(repo.doubts()) == ["note unknown-name bucket"]


def test_a_key_that_the_schema_does_not_forbid_is_a_doubt(repo):
    code = {"schema.json": SCHEMA["schema.json"].replace('"additionalProperties": false,', "")}
    assert repo.change(code, {DOC: feeder(lidColour=1)}) == []
    assert brief(repo.doubts()) == ["note unknown-name lidColour"]


def test_a_key_that_the_code_looks_up_by_name_is_a_doubt(repo):
    code = GO | {"paint.go": 'package main\n\nvar colour = settings.GetString("lid_colour")\n'}
    assert repo.change(code, {DOC: yaml(HIVE + "queen: a\nlid_colour: red")}) == []
    assert brief(repo.doubts()) == ["note unknown-name lid_colour"]


def test_a_value_that_a_library_chart_may_read_is_a_doubt(repo):
    code = CHART | {"chart/Chart.yaml": "name: apiary\ndependencies:\n  - name: common\n"}
    assert repo.change(code, {DOC: yaml("feeder:\n  syrupRatio: 1\n  refillDays: 2\n  lidColour: a")}) == []
    assert brief(repo.doubts()) == ["note unknown-name lidColour"]


TWIN = """func (h *Hive) UnmarshalYAML(n *yaml.Node) error {
	type plain Hive
	return n.Decode(&struct {
		*plain    `yaml:",inline"`
		LidColour string `yaml:"lid_colour"`
	}{})
}

"""


def with_go(old, new):
    return {path: text.replace(old, new) for path, text in GO.items()}


@cases(
    "code, text",
    sound=(GO, yaml(HIVE + "    honey_flow: spring\nfields:\n  north:\n    crop_name: a")),
    open_map=(GO, yaml(HIVE + "extras:\n  lid_colour: red")),
    type_of_a_library=(GO, yaml(HIVE + "weather:\n  rain_gauge: a")),
    embeds_a_library=(with_go("Shell      `", "wood.Crate `"), yaml(HIVE + "    lid_colour: red")),
    decoded_by_hand=(
        with_go(
            "type Shell", "func (h *Hive) UnmarshalYAML(n *yaml.Node) error { return nil }\n\ntype Shell"
        ),
        yaml(HIVE + "    lid_colour: red"),
    ),
    twin_with_more_fields=(
        with_go("type Shell", TWIN + "type Shell"),
        yaml(HIVE + "    lid_colour: red"),
    ),
    holds_an_anchor=(GO, yaml("shared: &shared\n  a: b\n" + HIVE)),
    value_to_fill_in=(GO, yaml(HIVE + "    honey_flow: SEASON")),
    within_a_string=(GO, yaml(HIVE + "    honey_flow: |\n      a: b\nqueen: |\n  lid_colour: red")),
    commented_out=(GO, yaml(HIVE + "    # lid_colour: red")),
    extension=(GO, yaml(HIVE + "x-anchors: a")),
    shown_as_old=(GO, "Before:\n\n" + yaml(HIVE + "    lid_colour: red")),
    another_tools_file=(GO, yaml("label: a\nlid_colour: red\nroof_pitch: 3")),
    alias=(RUST, block('smoke-level = "light"\nveil = true\n[feeder]\nsyrup-ratio = 1', "toml")),
    extras_allowed=(
        {path: text + '    model_config = ConfigDict(extra="allow")\n' for path, text in PYTHON.items()},
        yaml("site_name: a\nhive_count: 2\nseason: spring\nlid_colour: red"),
    ),
    another_action=(ACTION, yaml(STEP + "- uses: other/paint@v1\n  with:\n    lid-colour: red")),
    earlier_release=(ACTION, yaml(STEP) + yaml(STEP.replace("v2", "v1") + "    lid-colour: red")),
    module_argument=(MODULE, block(CALL + "  depends_on = []\n}", "hcl")),
    section_handed_on=(CHART, yaml("feeder:\n  syrupRatio: 1\n  refillDays: 2\npodLabels:\n  lidColour: a")),
    another_resource=(OPERATOR, yaml(SPEC.format("Shed"))),
)
def test_silent(repo, code, text):
    assert repo.change(code, {DOC: text}) == []


RECORD = "@dataclass\nclass Args:\n    frame_count: int = 1\n"


@cases(
    "path, code",
    tags=("main.go", 'package main\n\nvar cli struct {\n\tFrameCount int `help:"How many."`\n}\n'),
    attributes=("src/main.rs", "struct Args {\n    #[argh(option)]\n    frame_count: u8,\n}\n"),
    library=("cli.py", RECORD + "tyro.cli(Args)\n"),
    loop=("cli.py", RECORD + 'for it in fields(Args):\n    parser.add_argument(f"--{dashed(it.name)}")\n'),
)
def test_a_field_that_becomes_a_flag_is_a_neighbour(repo, path, code):
    alerts = repo.change({path: code}, {DOC: "Pass `--frame-counts`.\n"})
    assert brief(alerts) == ["warning unknown-name --frame-counts"]
    assert repo.fixed(DOC, "--unsafe") == "Pass `--frame-count`.\n"


def test_a_field_of_a_plain_record_is_no_flag(repo):
    assert repo.change({"cli.py": RECORD}, {DOC: "Pass `--frame-counts`.\n"}) == []
