"""`stale-path`: a doc names a file or folder that the change took away."""

from collections.abc import Iterator

from readu_hook.data.result import RuleInfo
from readu_hook.proof.context import Context
from readu_hook.proof.finding import Finding, Rule
from readu_hook.text.regex import regex

_SUBPATH = regex(r"//(?<=\w//)\w")
_INFO = RuleInfo(
    "stale-path",
    "A doc names or embeds a file or folder that was moved or deleted.",
    "Reported when the path led to a file before the change, from the repository's root, the doc's folder or "
    "an earlier `cd`, and leads to none after it. A moved file is fixed. A new command that runs a script "
    "under a slightly wrong name is a warning, as are a module's `//folder` that is not there and a path on "
    "the author's machine. Silent on other paths that never were in the repository, files that "
    "git now ignores or that the doc has the reader create, and passages about the past.",
)


def check(context: Context) -> Iterator[Finding]:
    if context.change.removed_paths:
        from readu_hook.rules.embeds.files import lost_files
        from readu_hook.rules.paths.lost import findings

        yield from lost_files(context)
        yield from findings(context)
    for doc in context.changed_current_docs:
        if "./" in doc.text:
            from readu_hook.rules.paths.scripts import misspelt_scripts

            yield from misspelt_scripts(context, doc)
        if _SUBPATH.search(doc.text):
            from readu_hook.rules.paths.foreign import missing_subpaths

            yield from missing_subpaths(context, doc)
        if any(home in doc.text for home in ("/Users/", "/home/", "\\Users\\")):
            from readu_hook.rules.paths.foreign import private_paths

            yield from private_paths(context, doc)


RULE = Rule(_INFO, check)
