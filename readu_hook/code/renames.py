"""Tells a rename from a removal."""

import re
from bisect import bisect_right
from collections.abc import Callable
from functools import lru_cache

from readu_hook.change.change import Change
from readu_hook.change.hunks import Hunk
from readu_hook.code.definition import Definition, Successor
from readu_hook.code.edits import CodeEdit
from readu_hook.code.literals import literals_in
from readu_hook.code.messages import messages_on
from readu_hook.code.source import Source
from readu_hook.code.traces import origin_of, spelled_like
from readu_hook.data.kind import SYMBOLS, Kind
from readu_hook.text.search import similarity
from readu_hook.text.shortlist import Shortlist
from readu_hook.text.spelling import word_parts

# Shares of two texts that match
_ALIKE = 0.7  # names or lines that differ in about one word of three
_RELATED = 0.5  # names with one word of two in common
_SAME_BODY = 0.75  # a body that was touched up along with its name
_REWORDED = 0.6  # a message that keeps most of its words
_STEM = 3  # letters by which words are compared, so that `config` is `conf`
_BODY_LINES = 8  # enough to tell two functions apart
_MOST_COMPARED = 24  # definitions on one side of a hunk; among more, only the nearest by name are
_NEAREST = 4  # by name, that are compared in a crowded hunk; a fixed few keep the work linear

Reader = Callable[[Source], list[Definition]]


def successor_of(change: Change, edit: CodeEdit, lost: Definition) -> Successor | None:
    if lost.kind is Kind.MESSAGE:
        return _reworded(change, edit, lost)
    if lost.kind is Kind.ENTRY or (lost.kind is Kind.FLAG and not lost.sure):
        return pick_successor(change, edit, lost, literals_in) or _respelled(change, edit, lost)
    return pick_successor(change, edit, lost, _symbols if lost.kind in SYMBOLS else _interface)


def new_home(lost: Definition, edits: list[CodeEdit]) -> Definition | None:
    """The symbol in the one other type, or for a name at the top the one other file, that gained it."""
    homes = {
        found.owner or found.path: found
        for edit in edits
        if any(lost.name in row for row in edit.added_rows)
        for found in edit.new.symbols
        if (found.kind, found.name, bool(found.owner)) == (lost.kind, lost.name, bool(lost.owner))
        if not any(old.dotted == found.dotted for old in edit.old.symbols)
    }
    return next(iter(homes.values())) if len(homes) == 1 else None


def _respelled(change: Change, edit: CodeEdit, lost: Definition) -> Successor | None:
    """A key or a flag follows the member or the string that it is made from."""
    origin = origin_of(edit.old, lost.name)
    found = origin and pick_successor(
        change, edit, origin, _symbols if origin.kind in SYMBOLS else literals_in
    )
    if not found:
        return None
    name = spelled_like(lost.name, found.definition.name)
    return found._replace(definition=found.definition._replace(kind=lost.kind, name=name))


def _reworded(change: Change, edit: CodeEdit, lost: Definition) -> Successor | None:
    hunk = _hunk_at(change.hunks(edit.file), lost.line, lambda hunk: hunk.removed)
    rivals = (it for it in messages_on(edit.new, hunk.added if hunk else []) if it.name not in edit.old.rough)
    new = max(rivals, key=lambda found: similarity(lost.value, found.value), default=None)
    return Successor(new, certain=False) if new and similarity(lost.value, new.value) >= _REWORDED else None


def _symbols(source: Source) -> list[Definition]:
    return source.symbols


def _interface(source: Source) -> list[Definition]:
    return source.interface


class _Exchange:
    """The definitions of one kind that a hunk took out, and the new names that it put in."""

    def __init__(self, hunk: Hunk) -> None:
        self.hunk = hunk
        self.removed: dict[str, list[Definition]] = {}
        self.fellows = Shortlist(())  # the removed names that the file no longer has
        self.rivals: dict[str, Definition] = {}
        self.rival_names = Shortlist(())

    @property
    def is_crowded(self) -> bool:
        return max(len(self.rivals), len(self.removed)) > _MOST_COMPARED

    def near(self, name: str, among: Shortlist) -> list[str]:
        return among.near(name, _NEAREST) if self.is_crowded else among.names


