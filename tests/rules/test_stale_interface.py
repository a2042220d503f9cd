"""`stale-name` on flags, variables, keys, routes and targets."""

from harness import FLAG, block, brief, cases

PROJECT = {"pyproject.toml": '[project]\nname = "tool"\n'}


def renamed(code):
    return code.replace("workers", "jobs").replace("WORKERS", "JOBS")


def assert_rename_is_fixed(repo, path, code, text):
    alerts = repo.change(PROJECT | {path: code, "README.md": text}, {path: renamed(code)})
    assert [(alert["rule"], alert["severity"]) for alert in alerts] == [("stale-name", "error")]
    assert repo.fixed("README.md") == renamed(text)


@cases(
    "path, code",
    argparse=("a.py", 'parser.add_argument(\n    "-w",\n    "--workers",\n    type=int,\n)\n'),
    click=("a.py", '@click.option("--workers", default=1)\ndef run(workers): pass\n'),
    typer=("a.py", "def run(\n    workers: int = typer.Option(1),\n): pass\n"),
    go_flag=("a.go", 'package main\nvar n = flag.Int("workers", 1, "how many")\n'),
    cobra=("a.go", 'package a\nfunc init() {\n\tcmd.Flags().IntVarP(&n, "workers", "w", 1, "")\n}\n'),
    clap_builder=("a.rs", 'fn a() {\n    Arg::new("n").long("workers");\n}\n'),
    clap_derive=("a.rs", 'struct Cli {\n    #[arg(long, help = "[n]")]\n    workers: u8,\n}\n'),
    commander=("a.js", "program.option('-w, --workers <n>', 'how many')\n"),
    yargs=("a.ts", "yargs.option('workers', { type: 'number' })\n"),
    picocli=("A.java", 'class A {\n  @Option(names = {"-w", "--workers"}) int n;\n}\n'),
    by_hand=("a.cpp", 'int main() {\n  if (arg == "-w" || arg == "--workers") n++;\n}\n'),
    getopt=("a.c", 'struct option o[] = {\n  {"workers", required_argument, 0, 1},\n};\n'),
    shell=("tool", '#!/bin/sh\ncase "$1" in\n  -w|--workers) n=$2 ;;\nesac\n'),
)
def test_a_flag_is_renamed(repo, path, code):
    assert_rename_is_fixed(repo, path, code, block("tool --workers 4"))


@cases(
    "text",
    span="Pass `--workers`.\n",
    prose="Pass --workers to go faster.\n",
    with_value=block("tool run \\\n  --workers=4"),
    interpreter=block("python cli.py --workers 4"),
    runner=block("uv run python -m tool --workers 4"),
    pasted_help=block("usage: tool [-h]\n\n  -w, --workers N  how many", "text"),
)
def test_where_a_flag_is_ours(repo, text):
    assert_rename_is_fixed(repo, "cli.py", FLAG, text)


@cases(
    "text",
    another_program=block("uvicorn app:app --workers 4"),
    launcher=block("docker run --workers 4 tool"),
    in_prose="Give pytest `--workers`.\n",
    longer="`--workers-max`\n",
    child_process=block('run(["x", "--workers"])', "python"),
)
def test_where_a_flag_is_anothers(repo, text):
    assert repo.change(PROJECT | {"cli.py": FLAG, "README.md": text}, {"cli.py": ""}) == []


def test_a_flag_of_an_unknown_program_is_a_warning_with_a_guess(repo):
    [alert] = repo.change(
        PROJECT | {"cli.py": FLAG, "README.md": block("xyz --workers 4")}, {"cli.py": renamed(FLAG)}
    )
    assert (alert["severity"], alert["fix"]["safe"]) == ("warning", False)


def test_in_a_project_with_no_manifest_an_unknown_program_is_its_own(repo):
    alerts = repo.change({"cli.py": FLAG, "README.md": block("xyz --workers 4")}, {"cli.py": renamed(FLAG)})
    assert brief(alerts) == ["error stale-name --workers"]


def test_gos_single_dash_is_kept(repo):
    assert_rename_is_fixed(
        repo, "a.go", 'package main\nvar n = flag.Int("workers", 1, "")\n', block("tool -workers 4")
    )


