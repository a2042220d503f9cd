"""Counts what a run spends, and lets no request go out that could take it past the limit on dollars."""

import asyncio
import time
from bisect import bisect_right
from collections.abc import Awaitable, Callable
from typing import NamedTuple

from readu_hook.data.options import Limits
from readu_hook.data.result import Usage
from readu_hook.llm.errors import DollarLimitError, LimitError, RequestError
from readu_hook.llm.prices import Tokens
from readu_hook.llm.reply import Reply
from readu_hook.llm.tariff import Tariff

_LAST_CALL = 0.1  # of the time limit, kept for an agent's answer


class Size(NamedTuple):
    """Of a request and its reply."""

    likely: Tokens
    most: Tokens


class _Hold(NamedTuple):
    """For a request under way, since checkers run side by side."""

    tokens: int
    likely_dollars: float
    most_dollars: float


class Budget:
    """Of the whole run."""

    def __init__(
        self, limits: Limits, started: float, on_charge: Callable[[int, float], None] | None
    ) -> None:
        self.limits = limits
        self.started = started
        self.tokens = 0
        self.dollars = 0.0
        self.holds: list[_Hold] = []
        self.released = asyncio.Event()
        self._on_charge = on_charge

    @property
    def likely_tokens(self) -> int:
        return self.tokens + sum(hold.tokens for hold in self.holds)

    @property
    def likely_dollars(self) -> float:
        return self.dollars + sum(hold.likely_dollars for hold in self.holds)

    @property
    def free_dollars(self) -> float:
        return self.limits.dollars - self.dollars - sum(hold.most_dollars for hold in self.holds)

    def charge(self, tokens: int, dollars: float) -> None:
        self.tokens += tokens
        self.dollars += dollars
        if self._on_charge:
            self._on_charge(tokens, dollars)


class Meter:
    """One stage's view of the budget. It may run until the whole run has used `share` of each limit."""

    def __init__(self, budget: Budget, share: float, tariff: Tariff) -> None:
        self.limits = budget.limits
        self.tariff = tariff
        self.usage = Usage()
        self.unaccounted = 0  # requests of which the endpoint never said what they took
        self._budget = budget
        self._share = share
        self._slowest = 0.0

    @property
    def seconds_left(self) -> float:
        return self._budget.started + self._share * self.limits.seconds - time.monotonic()

    def nearly_out_of(self, likely: Tokens) -> str | None:
        """The limit that would leave no room for an answer after one more request like this."""
        if self.seconds_left < max(2 * self._slowest, _LAST_CALL * self.limits.seconds):
            return "seconds"
        if self._budget.likely_tokens + 2 * sum(likely) > self._share * self.limits.tokens:
            return "tokens"
        cost = self.tariff.most(likely)
        left = self.limits.dollars - self._budget.likely_dollars - cost
        kept_for_others = (1 - self._share) * self.limits.dollars
        uncached = self.tariff.most(Tokens(cache_written=sum(likely), output=likely.output))
        return "dollars" if max(cost + kept_for_others, uncached) > left else None

    async def spend(self, size: Size, send: Callable[[int, Callable[[], None]], Awaitable[Reply]]) -> Reply:
        """One try. `send` gets the tokens that the reply may have, and says when the request leaves."""
        size = await self._fitted(size)
        hold = _Hold(sum(size.likely), self.tariff.most(size.likely), self.tariff.most(size.most))
        self._budget.holds.append(hold)
        started, sent = time.monotonic(), asyncio.Event()
        try:
            reply = await send(size.most.output, sent.set)
        except BaseException as error:  # a time-out or Ctrl-C too
            if isinstance(error, RequestError) and error.is_refusal:
                self.usage = self.usage.plus(Usage(requests=1))
            elif sent.is_set():
                self._record(size, "", Tokens())
            raise
        else:
            self._record(size, reply.model, reply.tokens)
            return reply
        finally:
            self._slowest = max(self._slowest, time.monotonic() - started)
            self._budget.holds.remove(hold)
            self._budget.released.set()

    async def _fitted(self, size: Size) -> Size:
        """With no more output than the limit can pay for."""

        def cost(output: int) -> float:
            return self.tariff.most(size.most._replace(output=output))

        # A request under way will hand back most of its hold.
        while self._budget.holds and cost(size.most.output) > self._budget.free_dollars:
            self._budget.released.clear()
            await self._budget.released.wait()
        if self._budget.likely_tokens + sum(size.likely) > self.limits.tokens:
            raise LimitError("tokens")
        output = bisect_right(range(size.most.output + 1), self._budget.free_dollars, key=cost) - 1
        if output < size.likely.output:
            raise DollarLimitError(self.tariff.advice)
        return size._replace(most=size.most._replace(output=output))

    def _record(self, size: Size, answered_by: str, tokens: Tokens) -> None:
        """A request must not escape the limits because its `tokens` were never told."""
        is_told = any(tokens)
        self.unaccounted += not is_told
        billable = tokens if is_told else size.most
        cost = self.tariff.billed(answered_by, billable)
        dollars = self.tariff.most(billable) if cost is None else cost
        self._budget.charge(sum(tokens if is_told else size.likely), dollars)
        self.usage = self.usage.plus(Usage(1, tokens.prompt, tokens.cache_read, tokens.output, cost))
