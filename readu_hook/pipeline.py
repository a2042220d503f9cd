"""The stages of a run, in order."""

import time
from collections.abc import Callable
from contextlib import closing
from typing import TYPE_CHECKING

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.data.alert import with_fingerprints
from readu_hook.data.config import Config
from readu_hook.data.options import STAGES, Options
from readu_hook.data.result import Result, Stage
from readu_hook.proof.context import Context
from readu_hook.rules import RULE_INFO
from readu_hook.rules.run import chosen_rules, run_rules, shown_doubts

if TYPE_CHECKING:
    from readu_hook.review.docket import Docket
    from readu_hook.review.review import Review


def check(change: Change, config: Config, options: Options, progress: Callable[[str], None]) -> Result:
    started = time.monotonic()
    context = Context(change, config, options.online, options.docs)
    context.wants_doubts = options.pedantic or bool(options.model)
    by_rules = run_rules(context)
    doubts = shown_doubts(context, by_rules) if options.pedantic else []
    is_excluded = paths.matcher(config.exclude if change.notices else ())
    skipped = [notice for notice in change.notices if not is_excluded(notice.path)]
    result = Result(
        subject=change.subject,
        alerts=tuple(by_rules.alerts),
        rules=tuple(rule.info for rule in chosen_rules(context)),
        stages={"rules": Stage("failed", "; ".join(by_rules.failures)) if by_rules.failures else Stage("ran")}
        | dict.fromkeys(STAGES, Stage("skipped", options.why_no_model)),
        notices=tuple(dict.fromkeys([*skipped, *by_rules.notices])),
        ignored=len(by_rules.ignored),
    )
    if options.leads:
        from readu_hook.leads import rank_leads

        result = result._replace(leads=tuple(context.shared(rank_leads)))
    if options.model:
        from readu_hook.review.review import Review

        with closing(Review(context, options.model, by_rules, started, progress)) as review:
            was_interrupted = _ask_model(review)
        result = _reviewed(result, review)._replace(
            stages={name: review.stages.get(name, stage) for name, stage in result.stages.items()},
            was_interrupted=was_interrupted,
        )
    elif options.findings is not None:
        from readu_hook.repair.findings import take_findings
        from readu_hook.review.docket import Docket

        take_findings(docket := Docket(context, by_rules), options.findings)
        result = _reviewed(result, docket)
    open_doubts = [doubt for doubt in doubts if not any(map(doubt.overlaps, result.alerts))]
    return result._replace(alerts=with_fingerprints([*result.alerts, *open_doubts]))


def _reviewed(result: Result, docket: "Docket") -> Result:
    kinds = (info for name, info in RULE_INFO.items() if any(it.rule == name for it in docket.alerts))
    return result._replace(
        alerts=tuple(docket.alerts),
        rules=tuple(dict.fromkeys([*result.rules, *kinds])),
        ignored=docket.ignored,
        rejected=tuple(docket.rejected),
    )


def _ask_model(review: "Review") -> bool:
    """Returns whether the user interrupted it. The alerts found until then stand."""
    from readu_hook.repair.agent import run_repair
    from readu_hook.review.checkers import run_checkers
    from readu_hook.review.filter import passes_filter
    from readu_hook.review.judge import merge_overlapping, run_judge

    try:
        review.skip_if_futile()
        if not passes_filter(review):
            review.skip("the filter dropped the change", "internal", "external")
        run_checkers(review)
        review.alerts[:] = [alert for alert in review.alerts if review.context.reports_on(alert.path)]
        run_judge(review)
        merge_overlapping(review)
        run_repair(review)
    except KeyboardInterrupt:
        review.give_up("interrupted")
        merge_overlapping(review)
        return True
    return False
