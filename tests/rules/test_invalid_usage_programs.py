"""One program in each framework: `tool get` takes `--out` or `-o`, `tool put` `--force`."""

from harness import block, brief, cases

PYPROJECT = '[project]\nname = "tool"\n[project.scripts]\ntool = "tool.cli:main"\n'


def python(source, **more):
    files = {f"tool/{name}.py": text for name, text in more.items()}
    return {"pyproject.toml": PYPROJECT, "tool/__init__.py": "", "tool/cli.py": source, **files}


def go(source, **more):
    files = {f"{name}/{name}.go": text for name, text in more.items()}
    return {"go.mod": "module example.org/tool\n", "main.go": source, **files}


def rust(source):
    return {"Cargo.toml": '[package]\nname = "tool"\n', "src/main.rs": source}


def node(source):
    return {"package.json": '{"name": "tool", "bin": "dist/cli.js"}', "src/cli.ts": source}


ARGPARSE = """import argparse
def add_put(commands, shared):
    p = commands.add_parser("put", aliases=["up"], parents=[shared])
    p.add_argument("--force", action="store_true")
def main():
    shared = argparse.ArgumentParser(add_help=False)
    shared.add_argument("-q", action="store_true")
    parser = argparse.ArgumentParser()
    commands = parser.add_subparsers()
    p = commands.add_parser("get", parents=[shared])
    p.add_argument("-o", "--out")
    add_put(commands, shared)
    parser.parse_args()
"""
CLICK = """import click
@click.group()
def main(): ...
@main.command()
@click.option("-o", "--out")
def get(out): ...
@click.command("put")
@click.option("--force/--no-force")
def upload(force): ...
main.add_command(upload)
"""
TYPER = """import typer
main = typer.Typer()
@main.command()
def get(out: Annotated[str, typer.Option("--out", "-o")] = ""): ...
@main.command()
def put(force: bool = False): ...
"""
COBRA = """package main
import ("github.com/spf13/cobra"; "example.org/tool/put")
var root = &cobra.Command{Use: "tool"}
func main() {
    get := &cobra.Command{Use: "get NAME", RunE: fetch}
    flags := get.Flags()
    flags.StringVarP(&out, "out", "o", "", "where")
    root.PersistentFlags().Bool("quiet", false, "hush")
    root.AddCommand(get, put.New())
    root.Execute()
}
"""
COBRA_PUT = """package put
import "github.com/spf13/cobra"
func New() *cobra.Command {
    cmd := &cobra.Command{Use: "put", Aliases: []string{"up"}}
    addForce(cmd)
    return cmd
}
func addForce(c *cobra.Command) { c.Flags().Bool("force", false, "anyway") }
"""
DERIVED = """use clap::Parser;
#[derive(Parser)]
struct Cli {
    #[command(subcommand)]
    action: Action,
}
#[derive(Subcommand)]
enum Action {
    /// Fetch, long ago
    Get {
        #[arg(short, long, help = "short, long")]
        out: String,
    },
    Put(Put),
}
#[derive(Args)]
struct Put {
    #[arg(long)]
    force: bool,
}
fn main() {}
"""
BUILDER = """use clap::{Arg, Command};
fn put() -> Command { Command::new("put").arg(arg!(--force "anyway")) }
fn main() {
    let app = Command::new("tool")
        .subcommand(Command::new("get").arg(Arg::new("out").long("out").short('o')))
        .subcommand(put());
    app.get_matches();
}
"""
COMMANDER = """import { program } from 'commander'
program.command('get <name>').option('-o, --out <file>', 'where').action(fetch)
const put = program.command('put')
put.addOption(new Option('--force'))
program.parse()
"""
CAC = """import { cac } from 'cac'
const cli = cac('tool')
cli.command('get <name>', 'fetch').option('-o, --out <file>', 'where').action(fetch)
cli.command('put', 'send').option('--force', 'anyway').action(send)
"""
YARGS = """import yargs from 'yargs'
yargs(hideBin(process.argv))
  .command('get <name>', 'fetch', (y) => y.option('out', { alias: 'o' }))
  .command('put', 'send', (y) => { y.options({ force: { type: 'boolean' } }) })
  .strict().parse()
"""
PROGRAMS = {
    "argparse": python(ARGPARSE),
    "click": python(CLICK),
    "typer": python(TYPER),
    "cobra": go(COBRA, put=COBRA_PUT),
    "clap_derive": rust(DERIVED),
    "clap_builder": rust(BUILDER),
    "commander": node(COMMANDER),
    "cac": node(CAC),
    "yargs": node(YARGS),
}


