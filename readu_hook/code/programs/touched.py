"""A cheap look at a changed program: the flags, without dashes, and the commands that its edits name."""

import re

from readu_hook.change.change import Change
from readu_hook.text.regex import regex
from readu_hook.text.spelling import word_parts

_READS_ARGUMENTS = (
    *("argparse", "optparse", ".add_argument(", "click.", "typer.", "cobra", 'flag"', "clap", "#[arg("),
    *("commander", "yargs", "cac(", "OptionParser", "getopt"),
    *("argv", "ARGV", 'case "$', "case $", "::args()"),  # by hand
)
# Reading a program's commands is slow, so a row must look as if it declares a flag or a command.
_DECLARES = regex(
    r"""(?x) ["'`]--?[a-zA-Z] | ^\s*\(?-\S+\) | _argument | arg!
    | ^\s*["'][^"']+["'],$                                  # one name among a declaration's arguments
    | \b(?:Use|Aliases|alias|name):
    | (?i:flags?(?:\(\))?|\bfs?) \.(?!Get|Changed)\w+\(
    | (?i:command|option|parser|alias|short|long|getopt) \w{0,60}+ (?:::new)? \("""
)
_NAMED = regex(r"""["'`]([A-Za-z][\w:-]*)|(?<![\w-])--?([A-Za-z][\w-]*)""")
_ATTACHES = regex(r"(?i)add_?(?:command|typer)|subcommand|^\s*\w+(?:cmd|command)(?:\(.*\))?,$")
_DECLARES_BY_FIELD = regex(r"import (?:typer|click)\b|derive\([^()]*\b(?:Parser|Args|Subcommand)\b")
_RECEIVER = regex(r"\s*+@?(\w++)\.")
_FIELD_ROWS = 6  # from an attribute down to its field


def touched_arguments(change: Change, path: str, old: str, new: str) -> set[str]:
    """By hunks, since a flag may move from one command to another on an unchanged row."""
    if old == new or not any(hint in old for hint in _READS_ARGUMENTS):
        return set()
    by_field = bool(_DECLARES_BY_FIELD.search(old))
    old_rows, new_rows = old.split("\n"), new.split("\n")
    if not new:
        return _named(old_rows, by_field)
    found = set()
    for removed, added in change.hunks(change.by_old_path[path]):
        gone = old_rows[removed.start - 1 : removed.stop - 1]
        come = new_rows[added.start - 1 : added.stop - 1]
        # Rows that replace as many, and make the same calls, only reword what both have.
        is_reworded = _receivers(gone) == _receivers(come)
        found |= _named(gone, by_field) - (_named(come, by_field) if is_reworded else set())
        if by_field and re.search(r"\b(?:short|long)\b", " ".join(gone)):
            # The names come from the field below, and a short flag is its initial.
            below = _named(old_rows[removed.start - 1 : removed.stop + _FIELD_ROWS], by_field)
            found |= below | {word[0] for word in below}
    return found


def _receivers(rows: list[str]) -> list[str]:
    return [found[1] if (found := _RECEIVER.match(row)) else "" for row in rows]


def _named(rows: list[str], by_field: bool) -> set[str]:
    found: set[str] = set()
    for row in rows:
        if by_field:
            words = re.findall(r"[A-Za-z]\w*", re.sub(r'(?:#|/{2,4}) .*|"\w+ [^"]*"', "", row))
            found.update("-".join(word_parts(word)) for word in words)
        if _ATTACHES.search(row):
            found.update(set(word_parts(row)) - {"add", "cmd", "command", "new", "root"})
        if _DECLARES.search(row):
            names = ["".join(groups) for groups in _NAMED.findall(row)]
            found.update(names, "".join(names) if "getopt" in row else "")
    return {word.replace("_", "-") for word in found if word}
