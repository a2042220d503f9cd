"""What a change took out of the code, found in two steps: a cheap suspicion, then a parse."""

from collections.abc import Collection, Iterator
from functools import cached_property

from readu_hook.change.change import Change
from readu_hook.change.diff import FileChange
from readu_hook.change.tree import Tree
from readu_hook.code.changed_code import changed_code
from readu_hook.code.definition import Definition
from readu_hook.code.languages import UNKNOWN
from readu_hook.code.literals import literals_in, spelled_in
from readu_hook.code.patterns import find_patterns
from readu_hook.code.source import source_of
from readu_hook.code.traces import flags_in, other_spellings, trace_of
from readu_hook.project.ownership import is_code, is_own_code
from readu_hook.text.regex import regex
from readu_hook.text.search import Needles, words_not_in
from readu_hook.text.spelling import is_distinctive, without_joints

_WORD = regex(r"[A-Za-z_]\w{2,}")
# Sentences, and members that are only read. Their everyday words are in every doc, and would cost a parse.
_MERE_USE = regex(
    r"""(?x)
    " [^"\n ]*+ [ ] [^"\n]*+ " (?<![ ]")                   # a string of several words
    | \. (?<!\.\.) \w++ (?! [ ]*+ (?::.{0,80})? =[^=] )   # a member that is not assigned to
    """
)
_KEY = regex(r"""(?m)^[ \t\[-]*+["']?([A-Za-z][\w-]*+)["']? *+[:=\]]""")
_GUARDED_IMPORT = regex(r"\n[ \t]+(?:from \S+ )?import (.*)")
_CONTEXT = 3  # lines; a definition's pattern may start this far from the name


class CodeEdit:
    """One changed file. A side that does not exist, or is not the product's code, is empty."""

    def __init__(self, change: Change, file: FileChange) -> None:
        self.file = file
        old_path, new_path = file.old_path or "", file.new_path or ""
        old = change.before.text(old_path)
        new = change.after.text(new_path) if is_code(new_path) else None
        # If the new version cannot be read, nothing is known to be gone.
        is_unreadable = bool(file.new) and is_code(new_path) and new is None
        self.old = source_of(old_path, "" if is_unreadable else old or "")
        self.new = source_of(new_path, new or "")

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
            names -= {found.name for found in self.new.rough_interface}
        gone = "\n".join(rows[index] for index in removed)
        if language.is_program or language.nodes:
            words = {
                *filter(is_distinctive, set(_WORD.findall(gone))),
                *_WORD.findall(_MERE_USE.sub(" ", gone)),
            }
            names |= words_not_in(self.new.rough, words)
        # A data file that is gone altogether was some tool's settings, more often than not.
        keys = _KEY.findall(gone) if language.name in ("data", "hcl") and self.new.text else ()
        strings = spelled_in(excerpt) if language.is_program or language.name == "hcl" else ()
        spelled = {*strings, *filter(is_distinctive, keys)}
        if spelled := spelled - names:
            names |= _unspelled(self.new.rough, spelled)
        if language.is_program:
            names |= {spelling for name in names if name[0] != "/" for spelling in other_spellings(name)}
            names |= _unspelled(self.new.rough, flags_in(gone))
        return names

    @cached_property
    def added_rows(self) -> list[str]:
        had = {row.strip() for row in self.old.rows}
        return [row for row in self.new.rows if row.strip() not in had]

    @cached_property
    def added_letters(self) -> str:
        return without_joints("\n".join(self.added_rows))

    def lost(self, names: Collection[str]) -> Iterator[Definition]:
        """The definitions that the file had of these names, if they are suspects."""
        wanted = self.suspects.intersection(names)
        # `library = None`, for when its import fails, does not make the library ours.
        if wanted := wanted and wanted - set(
            _WORD.findall(" ".join(_GUARDED_IMPORT.findall(self.old.rough)))
        ):
            defined = [found for found in (*self.old.interface, *self.old.symbols) if found.name in wanted]
            yield from defined
            if rest := wanted - {found.name for found in defined}:
                first = {found.name: found for found in reversed(literals_in(self.old))}
                yield from filter(
                    None, (first.get(name) or trace_of(self.old, name) for name in sorted(rest))
                )


def _unspelled(code: str, names: set[str]) -> set[str]:
    """A flag may be spelled without its dashes."""
    present = {word for word, _, _ in Needles(name.lstrip("-") for name in names).words_in(code)}
    return {name for name in names if name.lstrip("-") not in present}


def code_edits(change: Change) -> list[CodeEdit]:
    def is_ours(tree: Tree, path: str | None) -> bool:
        return path is not None and tree.entries[path].is_file and is_own_code(tree, path)

    edited = [file for file in changed_code(change) if file.old != file.new]
    if not any(is_ours(change.before, file.old_path) for file in edited):
        return []
    files = [
        file
        for file in edited
        if is_ours(change.before, file.old_path) or (not file.old and is_ours(change.after, file.new_path))
    ]
    return [CodeEdit(change, file) for file in files]
