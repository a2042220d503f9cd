"""`readu brief`."""

import os
from argparse import Namespace

from readu_hook.agents.briefing import briefing
from readu_hook.change.git import open_repository
from readu_hook.change.select import open_change
from readu_hook.cli.checking import config_for, request_of
from readu_hook.cli.console import PASSED, complain, emit
from readu_hook.cli.fix_command import as_typed
from readu_hook.data.options import Options
from readu_hook.data.result import SHORT_ID, Subject
from readu_hook.errors import ReaduError
from readu_hook.proof.context import Context
from readu_hook.report.json import as_json
from readu_hook.report.wording import printable

_AFTER_TREES = {
    "staged": "the index; the files on disk may have later edits",
    "worktree": "the files on disk",
    "patch": "HEAD with the patch applied, which the files on disk may lack",
}


def run(arguments: Namespace) -> int:
    if arguments.all:
        raise ReaduError("an audit has no change to review; name one, such as --base main.")
    git = open_repository(arguments.folder, os.environ, arguments.offline)
    with open_change(git, request_of(arguments)) as change:
        subject, is_empty = change.subject, not change.files
        context = Context(change, config_for(change, arguments, Options(findings="")), None)
        brief = briefing(context, as_typed(_choice(subject, arguments)))
    if arguments.format == "json":
        emit(as_json(brief))
        return PASSED
    for problem in (*(f"{it['path']}: {it['message']}" for it in brief["notices"]), *brief["failures"]):
        complain(problem)
    parts = [f"# readu's brief on {subject.label}"]
    if is_empty:
        parts.append("Nothing changed, so there is nothing to review. For a branch, give `--base REV`.")
    else:
        after = _AFTER_TREES.get(subject.kind, f"commit {(subject.head or '')[:SHORT_ID]}")
        parts += [
            f"The *after* tree is {after}.",
            brief["instructions"],
            f"# The change\n\n{brief['material']}",
            "# Next\n\nGive your answer on standard input, or name its file in place of the `-`:",
            f"    {brief['check_command']}\n    {brief['fix_command']}",
        ]
    # Tabs stay, since a quote must be copied exactly.
    rows = ("\t".join(map(printable, row.split("\t"))) for row in "\n\n".join(parts).split("\n"))
    emit("\n".join(rows) + "\n")
    return PASSED


def _choice(subject: Subject, arguments: Namespace) -> list[str]:
    """Commits go by their ids, since a name may move before the answer is given."""
    base, head = ((commit or "")[:SHORT_ID] for commit in (subject.base, subject.head))
    match subject.kind:
        case "range" if base:
            return ["--base", base, "--head", head]
        case "commit" | "range":
            return ["--commit", head]
        case "patch":
            return ["--patch", "FILE" if arguments.patch == "-" else arguments.patch]
    return [f"--{subject.kind}"]
