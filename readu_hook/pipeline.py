"""The stages of a run, in order."""

from readu_hook.alert import with_fingerprints
from readu_hook.change.change import Change
from readu_hook.config import Config
from readu_hook.options import Options
from readu_hook.result import Result, Stage
from readu_hook.rules import RULES
from readu_hook.rules.context import Context
from readu_hook.rules.run import run_rules


def check(change: Change, config: Config, options: Options) -> Result:
    context = Context(change, config, options.online)
    rules = [
        rule
        for name, rule in RULES.items()
        if config.runs(name) and (options.online or not rule.needs_network)
    ]
    outcome = run_rules(context, rules)
    stage = Stage("failed", "; ".join(outcome.failures)) if outcome.failures else Stage("ran")
    return Result(
        subject=change.subject,
        alerts=with_fingerprints(outcome.alerts),
        rules=tuple(rule.info for rule in rules),
        stages={"rules": stage},
        notices=tuple(dict.fromkeys([*change.notices, *outcome.notices])),
        ignored=len(outcome.ignored),
    )
