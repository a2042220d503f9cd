"""`invalid-usage`: an example or a command uses the project in a way that its code refuses."""

from collections.abc import Iterable

from readu_hook.data.result import RuleInfo
from readu_hook.proof.context import Context
from readu_hook.proof.finding import Finding, Rule

_INFO = RuleInfo(
    "invalid-usage",
    "An example or a command uses the project in a way that its code refuses.",
    "Covers imports of what the project does not export, calls with arguments that a function does not take, "
    "subcommands and flags that a command of the project lacks, builds that lack a tag or a folder, "
    "and blocks that run another binary than they built. Reported when the text is new, or when it held "
    "before the change. Nothing from a doc is run. Silent on commands and modules that may have more than "
    "their source shows, placeholders, examples that fail on purpose, and passages about the past.",
)


def check(context: Context) -> Iterable[Finding]:
    from readu_hook.rules.usage.search import findings

    return findings(context)


RULE = Rule(_INFO, check)