def test_a_flag_that_is_now_made_from_a_field(repo):
    after = 'class Options:\n    workers: int\nfor name in fields(Options):\n    add(f"--{name}")\n'
    assert repo.change({"cli.py": FLAG, "README.md": "`--workers`\n"}, {"cli.py": after}) == []


def test_a_helper_scripts_flag_is_not_another_scripts(repo):
    readme = block("python scripts/pack.py --workers 4\npython other.py --workers 4")
    alerts = repo.change({"scripts/pack.py": FLAG, "README.md": readme}, {"scripts/pack.py": ""})
    assert [(alert["line"], alert["severity"]) for alert in alerts] == [(2, "error")]


@cases(
    "rest, safe", old_destination=('dest="workers", type=int', True), new_help=('type=int, help="n"', False)
)
def test_a_flag_is_renamed_and_its_line_edited(repo, rest, safe):
    [alert] = repo.change(
        {"cli.py": FLAG, "README.md": "`--workers`\n"}, {"cli.py": renamed(FLAG).replace("type=int", rest)}
    )
    assert (alert["fix"]["edits"][0]["new"], alert["fix"]["safe"]) == ("--jobs", safe)


def test_a_flag_that_an_unknown_framework_also_defines(repo):
    before = {"cli.py": FLAG, "env.py": 'option(\n    "workers", "w"\n)\n', "README.md": "`--workers`\n"}
    assert repo.change(before, {"cli.py": ""}) == []


def test_an_installer_that_moved_out_takes_its_names_along(repo):
    script = f'{FLAG}os.getenv("TOOL_QUIET")\n'
    readme = "Give the installer `--workers` or `TOOL_QUIET`, or run `tool --workers`.\n"
    assert (
        repo.change(PROJECT | {"install-tool.py": script, "README.md": readme}, {"install-tool.py": None})
        == []
    )


def test_a_completion_script_defines_no_flag(repo):
    before = {"completions/tool.bash": "case $1 in\n--workers) ;;\nesac\n", "README.md": "`--workers`\n"}
    assert repo.change(before, {"completions/tool.bash": None}) == []


def test_a_flag_leaves_one_of_two_programs(repo):
    ending = 'if __name__ == "__main__":\n    run()\n'
    readme = block("python train.py --workers 4\npython score.py --workers 4")
    alerts = repo.change(
        {"train.py": FLAG + ending, "score.py": FLAG + ending, "README.md": readme}, {"train.py": ending}
    )
    assert [(alert["line"], alert["severity"]) for alert in alerts] == [(2, "warning")]


@cases(
    "path, code",
    python=("a.py", 'n = os.environ.get("APP_WORKERS")\n'),
    javascript=("a.js", "const n = process.env.APP_WORKERS\n"),
    go=("a.go", 'package a\nvar n = os.Getenv("APP_WORKERS")\n'),
    rust=("a.rs", 'fn a() { env::var("APP_WORKERS"); }\n'),
    java=("A.java", 'class A { String n = System.getenv("APP_WORKERS"); }\n'),
    c=("a.c", 'void a() { getenv("APP_WORKERS"); }\n'),
    shell=("a.sh", 'n="${APP_WORKERS:-1}"\n'),
)
def test_a_variable_is_renamed(repo, path, code):
    assert_rename_is_fixed(repo, path, code, block("export APP_WORKERS=4"))


def test_a_variable_that_the_docs_examples_read_themselves(repo):
    docs = {"README.md": "Set `TOOL_KEY`.\n", "docs/api.md": block('curl -H "Key: $TOOL_KEY" host')}
    assert repo.change(PROJECT | docs | {"a.py": 'os.getenv("TOOL_KEY")\n'}, {"a.py": ""}) == []


@cases("line, expected", sets_it=("APP_PORT: 80", 1), reads_it=("port: ${APP_PORT:80}", 0))
def test_a_variable_that_is_left_in_a_settings_file(repo, line, expected):
    before = {"a.py": 'os.getenv("APP_PORT")\n', "deploy.yml": f"{line}\n", "README.md": "`APP_PORT`\n"}
    assert len(repo.change(before, {"a.py": ""})) == expected


def test_a_cmake_option_is_renamed(repo):
    assert_rename_is_fixed(
        repo, "CMakeLists.txt", 'option(TOOL_WORKERS "" ON)\n', block("cmake -DTOOL_WORKERS=ON")
    )


