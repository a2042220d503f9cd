"""`invalid-example`: a change breaks an example, or the markup around it."""

from collections.abc import Iterator

from readu_hook.data.result import RuleInfo
from readu_hook.proof.context import Context
from readu_hook.proof.finding import Finding, Rule

_INFO = RuleInfo(
    "invalid-example",
    "A changed example does not parse, or a fence, link or role is malformed.",
    "Covers code blocks in the common languages, JSON (also in `curl -d`), YAML, TOML, shell quoting, inline "
    "commands and calls, misnamed parameters, unclosed fences, malformed URLs and links, "
    "undefined link labels and misspelt Sphinx roles. Nothing is ever run. Silent on fragments, ellipses, "
    "placeholders, templates, output, examples that are wrong on purpose, and faults that were there before.",
)


def check(context: Context) -> Iterator[Finding]:
    for doc in context.changed_current_docs:
        from readu_hook.rules.examples.findings import findings_in

        yield from findings_in(context, doc)


RULE = Rule(_INFO, check)
