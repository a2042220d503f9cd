"""Tells a rename from a removal."""

import re

from readu_hook.change.change import Change
from readu_hook.change.hunks import Hunk
from readu_hook.facts.edits import CodeEdit
from readu_hook.facts.model import SYMBOLS, Definition, Kind, Successor, word_parts
from readu_hook.search import similarity

_BODY_LINES = 8


def successor_of(change: Change, edit: CodeEdit, lost: Definition) -> Successor | None:
    old, new = (side.symbols if lost.kind in SYMBOLS else side.interface for side in (edit.old, edit.new))
    return pick_successor(change, edit, lost, old, new)


def pick_successor(
    change: Change, edit: CodeEdit, lost: Definition, old: list[Definition], new: list[Definition]
) -> Successor | None:
    """A new definition of the same kind that the same hunk put in the lost one's place."""
    hunk = next((hunk for hunk in change.hunks(edit.file) if lost.line in hunk.removed), None)
    if hunk is None:
        return None
    had, has = {found.name for found in old}, {found.name for found in new}
    rivals = {
        found.name: found
        for found in reversed(new)
        if found.kind is lost.kind and found.line in hunk.added and found.name not in had
    }
    if not rivals:
        return None
    twins = [found for found in rivals.values() if _is_twin(edit, hunk, lost, found)]
    fellows = {found.name for found in old if found.kind is lost.kind and found.line in hunk.removed} - has
    best = max(twins or rivals.values(), key=lambda found: _likeness(lost.name, found.name))
    is_closest = all(
        _likeness(lost.name, best.name) > _likeness(name, best.name) for name in fellows - {lost.name}
    )
    is_alike = is_closest and _likeness(lost.name, best.name) >= 0.7
    if len(twins) == 1 and (
        is_alike or not any(_is_rival_twin(edit, hunk, found, lost, best) for found in old)
    ):
        return Successor(best, certain=True)
    if is_alike:
        return Successor(best, certain=bool(twins))
    return _sole_successor(edit, lost, best) if len(rivals) == len(fellows) == 1 else None


def _sole_successor(edit: CodeEdit, lost: Definition, new: Definition) -> Successor | None:
    """The hunk took out one definition and put in one, but they differ in more than their names."""
    before, after = edit.old.rows[lost.line - 1], edit.new.rows[new.line - 1]
    if lost.kind is Kind.FLAG and re.search(rf"""dest=["']{"_".join(word_parts(lost.name))}["']""", after):
        return Successor(new, certain=True)
    # For a function or a type, that one line says too little.
    is_like_line = lost.kind not in SYMBOLS and similarity(before, after) >= 0.7
    return Successor(new, certain=False) if is_like_line or _likeness(lost.name, new.name) >= 0.5 else None


def _is_rival_twin(edit: CodeEdit, hunk: Hunk, other: Definition, lost: Definition, new: Definition) -> bool:
    is_fellow = other.kind is lost.kind and other.name != lost.name and other.line in hunk.removed
    return is_fellow and other.name not in edit.new.rough and _is_twin(edit, hunk, other, new)


def _is_twin(edit: CodeEdit, hunk: Hunk, old: Definition, new: Definition) -> bool:
    """Whether the two read the same but for their names."""
    names = {*word_parts(old.name), *word_parts(new.name)}

    def tokens(rows: list[str]) -> list[str]:
        text = "\n".join(rows)
        return [word for word in word_parts(text) if word not in names] + re.findall(r"[^\w\s-]", text)

    before = edit.old.rows[old.line - 1 : min(hunk.removed.stop - 1, old.line + _BODY_LINES)]
    after = edit.new.rows[new.line - 1 : min(hunk.added.stop - 1, new.line + _BODY_LINES)]
    if tokens(before[:1]) != tokens(after[:1]):
        return False
    # Only a line that opens a body has more to compare; the next line of a list is another definition.
    if not before[0].rstrip().endswith((":", "{", "(")):
        return True
    length = min(len(before), len(after))
    return similarity(tokens(before[1:length]), tokens(after[1:length])) >= 0.75


def _likeness(one: str, other: str) -> float:
    """Letter by letter or word by word, whichever is greater."""
    words = [word_parts(name) for name in (one, other)]
    stems = [[word[:3] for word in name] for name in words]
    by_letter = similarity("".join(words[0]), "".join(words[1]))
    return max(by_letter, similarity(stems[0], stems[1]))
