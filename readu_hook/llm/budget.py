"""Counts what a run spends, and says when to stop."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from readu_hook.llm.errors import LimitError
from readu_hook.llm.prices import Price, Tokens, price_of
from readu_hook.options import Limits
from readu_hook.result import Usage

_LAST_CALL = 0.1  # of the time limit, kept for an agent's answer


class Budget:
    """Of the whole run. Requests under way count at their estimate, since checkers run side by side."""

    def __init__(self, limits: Limits, started: float) -> None:
        self.limits = limits
        self.started = started
        self.tokens = 0
        self.dollars = 0.0


class Meter:
    """One stage's view of the budget. It may run until the whole run has used `share` of each limit."""

    def __init__(self, budget: Budget, share: float, price: Price | None) -> None:
        """`price` is what to count against the limit if the model that answers has none."""
        self.limits = budget.limits
        self.usage = Usage()
        self._budget = budget
        self._share = share
        self._price = price
        self._slowest = 0.0

    @property
    def seconds_left(self) -> float:
        return self._budget.started + self._share * self.limits.seconds - time.monotonic()

    def nearly_out_of(self, estimate: Tokens) -> str | None:
        """The limit that would leave no room for an answer after one more request like this."""
        if self.seconds_left < max(2 * self._slowest, _LAST_CALL * self.limits.seconds):
            return "seconds"
        return self._exceeded(estimate, requests=2, share=self._share)

    @contextmanager
    def request(self, estimate: Tokens) -> Iterator[None]:
        if limit := self._exceeded(estimate, requests=1, share=1):
            raise LimitError(limit)
        started, price = time.monotonic(), self._price
        self._count(estimate, price, +1)
        try:
            yield
        finally:
            self._count(estimate, price, -1)
            self._slowest = max(self._slowest, time.monotonic() - started)

    def record(self, model: str, tokens: Tokens) -> None:
        """By the model that answered: an endpoint may stand in another for the one that was asked for."""
        price = price_of(model)
        self._price = price or self._price
        self._count(tokens, self._price, +1)
        cost = price.of(tokens) if price else None
        self.usage = self.usage.plus(Usage(1, tokens.prompt, tokens.cache_read, tokens.output, cost))

    def _count(self, tokens: Tokens, price: Price | None, sign: int) -> None:
        self._budget.tokens += sign * sum(tokens)
        self._budget.dollars += sign * price.of(tokens) if price else 0

    def _exceeded(self, estimate: Tokens, requests: int, share: float) -> str | None:
        if self._budget.tokens + requests * sum(estimate) > share * self.limits.tokens:
            return "tokens"
        cost = self._price.of(estimate) if self._price else 0
        return "dollars" if self._budget.dollars + requests * cost > share * self.limits.dollars else None
