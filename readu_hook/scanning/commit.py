"""One commit of a scan, as a worker process checks it."""

import time
from typing import Any, NamedTuple

from readu_hook import cache, pipeline
from readu_hook.alert import Alert
from readu_hook.change.change import Change
from readu_hook.change.git import Git
from readu_hook.change.select import Request, open_change
from readu_hook.config import Config
from readu_hook.errors import ReaduError
from readu_hook.options import Options
from readu_hook.report.json import as_data
from readu_hook.result import Result, Stage, Subject
from readu_hook.rules.context import Context
from readu_hook.rules.run import run_rules

Record = dict[str, Any]  # a JSON report, with a field `scan`


class Job(NamedTuple):
    git: Git
    config: Config
    options: Options
    tip: str
    cache_folder: str | None


def check_commit(job: Job, commit: str) -> Record:
    started = time.monotonic()
    try:
        with cache.kept_in(job.cache_folder), open_change(job.git, Request("commit", head=commit)) as change:
            result = pipeline.check(change, job.config, job.options, lambda _: None)
            standing = _standing(job, change, result.alerts) if result.alerts else []
    except ReaduError as error:
        failed = {"rules": Stage("failed", str(error).rstrip("."))}
        result, standing = Result(Subject("commit", None, commit, ""), (), (), failed, (), 0), []
    return as_data(result) | {"scan": {"seconds": round(time.monotonic() - started, 3), "standing": standing}}


def _standing(job: Job, change: Change, alerts: tuple[Alert, ...]) -> list[str]:
    """The fingerprints of the alerts that hold at the tip.

    A rule must prove its alert again, from before the commit to the tip. A model's needs only its line.
    """
    if change.subject.head == job.tip:
        return [alert.fingerprint for alert in alerts]
    since = Change(job.git, change.objects, change.subject._replace(head=job.tip))
    moves = Change(job.git, change.objects, since.subject._replace(base=change.subject.head))

    def path_at_tip(alert: Alert) -> str:
        file = moves.by_old_path.get(alert.path)
        return (file.new_path or "") if file else alert.path

    def words_remain(alert: Alert) -> bool:
        words = alert.quote if alert.source == "rule" else alert.line_text
        return words in (since.after.text(path_at_tip(alert)) or "")

    left = list(filter(words_remain, alerts))
    rules = tuple({alert.rule for alert in left if alert.source == "rule"})
    proved = run_rules(Context(since, job.config._replace(select=rules), job.options.online)).alerts
    again = {(alert.rule, alert.path, alert.quote) for alert in proved}
    return [
        alert.fingerprint
        for alert in left
        if alert.source != "rule" or (alert.rule, path_at_tip(alert), alert.quote) in again
    ]
