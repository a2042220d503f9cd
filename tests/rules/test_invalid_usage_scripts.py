"""Programs without subcommands, and the ways to start them."""

from harness import block, brief, cases
from test_invalid_usage_programs import edited, go, python, rust, written

GO_FLAG = 'package main\nimport "flag"\nfunc main() {\n\tflag.Int("jobs", 1, "n")\n\tflag.Parse()\n}\n'
C_MAIN = """int main(int argc, char **argv) {
    if (arg == "-j" || arg == "--jobs") jobs = 1;
    else fprintf(stderr, "unknown argument");
}
"""
GETOPT = """struct option all[] = {{"jobs", required_argument, 0, 'j'}};
int main(int argc, char **argv) { getopt_long(argc, argv, "j:v", all, 0); }
"""
SHELL = """#!/bin/sh
case "$1" in
  -j|--jobs) jobs=$2 ;;
  *) echo "Unknown option" ;;
esac
"""
CMAKE = {"CMakeLists.txt": "set(NAME tool)\nadd_executable(${NAME} main.c)\n"}


@cases(
    "files, start",
    go_flag=(go(GO_FLAG), "tool"),
    go_run=(go(GO_FLAG), "go run -race ."),
    go_flag_set=(
        go(GO_FLAG.replace("\tflag.", "\tfs.").replace("{\n", '{\n\tfs := flag.NewFlagSet("get", 0)\n')),
        "tool get",
    ),
    c=(CMAKE | {"main.c": C_MAIN}, "./build/bin/tool"),
    getopt=(CMAKE | {"main.c": GETOPT}, "tool -vj2"),
    shell=({"scripts/run.sh": SHELL}, "bash scripts/run.sh"),
    ruby=({"run.rb": 'OptionParser.new { |o| o.on("-j", "--jobs N") }.parse!\n'}, "ruby run.rb"),
    script=(
        {"run.py": 'import argparse\nargparse.ArgumentParser().add_argument("--jobs")\n'},
        "python3 run.py",
    ),
    module=(
        python('import click\n@click.command()\n@click.option("--jobs")\ndef main(): ...'),
        "uv run python -m tool.cli",
    ),
    cargo=(rust("#[derive(Parser)]\nstruct Cli {\n#[arg(long)]\njobs: u8 }"), "cargo run --release --"),
)
def test_a_misspelt_flag_is_fixed(repo, files, start):
    alerts = repo.change(files, {"README.md": block(f"{start} --jbos 2")})
    assert brief(alerts) == ["warning invalid-usage --jbos"]
    assert repo.fixed("README.md", "--unsafe") == block(f"{start} --jobs 2")


@cases(
    "files, command",
    one_dash=(go(GO_FLAG), "tool -jobs 2"),
    after_an_operand=(go(GO_FLAG), "tool ls -l"),
    logging_library=(go(GO_FLAG.replace('"flag"', '("flag"; "k8s.io/klog/v2")')), "tool -v 2"),
    never_refuses=(CMAKE | {"main.c": C_MAIN.replace("unknown argument", "skipped")}, "tool --other-one"),
    by_prefix=(CMAKE | {"main.c": C_MAIN + 'int d = strncmp(arg, "-D", 2);'}, "tool -DX"),
    by_letter=(CMAKE | {"main.c": C_MAIN + "void f() { switch (c) { case 'x': break; } }"}, "tool -x"),
    handed_on=(CMAKE | {"main.c": C_MAIN + "int r = common_parse(argc, argv);"}, "tool -x"),
    shell_pattern=({"run.sh": SHELL.replace("--jobs", "--with-*")}, "./run.sh --with-x"),
)
def test_what_a_simple_program_may_take(repo, files, command):
    assert written(repo, files, command) == []


@cases(
    "files, command, old, new",
    go_flag=(go(GO_FLAG), "tool -jobs 2", '"jobs"', '"workers"'),
    c=(CMAKE | {"main.c": C_MAIN}, "./tool -j 2", '"-j"', '"-w"'),
    getopt=(CMAKE | {"main.c": GETOPT}, "./tool -v", '"j:v"', '"j:"'),
    shell=({"run.sh": SHELL}, "./run.sh -j 2", "-j|", "-w|"),
)
def test_a_flag_goes(repo, files, command, old, new):
    alerts = repo.change(files | {"README.md": block(command)}, edited(files, old, new))
    assert [alert["quote"] for alert in alerts] == [command.split()[1]]
