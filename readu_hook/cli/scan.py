"""`readu scan`."""

import os
from argparse import Namespace
from collections.abc import Sequence
from contextlib import closing
from hashlib import sha256

from readu_hook import __version__
from readu_hook.change.git import Git, GitError, open_repository
from readu_hook.change.select import Request, open_change
from readu_hook.cli.checking import config_for
from readu_hook.cli.console import (
    COULD_NOT_RUN,
    FOUND_ALERTS,
    INTERRUPTED,
    PASSED,
    complain,
    emit,
    remark,
    say,
    show_progress,
)
from readu_hook.cli.options import cache_folder, read_options
from readu_hook.cli.reports import write_file
from readu_hook.data.alert import SEVERITIES, fails
from readu_hook.data.options import DEFAULT_PROVIDER
from readu_hook.errors import ReaduError
from readu_hook.report.json import as_json
from readu_hook.scanning.commit import Job, Record
from readu_hook.scanning.records import FORMAT_VERSION, failures_of, latest, read_records
from readu_hook.scanning.schedule import BudgetSpentError, Spending, check_commits
from readu_hook.scanning.table import alert_lines, table_lines
from readu_hook.system.files import replace_file

_BAR = 30


def run(arguments: Namespace) -> int:
    if bool(arguments.merge) == bool(arguments.range):
        raise ReaduError(
            "give a RANGE such as HEAD or v1.0..main, or --merge with result files, but not both."
        )
    return _merge(arguments) if arguments.merge else _scan(arguments)


def _scan(arguments: Namespace) -> int:
    git = open_repository(arguments.folder, os.environ, arguments.offline)
    commits = _commits(git, arguments.range, arguments.n)
    index, shards = arguments.shard
    total = Spending(arguments.total_tokens / shards, arguments.total_dollars / shards)
    job = _job(git, arguments, commits[-1], total)
    shared = {
        "version": FORMAT_VERSION,
        "id": _identity(job, commits),
        "commits": len(commits),
        "tip": job.tip,
    }
    path = arguments.results and os.path.join(arguments.folder, arguments.results)
    records = _resumed(path, shared["id"]) if path else []
    for record in records:
        total = total.minus(Spending.of(record))
    own, positions = commits[index - 1 :: shards], {commit: place for place, commit in enumerate(commits, 1)}
    done = {record["change"]["head"] for record in latest(records) if not failures_of(record)}
    waiting, stopped = [commit for commit in own if commit not in done], None
    try:
        with closing(check_commits(job, waiting, arguments.jobs, total)) as results:
            for number, record in enumerate(results, len(own) - len(waiting) + 1):
                record["scan"] |= shared | {"position": positions[record["change"]["head"]]}
                records.append(record)
                if path:
                    write_file(path, as_json(record), mode="ab")
                filled = _BAR * number // len(own)
                show_progress(f"[{'#' * filled:<{_BAR}}] {number} of {len(own)} commits")
    except BudgetSpentError as error:
        stopped = COULD_NOT_RUN, str(error)
    except KeyboardInterrupt:
        stopped = (
            INTERRUPTED,
            "interrupted; " + ("run it again to go on." if path else "--results would let it go on."),
        )
    show_progress("")
    status = _report(arguments, records, len(own), job.config.fail_on)
    if stopped:
        complain(stopped[1])
    return stopped[0] if stopped else status


def _merge(arguments: Namespace) -> int:
    records: list[Record] = []
    for name in arguments.merge:
        if (stored := read_records(os.path.join(arguments.folder, name))) is None:
            raise ReaduError(f"there is no file {name}; check its path.")
        records += stored
    if len({record["scan"]["id"] for record in records}) != 1:
        raise ReaduError(
            "these are not the results of one scan; give every shard the same range and options."
        )
    wanted = records[0]["scan"]["commits"]
    status = _report(arguments, records, wanted, arguments.fail_on or "error")
    if missing := wanted - len(latest(records)):
        raise ReaduError(f"{missing} of the {wanted} commits are missing; add the other shards' results.")
    return status


def _commits(git: Git, revisions: str, most: int | None) -> list[str]:
    """Oldest first."""
    try:
        listed = git.run(
            "rev-list", "--first-parent", f"--max-count={most or -1}", "--end-of-options", revisions, "--"
        )
    except GitError:
        raise ReaduError(
            f"`{revisions}` is no range of commits here; check the names, or fetch them."
        ) from None
    if not listed:
        raise ReaduError(f"`{revisions}` holds no commit; write it as OLDER..NEWER.")
    return listed.decode().split()[::-1]


def _job(git: Git, arguments: Namespace, tip: str, total: Spending) -> Job:
    """The tip's configuration holds for every commit."""
    options = read_options(arguments, dict(os.environ))
    if model := options.model:
        # A commit starts only if its limits fit what is left, so they must be well below a small total.
        share = {name: value / 2 for name, value in total._asdict().items()}
        options = options._replace(model=model._replace(limits=model.limits.lowered_to(share)))
    with open_change(git, Request("commit", head=tip)) as change:
        return Job(
            git, config_for(change, arguments, options), options, tip, cache_folder(arguments, os.environ)
        )


def _identity(job: Job, commits: Sequence[str]) -> str:
    """Of all that decides the results, apart from the limits, which may be raised to go on."""
    model = job.options.model
    asked = model and (model.base_url, sorted(model.names.items()), model.depth, sorted(model.switched_off))
    settings = (__version__, commits, job.config._replace(fail_on=""), asked, bool(job.options.online))
    # Only when given, so that a scan which an earlier release began can go on.
    doubts = "--pedantic" if job.options.pedantic else ""
    provider = model.provider.name if model and model.provider != DEFAULT_PROVIDER else ""
    return sha256((repr(settings) + doubts + provider).encode(errors="replace")).hexdigest()[:16]


def _resumed(path: str, identity: object) -> list[Record]:
    records = read_records(path) or []
    if any(record["scan"]["id"] != identity for record in records):
        raise ReaduError(f"{path} holds a scan of other commits, or with other options; name another file.")
    replace_file(path, "".join(map(as_json, records)).encode())  # without a line that was cut off
    return records


def _report(arguments: Namespace, records: list[Record], wanted: int, fail_on: str) -> int:
    results = latest(records)
    table = "".join(f"{line}\n" for line in table_lines(results, records, wanted))
    if arguments.format == "json":
        emit("".join(map(as_json, results)))
        remark(table)
    else:
        alerts = "".join(f"{line}\n" for line in alert_lines(results))
        say(f"{alerts}\n{table}" if alerts else table)
    if arguments.strict and any(failures_of(record) or record["notices"] for record in results):
        return COULD_NOT_RUN
    severities = (alert["severity"] for record in results for alert in record["alerts"])
    return FOUND_ALERTS if any(fails(it, fail_on) for it in severities if it in SEVERITIES) else PASSED
