"""A cheap look at the changed code: the words whose uses in the docs may have stopped working."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.code.changed_code import changed_code
from readu_hook.code.languages import language_of
from readu_hook.code.programs.touched import touched_arguments
from readu_hook.project.ownership import is_own_code
from readu_hook.text.regex import regex
from readu_hook.text.search import words_not_in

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
_CLASS = regex(r"class (\w+)")
_HEADER_ROWS = 40  # no list of parameters is longer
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
        if words := touched_arguments(change, old_path, old, new):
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
