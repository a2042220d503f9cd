"""`broken-anchor`: a link whose file is there, but not the heading, label or line that it names."""

from collections.abc import Iterator

from readu_hook.data.result import RuleInfo
from readu_hook.proof.context import Context
from readu_hook.proof.finding import Finding, Rule
from readu_hook.rules.embeds.reach import embedding_docs
from readu_hook.rules.links.reach import docs_within_reach

_INFO = RuleInfo(
    "broken-anchor",
    "A link names a heading, label or line that its page does not have.",
    "Reported when the change removes or renames the heading or label, cuts the file short of the line, or "
    "adds a link that never worked. Anchors are spelled as the page's renderer spells them. A renamed "
    "heading is fixed. Silent on links that were dead before, and on anchors that a tab, a component "
    "or an API directive on the page may make.",
)


def check(context: Context) -> Iterator[Finding]:
    if context.shared(docs_within_reach):
        from readu_hook.rules.links.anchors import findings

        yield from findings(context)
    if context.shared(embedding_docs):
        from readu_hook.rules.embeds.parts import missing_parts

        yield from missing_parts(context)


RULE = Rule(_INFO, check)
