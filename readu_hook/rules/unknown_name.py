"""`unknown-name`: new text names something that is the project's by its company, and that it lacks."""

from collections.abc import Iterable
from itertools import chain

from readu_hook.data.result import RuleInfo
from readu_hook.proof.context import Context
from readu_hook.proof.finding import Finding, Rule

_INFO = RuleInfo(
    "unknown-name",
    "New text names something that the project does not have.",
    "Covers symbols, members, qualified names, flags, environment variables, configuration keys, HTTP "
    "routes, scripts and build targets, paths, and the repository's own packages. Reported when no file of "
    "the code has the name, and its company shows that it is the project's: its list, prefix, class, program "
    "or folder, or a real name that it misspells. The keys and values of a configuration example are held to "
    "the record, schema or inputs that it matches. A near neighbour is offered as a guess. Silent on names "
    "that the doc's own examples define, other projects' names, names that the code builds from pieces, "
    "placeholders, other spellings of a real name, and passages about the past.",
)
_MOST_FILES = 30_000  # it needs every word of the code, and in a larger tree that takes too long for a hook


def check(context: Context) -> Iterable[Finding]:
    docs = context.changed_current_docs
    if not docs or len(context.change.after.entries) > _MOST_FILES:
        return ()
    from readu_hook.rules.unknown.findings import findings
    from readu_hook.rules.unknown.shapes.examples import misfits

    return chain(misfits(context, docs), findings(context, docs))


RULE = Rule(_INFO, check)
