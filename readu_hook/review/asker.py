"""Answers a stage's task from the cache, or else from its model, within its share of the budget."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Generic, NamedTuple

from pydantic import ValidationError

from readu_hook.data.options import STAGES, ModelOptions
from readu_hook.llm.agent import Conversation, Task
from readu_hook.llm.budget import Budget, Meter
from readu_hook.llm.cache import Cache
from readu_hook.llm.client import Client
from readu_hook.llm.errors import ModelError
from readu_hook.llm.prompts import system_prompt
from readu_hook.llm.tariff import Tariff
from readu_hook.llm.tools import M
from readu_hook.proof.context import Context

# How much of each limit the run may have used when the stage ends, so that the later ones have some left.
_SHARES = {"filter": 0.2, "internal": 0.6, "external": 0.6, "judge": 0.9, "repair": 1.0}
_FILTER_ALONE = 0.85  # the rest is for Python to start and stop
_OUTSIDE_FACTS_KEEP = 24 * 3600  # seconds


class Answered(NamedTuple, Generic[M]):
    answer: M
    cut_short_by: str
    is_cached: bool


class Asker:
    def __init__(self, context: Context, options: ModelOptions, started: float) -> None:
        self.client = Client(options)
        self._context = context
        self._options = options
        self._budget = Budget(options.limits.lowered_to(context.config.limits), started, options.on_charge)
        self._cache = Cache(options.cache_folder)
        self._tariffs = {model: Tariff(model, options) for model in map(self._model, STAGES)}
        self.meters = {stage: self._meter(stage) for stage in STAGES}

    async def ask(
        self, stage: str, task: Task[M], seen_outside: dict[str, str] | None, on_turn: Callable[[int], None]
    ) -> Answered[M]:
        """`seen_outside` is where the task's tools note what they fetch; it is cached with the answer."""
        provider, model = self._options.provider.name, self._model(stage)
        if not model:
            raise ModelError(f"the provider `{provider}` has no default model; name one with --model")
        guidance = self._context.config.guidance
        system = system_prompt(stage, "\n\n".join(guidance[key] for key in ("", stage) if key in guidance))
        meter = self.meters[stage]
        conversation = Conversation(self.client, meter, model, system, task)
        # What an agent finds depends on how far it may look, and on what it may read.
        means = (meter.limits, meter.tariff.price)
        reach = (means, self._options.network.allowed_hosts, self._trees) if task.tools else ()
        key = Cache.key(provider, self._options.base_url, conversation.request, reach)
        if cached := self._cached(key, task, seen_outside):
            return cached
        answer = await conversation.answer(on_turn)
        stored = {
            "answer": answer.model_dump(),
            "cut_short_by": conversation.cut_short_by,
            "seen": seen_outside,
        }
        self._cache.put(key, stored)
        return Answered(answer, conversation.cut_short_by, is_cached=False)

    def _cached(self, key: str, task: Task[M], seen_outside: dict[str, str] | None) -> Answered[M] | None:
        stored = self._cache.get(key, math.inf if seen_outside is None else _OUTSIDE_FACTS_KEEP)
        try:
            answer = task.answer_type.model_validate(stored["answer"])
            cut_short_by = stored["cut_short_by"]
            if seen_outside is not None:
                seen_outside.update(stored["seen"])
        except (TypeError, KeyError, ValidationError):  # there is none, or it is damaged
            return None
        return Answered(answer, cut_short_by, is_cached=True)

    def _model(self, stage: str) -> str:
        """The user's choice beats the repository's, and a stage's beats the general one."""
        choosers = (self._options.names, self._context.config.model)
        chosen = (names.get(key) for names in choosers for key in (stage, ""))
        return next(filter(None, chosen), self._options.provider.default_model)

    def _meter(self, stage: str) -> Meter:
        share = _FILTER_ALONE if self._options.depth == "filter" else _SHARES[stage]
        return Meter(self._budget, share, self._tariffs[self._model(stage)])

    @cached_property
    def _trees(self) -> object:
        """The same for a staged change and for the commit that it becomes."""
        change = self._context.change
        tree = change.objects.read(f"{change.subject.base}^{{tree}}") if change.subject.base else None
        return tree and tree.oid, change.files
