"""`list-gap`: a list in a doc no longer has the members of the set that it stands for."""

from collections.abc import Iterator

from readu_hook.code.changed_code import changed_code
from readu_hook.data.result import RuleInfo
from readu_hook.proof.context import Context
from readu_hook.proof.finding import Finding, Rule

_INFO = RuleInfo(
    "list-gap",
    "A list lacks a member that the code gained, keeps one that it lost, or is counted wrongly.",
    "Covers lists, tables, enumerations, runs of headings, dotted keys, pasted help and blocks of "
    "configuration whose entries stand in the code as siblings, in any framework or data file, or as the "
    "files of a folder. A new sibling counts if it is declared as the listed ones are. Also a number that no "
    "longer counts the list after it. Silent on selections, on hidden, internal and deprecated members, and "
    "on passages about the past.",
)


def check(context: Context) -> Iterator[Finding]:
    change = context.change
    if change.subject.base is None:
        if context.wants_doubts:
            from readu_hook.rules.lists.backlog import backlog

            yield from backlog(context)
        return
    yield from _behind_the_code(context)
    if any(map(context.role_of, change.by_new_path)):
        from readu_hook.rules.lists.counts import miscounts

        yield from miscounts(context)


def _behind_the_code(context: Context) -> Iterator[Finding]:
    if not changed_code(context.change):
        return
    from readu_hook.rules.lists.suspects import family_changes, revisions

    if changes := context.shared(family_changes):
        from readu_hook.rules.lists.gaps import gaps

        yield from gaps(context, changes)
    if with_flags := [
        pair for pair in context.shared(revisions) if "--" in pair[0].text or "Flags()" in pair[0].text
    ]:
        from readu_hook.rules.lists.help_text import reworded_help

        yield from reworded_help(context, with_flags)


RULE = Rule(_INFO, check)