def written(repo, files, commands):
    return [alert["quote"] for alert in repo.change(files, {"README.md": block(commands)})]


def edited(files, old, new):
    assert any(old in text for text in files.values())
    return {path: text.replace(old, new) for path, text in files.items()}


@cases("files", **PROGRAMS)
def test_a_command_has_only_its_own_flags(repo, files):
    right = "tool get --out a -o b\ntool put --force\ntool get --help\n"
    assert written(repo, files, f"{right}tool get --force\ntool put -o b\ntool gett") == [
        "--force",
        "-o",
        "gett",
    ]


@cases(
    "name, old, new, quote, fixed",
    argparse=("argparse", '"-o"', '"-O"', "-o", "tool get -O a"),
    click=("click", "def get", "def grab", "get", "tool grab -o a"),
    typer=("typer", '"-o"', '"-w"', "-o", "tool get -w a"),
    cobra=("cobra", '"get NAME"', '"grab NAME"', "get", "tool grab -o a"),
    clap_derive=("clap_derive", "short, long, help", "short = 'w', long, help", "-o", "tool get -w a"),
    clap_variant=("clap_derive", "Get {", "Grab {", "get", "tool grab -o a"),
    clap_builder=("clap_builder", "'o'", "'w'", "-o", "tool get -w a"),
    commander=("commander", "'get <", "'grab <", "get", "tool grab -o a"),
    yargs=("yargs", "'o'", "'w'", "-o", "tool get -w a"),
)
def test_the_code_moves_under_a_command(repo, name, old, new, quote, fixed):
    files = PROGRAMS[name]
    alerts = repo.change(files | {"README.md": block("tool get -o a")}, edited(files, old, new))
    assert brief(alerts) == [f"error invalid-usage {quote}"]
    assert alerts[0]["evidence"][0]["path"] in files
    assert repo.fixed("README.md", "--unsafe") == block(fixed)


