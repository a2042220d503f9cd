"""Versions of three parts that a change replaced, in lines that are otherwise the same."""

from collections.abc import Iterator
from typing import NamedTuple

from readu_hook.change.change import Change
from readu_hook.code.changed_code import changed_code
from readu_hook.text.regex import regex

_NUMBER = regex(r"(?<![\d.])(\d{1,4}\.\d{1,4}\.\d{1,4})(?!\d|\.\d)")


class Replacement(NamedTuple):
    old: str
    new: str
    path: str
    line: int
    row: str  # as it was


def replaced_numbers(change: Change) -> Iterator[Replacement]:
    for file in changed_code(change):
        old, new = change.before.text(file.old_path or ""), change.after.text(file.new_path or "")
        rows = new.split("\n") if old and new else []
        gone = set((old or "").split("\n")).difference(rows) if rows else ()
        by_shape = {_NUMBER.sub("", row): row for row in sorted(gone) if _NUMBER.search(row)}
        for line, row in enumerate(rows if by_shape else (), 1):
            if was := by_shape.get(_NUMBER.sub("", row)):
                pairs = zip(_NUMBER.findall(was), _NUMBER.findall(row), strict=False)
                yield from (
                    Replacement(*it, file.path, line, was) for it in pairs if it[0] not in (new or "")
                )
