"""The command line's grammar."""

import argparse
import os
from collections.abc import Callable
from typing import Any, NoReturn

from readu_hook import __version__
from readu_hook.cli.console import complain, say
from readu_hook.data.alert import FAIL_LEVELS
from readu_hook.data.options import DEFAULT_MODEL, DEPTHS, FILTER_SECONDS, PROVIDERS, STAGES, Limits
from readu_hook.errors import ReaduError
from readu_hook.report import FORMATS

_DEFAULT_CHANGE = (
    "With none of these: pre-commit's refs, else what is staged, else the CI event, "
    "else working-tree edits, else HEAD."
)


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # argparse makes a formatter for every option, and to learn the terminal's width it imports `shutil`.
        super().__init__(formatter_class=lambda prog: argparse.HelpFormatter(prog, width=80), **options)

    def format_help(self) -> str:
        self.formatter_class = argparse.HelpFormatter
        return super().format_help()

    def _print_message(self, message: str, file: object = None) -> None:
        say(message)  # argparse's own hides a failure to write the help or the version

    def error(self, message: str) -> NoReturn:
        sentence = f"{message}; see `{self.prog} --help`."
        if self.prog == "readu hook":  # a coding agent takes status 2 as an order to go on
            complain(sentence)
            raise SystemExit(1)
        raise ReaduError(sentence)


