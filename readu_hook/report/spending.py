"""What the model stages did and cost, as lines of text."""

from readu_hook.data.options import STAGES
from readu_hook.data.result import Rejection, Result, Usage
from readu_hook.report.wording import count


def stage_lines(result: Result) -> list[str]:
    """Nothing if no model was asked for."""
    stages = {name: result.stages[name] for name in STAGES}
    if not any(stage.usage for stage in stages.values()):
        return []
    lines = []
    for name, stage in stages.items():
        parts = [_spent(stage.usage)] if stage.usage else []
        parts += [
            {"ran": stage.reason, "skipped": f"skipped: {stage.reason}", "failed": "failed"}[stage.status]
        ]
        lines.append(f"  {name:<9} {'; '.join(filter(None, parts))}")
    total = result.usage
    dropped = [
        f"{number} {what}"
        for stage, what in (("grounding", "dropped in grounding"), ("judge", "rejected by the judge"))
        if (number := sum(rejection.stage == stage for rejection in result.rejected))
    ]
    tail = f"; {', '.join(dropped)} (--verbose)" if dropped else ""
    hint = " (--price states a model's price)" if total.cost_usd is None else ""
    return [*lines, f"  {'in all':<9} {_tokens_and_cost(total)}{hint}{tail}"]


def rejection_lines(rejection: Rejection) -> list[str]:
    what = "no patch for" if rejection.stage == "repair" else "rejected"
    return [
        f"{what} {rejection.path}:{rejection.line} [{rejection.rule}]: {rejection.message}",
        f"  {rejection.stage}: {rejection.reason}",
    ]


def _spent(usage: Usage) -> str:
    return f"{_tokens_and_cost(usage)}, {usage.seconds:.1f} s"


def _tokens_and_cost(usage: Usage) -> str:
    cost = "cost unknown" if usage.cost_usd is None else f"${usage.cost_usd:.4f}"
    return f"{count(usage.requests, 'request')}, {usage.input_tokens + usage.output_tokens:,} tokens, {cost}"
