"""`stale-name` on the keys of Terraform modules, Helm charts and Actions."""

from harness import block, brief, cases

VARIABLES = 'variable "shelf_name" {\n  type = string\n}\n\nvariable "keep_days" {\n  default = 3\n}\n'
RENAMED = VARIABLES.replace("keep_days", "hold_days")
ACTION = (
    "name: Stamp\ninputs:\n  ink-color:\n    default: red\n  path:\n    default: .\n  size:\n    default: 1\n"
)
CHART = {
    "chart/Chart.yaml": "name: shop\ndependencies:\n  - name: cache\n",
    "chart/values.yaml": "sign:\n  color: red\n  size: 1\nlabels:\n  team: a\ncache:\n  size: 1\n",
    "chart/templates/a.yaml": "a: {{ .Values.sign.color }}\nb: {{ toYaml .Values.labels }}\n",
}


def call(source, *arguments):
    rows = "".join(f"  {argument} = 1\n" for argument in arguments)
    return block(f'module "it" {{\n  source = "{source}"\n{rows}}}', "hcl")


def step(action, *inputs):
    return block(f"- uses: {action}@v1\n  with:\n" + "\n".join(f"    {name}: a" for name in inputs), "yaml")


@cases(
    "text",
    example=call("acme/shelf/aws", "shelf_name", "keep_days"),
    table="| Name | Default |\n|---|---|\n| `keep_days` | 3 |\n",
    escaped="| Name | Default |\n|---|---|\n| keep\\_days | 3 |\n",
    item="- `keep_days`: how long\n",
)
def test_a_variable_is_renamed_while_another_module_keeps_the_name(repo, text):
    before = {"variables.tf": VARIABLES, "modules/bin/variables.tf": VARIABLES, "README.md": text}
    alerts = repo.change(before | {"modules/bin/README.md": text}, {"variables.tf": RENAMED})
    assert [(alert["path"], alert["severity"]) for alert in alerts] == [("README.md", "error")]
    assert repo.fixed("README.md") == text.replace("keep", "hold")


def test_prose_is_stale_only_once_no_module_has_the_name(repo):
    before = {
        "variables.tf": VARIABLES,
        "bin/main.tf": VARIABLES,
        "docs/use.md": "Raise `keep_days` first.\n",
    }
    assert repo.change(before, {"variables.tf": RENAMED}) == []
    assert [doubt["quote"] for doubt in repo.doubts()] == ["keep_days"]
    described = RENAMED + 'output "a" {\n  description = "As keep_days says"\n}\n'
    assert brief(repo.change({}, {"bin/main.tf": described})) == ["warning stale-name keep_days"]


@cases(
    "text, also",
    moved_to_another_file=("- `keep_days`: how long\n", {"main.tf": 'variable "keep_days" {}\n'}),
    another_module=(call("./", "shelf_name") + call("other/logs/aws", "keep_days", "bucket"), {}),
    a_resource=(block('resource "log_group" "a" {\n  keep_days = 1\n}', "hcl"), {}),
)
def test_silent_on_a_variable(repo, text, also):
    assert repo.change({"variables.tf": VARIABLES, "README.md": text}, {"variables.tf": RENAMED} | also) == []


def test_an_output_and_a_resource_are_removed(repo):
    code = 'output "shelf_id" {\n  value = 1\n}\nresource "aws_bin" "main" {}\n'
    text = "- `shelf_id`: its id\n- `aws_bin.main`\n\nIt makes an `aws_bin`.\n"
    alerts = repo.change({"main.tf": code, "README.md": text}, {"main.tf": "locals {}\n"})
    assert brief(alerts) == ["error stale-name shelf_id", "error stale-name aws_bin.main"]


def test_an_input_is_renamed_while_the_bundle_lags(repo):
    text = step("acme/stamp", "ink-color") + "\n| Input | Use |\n|---|---|\n| `ink-color` | The ink |\n"
    before = {"action.yml": ACTION, "dist/index.js": "input('ink-color')\n", "README.md": text}
    repo.change(before, {"action.yml": ACTION.replace("ink-color", "ink-shade")})
    assert repo.fixed("README.md") == text.replace("ink-color", "ink-shade")


def test_another_actions_input_of_the_same_name_is_left_alone(repo):
    text = step("actions/checkout", "path") + step("acme/stamp", "size", "path")
    repo.change({"action.yml": ACTION, "README.md": text}, {"action.yml": ACTION.replace("path", "folder")})
    assert repo.fixed("README.md") == step("actions/checkout", "path") + step("acme/stamp", "size", "folder")


@cases(
    "text",
    table="| Key | Default |\n|---|---|\n| sign.color | red |\n",
    values=block("sign:\n  color: blue", "yaml"),
    command=block("helm install shop . --set sign.color=blue"),
)
def test_a_value_is_renamed_while_other_packagings_keep_it(repo, text):
    others = {path.replace("chart", "twin"): code for path, code in CHART.items()}
    before = CHART | others | {"cue/a.cue": "a: config.sign.color\n", "chart/README.md": text}
    repo.change(before, {path: code.replace("color", "shade") for path, code in CHART.items()})
    assert repo.fixed("chart/README.md") == text.replace("color", "shade")


@cases(
    "key, row",
    still_read=("sign.color", "  color: red\n"),
    handed_on=("labels.team", "  team: a\n"),
    of_a_subchart=("cache.size", "cache:\n  size: 1\n"),
)
def test_a_value_works_without_its_default(repo, key, row):
    values = CHART["chart/values.yaml"].replace(row, "")
    assert repo.change(CHART | {"chart/README.md": f"Set `{key}`.\n"}, {"chart/values.yaml": values}) == []