@cases(
    "name, old, new, command",
    known_arguments=("argparse", "parse_args", "parse_known_args", "tool get --force"),
    computed_flag=("argparse", '"-o", "--out"', "f'--{key}'", "tool get --force"),
    computed_command=("argparse", '"put"', "name", "tool send"),
    handed_away=("argparse", "    add_put(", "    plugins.extend(p)\n    add_put(", "tool get --force"),
    foreign_parent=("argparse", '"get", parents=[shared]', '"get", parents=[lib.base]', "tool get --force"),
    remainder=("argparse", '"-o", "--out"', '"rest", nargs=argparse.REMAINDER', "tool get ls --force"),
    default_command=(
        "argparse",
        "    parser.parse_args",
        "    sys.argv.insert(1, 'put')\n    parser.parse_args",
        "tool --force",
    ),
    read_by_hand=(
        "argparse",
        "    parser.parse_args()",
        "    x = 1\n\n\n    spy('--debug' in sys.argv)",
        "tool get --debug",
    ),
    in_a_loop=(
        "argparse",
        "    add_put(",
        "    for p in found():\n        p.add_argument('-z')\n    add_put(",
        "tool put -z",
    ),
    abbreviation=("argparse", "main", "main", "tool put --for"),
    cluster=("argparse", "main", "main", "tool get -qoout.txt"),
    alias=("argparse", "main", "main", "tool up --force -q"),
    shared_decorator=("click", "def get", "@common_options\ndef get", "tool get --force"),
    own_class=("click", "group()", "group(cls=Aliased)", "tool g"),
    plugins=("click", "add_command(upload)", "add_command(point.load())", "tool send"),
    settings_elsewhere=("click", "main.command()", "main.command(context_settings=LAX)", "tool get --force"),
    aliased_type=("typer", "force: bool", "force: Forced", "tool put -f"),
    negation=("typer", "main", "main", "tool put --no-force"),
    flag_set=("cobra", "    root.Add", "    flags.AddFlagSet(lib.Flags)\n    root.Add", "tool get --force"),
    library_flags=("cobra", "    root.Add", "    lib.Bind(flags)\n    root.Add", "tool get --force"),
    listed_commands=("cobra", "get, put.New()", "all...", "tool send"),
    persistent=("cobra", "main", "main", "tool --force put --quiet"),
    supplied=("cobra", "main", "main", "tool completion bash --no-descriptions"),
    parents_flag=("cobra", "PersistentFlags", "Flags", "tool --quiet get"),
    set_later=(
        "cobra",
        "    root.Add",
        "    get.DisableFlagParsing = true\n    root.Add",
        "tool get --force",
    ),
    extension_method=("clap_builder", ".subcommand(put())", ".arg_jobs()", "tool -j"),
    sibling_script=(
        "argparse",
        "[project.scripts]",
        '[project.scripts]\nping = "tool.cli:ping"',
        "ping host -c",
    ),
    comprehension=("argparse", "parser.parse_args()", "[p.add_argument('-z') for p in found]", "tool put -z"),
    appended=("click", "main.add_command(upload)", "get.params.append(extra)", "tool get -z"),
    by_keyword=("click", "main.add_command(upload)", "register(group=main)", "tool send"),
    in_a_struct=("cobra", "root.Execute()", "lib.Run(lib.Config{Root: root})", "tool man"),
    inserted=("clap_derive", "main() {}", "main() { args.insert(1, put); }", "tool --force"),
    extended=("clap_derive", "main() {}", "main() { Cli::command().arg(extra()); }", "tool -z"),
    operand_as_flag=("yargs", "strict", "strict", "tool get --name x"),
    unparsed=("cobra", "RunE: fetch", "DisableFlagParsing: true", "tool get --force"),
    foreign_flatten=("clap_derive", "#[arg(long)]", "#[command(flatten)]", "tool put -v"),
    external=(
        "clap_derive",
        "    Put(Put)",
        "    #[command(external_subcommand)]\n    Put(Put)",
        "tool send -x",
    ),
    computed_argument=("clap_builder", 'arg!(--force "anyway")', "forced()", "tool put -f"),
    executable=("commander", "command('put')", "command('put', 'send it')", "tool put -f"),
    default=("commander", "command('put')", "command('put', { isDefault: true })", "tool --force"),
    unknown_allowed=("commander", ".action(", ".allowUnknownOption().action(", "tool get x --force"),
    camel_case=("cac", "--force", "--dry-run", "tool put --dryRun --no-dry-run"),
    not_strict=("yargs", ".strict()", "", "tool get --force"),
    builder_elsewhere=("yargs", "(y) => y.option('out', { alias: 'o' })", "builder", "tool get --force"),
)
def test_what_may_be_taken_is_not_reported(repo, name, old, new, command):
    assert written(repo, edited(PROGRAMS[name], old, new), command) == []


DEFAULT_PUT = edited(PROGRAMS["cac"], "'send')", "'send').alias('!')")


def test_the_default_commands_flags_need_no_subcommand_and_are_not_its_siblings(repo):
    assert written(repo, DEFAULT_PUT, "tool --force\ntool sketch\ntool get a --force") == ["--force"]


def test_a_default_command_does_not_hide_a_renamed_one(repo):
    before = DEFAULT_PUT | {"README.md": block("tool get a --out b")}
    assert brief(repo.change(before, edited(DEFAULT_PUT, "'get <", "'grab <"))) == [
        "warning invalid-usage get"
    ]
    assert repo.fixed("README.md", "--unsafe") == block("tool grab a --out b")


@cases(
    "name, old, new",
    computed_flag=("argparse", "    commands =", "    parser.add_argument(f'--{key}')\n    commands ="),
    shared_decorator=("click", "def main", "@common_options\ndef main"),
    unparsed_sibling=("cobra", "    root.Add", "    get.DisableFlagParsing = true\n    root.Add"),
    child_process=("cobra", "    root.Add", "    child.Args = words\n    root.Add"),
)
def test_a_dynamic_spot_opens_only_its_own_command(repo, name, old, new):
    assert written(repo, edited(PROGRAMS[name], old, new), "tool put --depth") == ["--depth"]
