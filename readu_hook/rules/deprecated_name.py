"""`deprecated-name`: the change deprecates what a doc still recommends."""

from collections.abc import Iterator

from readu_hook.code.changed_code import changed_code
from readu_hook.data.result import RuleInfo
from readu_hook.project.ownership import is_code, is_own_code
from readu_hook.proof.context import Context
from readu_hook.proof.finding import Finding, Rule

_INFO = RuleInfo(
    "deprecated-name",
    "The change deprecates a name that a doc still recommends.",
    "Covers functions, types, members, flags, variables, configuration keys and packages, deprecated by an "
    "annotation, a comment, a warning or a manifest. Always a note, with a guess where the deprecation names "
    "the successor. Silent on passages that say so themselves, on one overload or one use of a name, and on "
    "namesakes that are not deprecated.",
)
_SIGNS = ("deprecat", "obsolete", ":: 7 - inactive")


def check(context: Context) -> Iterator[Finding]:
    change = context.change
    if change.subject.base is None:
        return
    edited = [it for it in changed_code(change) if it.new and it.new != it.old and is_code(it.path)]
    marked = [
        file.path
        for file in edited
        if (rows := _signed_rows(change.after.text(file.path)))
        and rows != _signed_rows(change.before.text(file.old_path or ""))
        and is_own_code(change.after, file.path)
    ]
    if marked:
        from readu_hook.rules.names.deprecated import still_recommended

        yield from still_recommended(context, marked)


def _signed_rows(text: str | None) -> list[str]:
    lower = (text or "").lower()
    signs = [sign for sign in _SIGNS if sign in lower]
    return [row for row in lower.split("\n") if any(sign in row for sign in signs)] if signs else []


RULE = Rule(_INFO, check)
