"""`readu explain`."""

import os
import re
from argparse import Namespace
from collections.abc import Iterator

from readu_hook import paths
from readu_hook.change.git import Git, open_repository
from readu_hook.change.select import open_change
from readu_hook.cli.checking import config_for, request_of
from readu_hook.cli.console import PASSED, say
from readu_hook.cli.doc_paths import docs_named
from readu_hook.cli.options import read_options
from readu_hook.docs.model import Doc
from readu_hook.errors import ReaduError
from readu_hook.proof.context import Context
from readu_hook.proof.verdict import Verdict
from readu_hook.report.wording import clipped, printable
from readu_hook.rules.explaining import Account, explain

_WIDTH = 140  # characters of a quotation, as in the text report


def run(arguments: Namespace) -> int:
    place = re.fullmatch(r"(.+?):([0-9]{1,9})(?::[0-9]+)?", arguments.place)  # a report gives the column too
    if place is None:
        raise ReaduError(f"`{arguments.place}` is no place in a doc; write PATH:LINE, such as README.md:12.")
    options = read_options(arguments, os.environ)
    git = open_repository(arguments.folder, os.environ, arguments.offline)
    with open_change(git, request_of(arguments)) as change:
        context = Context(change, config_for(change, arguments, options), options.online)
        context.wants_doubts = True
        doc, line = _doc_at(context, git, arguments.folder, place[1]), int(place[2])
        if not 0 < line <= len(doc.lines):
            raise ReaduError(f"{doc.path} has no line {line}; give one from 1 to {len(doc.lines)}.")
        heading = [
            f"{doc.path}:{line} in {change.subject.label}",
            f"{line:>4} | {_short(doc.lines.line(line))}",
        ]
        blocks = [heading, *(list(_lines(it)) for it in explain(context, doc, line))]
    if len(blocks) == 1:
        blocks.append(["the line has no name, link or value that the rules read"])
    say("\n\n".join("\n".join(map(printable, block)) for block in blocks) + "\n")
    return PASSED


def _doc_at(context: Context, git: Git, folder: str, written: str) -> Doc:
    path, *others = docs_named(context.change.after, context.config, git, folder, written)
    if others or paths.name(path) != os.path.basename(os.path.realpath(os.path.join(folder, written))):
        raise ReaduError(f"{written} is a folder; name a doc in it.")
    if (doc := context.after.doc(path)) is None:
        raise ReaduError(f"cannot read {path}: {context.after.problem(path)}.")
    return doc


def _lines(account: Account) -> Iterator[str]:
    labels = [f"column {account.column}", account.kind.value if account.kind else "", account.rule]
    yield f"`{_short(account.written)}` ({', '.join(filter(None, labels))})"
    if account.before:
        yield f"  before: {_said(account.before)}"
    if account.after:
        yield f"  after:  {_said(account.after)}"
    yield f"  {account.outcome}"


def _said(verdict: Verdict) -> str:
    place = f"{verdict.path}:{verdict.line}" if verdict.line else verdict.path
    return f"{verdict.state.value}, since {verdict.reason}{f' ({place})' if place else ''}"


def _short(text: str) -> str:
    return clipped(" ".join(text.split()), _WIDTH)
