"""The internal and the external checker, side by side."""

import asyncio
from collections.abc import Mapping
from contextlib import aclosing

from readu_hook.llm.agent import Task
from readu_hook.review import briefs
from readu_hook.review.admitting import admit
from readu_hook.review.claims import Claims
from readu_hook.review.review import Review
from readu_hook.review.tree_tools import tree_tools
from readu_hook.rules.model_kinds import CHECKER_KINDS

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
        task = Task(
            briefs.for_checker(review, diff_room=24_000, leads_room=30_000), Claims, tree_tools(review)
        )
        _take(review, await review.ask("internal", task), "internal", {})


async def _external(review: Review) -> None:
    with review.stage("external"):
        from readu_hook.review.outside_tools import Outside

        async with aclosing(Outside(review.options.network)) as outside:
            task = Task(
                briefs.for_checker(review, diff_room=16_000, leads_room=8_000),
                Claims,
                [*tree_tools(review), *outside.tools],
            )
            _take(review, await review.ask("external", task, outside.seen), "external", outside.seen)


def _take(review: Review, claims: Claims, source: str, seen_outside: Mapping[str, str]) -> None:
    for claim in claims.alerts:
        admit(review, claim, source, seen_outside)
