"""`broken-link`: a link, image or include whose file is not there."""

from collections.abc import Iterator

from readu_hook.data.result import RuleInfo
from readu_hook.proof.context import Context
from readu_hook.proof.finding import Finding, Rule
from readu_hook.rules.embeds.reach import embedding_docs
from readu_hook.rules.links.reach import docs_within_reach

_INFO = RuleInfo(
    "broken-link",
    "A link, image or include leads to a file that is not there.",
    "Reported when the change deletes or moves the file, moves the doc away from it, or adds a link that "
    "never worked. URLs into the repository's own default branch count as links. A moved file is fixed. "
    "Silent on links that were dead before, links pinned to a commit or tag, placeholders, files that git "
    "ignores, and addresses that a site generator may serve by itself.",
)


def check(context: Context) -> Iterator[Finding]:
    if context.shared(docs_within_reach):
        from readu_hook.rules.links.files import findings
        from readu_hook.rules.links.slips import slips

        yield from slips(context)  # first, since it knows better what is wrong with the same link
        yield from findings(context)
    if context.shared(embedding_docs):
        from readu_hook.rules.embeds.files import unreached_files

        yield from unreached_files(context)


RULE = Rule(_INFO, check)
