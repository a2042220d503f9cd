"""The static rules. Where two report the same words, the earlier one speaks."""

from readu_hook.rules import (
    broken_anchor,
    broken_link,
    dead_url,
    deprecated_name,
    doc_drift,
    invalid_example,
    invalid_usage,
    list_gap,
    stale_default,
    stale_name,
    stale_path,
    stale_version,
    unknown_name,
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
        stale_default.RULE,
        stale_version.RULE,
        invalid_usage.RULE,
        list_gap.RULE,
        unknown_name.RULE,
        dead_url.RULE,
        unknown_package.RULE,
        doc_drift.RULE,
        deprecated_name.RULE,
    )
}
RULE_INFO = {info.id: info for info in (*(rule.info for rule in RULES.values()), *MODEL_KINDS)}
