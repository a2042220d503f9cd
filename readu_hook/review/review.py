"""What the model stages share: the alerts so far, the budget, and the way to ask."""

import asyncio
import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property

from pydantic import ValidationError

from readu_hook.alert import Alert
from readu_hook.docs.classify import Role
from readu_hook.errors import ReaduError
from readu_hook.leads import rank_leads
from readu_hook.llm.agent import Conversation, Task
from readu_hook.llm.budget import Budget, Meter
from readu_hook.llm.cache import Cache
from readu_hook.llm.client import Client
from readu_hook.llm.errors import ModelError
from readu_hook.llm.prices import DEAREST, price_of
from readu_hook.llm.prompts import system_prompt
from readu_hook.llm.tools import M
from readu_hook.options import DEFAULT_MODEL, NO_KEY, STAGES, ModelOptions
from readu_hook.outside.threads import impatient_loop
from readu_hook.result import Lead, Rejection, Stage
from readu_hook.review.view import View
from readu_hook.rules.context import Context
from readu_hook.rules.run import Outcome

# How much of each limit the run may have used when the stage ends, so that the later ones have some left.
_SHARES = {"filter": 0.2, "internal": 0.7, "external": 0.7, "judge": 0.9, "repair": 1.0}
_FILTER_ALONE = 0.85  # the rest is for Python to start and stop
_OUTSIDE_FACTS_KEEP = 24 * 3600

Progress = Callable[[str], None]


class Review:
    def __init__(
        self,
        context: Context,
        options: ModelOptions,
        by_rules: Outcome,
        started: float,
        progress: Progress,
    ) -> None:
        self.context = context
        self.options = options
        self.by_rules = by_rules
        self.view = View(context.change)
        self.alerts: list[Alert] = list(by_rules.alerts)
        self.ignored = len(by_rules.ignored)
        self.rejected: list[Rejection] = []
        self.stages: dict[str, Stage] = {}
        self.remarks: dict[str, list[str]] = {stage: [] for stage in STAGES}
        self.client = Client(options)
        self.loop = asyncio.Runner(loop_factory=impatient_loop)
        self._budget = Budget(options.limits.lowered_to(context.config.limits), started)
        self._cache = Cache(options.cache_folder)
        self._meters: dict[str, Meter] = {}
        self._progress = progress
        self._turns: dict[str, int] = {}

    @cached_property
    def docs(self) -> list[str]:
        """Those that a model may report on and repair."""
        roles = self.context.after.roles
        return sorted(path for path in roles if roles[path] is Role.CURRENT and not self.view.hides(path))

    @property
    def leads(self) -> list[Lead]:
        return [lead for lead in self.context.shared(rank_leads) if not self.view.hides(lead.path)]

    def skip_if_futile(self) -> None:
        if not self.context.change.files or not self.docs:
            self.skip("no docs" if self.context.change.files else "nothing changed", *STAGES)
            return
        try:
            if not self.client.has_credentials:
                self.skip(NO_KEY, *STAGES)
        except ModelError as error:
            self.give_up(str(error))

    def give_up(self, reason: str) -> None:
        for stage in filter(self.wants, STAGES):
            self.stages[stage] = Stage("failed", reason)

    def wants(self, stage: str) -> bool:
        """If not, the stage is reported as skipped."""
        if stage in self.options.switched_off:
            self.skip(f"--no-{stage}", stage)
        elif stage != "filter" and self.options.depth == "filter":
            self.skip("--depth filter", stage)
        return stage not in self.stages

    def skip(self, reason: str, *stages: str) -> None:
        for stage in stages:
            self.stages.setdefault(stage, Stage("skipped", reason))

    @contextmanager
    def stage(self, name: str) -> Iterator[None]:
        """Records how the stage went. Its failure does not stop the others."""
        started, meter = time.monotonic(), self._meter(name)
        outcome = Stage("failed", "interrupted")
        try:
            yield
            outcome = Stage("ran", "; ".join(dict.fromkeys(self.remarks[name])))
        except (ModelError, ReaduError) as error:
            outcome = Stage("failed", str(error).rstrip("."))
        except Exception as error:
            outcome = Stage("failed", f"it stopped on an internal error ({error!r})")
        finally:
            usage = meter.usage._replace(seconds=time.monotonic() - started)
            self.stages[name] = outcome._replace(usage=usage)
            self._show_turn(name, 0)

    async def ask(self, stage: str, task: Task[M], seen_outside: dict[str, str] | None = None) -> M:
        """`seen_outside` is where the task's tools note what they fetch; it is cached with the answer."""
        guidance = self.context.config.guidance
        system = system_prompt(stage, "\n\n".join(guidance[key] for key in ("", stage) if key in guidance))
        conversation = Conversation(self.client, self._meters[stage], self._model(stage), system, task)
        # What an agent finds depends on how far it may look, and on what it may read.
        reach = (self._budget.limits, self.options.network.allowed_hosts, self._trees) if task.tools else ()
        key = Cache.key(self.options.base_url, conversation.request, reach)
        stored = self._cache.get(key, math.inf if seen_outside is None else _OUTSIDE_FACTS_KEEP)
        try:
            answer = task.answer_type.model_validate(stored["answer"])
            cut_short_by = stored["cut_short_by"]
            if seen_outside is not None:
                seen_outside.update(stored["seen"])
            self.remarks[stage].append("cached")
        except (TypeError, KeyError, ValidationError):
            answer = await conversation.answer(lambda turn: self._show_turn(stage, turn))
            cut_short_by = conversation.cut_short_by
            self._cache.put(
                key, {"answer": answer.model_dump(), "cut_short_by": cut_short_by, "seen": seen_outside}
            )
        self.remarks[stage] += [f"cut short by {cut_short_by}"] if cut_short_by else []
        return answer

    def close(self) -> None:
        with self.loop:
            self.loop.run(self.client.aclose())

    def _model(self, stage: str) -> str:
        chosen = (
            names.get(key) for names in (self.options.names, self.context.config.model) for key in (stage, "")
        )
        return next(filter(None, chosen), DEFAULT_MODEL)

    def _meter(self, stage: str) -> Meter:
        price = price_of(self._model(stage))
        if price is None and not {stage, ""} & self.options.names.keys():
            price = DEAREST  # a repository must not lift the limit on dollars by naming an unpriced model
        share = _FILTER_ALONE if self.options.depth == "filter" else _SHARES[stage]
        self._meters[stage] = Meter(self._budget, share, price)
        return self._meters[stage]

    @cached_property
    def _trees(self) -> object:
        """The same for a staged change and for the commit that it becomes."""
        change = self.context.change
        tree = change.objects.read(f"{change.subject.base}^{{tree}}") if change.subject.base else None
        return tree and tree.oid, change.files

    def _show_turn(self, stage: str, turn: int) -> None:
        self._turns[stage] = turn
        self._progress(", ".join(f"{name} (turn {turn})" for name, turn in self._turns.items() if turn))
