"""A cheap look at the changed code: the words whose uses in the docs may have stopped working."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.code.changed_code import changed_code
from readu_hook.code.languages import language_of
from readu_hook.project.ownership import is_own_code
from readu_hook.text.regex import regex
from readu_hook.text.search import words_not_in
from readu_hook.text.spelling import word_parts

_READS_ARGUMENTS = (
    *("argparse", "optparse", ".add_argument(", "click.", "typer.", "cobra", 'flag"', "clap", "#[arg("),
    *(
        "argv",
        "commander",
        "yargs",
        "cac(",
        "ARGV",
        "getopt",
        "OptionParser",
        'case "$',
        "case $",
        "::args()",
    ),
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
_OUTERMOST = regex(r"\S|\s+(?:type )?\w+(?: as \w+)?,$|\t[A-Z]\w* |\s+from ")
_HEADER = regex(
    r"""(?x) \s*
    (?!(?:return|await|new|else|throw|yield|raise|if|for|while|not|assert|with|defer|go|case|in)\b)
    (?: func[ ]\([^()]*\)[ ]                                          # Go's receiver
      | (?:[\w<>\[\],.?*&:]++ (?:\(\w+\))? [ ]++)++ [*&]*+ (?:\w+::)?  # keywords and a result's type
      | (?=\w+\(.*(?:\($|\)[ ]\{$|\):[ ])) )                          # a method without a keyword
    (\w+) (?:<[^()]*>|\[[^()]*\])? \("""
)
_WORD = regex(r"\b[A-Za-z]\w{2,}")
_RECEIVER = regex(r"\s*+@?(\w++)\.")
_CLASS = regex(r"class (\w+)")
_HEADER_ROWS = 40  # no list of parameters is longer
_FIELD_ROWS = 6  # from an attribute down to its field
_HEAD = 3000  # characters of a Go file, with room for a licence above its build constraints
_LONGEST_CLOSER = 3  # characters; a row such as `});` tells of no name
_MAX_ROW = 300  # characters; a function's name stands early in its row


class Suspects(NamedTuple):
    arguments: set[str]  # flags without their dashes, and subcommands
    program_files: set[str]
    names: set[str]  # that a module may no longer export
    functions: dict[str, set[str]]  # whose parameters may have changed, and their files
    has_new_constraint: bool


def suspects_in(change: Change) -> Suspects:
    found, has_new_constraint = Suspects(set(), set(), set(), {}, False), False
    files = [
        (file.old_path, file.new_path or "")
        for file in changed_code(change)
        if file.old_path and file.old and file.old.is_file
        if language_of(file.old_path).grammar or file.old_path.endswith(".rb")
        if is_own_code(change.before, file.old_path)
    ]
    for old_path, new_path in files:
        old, new = change.before.text(old_path) or "", change.after.text(new_path) or ""
        if old_path.endswith(".go"):
            if old_path in change.removed_paths and paths.parent(old_path) in change.removed_paths:
                found.names.add(paths.name(paths.parent(old_path)))
            lines = re.findall(r"(?m)^//go:build .*", new[:_HEAD])
            has_new_constraint |= any(f"{line}\n" not in old for line in lines)
        old_rows, new_rows = old.split("\n"), new.split("\n")
        had, has = Counter(old_rows), Counter(new_rows)
        removed, added = _changed(old_rows, had, has), _changed(new_rows, has, had)
        is_program = old != new and any(hint in old for hint in _READS_ARGUMENTS)
        if is_program and (words := _arguments(change, old_path, old, new)):
            found.arguments.update(words)
            found.program_files.add(old_path)
        outer = " ".join(old_rows[index] for index in removed if _OUTERMOST.match(old_rows[index]))
        lost = words_not_in(new, set(_WORD.findall(outer)))
        found.names.update(lost, [paths.stem(old_path)] if old_path != new_path else [])
        headers = {*_headers(old_rows, removed), *_headers(new_rows, added)}
        for name in headers - words_not_in(old, headers) - words_not_in(new, headers):
            found.functions.setdefault(name, set()).update((old_path, new_path))
    return found._replace(has_new_constraint=has_new_constraint)


def _changed(rows: list[str], counts: Counter[str], others: Counter[str]) -> list[int]:
    """A row that is rarer on the other side counts wherever it stands."""
    surplus = {row for row, count in counts.items() if count > others.get(row, 0)}
    return [index for index, row in enumerate(rows) if row in surplus and len(row.strip()) > _LONGEST_CLOSER]


def _arguments(change: Change, path: str, old: str, new: str) -> set[str]:
    """By hunks, since a flag may move from one command to another on an unchanged row."""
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


def _headers(rows: list[str], changed: list[int]) -> Iterator[str]:
    """The functions whose lists of parameters have one of these rows; for a constructor, its class."""
    for index in changed:
        for above in range(index, max(index - _HEADER_ROWS, -1), -1):
            row = rows[above].rstrip()[:_MAX_ROW]
            if above < index and not row.endswith((",", "(")):
                break
            if "(" in row and (header := _HEADER.match(row)):
                if header[1] == "__init__":
                    yield from _CLASS.findall("\n".join(rows[:above]))[-1:]
                else:
                    yield header[1]
                break