@lru_cache(maxsize=8)
def _exchanges(change: Change, edit: CodeEdit, read: Reader) -> dict[tuple[Kind, int], _Exchange]:
    """By the kind and the line of each removed definition."""
    hunks, old, new = change.hunks(edit.file), read(edit.old), read(edit.new)
    had, has = {found.name for found in old}, {found.name for found in new}
    by_hunk: dict[tuple[Kind, Hunk], _Exchange] = {}
    by_line = {}
    for found in old:
        if hunk := _hunk_at(hunks, found.line, lambda hunk: hunk.removed):
            exchange = by_line[found.kind, found.line] = by_hunk.setdefault(
                (found.kind, hunk), _Exchange(hunk)
            )
            exchange.removed.setdefault(found.name, []).append(found)
    for found in reversed(new):
        hunk = _hunk_at(hunks, found.line, lambda hunk: hunk.added)
        if hunk and (found.kind, hunk) in by_hunk and found.name not in had:
            by_hunk[found.kind, hunk].rivals[found.name] = found
    for exchange in by_hunk.values():
        exchange.fellows = Shortlist(name for name in exchange.removed if name not in has)
        exchange.rival_names = Shortlist(exchange.rivals)
    return by_line


def _hunk_at(hunks: list[Hunk], line: int, side: Callable[[Hunk], range]) -> Hunk | None:
    index = bisect_right(hunks, line, key=lambda hunk: side(hunk).start) - 1
    return hunks[index] if index >= 0 and line in side(hunks[index]) else None


def pick_successor(change: Change, edit: CodeEdit, lost: Definition, read: Reader) -> Successor | None:
    """A new definition of the same kind that the same hunk put in the lost one's place."""
    exchange = _exchanges(change, edit, read).get((lost.kind, lost.line))
    if exchange is None or not exchange.rivals:
        return None
    hunk = exchange.hunk
    rivals = [exchange.rivals[name] for name in exchange.near(lost.name, exchange.rival_names)]
    twins = [found for found in rivals if _is_twin(edit, hunk, lost, found)]
    best = max(twins or rivals, key=lambda found: _likeness(lost.name, found.name))
    likeness = _likeness(lost.name, best.name)
    others = (name for name in exchange.near(best.name, exchange.fellows) if name != lost.name)
    if likeness >= _ALIKE and all(likeness > _likeness(name, best.name) for name in others):
        return Successor(best, certain=bool(twins))
    if exchange.is_crowded:  # a twin among the few that were compared may be one of many
        return None
    removed = (found for named in exchange.removed.values() for found in named)
    if len(twins) == 1 and not any(_is_rival_twin(edit, hunk, found, lost, best) for found in removed):
        return Successor(best, certain=True)
    return _sole_successor(edit, lost, best) if len(rivals) == len(exchange.fellows.names) == 1 else None


def _sole_successor(edit: CodeEdit, lost: Definition, new: Definition) -> Successor | None:
    """The hunk took out one definition and put in one, but they differ in more than their names."""
    before, after = edit.old.rows[lost.line - 1], edit.new.rows[new.line - 1]
    if lost.kind is Kind.FLAG and re.search(rf"""dest=["']{"_".join(word_parts(lost.name))}["']""", after):
        return Successor(new, certain=True)
    # For a function or a type, that one line says too little.
    is_like_line = lost.kind not in SYMBOLS and similarity(before, after) >= _ALIKE
    return (
        Successor(new, certain=False) if is_like_line or _likeness(lost.name, new.name) >= _RELATED else None
    )


def _is_rival_twin(edit: CodeEdit, hunk: Hunk, other: Definition, lost: Definition, new: Definition) -> bool:
    return other.name != lost.name and other.name not in edit.new.rough and _is_twin(edit, hunk, other, new)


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
    return similarity(tokens(before[1:length]), tokens(after[1:length])) >= _SAME_BODY


def _likeness(one: str, other: str) -> float:
    """Letter by letter or word by word, whichever is greater."""
    words = [word_parts(name) for name in (one, other)]
    stems = [[word[:_STEM] for word in name] for name in words]
    by_letter = similarity("".join(words[0]), "".join(words[1]))
    return max(by_letter, similarity(stems[0], stems[1]))
