"""`unknown-package`: a new install command or dependency that names what the index does not have."""

from collections.abc import Iterator

from readu_hook.data.result import RuleInfo
from readu_hook.proof.context import Context
from readu_hook.proof.finding import Finding, Rule

_INFO = RuleInfo(
    "unknown-package",
    "The change tells readers to install a package or a version that does not exist.",
    "Needs --online. Install commands for Python, npm, Cargo and Go, and Maven and Gradle dependencies, are "
    "looked up in the index that your own package manager uses. An index that does not answer gives a "
    "notice. Silent on the project's own packages, placeholders, version ranges, local paths, VCS URLs, and "
    "commands or docs that name another index.",
)


def check(context: Context) -> Iterator[Finding]:
    if context.changed_docs:
        from readu_hook.rules.online.unknown_packages import findings

        yield from findings(context)


RULE = Rule(_INFO, check, needs_network=True)
