"""Which commands in a doc count, and the commands that build."""

from harness import block, brief, cases
from test_invalid_usage_programs import ARGPARSE, COBRA, COBRA_PUT, go, python

TOOL = python(ARGPARSE)
MOVED = python(
    ARGPARSE.replace('p.add_argument("-o", "--out")', "pass").replace('"--force"', '"--force", "--out"')
)


def test_a_flag_moves_to_another_command(repo):
    [alert] = repo.change(TOOL | {"README.md": "Run `tool get --out a`.\n"}, MOVED)
    assert alert["message"] == "`tool get` has no flag `--out`, though `put` has"
    assert (alert["severity"], alert["evidence"][0]["path"]) == ("error", "tool/cli.py")


def test_a_flag_moves_to_another_command_on_its_own_row(repo):
    code = (
        "import argparse\nparser = argparse.ArgumentParser()\nsub = parser.add_subparsers()\n"
        'get = sub.add_parser("get")\nput = sub.add_parser("put")\n'
        '%s.add_argument("--out")\nparser.parse_args()\n'
    )
    before = {"tool.py": code % "get", "README.md": block("python tool.py get --out a")}
    assert brief(repo.change(before, {"tool.py": code % "put"})) == ["error invalid-usage --out"]


def test_a_command_that_skips_a_level(repo):
    code = (
        "import argparse\nparser = argparse.ArgumentParser()\nsub = parser.add_subparsers()\n"
        'cache = sub.add_parser("cache")\nverbs = cache.add_subparsers()\nverbs.add_parser("enable")\n'
        "parser.parse_args()\n"
    )
    [alert] = repo.change(python(code), {"README.md": "Run `tool enable` first.\n"})
    assert alert["message"] == "`tool` has no command `enable`; did you mean `cache enable`?"
    assert repo.fixed("README.md", "--unsafe") == "Run `tool cache enable` first.\n"


def test_the_programs_flag_is_not_its_subcommands(repo):
    files = python(ARGPARSE.replace("    commands =", '    parser.add_argument("--all")\n    commands ='))
    [alert] = repo.change(files, {"README.md": block("tool --all 1 get\ntool get --all 1")})
    assert alert["message"] == "`tool get` has no flag `--all`, though `tool` has"


@cases(
    "path, text",
    rst=("docs/use.rst", "Run it::\n\n    $ tool get \\\n        --force\n"),
    asciidoc=("docs/use.adoc", "[source,shell]\n----\n$ tool get --force\n----\n"),
    mdx=("docs/use.mdx", "<Tab>\n\n" + block("X=1 tool get --force | cat", "bash") + "\n</Tab>\n"),
    synopsis=("README.md", "Use `tool get [--force] <name>`.\n"),
    option_list=("README.md", "## get\n\nUse `tool get`.\n\n- `--out`: where\n- `--force`: anyway\n"),
)
def test_where_a_command_may_stand(repo, path, text):
    assert brief(repo.change(TOOL, {path: text})) == ["warning invalid-usage --force"]


@cases(
    "text",
    placeholder=block("tool <command> --force\ntool COMMAND\ntool subcommand\ntool get --some-flag"),
    after_dashes=block("tool get -- --force"),
    value=block("tool get --out --force\ntool get '--force'"),
    substitution=block("tool get $(ls -l)"),
    output=block("$ tool get\ntool finished -x", "console"),
    sentence=block("tool is running\ntool version is 2", "text"),
    version=block("tool --help\ntool version 2.1"),
    phrase="See the `tool manual`.\n\n" + block("tool started", ""),
    quoted_name=block("'tool' seems fine"),
    pasted_help=block("tool get      fetches like curl -f"),
    shown_to_fail=block("$ tool get --force\nerror: unrecognized arguments: --force", "console"),
    called_wrong="This does not work:\n\n" + block("tool get --force"),
    commented=block("tool get --force  # wrong"),
    past="Formerly `tool get --force` did that.\n",
    planned="## Roadmap\n\n" + block("tool sync"),
    another_program=block("othertool get --force"),
    listed_but_unheard_of="## get\n\nUse `tool get`.\n\n- `--depth`: is passed to git\n",
)
def test_what_is_no_claim(repo, text):
    assert repo.change(TOOL, {"README.md": text}) == []


def test_an_old_fault_stays_silent_when_its_line_is_edited_or_moved(repo):
    before = TOOL | {"README.md": block("tool get --force")}
    assert repo.change(before, {"README.md": "Moved.\n", "docs/use.md": block("tool get -q --force")}) == []


def test_an_old_fault_stays_silent_when_the_program_becomes_readable(repo):
    before = python(ARGPARSE.replace("parse_args", "parse_known_args")) | {
        "README.md": block("tool get --force")
    }
    assert repo.change(before, TOOL) == []


