"""What the model stages share: the means to ask, and how each stage went."""

import asyncio
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

from readu_hook.data.options import NO_KEY, STAGES, ModelOptions
from readu_hook.data.result import Stage
from readu_hook.errors import ReaduError
from readu_hook.llm.agent import Task
from readu_hook.llm.errors import ModelError
from readu_hook.llm.tools import M
from readu_hook.outside.threads import impatient_loop
from readu_hook.proof.context import Context
from readu_hook.review.asker import Asker
from readu_hook.review.docket import Docket
from readu_hook.rules.run import Outcome

Progress = Callable[[str], None]

_INTERRUPTED = Stage("failed", "interrupted")


class Review(Docket):
    def __init__(
        self,
        context: Context,
        options: ModelOptions,
        by_rules: Outcome,
        started: float,
        progress: Progress,
    ) -> None:
        super().__init__(context, by_rules)
        self.options = options
        self.stages: dict[str, Stage] = {}
        self.remarks: dict[str, list[str]] = {stage: [] for stage in STAGES}
        self.loop = asyncio.Runner(loop_factory=impatient_loop)
        self._asker = Asker(context, options, started)
        self._progress = progress
        self._turns: dict[str, int] = {}

    def skip_if_futile(self) -> None:
        if not self.context.change.files or not self.docs:
            self.skip("no docs" if self.context.change.files else "nothing changed", *STAGES)
            return
        try:
            if not self._asker.client.has_credentials:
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
        started, meter = time.monotonic(), self._asker.meters[name]
        outcome = _INTERRUPTED
        try:
            yield
            outcome = Stage("ran", "; ".join(dict.fromkeys(self.remarks[name])))
        except (ModelError, ReaduError) as error:
            outcome = Stage("failed", str(error).rstrip("."))
        except Exception as error:
            outcome = Stage("failed", f"it stopped on an internal error ({error!r})")
        finally:
            if meter.unaccounted and meter.usage.cost_usd and outcome is not _INTERRUPTED:
                remark = f"the cost is an upper bound: {meter.unaccounted} of its requests told no usage"
                outcome = outcome._replace(reason="; ".join(filter(None, (outcome.reason, remark))))
            usage = meter.usage._replace(seconds=time.monotonic() - started)
            self.stages[name] = outcome._replace(usage=usage)
            self._show_turn(name, 0)

    async def ask(self, stage: str, task: Task[M], seen_outside: dict[str, str] | None = None) -> M:
        answered = await self._asker.ask(stage, task, seen_outside, partial(self._show_turn, stage))
        if answered.is_cached:
            self.remarks[stage].append("cached")
        if answered.cut_short_by:
            self.remarks[stage].append(f"cut short by {answered.cut_short_by}")
        return answered.answer

    def close(self) -> None:
        with self.loop:
            self.loop.run(self._asker.client.aclose())

    def _show_turn(self, stage: str, turn: int) -> None:
        self._turns[stage] = turn
        self._progress(", ".join(f"{name} (turn {turn})" for name, turn in self._turns.items() if turn))
