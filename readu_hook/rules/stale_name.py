"""`stale-name`: a doc uses a name that the change removed from the code, or renamed."""

from collections.abc import Iterator

from readu_hook.code.builds.targets import tool_of
from readu_hook.code.edits import code_edits
from readu_hook.data.result import RuleInfo
from readu_hook.proof.context import Context
from readu_hook.proof.finding import Finding, Rule

_INFO = RuleInfo(
    "stale-name",
    "A doc uses a name that was removed from the code, or renamed.",
    "Covers functions, types, constants, qualified names, flags, environment variables, configuration keys, "
    "options, the inputs of Terraform modules, charts and Actions, HTTP routes, build targets and quoted "
    "messages. Reported when the code defined the name before the change and has it nowhere after it, or not "
    "in the type, module, section or chart that the doc means; comments, tests, examples and generated "
    "copies do not keep a name alive. A rename is fixed. Silent on aliases, other programs' flags, names "
    "that the doc's own examples define, and passages about the past.",
)


def check(context: Context) -> Iterator[Finding]:
    change = context.change
    if change.subject.base is None:
        return
    edits = code_edits(change)
    if not (edits or change.removed_paths):
        return
    from readu_hook.code.key_edits import key_edits
    from readu_hook.rules.names.search import documented_losses

    if any(tool_of(edit.old.path) for edit in edits):
        from readu_hook.rules.names import targets

        yield from targets.findings(context, edits)
    names, keys = documented_losses(context, edits), [it for it in key_edits(change, edits) if it.lost]
    if names or keys:
        from readu_hook.rules.names import losses

        yield from losses.findings(context, edits, names, keys)


RULE = Rule(_INFO, check)
