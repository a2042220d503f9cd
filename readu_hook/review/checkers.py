"""The internal and the external checker, side by side."""

import asyncio
from collections.abc import Mapping
from contextlib import aclosing

from readu_hook.data.result import Rejection
from readu_hook.llm.agent import Task
from readu_hook.review import briefs
from readu_hook.review.claims import Claims
from readu_hook.review.grounding import UngroundedError, as_repeat, ground, sentence
from readu_hook.review.review import Review
from readu_hook.review.tree_tools import tree_tools
from readu_hook.rules.model_kinds import CHECKER_KINDS
from readu_hook.rules.run import is_ignored

_SOURCES = ("rule", "internal", "external", "filter")


def run_checkers(review: Review) -> None:
    if not any(review.context.config.runs(kind.id) for kind in CHECKER_KINDS):
        review.skip("none of its rules is selected", "internal", "external")
    checkers = [run for name, run in (("internal", _internal), ("external", _external)) if review.wants(name)]

    async def together() -> None:
        async with asyncio.TaskGroup() as group:
            for run in checkers:
                group.create_task(run(review))

    try:
        review.loop.run(together())
    finally:
        # Whichever finished first, the judge gets the same request, and so the same cached answer.
        review.alerts.sort(key=lambda alert: _SOURCES.index(alert.source))
        review.rejected.sort()


async def _internal(review: Review) -> None:
    with review.stage("internal"):
        task = Task(_brief(review, diff=24_000, leads=30_000), Claims, tree_tools(review))
        _take(review, await review.ask("internal", task), "internal", {})


async def _external(review: Review) -> None:
    with review.stage("external"):
        from readu_hook.review.outside_tools import Outside

        async with aclosing(Outside(review.options.network)) as outside:
            task = Task(
                _brief(review, diff=16_000, leads=8_000), Claims, [*tree_tools(review), *outside.tools]
            )
            _take(review, await review.ask("external", task, outside.seen), "external", outside.seen)


def _brief(review: Review, diff: int, leads: int) -> str:
    return briefs.brief(
        diff=briefs.whole_diff(review, diff),
        leads=briefs.leads(review, leads),
        already_reported=briefs.one_line_each(review.told_by_rules),
        **({"doubts": briefs.one_line_each(doubts)} if (doubts := review.by_rules.doubts) else {}),
    )


def _take(review: Review, claims: Claims, source: str, seen_outside: Mapping[str, str]) -> None:
    for claim in claims.alerts:
        if not review.context.config.runs(claim.kind):
            continue
        try:
            alert = ground(review, claim, source, seen_outside)
        except UngroundedError as error:
            said = (claim.kind, source, claim.path, claim.line, sentence(claim.message))
            review.rejected.append(Rejection("grounding", *said, str(error)))
            continue
        if repeat := as_repeat(alert, review.told_by_rules):
            review.rejected.append(repeat)
        elif is_ignored(review.context, alert):
            review.ignored += 1
        else:
            review.alerts.append(alert)