@cases(
    "name, after",
    the_systems=("HTTPS_PROXY", ""),
    now_by_prefix=("TOOL_WORKERS", "class Settings(BaseSettings):\n    workers: int\n"),
)
def test_a_variable_that_may_still_be_read(repo, name, after):
    assert (
        repo.change({"a.py": f'os.getenv("{name}")\n', "README.md": f"Set `{name}`.\n"}, {"a.py": after})
        == []
    )


@cases(
    "path, code, text",
    struct_tag=(
        "a.go",
        'package a\ntype C struct {\n\tN int `yaml:"max_workers"`\n}\n',
        block("max_workers: 4", "yaml"),
    ),
    look_up=("a.py", 'n = config.get("pool.workers")\n', "Set `pool.workers`.\n"),
    serde=(
        "a.rs",
        'struct C {\n    #[serde(rename = "max-workers")]\n    n: u8,\n}\n',
        block("max-workers = 4", "toml"),
    ),
    request=(
        "a.go",
        'package a\ntype C struct {\n\tN int `json:"num_workers"`\n}\n',
        block("""curl -d '{"num_workers": 4}'"""),
    ),
)
def test_a_key_is_renamed(repo, path, code, text):
    assert_rename_is_fixed(repo, path, code, text)


def test_a_key_of_a_settings_file_is_a_warning(repo):
    before = {"config.yaml": "max_workers: 4\nname: x\n", "README.md": "`max_workers` `name`\n"}
    assert brief(repo.change(before, {"config.yaml": ""})) == ["warning stale-name max_workers"]


@cases(
    "path, code, text",
    flask=("a.py", '@app.route("/api/workers")\ndef index(): pass\n', "Call `/api/workers`.\n"),
    express=("a.js", "app.get('/api/workers/:id', show)\n", block("curl localhost:80/api/workers/7")),
    gin=("a.go", 'package a\nfunc a() {\n\tr.POST("/api/workers", add)\n}\n', "### POST /api/workers\n"),
    spring=("A.java", 'class A {\n  @GetMapping("/workers/{id}") void a() {}\n}\n', "`GET /workers/{id}`\n"),
)
def test_a_route_is_renamed(repo, path, code, text):
    assert_rename_is_fixed(repo, path, code, text)


@cases(
    "text, after",
    now_in_a_group=("`GET /api/workers`\n", "const api = group('/api')\napi.get('/workers', list)\n"),
    another_host=(block("curl https://example.invalid/api/workers"), ""),
    longer=("`GET /api/workers/7`\n", ""),
)
def test_a_route_that_is_not_stale(repo, text, after):
    assert repo.change({"a.js": "app.get('/api/workers', list)\n", "README.md": text}, {"a.js": after}) == []


@cases(
    "path, code, command",
    make=("Makefile", ".PHONY: workers\nworkers: a.c\n\tcc a.c\n", "make -j4 workers"),
    make_folder=("lib/Makefile", "workers:\n\ttrue\n", "make -C lib workers"),
    npm=("package.json", '{\n"scripts": {\n"test:workers": "x"\n}\n}\n', "npm run test:workers"),
    yarn=("package.json", '{"scripts": {"workers": "x"}}\n', "yarn workers"),
    tox=("tox.ini", "[testenv:workers]\ncommands = x\n", "tox -e lint,workers"),
    cmake=("CMakeLists.txt", "add_custom_target(workers)\n", "cmake --build build --target workers"),
    cmake_program=(
        "a/CMakeLists.txt",
        "set(TARGET workers)\nadd_executable(${TARGET} a.c)\n",
        "./build/bin/workers -h",
    ),
)
def test_a_target_is_renamed(repo, path, code, command):
    assert_rename_is_fixed(repo, path, code, block(command))


@cases(
    "text, also",
    catch_all=(block("make docs"), {"Makefile": "%:\n\tsphinx $@\n"}),
    included=(block("make docs"), {"rules.mk": "docs:\n\ttrue\n"}),
    another_folder=(block("cd ../other && make docs"), {}),
    prose=("We make docs here.\n", {}),
)
def test_a_target_that_is_not_stale(repo, text, also):
    assert repo.change({"Makefile": "docs:\n\ttrue\n", "README.md": text}, {"Makefile": ""} | also) == []