def test_a_tutorials_script_is_not_ours(repo):
    script = {"main.py": 'import argparse\nargparse.ArgumentParser().add_argument("--jobs")\n'}
    text = block("import argparse", "python") + block("python main.py --name x")
    assert repo.change(script, {"README.md": text}) == []


FOLDER = python("def main(): ...\n", **{"commands/get": 'parser.add_option("-a")\n'})


@cases(
    "files, wrong, right",
    omitted=(TOOL, block("tool -o a"), block("tool get -o a")),
    omitted_with_plugins=(FOLDER, block("tool -O a b"), block("tool get -O a b")),
    two_dashes=(FOLDER, "`tool get`\n\n* `--a NAME`: set\n", "`tool get`\n\n* `-a NAME`: set\n"),
)
def test_in_the_section_of_a_subcommand(repo, files, wrong, right):
    assert len(repo.change(files, {"README.md": f"## get\n\n{wrong}"})) == 1
    assert repo.fixed("README.md", "--unsafe") == f"## get\n\n{right}"


def test_a_folder_of_commands_may_have_plugins(repo):
    assert repo.change(FOLDER, {"README.md": block("tool sync\ntool get --force")}) == []


def tagged(expression):
    return {
        "go.mod": "module example.org/x\n",
        "cmd/gpu/main.go": f"{expression}\n\npackage main\nfunc main() {{}}\n",
    }


@cases(
    "files, wrong, right",
    tag=(tagged("//go:build cuda && linux"), "go build ./cmd/gpu", "go build -tags cuda ./cmd/gpu"),
    second_tag=(tagged("//go:build a && (b || c)"), "go run -tags=a ./cmd/gpu", "go run -tags=a,b ./cmd/gpu"),
    folder=({}, "cmake -B out\ncmake --install --strip", "cmake -B out\ncmake --install out --strip"),
    binary=(
        {},
        "go build -o my-bench bench.go\n./bench -n 1",
        "go build -o my-bench bench.go\n./my-bench -n 1",
    ),
    binary_folder=({}, "cc demo.c -o bin/demo && ./demo", "cc demo.c -o bin/demo && ./bin/demo"),
)
def test_a_build_is_fixed(repo, files, wrong, right):
    assert len(repo.change(files, {"README.md": block(wrong)})) == 1
    assert repo.fixed("README.md", "--unsafe") == block(right)


def test_the_code_comes_to_need_a_tag(repo):
    [alert] = repo.change(tagged("") | {"README.md": block("go build ./cmd/gpu")}, tagged("//go:build cuda"))
    assert (alert["severity"], alert["evidence"][0]["quote"]) == ("error", "//go:build cuda")


@cases(
    "files, commands",
    platform=(tagged("//go:build (linux || darwin) && !nogpu"), "go build ./cmd/gpu"),
    named_file=(tagged("//go:build cuda"), "go run cmd/gpu/main.go"),
    from_the_environment=(tagged("//go:build cuda"), "export GOFLAGS=-tags=cuda\ngo build ./cmd/gpu"),
    variable=(tagged("//go:build cuda"), "go build -tags $TAGS ./cmd/gpu"),
    stub=(
        tagged("//go:build cuda") | {"cmd/gpu/stub.go": "//go:build !cuda\npackage main\nfunc main() {}"},
        "go build ./cmd/gpu",
    ),
    preset=({}, "cmake --build --parallel --preset fast"),
    another_binary=({}, "cc plugin.c -o plugin\n./host plugin"),
    built_earlier=({}, "cc a.c -o demo\ncc b.c -o demo2\n./demo"),
    script=({"bench": "#!/bin/sh\n"}, "go build -o my-bench bench.go\n./bench"),
    odd=(
        go(COBRA[:-60], put=COBRA_PUT[40:]),
        "tool get -\ngo run\ngo build -o\ncargo run --\npython -m\ncc -o\n./",
    ),
)
def test_a_build_that_may_work(repo, files, commands):
    assert repo.change(files, {"README.md": block(commands)}) == []


def test_a_listed_flag_that_exists_nowhere_is_a_doubt(repo):
    assert repo.change(TOOL, {"README.md": "## get\n\nUse `tool get`.\n\n- `--depth`: how far\n"}) == []
    assert brief(repo.doubts()) == ["note invalid-usage --depth"]


def test_an_old_fault_stays_silent_when_its_doc_is_edited_as_the_program_becomes_readable(repo):
    before = python(ARGPARSE.replace("parse_args", "parse_known_args")) | {
        "README.md": block("tool get --force")
    }
    assert repo.change(before, TOOL | {"README.md": block("tool get -q --force")}) == []


def test_explain_tells_why_a_command_is_open(repo):
    repo.change(python(ARGPARSE.replace('"-o", "--out"', "name")), {"README.md": block("tool get --force")})
    said = repo.readu("explain", "README.md:2", "--staged").out
    assert "`tool get` may take more flags than its source shows" in said
