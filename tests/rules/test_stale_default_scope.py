"""`stale-default`: a namesake elsewhere neither hides a moved default nor is taken for it."""

from harness import cases


def lines(repo, files):
    """Of the alerts, when each `@@` goes from 30 to 45."""
    before, after = ({path: text.replace("@@", it) for path, text in files.items()} for it in ("30", "45"))
    return [(alert["path"], alert["line"]) for alert in repo.change(before, after)]


def sections(name):
    return "".join(f"## {title}\n\n- `{name}` (default: 30)\n\n" for title in ("Fetch", "Send"))


@cases(
    "name, path, code",
    classes=("wait", "a.py", "class Fetch:\n    wait = 30\n\n\nclass Send:\n    wait = @@\n"),
    functions=("wait", "a.py", "def fetch(wait=30): ...\n\n\ndef send(wait=@@): ...\n"),
    parsers=(
        "--wait",
        "a.py",
        'fetch.add_argument("--wait", default=30)\nsend.add_argument("--wait", default=@@)\n',
    ),
    decorators=(
        "--wait",
        "a.py",
        '@option("--wait", default=30)\ndef fetch(): ...\n\n\n'
        '@option("--wait", default=@@)\ndef send(): ...\n',
    ),
    sections=("wait", "defaults.yml", "fetch:\n  wait: 30\nsend:\n  wait: @@\n"),
)
def test_the_heading_tells_whose_it_is(repo, name, path, code):
    assert lines(repo, {"README.md": sections(name), path: code}) == [("README.md", 7)]


def test_a_parameter_does_not_hide_a_prefixed_setting(repo):
    files = {
        "README.md": "| Key | Use |\n|---|---|\n| `KILN_DEFAULT_WAIT` | Seconds. Defaults to `30`. |\n",
        "kiln/app.py": 'def setup(config):\n    config.setdefault("KILN_DEFAULT_WAIT", @@)\n',
        "kiln/shelf.py": "class Shelf:\n    def __init__(self, default_wait=30): ...\n",
    }
    assert lines(repo, files) == [("README.md", 3)]


def test_a_parameter_does_not_hide_a_flag(repo):
    files = {
        "README.md": "`--max-wait` defaults to 30.\n",
        "cli.py": 'parser.add_argument("--max-wait", default=@@)\n',
        "net.py": "def get(url, max_wait=30): ...\n",
    }
    assert lines(repo, files) == [("README.md", 1)]


def table(*names):
    return "| Name | Default |\n|---|---|\n" + "".join(f"| {name} | `30` |\n" for name in names)


def test_a_value_is_found_by_its_whole_path_in_its_own_chart(repo):
    values = "probe:\n  wait: {}\nworker:\n  probe:\n    wait: 30\n"
    readme = table("worker.probe.wait", "probe.wait")
    files = {"a/values.yaml": values.format("@@"), "b/values.yaml": values.format(30)}
    assert lines(repo, files | {"a/README.md": readme, "b/README.md": readme}) == [("a/README.md", 4)]


def test_a_nested_property_of_a_schema(repo):
    part = '"{}": {{"properties": {{\n"wait": {{\n"default": {}\n}}}}}}'
    schema = f'{{"properties": {{\n{part.format("fetch", 30)},\n{part.format("send", "@@")}}}}}'
    assert lines(repo, {"README.md": table("fetch.wait", "send.wait"), "schema.json": schema}) == [
        ("README.md", 4)
    ]


@cases(
    "name", escaped=r"keep\_days", linked=r'<a name="input_keep_days"></a> [keep\_days](#input\_keep\_days)'
)
def test_a_variable_in_a_table_of_inputs(repo, name):
    files = {"README.md": table(name), "variables.tf": 'variable "keep_days" {\n  default = @@\n}\n'}
    assert lines(repo, files) == [("README.md", 3)]


def test_among_very_many_namesakes_the_file_is_found_by_the_heading(repo):
    files = {f"parts/p{number}.py": "WAIT = 30\n" for number in range(200)}
    files |= {"README.md": sections("wait"), "parts/fetch.py": "WAIT = 30\n", "parts/send.py": "WAIT = @@\n"}
    assert lines(repo, files) == [("README.md", 7)]
