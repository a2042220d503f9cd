"""A cheap look at the changed code: the words whose uses in the docs may have stopped working."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.facts.files import is_own_code
from readu_hook.facts.languages import language_of
from readu_hook.regex import regex

_READS_ARGUMENTS = (
    *("argparse", "optparse", ".add_argument(", "import click", "import typer", "cobra", 'flag"', "clap"),
    *("commander", "yargs", "cac", "argv", "ARGV", "getopt", "OptionParser", 'case "$', "case $", "::args()"),
)
_DECLARES_FLAG = regex(
    r"""["'`|(\s]--?[a-zA-Z]|^\s*["']\S+$|Use:|\bfs?\."""
    r"|(?i:flag|command|option|parser|alias|short|long|getopt)"
)
_DECLARES_BY_FIELD = regex(r"\btyper\b|\bclick\b|derive\([^()]*\b(?:Parser|Args|Subcommand)\b")
_OUTERMOST = regex(r"\S|\s+(?:type )?\w+(?: as \w+)?,$|\t[A-Z]\w* |\s+from ")
_HEADER = regex(
    r"\s*(?!(?:return|await|new|else|throw|yield|raise|if|for|while|not|assert|with|defer|go|case|in)\b)"
    r"(?:func \([^()]*\) |(?:[\w<>\[\],.?*&:]++(?:\(\w+\))? ++)++[*&]*+(?:\w+::)?"
    r"|(?=\w+\(.*(?:\(|\) \{|\): .*)$))(\w+)(?:<[^()]*>|\[[^()]*\])?\("
)
_WORD = regex(r"\b[A-Za-z]\w{2,}")
_CLASS = regex(r"class (\w+)")
_HEADER_ROWS = 40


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
        for file in change.files
        if file.old_path and file.old and file.old.is_file
        if language_of(file.old_path).grammar or file.old_path.endswith(".rb")
        if is_own_code(change.before, file.old_path)
    ]
    change.before.preload(old for old, _ in files)
    change.after.preload(new for _, new in files if new and change.after.entries[new].is_file)
    for old_path, new_path in files:
        old, new = change.before.text(old_path) or "", change.after.text(new_path) or ""
        if old_path.endswith(".go"):
            if old_path in change.removed_paths and paths.parent(old_path) in change.removed_paths:
                found.names.add(paths.name(paths.parent(old_path)))
            lines = re.findall(r"(?m)^//go:build .*", new[:3000])
            has_new_constraint |= any(f"{line}\n" not in old for line in lines)
        old_rows, new_rows = old.split("\n"), new.split("\n")
        removed, added = _changed(old_rows, new_rows), _changed(new_rows, old_rows)
        is_program = old != new and any(hint in old for hint in _READS_ARGUMENTS)
        if is_program and (words := _arguments(change, old_path, old, old_rows)):
            found.arguments.update(words)
            found.program_files.add(old_path)
        outer = " ".join(old_rows[index] for index in removed if _OUTERMOST.match(old_rows[index]))
        lost = set(_WORD.findall(outer)) - set(_WORD.findall(new) if outer else ())
        found.names.update(lost, [paths.stem(old_path)] if old_path != new_path else [])
        for name in {*_headers(old_rows, removed), *_headers(new_rows, added)}:
            if new_path and name in old and name in new:
                found.functions.setdefault(name, set()).add(new_path)
    return found._replace(has_new_constraint=has_new_constraint)


def _changed(rows: list[str], others: list[str]) -> list[int]:
    """A row that is rarer on the other side counts wherever it stands."""
    surplus = Counter(rows) - Counter(others)
    return [index for index, row in enumerate(rows) if row in surplus and len(row.strip()) > 3]


def _arguments(change: Change, path: str, text: str, rows: list[str]) -> set[str]:
    """By hunks, since a flag may move from one command to another on an unchanged row."""
    file = change.by_old_path[path]
    gone = [
        row for hunk in change.hunks(file) for row in rows[hunk.removed.start - 1 : hunk.removed.stop - 1]
    ]
    by_field = _DECLARES_BY_FIELD.search(text)
    kept = " ".join(row for row in (gone if file.new else rows) if by_field or _DECLARES_FLAG.search(row))
    if not by_field:
        # A help text is no name.
        kept = re.sub(r'"(\w+)(?: [^"]*)?"', r"\1 ", kept)
    words = {word.replace("_", "-") for word in re.findall(r"[A-Za-z][\w-]*", kept)}
    if by_field:
        words |= {re.sub(r"(?<=[a-z])(?=[A-Z])", "-", word).lower() for word in words}
    # A short flag may be a field's initial, or one letter of getopt's string.
    return words | (set("".join(words)) if by_field or "getopt" in kept else set())


def _headers(rows: list[str], changed: list[int]) -> Iterator[str]:
    """The functions whose lists of parameters have one of these rows; for a constructor, its class."""
    for index in changed:
        for above in range(index, max(index - _HEADER_ROWS, -1), -1):
            row = rows[above].rstrip()[:300]
            if above < index and not row.endswith((",", "(")):
                break
            if "(" in row and (header := _HEADER.match(row)):
                if header[1] == "__init__":
                    yield from _CLASS.findall("\n".join(rows[:above]))[-1:]
                else:
                    yield header[1]
                break
