"""`invalid-example`: a change breaks an example, or the markup around it."""

from collections.abc import Iterator

from readu_hook.docs.past import speaks_of_past
from readu_hook.result import RuleInfo
from readu_hook.rules.context import Context
from readu_hook.rules.finding import Finding, Rewrite, Rule, text_added

_INFO = RuleInfo(
    "invalid-example",
    "A changed example does not parse, or a fence, link or role is malformed.",
    "Covers code blocks in the common languages, JSON (also in `curl -d`), YAML, TOML, shell quoting, inline "
    "commands and calls, names that an example binds nowhere, unclosed fences, malformed URLs and links, "
    "undefined link labels and misspelt Sphinx roles. Nothing is ever run. Silent on fragments, ellipses, "
    "placeholders, templates, output, examples that are wrong on purpose, and faults that were there before.",
)


def check(context: Context) -> Iterator[Finding]:
    for doc in context.changed_docs:
        if context.is_history(doc) or doc.text == context.change.before.text(
            context.change.origin(doc.path) or ""
        ):
            continue
        from readu_hook.rules.examples.blocks import block_faults
        from readu_hook.rules.examples.prose import prose_faults, unclosed_fence

        fence, is_new = unclosed_fence(context, doc)
        # After an unclosed fence, there is no telling code from prose.
        end = fence.span[0] if fence else len(doc.text)
        faults = [it for it in (*block_faults(context, doc), *prose_faults(context, doc)) if it.span[0] < end]
        for fault in [*faults, fence] if fence and is_new else faults:
            if not speaks_of_past(doc, *fault.span):
                evidence = text_added(context, doc, fault.span[0])
                rewrite = fault.repair and Rewrite((fault.repair,), safe=False)
                yield Finding(doc, fault.span, fault.severity, fault.problem, evidence, rewrite)


RULE = Rule(_INFO, check)
