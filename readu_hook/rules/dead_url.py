"""`dead-url`: a new URL whose server says that there is no such page."""

from collections.abc import Iterator

from readu_hook.data.result import RuleInfo
from readu_hook.proof.context import Context
from readu_hook.proof.finding import Finding, Rule

_INFO = RuleInfo(
    "dead-url",
    "A URL that the change adds answers 404 or 410.",
    "Needs --online. Links, URLs in prose and files that a command downloads are fetched. A 404 from a code "
    "forge is a warning, since the repository may be private. Any other failure is unknown, and gives a "
    "notice. Silent on URLs that the changed docs had before, placeholders, example domains, private "
    "addresses, API endpoints, and the project's own repository, site and releases.",
)


def check(context: Context) -> Iterator[Finding]:
    if context.changed_docs:
        from readu_hook.rules.online.dead_urls import findings

        yield from findings(context)


RULE = Rule(_INFO, check, needs_network=True)
