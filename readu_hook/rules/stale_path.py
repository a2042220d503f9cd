"""`stale-path`: a code span or command names a file or folder that the change took away."""

from collections.abc import Iterator

from readu_hook.data.result import RuleInfo
from readu_hook.proof.context import Context
from readu_hook.proof.finding import Finding, Rule

_INFO = RuleInfo(
    "stale-path",
    "A code span or command names a file or folder that was moved or deleted.",
    "Reported when the path led to a file before the change, from the repository's root, the doc's folder or "
    "an earlier `cd`, and leads to none after it. A moved file is fixed. A new command that runs a script "
    "under a slightly wrong name is a warning. Silent on paths that never were in the repository, files that "
    "git now ignores or that the doc has the reader create, and passages about the past.",
)


def check(context: Context) -> Iterator[Finding]:
    if context.change.removed_paths or context.changed_docs:
        from readu_hook.rules.names.paths import findings

        yield from findings(context)


RULE = Rule(_INFO, check)
