"""`doc-drift`: the change updates one doc, and leaves the old text in a translation or a twin."""

from collections.abc import Iterator

from readu_hook.data.result import RuleInfo
from readu_hook.docs.classify import Role
from readu_hook.proof.context import Context
from readu_hook.proof.finding import Finding, Rule

_INFO = RuleInfo(
    "doc-drift",
    "The change updates a version, command or name in one doc, and leaves it in a translation or a twin.",
    "A twin is another doc with the same passage. It is a warning if the change makes the same update in the "
    "code, and otherwise a note. Silent on wording, comments and layout, on text that the updated doc still "
    "has elsewhere, on edits to a translation, and on passages about the past.",
)


def check(context: Context) -> Iterator[Finding]:
    edited = [
        file
        for file in context.change.files
        if file.old and file.new and file.old != file.new
        if context.role_of(file.new_path or "") is Role.CURRENT
    ]
    if edited:
        from readu_hook.rules.drift.copies import left_behind

        yield from left_behind(context, edited)


RULE = Rule(_INFO, check)
