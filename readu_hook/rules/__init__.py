"""The static rules. Where two report the same words, the earlier one speaks."""

from readu_hook.rules import broken_anchor, broken_link, stale_name, stale_path

RULES = {
    rule.info.id: rule
    for rule in (
        broken_link.RULE,
        broken_anchor.RULE,
        stale_path.RULE,
        stale_name.RULE,
    )
}
