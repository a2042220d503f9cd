"""What `check` and `fix` share: from the arguments to a result, and from alerts to an exit status."""

import os
import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import NamedTuple

from readu_hook import pipeline
from readu_hook.change.change import Change
from readu_hook.change.git import Git, open_repository
from readu_hook.change.select import Request, in_push, open_change
from readu_hook.cli.console import COULD_NOT_RUN, FOUND_ALERTS, INTERRUPTED, PASSED, show_progress
from readu_hook.cli.options import read_options
from readu_hook.data.alert import Alert
from readu_hook.data.config import Config, check_rule_ids, load_config
from readu_hook.data.options import Options
from readu_hook.data.result import Result
from readu_hook.errors import ReaduError
from readu_hook.rules import RULE_INFO, RULES
from readu_hook.text.decoding import decode

FALLBACK_NOTE = (
    "readu: nothing is staged, so this is the last commit and does not block; `--all` audits every doc\n"
)


class Checked(NamedTuple):
    git: Git
    change: Change
    result: Result
    fail_on: str
    strict: bool
    verbose: bool

    def status(self, alerts: Iterable[Alert]) -> int:
        if self.result.was_interrupted:
            return INTERRUPTED
        if self.strict and (self.result.failures or self.result.notices):
            return COULD_NOT_RUN
        fails = any(alert.reaches(self.fail_on) for alert in alerts)
        return FOUND_ALERTS if fails and not self.change.is_hook_fallback else PASSED


@contextmanager
def checked(arguments: Namespace, environ: Mapping[str, str]) -> Iterator[Checked]:
    if (
        arguments.command == "check"
        and (arguments.baseline or arguments.write_baseline)
        and not arguments.all
    ):
        raise ReaduError("a baseline is for audits, since a change never reports old bugs; add --all.")
    if arguments.command == "check" and arguments.write_baseline and arguments.pedantic:
        raise ReaduError("a baseline holds no doubts; leave out --pedantic to write it.")
    if arguments.command == "check" and arguments.write_baseline and arguments.docs:
        raise ReaduError("a baseline is of every doc; leave out the paths to write it.")
    options = read_options(arguments, environ)
    if arguments.findings is not None:
        options = options._replace(findings=_read_findings(arguments), model=None, why_no_model="--findings")
    git = open_repository(arguments.folder, environ, arguments.offline)
    with open_change(git, request_of(arguments)) as change:
        config = config_for(change, arguments, options)
        if arguments.docs:
            from readu_hook.cli.doc_paths import docs_named

            named = (docs_named(change.after, config, git, arguments.folder, it) for it in arguments.docs)
            options = options._replace(docs=frozenset().union(*named))
        result = pipeline.check(
            change, config, options, lambda doing: show_progress(doing and f"asking the model: {doing}")
        )
        if any(alert.fix for alert in result.alerts):
            from readu_hook.cli.fix_command import fix_command

            result = result._replace(fix_command=fix_command(git, change, arguments))
        # A first push brings every old bug with it, as an audit does.
        if arguments.command == "check" and (arguments.all or (in_push(git) and not change.subject.base)):
            from readu_hook.cli.audit import with_baseline

            result = with_baseline(result, git, arguments, options.docs)
        yield Checked(git, change, result, config.fail_on, arguments.strict, arguments.verbose)


def request_of(arguments: Namespace) -> Request:
    if arguments.base is not None:
        return Request("range", arguments.base, "HEAD" if arguments.head is None else arguments.head)
    if arguments.head is not None:
        raise ReaduError("--head needs --base; add it, or use --commit for one commit.")
    if arguments.commit is not None:
        return Request("commit", head=arguments.commit)
    if arguments.patch is not None:
        return Request("patch", patch=_read(arguments.folder, arguments.patch, "the patch"))
    return Request(
        next((kind for kind in ("staged", "worktree", "all", "ci") if getattr(arguments, kind)), "auto")
    )


def _read_findings(arguments: Namespace) -> str:
    if arguments.all:
        raise ReaduError("findings are about a change, and an audit has none; leave out --all.")
    if arguments.findings == arguments.patch == "-":
        raise ReaduError("standard input cannot hold both the patch and the findings; name a file for one.")
    if (decoded := decode(_read(arguments.folder, arguments.findings, "the findings"))) is None:
        raise ReaduError("the findings are not text; save them as UTF-8.")
    return decoded.text


def _read(folder: str, name: str, what: str) -> bytes:
    if name == "-":
        if not sys.stdin:
            raise ReaduError(f"cannot read {what} (standard input is closed); name a file.")
        return sys.stdin.buffer.read()
    try:
        with open(os.path.join(folder, name), "rb") as file:
            return file.read()
    except OSError as error:
        raise ReaduError(f"cannot read {what} {name} ({error.strerror}); check its path.") from None


def config_for(change: Change, arguments: Namespace, options: Options) -> Config:
    def read(path: str) -> str | None:
        text = change.after.text(path)
        if text is None and (problem := change.after.problem(path)):
            raise ReaduError(f"cannot read {path}: {problem.partition(';')[0]}; restore it as UTF-8 text.")
        return text

    def rules(option: str) -> tuple[str, ...]:
        return check_rule_ids(getattr(arguments, option).replace(",", " ").split(), RULE_INFO, f"--{option}")

    config = load_config(read, RULE_INFO)
    if arguments.select is not None:
        config = config._replace(select=rules("select"), ignore=())
    if arguments.ignore is not None:
        config = config._replace(ignore=config.ignore + rules("ignore"))
    _require_a_rule(config, options)
    return config._replace(fail_on=arguments.fail_on or config.fail_on)


def _require_a_rule(config: Config, options: Options) -> None:
    """A run that can find nothing must not pass for a clean one."""
    selected = list(filter(config.runs, RULE_INFO))
    has_reader = options.model or options.findings is not None
    needs = {name: "a model" for name in selected if name not in RULES and not has_reader}
    needs |= {
        name: "--online"
        for name in selected
        if name in RULES and RULES[name].needs_network and not options.online
    }
    if len(needs) == len(selected):
        lacking = "".join(f" (`{name}` needs {need})" for name, need in list(needs.items())[:1])
        raise ReaduError(
            f"`select` and `ignore` leave no rule to run{lacking}; choose at least one from `readu rules`."
        )
