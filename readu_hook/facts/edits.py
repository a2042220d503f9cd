"""What a change took out of the code, found in two steps: a cheap suspicion, then a parse."""

import re
from collections.abc import Collection, Iterator
from functools import cached_property

from readu_hook.change.change import Change
from readu_hook.change.diff import FileChange
from readu_hook.facts.files import is_code, is_own_code
from readu_hook.facts.languages import UNKNOWN
from readu_hook.facts.model import Definition
from readu_hook.facts.patterns import find_patterns
from readu_hook.facts.source import Source

_WORD = re.compile(r"[A-Za-z_]\w{2,}")
_CONTEXT = 3  # lines; a definition's pattern may start this far from the name


class CodeEdit:
    """One changed file. A side that does not exist, or is not the product's code, is empty."""

    def __init__(self, change: Change, file: FileChange) -> None:
        self.file = file
        old_path, new_path = file.old_path or "", file.new_path or ""
        old = change.before.text(old_path) if is_own_code(old_path) else None
        new = change.after.text(new_path) if is_code(new_path) else None
        # If the new version cannot be read, nothing is known to be gone.
        is_unreadable = bool(file.new) and is_code(new_path) and new is None
        self.old = Source(old_path, "" if is_unreadable else old or "")
        self.new = Source(new_path, new or "")

    @cached_property
    def suspects(self) -> set[str]:
        """The names that may have lost their definition here."""
        language = self.old.language
        if not self.old.text or language is UNKNOWN:
            return set()
        kept, rows = set(self.new.rows), self.old.rows
        removed = [index for index, row in enumerate(rows) if row not in kept and row.strip()]
        if not removed:
            return set()
        near = sorted({index + step for index in removed for step in range(-_CONTEXT, _CONTEXT + 1)})
        excerpt = "\n".join(rows[index] for index in near if 0 <= index < len(rows))
        names = {found.name for found in find_patterns(self.old.path, language, excerpt)}
        if names:
            names -= {found.name for found in find_patterns(self.new.path, language, self.new.rough)}
        if language.is_program or language.grammar:
            words = {word for index in removed for word in _WORD.findall(rows[index])}
            names |= words - set(_WORD.findall(self.new.rough))
        return names

    @cached_property
    def added_rows(self) -> list[str]:
        had = {row.strip() for row in self.old.rows}
        return [row for row in self.new.rows if row.strip() not in had]

    def lost(self, names: Collection[str]) -> Iterator[Definition]:
        """The definitions that the file had of these names, if they are suspects."""
        if wanted := self.suspects.intersection(names):
            yield from (found for found in (*self.old.interface, *self.old.symbols) if found.name in wanted)


def code_edits(change: Change) -> list[CodeEdit]:
    files = [
        file
        for file in change.files
        if file.old != file.new and (is_own_code(file.old_path or "") or is_code(file.new_path or ""))
    ]
    change.before.preload(file.old_path for file in files if file.old_path and file.old and file.old.is_file)
    change.after.preload(file.new_path for file in files if file.new_path and file.new and file.new.is_file)
    return [CodeEdit(change, file) for file in files]
