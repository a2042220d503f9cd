"""Whether a library that a change adds may now supply what left the code."""

from functools import cached_property, lru_cache

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.code.definition import Definition
from readu_hook.code.edits import CodeEdit
from readu_hook.code.traces import is_import
from readu_hook.data.kind import Kind
from readu_hook.project.manifest import ecosystem_of
from readu_hook.text.regex import regex
from readu_hook.text.spelling import word_parts

_PACKAGE = regex(r"(?<![\w-])[A-Za-z][A-Za-z_-]++(?!\d)")
_SHORTEST = 4  # letters; a shorter word is part of a package's name by chance


@lru_cache(maxsize=1)
def gained_packages(change: Change) -> str:
    """The words that are new in the manifests, as lines."""
    names = set[str]()
    for file in (file for file in change.files if file.old_path and ecosystem_of(file.path)):
        old, new = change.before.text(file.old_path or ""), change.after.text(file.new_path or "")
        names |= set(_PACKAGE.findall(new or "")) - set(_PACKAGE.findall(old or ""))
    return "\n".join(names).lower()


class Handover:
    def __init__(self, change: Change, edits: list[CodeEdit]) -> None:
        self._change, self._edits = change, edits

    def may_supply(self, lost: Definition) -> bool:
        """Any may supply a deleted file; for an option, the code must import it, or its name must fit."""
        gained = gained_packages(self._change)
        if lost.kind is not Kind.ENTRY:
            return lost.path in self._change.removed_paths and bool(gained)
        words = word_parts(f"{paths.name(paths.parent(lost.path))} {paths.stem(lost.path)} {lost.name}")
        return self._is_imported or any(len(word) >= _SHORTEST and word in gained for word in words)

    @cached_property
    def _is_imported(self) -> bool:
        rows = (row for edit in self._edits for row in edit.added_rows if is_import(row))
        gained = {word for word in word_parts(gained_packages(self._change)) if len(word) >= _SHORTEST}
        return bool(gained) and not gained.isdisjoint(word_parts(" ".join(rows)))
