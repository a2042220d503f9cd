"""The kinds of alert that a model raises. They are selected and ignored like rules."""

from readu_hook.data.result import RuleInfo

_SILENT = (
    "Silent on bugs that were there before the change, lists that are partial on purpose, and matters of "
    "wording or style."
)
AT_RISK = "docs-at-risk"

CHECKER_KINDS = (
    RuleInfo(
        "outdated-claim",
        "A doc describes behaviour, a default or a requirement that the code does not have.",
        f"Needs a model, which compares the statement with the code before and after the change. {_SILENT}",
    ),
    RuleInfo(
        "wrong-reference",
        "A doc names an outside page, package, version or API wrongly.",
        f"Needs a model, which may fetch the page or read the published package. {_SILENT}",
    ),
    RuleInfo(
        "missing-entry",
        "A list or table that claims to be complete lacks a member.",
        f"Needs a model, which compares the list with the set that the code or a dependency has. {_SILENT}",
    ),
    RuleInfo(
        "wrong-instructions",
        "A command, example or procedure does not work as written.",
        f"Needs a model, which reads the steps against the code; nothing is run. {_SILENT}",
    ),
    RuleInfo(
        "docs-disagree",
        "Two docs, two passages, or a doc and its translation contradict each other.",
        f"Needs a model, which reports the passage that is wrong. {_SILENT}",
    ),
)
MODEL_KINDS = (
    *CHECKER_KINDS,
    RuleInfo(
        AT_RISK,
        "The change may have outdated a section, and no checker has looked yet.",
        "A note from the commit filter at `--depth filter`; `readu check` settles it. Silent on changes that "
        "edit a doc, and on those that the model finds harmless.",
    ),
)
