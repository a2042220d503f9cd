"""The static rules. Where two report the same words, the earlier one speaks."""

from readu_hook.rules import (
    broken_anchor,
    broken_link,
    dead_url,
    invalid_example,
    list_gap,
    stale_name,
    stale_path,
    unknown_package,
)
from readu_hook.rules.model_kinds import MODEL_KINDS

RULES = {
    rule.info.id: rule
    for rule in (
        invalid_example.RULE,
        broken_link.RULE,
        broken_anchor.RULE,
        stale_path.RULE,
        stale_name.RULE,
        list_gap.RULE,
        dead_url.RULE,
        unknown_package.RULE,
    )
}
RULE_INFO = {info.id: info for info in (*(rule.info for rule in RULES.values()), *MODEL_KINDS)}
