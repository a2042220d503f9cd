"""`stale-default`: a doc states a default that the code does not have."""

from collections.abc import Iterator

from readu_hook.code.numbers import replaced_numbers
from readu_hook.data.result import RuleInfo
from readu_hook.proof.context import Context
from readu_hook.proof.finding import Finding, Rule

_INFO = RuleInfo(
    "stale-default",
    "A doc states a default that the code does not have.",
    "Covers defaults and limits in sentences, tables, lists, pasted help and pasted configuration, against "
    "the flag, field, constant, environment variable or setting of that name. Reported when the change moves "
    "the value in the code, or writes a default that the code contradicts. The fix keeps the doc's unit and "
    "spelling. Silent on example values, equal values in other units, computed defaults, a namesake as near "
    "to the doc that keeps the value, and passages about the past.",
)


def check(context: Context) -> Iterator[Finding]:
    yield from _of_presets(context)
    replaced = [it for it in replaced_numbers(context.change) if not it.is_version]
    if replaced and context.after.containing(it.old for it in replaced):
        from readu_hook.rules.copies.findings import copied_numbers

        yield from copied_numbers(context, replaced)


def _of_presets(context: Context) -> Iterator[Finding]:
    from readu_hook.code.defaults.touched import touched_values
    from readu_hook.rules.defaults.suspects import concerned, rewritten

    touched, paths = concerned(context, touched_values(context.change))
    edited = list(rewritten(context))
    if not (paths or edited):
        return
    from readu_hook.code.defaults.lookup import Presets
    from readu_hook.rules.defaults.choosing import Losses, newly_stated
    from readu_hook.rules.defaults.judging import DefaultJudge

    presets = Presets(context.change)
    losses = Losses(context.change, presets, touched)
    left_behind = [it for doc in context.after.docs(paths if losses else ()) for it in losses.stated_in(doc)]
    written = [it for doc, old_lines in edited for it in newly_stated(doc, old_lines)]
    yield from DefaultJudge(context, presets).findings([*left_behind, *written])


RULE = Rule(_INFO, check)
