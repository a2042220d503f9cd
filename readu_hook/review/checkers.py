"""The internal and the external checker, side by side."""

import asyncio
from collections.abc import Mapping
from contextlib import aclosing

from readu_hook.llm.agent import Task
from readu_hook.llm.errors import ModelError
from readu_hook.llm.tools import Tool, ToolError
from readu_hook.review import briefs
from readu_hook.review.admitting import admit
from readu_hook.review.claims import Claim, Claims, UngroundedError
from readu_hook.review.grounding import ground
from readu_hook.review.paging import ROOM
from readu_hook.review.review import Review
from readu_hook.review.tree_tools import tree_tools
from readu_hook.review.view import fitting
from readu_hook.rules.model_kinds import CHECKER_KINDS

_SOURCES = ("rule", "internal", "external", "filter")
_ONCE_MORE = (
    "Any others are kept. You have one more try: mend those of these that are true, and give only them"
)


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
        brief = briefs.for_checker(review, diff_room=24_000, leads_room=30_000)
        await _check(review, "internal", brief, tree_tools(review), None)


async def _external(review: Review) -> None:
    with review.stage("external"):
        from readu_hook.review.outside_tools import Outside

        async with aclosing(Outside(review.options.network)) as outside:
            brief = briefs.for_checker(review, diff_room=16_000, leads_room=8_000, with_doubts=False)
            await _check(review, "external", brief, [*tree_tools(review), *outside.tools], outside.seen)


async def _check(
    review: Review, stage: str, brief: str, tools: list[Tool], seen_outside: dict[str, str] | None
) -> None:
    seen = {} if seen_outside is None else seen_outside
    second_try = _SecondTry(review, stage, seen)
    try:
        claims = (await review.ask(stage, Task(brief, Claims, tools, second_try.check), seen_outside)).alerts
    except ModelError as error:
        if not second_try.first:
            raise
        claims = second_try.first
        review.remarks[stage].append(f"no second try: {error}")
    for claim in claims:
        admit(review, claim, stage, seen)


class _SecondTry:
    """Tells a checker once why grounding would drop its claims. Nothing of its first answer is lost."""

    def __init__(self, review: Review, stage: str, seen_outside: Mapping[str, str]) -> None:
        self.first: list[Claim] = []
        self._review, self._stage, self._seen_outside = review, stage, seen_outside
        self._faults: dict[int, str] = {}

    def check(self, answer: Claims) -> None:
        if self.first:
            # In place, since the answer that passes is the one that is cached.
            answer.alerts = self._joined(answer.alerts)
            return
        self._faults = {index: why for index, it in enumerate(answer.alerts) if (why := self._fault(it))}
        if self._faults:
            self.first = answer.alerts
            told = (f"- {self.first[n].path}:{self.first[n].line}: {why}" for n, why in self._faults.items())
            heading = "these alerts did not pass the check of quotes:"
            raise ToolError("\n".join([heading, *fitting(told, ROOM), _ONCE_MORE]))

    def _fault(self, claim: Claim) -> str:
        try:
            if self._review.context.config.runs(claim.kind):
                ground(self._review, claim, self._stage, self._seen_outside)
        except UngroundedError as error:
            return str(error)
        return ""

    def _joined(self, second: list[Claim]) -> list[Claim]:
        """A faulty claim that was not given again stays, so that the report has its reason."""
        sound = [claim for index, claim in enumerate(self.first) if index not in self._faults]
        places = [_place(claim) for claim in sound]
        again = [claim for claim in second if _place(claim) not in places]
        left = [
            claim
            for claim in (self.first[index] for index in self._faults)
            if not any(claim.message == it.message or _place(claim)[:2] == _place(it)[:2] for it in again)
        ]
        return [*sound, *again, *left]


def _place(claim: Claim) -> tuple[str, int, str]:
    return claim.path, claim.line, claim.quote