def parse_arguments(argv: list[str]) -> argparse.Namespace:
    argv = _with_command(argv)
    parser = _Parser(
        prog="readu",
        description="Catches the commit that makes documentation wrong, shows the proof, and repairs it.",
        epilog="Exit status: 0 nothing at or above --fail-on, 1 alerts, 2 could not run.",
        allow_abbrev=False,
    )
    parser.add_argument("-C", dest="folder", metavar="DIR", default=".", help="run as if started in DIR")
    parser.add_argument("--version", action="version", version=f"readu {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)

    for name, summary, add_options in (
        ("check", "report the docs that a change makes wrong (the default)", _add_check),
        ("fix", "repair those docs in the working tree", _add_fix),
        ("explain", "say why the rules report a line of a doc, or do not", _add_explain),
        ("brief", "give a coding agent the task of reviewing the docs against a change", _add_brief),
        ("mcp", "serve check, brief, findings and fix to a coding agent", None),
        ("scan", "check each commit of a range", _add_scan),
        ("init", "set up the pre-commit hook, a CI job or a coding agent", _add_init),
        ("hook", "what a coding agent runs at the end of its turn", _add_hook),
        ("action", "what the GitHub Action runs", None),
        ("rules", "list the rules, or explain one", _add_rules),
        ("demo", "run a check and a fix on a small temporary repository", None),
    ):
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if add_options and name in argv:  # the other commands' would only cost time
            add_options(command)
    arguments, unknown = parser.parse_known_args(argv)
    if "docs" in arguments:  # argparse takes only the first run of paths between options
        arguments.docs += [word for word in unknown if not word.startswith("-")]
        unknown = unknown if any(word.startswith("-") for word in unknown) else []
    if unknown:
        commands.choices[arguments.command].error(f"unrecognized arguments: {' '.join(unknown)}")
    return arguments


def _add_check(parser: argparse.ArgumentParser) -> None:
    _add_docs(parser)
    _add_change(parser)
    _add_checking(parser)
    _add_findings(parser)
    parser.add_argument("--format", choices=FORMATS, default="text", help="default: text")
    parser.add_argument("--output", metavar="FILE", help="write the report to FILE")
    parser.add_argument("--leads", action="store_true", help="list the doc sections worth reading again")
    parser.add_argument(
        "--report",
        metavar="FORMAT=FILE",
        type=_report,
        action="append",
        default=[],
        help="also write this format, or `patch`, to FILE",
    )
    audit = parser.add_argument_group("with --all")
    audit.add_argument("--write-baseline", action="store_true", help="accept the alerts that there are now")
    audit.add_argument("--baseline", metavar="FILE", help="default: .readu-baseline.json, if there is one")
    audit.add_argument("--no-baseline", action="store_true", help="report the accepted alerts too")


def _add_fix(parser: argparse.ArgumentParser) -> None:
    _add_docs(parser)
    _add_change(parser)
    _add_checking(parser)
    _add_findings(parser)
    parser.add_argument("--diff", action="store_true", help="print a patch and change nothing")
    parser.add_argument("--unsafe", action="store_true", help="apply the guesses too")


def _add_explain(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("place", metavar="PATH:LINE", help="a line of a doc, as it is after the change")
    _add_change(parser)
    parser.add_argument("--no-cache", action="store_true", help="neither read nor write the cache")
    _add_network(parser)
    parser.set_defaults(select=None, ignore=None, fail_on=None, pedantic=True)


def _add_brief(parser: argparse.ArgumentParser) -> None:
    _add_change(parser)
    parser.add_argument("--format", choices=("text", "json"), default="text", help="default: text")
    parser.add_argument("--no-cache", action="store_true", help="neither read nor write the cache")
    parser.add_argument("--offline", action="store_true", help="let git open no connection")
    parser.set_defaults(select=None, ignore=None, fail_on=None)


def _add_findings(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--findings", metavar="FILE", help="a coding agent's answer to `readu brief`; - is standard input"
    )


def _add_hook(parser: argparse.ArgumentParser) -> None:
    from readu_hook.agents.table import AGENTS

    parser.add_argument("agent", choices=AGENTS, help="whose event is on standard input")
    parser.set_defaults(no_cache=False)


def _add_rules(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("rule", metavar="ID", nargs="?")


def _add_docs(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("docs", metavar="PATH", nargs="*", help="only these docs, or those in these folders")


def _add_change(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("which change", _DEFAULT_CHANGE)
    one_of = group.add_mutually_exclusive_group()
    one_of.add_argument("--staged", action="store_true", help="HEAD to the index")
    one_of.add_argument(
        "--worktree", action="store_true", help="HEAD to the working tree, untracked files too"
    )
    one_of.add_argument("--commit", metavar="REV", help="REV's first parent to REV")
    one_of.add_argument("--base", metavar="REV", help="the merge base with REV to --head")
    one_of.add_argument(
        "--patch", metavar="FILE", help="HEAD with a unified diff applied; - is standard input"
    )
    one_of.add_argument("--all", action="store_true", help="audit every doc in the working tree")
    one_of.add_argument("--ci", action="store_true", help="what the GitHub or GitLab event means")
    group.add_argument("--head", metavar="REV", help="with --base; default: HEAD")


def _add_scan(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "range", metavar="RANGE", nargs="?", help="such as HEAD or v1.0..main; first parents only"
    )
    parser.add_argument("-n", type=_above_zero(int), help="only the newest N commits")
    parser.add_argument(
        "--jobs", metavar="N", type=_above_zero(int), default=os.cpu_count() or 1, help="default: one a core"
    )
    parser.add_argument(
        "--shard", metavar="I/N", type=_shard, default=(1, 1), help="every Nth commit, from the Ith"
    )
    parser.add_argument("--format", choices=("text", "json"), default="text", help="default: text")
    parser.add_argument(
        "--results", metavar="FILE", help="keep the results in FILE, and go on from those there"
    )
    parser.add_argument(
        "--merge", metavar="FILE", nargs="+", help="report on stored results, and check nothing"
    )
    parser.add_argument("--total-dollars", metavar="N", type=_above_zero(float), default=5, help="default: 5")
    parser.add_argument(
        "--total-tokens", metavar="N", type=_above_zero(int), default=50_000_000, help="default: 50 million"
    )
    _add_checking(parser)


def _add_init(parser: argparse.ArgumentParser) -> None:
    from readu_hook.agents.table import AGENTS

    parser.add_argument(
        "--agent",
        choices=AGENTS,
        action="append",
        default=[],
        help="add that coding agent's hook and skill; alone, it adds nothing else",
    )
    parser.add_argument("--github", action="store_true", help="add a GitHub workflow")
    parser.add_argument("--gitlab", action="store_true", help="add a GitLab job")
    parser.add_argument("--no-hook", action="store_true", help="leave out the pre-commit hook")
    parser.add_argument(
        "--repo", metavar="URL", help="readu's repository; default: where it was installed from"
    )
    parser.add_argument("--rev", metavar="REV", help="its revision; default: the installed one")
    parser.add_argument("--dry-run", action="store_true", help="show the edits, and write nothing")


def _add_checking(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--select", metavar="RULES", help="run only these rules, separated by commas")
    parser.add_argument("--ignore", metavar="RULES", help="leave out these rules")
    parser.add_argument(
        "--fail-on", choices=FAIL_LEVELS, help="the least severity that fails; default: error"
    )
    parser.add_argument("--pedantic", action="store_true", help="show the doubts too, as notes")
    parser.add_argument("--strict", action="store_true", help="exit 2 if something could not be checked")
    parser.add_argument("--no-cache", action="store_true", help="neither read nor write the cache")
    _add_network(parser)
    _add_model(parser)


def _add_network(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("network")
    group.add_argument("--offline", action="store_true", help="open no connection, nor let git open one")
    group.add_argument(
        "--online", action="store_true", help="check the URLs and packages that the change adds"
    )
    group.add_argument(
        "--allow-host",
        metavar="HOST[:PORT]",
        action="append",
        default=[],
        help="fetch from it though it is private",
    )


def _add_model(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group(
        "model", "READU_API_KEY, or naming a model or a provider, switches these stages on."
    )
    group.add_argument("--provider", metavar="NAME", help=f"{', '.join(PROVIDERS)}; default: the first")
    group.add_argument(
        "--model", metavar="[STAGE=]NAME", action="append", default=[], help=f"default: {DEFAULT_MODEL}"
    )
    group.add_argument("--depth", choices=DEPTHS, default="full", help="filter: stop after the commit filter")
    for stage in STAGES:
        group.add_argument(f"--no-{stage}", action="store_true", help=f"leave out the {stage} stage")
    scopes = {"turns": "for each agent", "seconds": f"in all ({FILTER_SECONDS} at --depth filter)"}
    for name, default in Limits()._asdict().items():
        group.add_argument(
            f"--max-{name}", metavar="N", help=f"default: {default} {scopes.get(name, 'in all')}"
        )
    group.add_argument(
        "--price",
        metavar="MODEL=IN/OUT",
        action="append",
        default=[],
        help="dollars for a million tokens; MODEL=0 is a free one",
    )
    parser.add_argument("--verbose", action="store_true", help="show the alerts that were rejected, and why")


def _report(written: str) -> tuple[str, str]:
    name, _, path = written.partition("=")
    if name not in (*FORMATS, "patch") or not path:
        raise argparse.ArgumentTypeError(f"write FORMAT=FILE with one of {', '.join(FORMATS)}, patch")
    return name, path


def _shard(written: str) -> tuple[int, int]:
    index, _, shards = written.partition("/")
    if not (index.isdecimal() and shards.isdecimal() and 1 <= int(index) <= int(shards)):
        raise argparse.ArgumentTypeError("write I/N, with I from 1 to N")
    return int(index), int(shards)


def _above_zero(kind: Callable[[str], float]) -> Callable[[str], float]:
    def number(written: str) -> float:
        if not kind(written) > 0:
            raise argparse.ArgumentTypeError("it must be above 0")
        return kind(written)

    return number


def _with_command(argv: list[str]) -> list[str]:
    """`readu --staged` is `readu check --staged`."""
    index = 0
    while index < len(argv) and argv[index].startswith("-C"):
        index += 2 if argv[index] == "-C" else 1
    first = argv[index] if index < len(argv) else "-"
    if index > len(argv) or not first.startswith("-") or first in ("-h", "--help", "--version"):
        return argv
    return [*argv[:index], "check", *argv[index:]]
