"""`stale-default`: a doc states a default that the code does not have."""

from collections.abc import Iterator

from readu_hook.data.result import RuleInfo
from readu_hook.proof.context import Context
from readu_hook.proof.finding import Finding, Rule

_INFO = RuleInfo(
    "stale-default",
    "A doc states a default that the code does not have.",
    "Covers defaults in sentences, tables, option lists and pasted help, against the flag, field, constant, "
    "environment variable or setting of that name. Reported when the change moves the value in the code, or "
    "writes a default that the code contradicts. The fix keeps the doc's unit and spelling. Silent on "
    "example values, equal values in other units, computed defaults, a namesake that keeps the documented "
    "value, and passages about the past.",
)


def check(context: Context) -> Iterator[Finding]:
    from readu_hook.rules.defaults.suspects import suspects_in

    suspects = suspects_in(context)
    if suspects.docs or suspects.rewritten:
        from readu_hook.rules.defaults.verdict import findings

        yield from findings(context, suspects)


RULE = Rule(_INFO, check)
