"""One commit of a scan, as a worker process checks it."""

import time
from typing import Any, NamedTuple

from readu_hook import pipeline
from readu_hook.change.git import Git
from readu_hook.change.select import Request, open_change
from readu_hook.data.config import Config
from readu_hook.data.options import Options
from readu_hook.data.result import Result, Stage, Subject
from readu_hook.errors import ReaduError
from readu_hook.report.json import as_data
from readu_hook.scanning.standing import standing
from readu_hook.system import cache

Record = dict[str, Any]  # a JSON report, with a field `scan`


class Job(NamedTuple):
    git: Git
    config: Config
    options: Options
    tip: str
    cache_folder: str | None


def check_commit(job: Job, commit: str) -> Record:
    started = time.monotonic()
    charged = {"tokens": 0, "dollars": 0.0}

    def charge(tokens: int, dollars: float) -> None:
        """The report's usage will not do: it has no cost for a model of unknown price."""
        charged["tokens"] += tokens
        charged["dollars"] += dollars

    options = job.options._replace(model=job.options.model and job.options.model._replace(on_charge=charge))
    try:
        with cache.kept_in(job.cache_folder), open_change(job.git, Request("commit", head=commit)) as change:
            result = pipeline.check(change, job.config, options, lambda _: None)
            alerts = result.alerts and standing(
                change, result.alerts, job.tip, job.config, job.options.online
            )
    except ReaduError as error:
        failed = {"rules": Stage("failed", str(error).rstrip("."))}
        result, alerts = Result(Subject("commit", None, commit, ""), (), (), failed, (), 0), []
    seconds = round(time.monotonic() - started, 3)
    scan = {"seconds": seconds, "standing": [it.fingerprint for it in alerts], "charged": charged}
    return as_data(result) | {"scan": scan}
