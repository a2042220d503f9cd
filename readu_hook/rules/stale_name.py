"""`stale-name`: a doc uses a name that the change removed from the code, or renamed."""

from collections.abc import Iterator

from readu_hook.code.edits import CodeEdit, code_edits
from readu_hook.code.targets import tool_of
from readu_hook.data.result import RuleInfo
from readu_hook.docs.stance import speaks_of_past
from readu_hook.proof.context import Context
from readu_hook.proof.finding import Finding, Rule
from readu_hook.rules.names.search import sightings

_INFO = RuleInfo(
    "stale-name",
    "A doc uses a name that was removed from the code, or renamed.",
    "Covers functions, types, constants, qualified names, flags, environment variables, configuration keys, "
    "HTTP routes, build targets and quoted messages. Reported when the code defined the name before the "
    "change and has it nowhere after it, or not in the type, module or section that the doc names; comments "
    "and tests do not keep a name alive. A rename is fixed. Silent on aliases, other programs' flags, names "
    "that the doc's own examples define, and passages about the past.",
)


def check(context: Context) -> Iterator[Finding]:
    change = context.change
    if change.subject.base is None:
        return
    edits = code_edits(change)
    findings = _gone_everywhere(context, edits)
    yield from findings
    if edits:
        taken = {(found.doc, found.doc.lines.number(found.span[0])) for found in findings}
        for found in _gone_from_their_places(context, edits):
            is_said = (found.doc, found.doc.lines.number(found.span[0])) in taken and not found.rewrite
            if not (is_said or speaks_of_past(found.doc, *found.span)):
                yield found


def _gone_from_their_places(context: Context, edits: list[CodeEdit]) -> Iterator[Finding]:
    from readu_hook.rules.names import labels, members, messages, nested_keys

    yield from nested_keys.lost_keys(context, edits)
    yield from members.left_their_owners(context, edits)
    yield from labels.renamed_labels(context, edits)
    yield from messages.lost_messages(context, edits)


def _gone_everywhere(context: Context, edits: list[CodeEdit]) -> list[Finding]:
    seen, targets = list(sightings(context, edits)), []
    if any(tool_of(edit.old.path) for edit in edits):
        from readu_hook.rules.names.targets import target_sightings

        targets = list(target_sightings(context, edits))
    if not (seen or targets):
        return []
    from readu_hook.rules.names import losses

    return list(losses.findings(context, edits, seen, targets))


RULE = Rule(_INFO, check)
