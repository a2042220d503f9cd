"""One doc with edits made to it. The edits belong to the checked text, and the file may have moved on."""

from bisect import bisect_left
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

from readu_hook.data.alert import Edit
from readu_hook.docs.editing.padding import padding_for, spliced
from readu_hook.docs.markup import parse
from readu_hook.docs.model import Doc, Splice
from readu_hook.grouping import grouped
from readu_hook.text.decoding import decode
from readu_hook.text.lines import Lines

CANNOT_HOLD = "the file's encoding cannot hold the new text, or is in doubt; save it as UTF-8"


class UnfixableError(Exception):
    """The message says why, as the end of a sentence."""


class Draft:
    def __init__(self, path: str, checked: str, data: bytes) -> None:
        present = decode(data)
        if present is None:
            raise UnfixableError("the file is no longer text")
        self.data = data
        self._path = path
        self._checked = checked.split("\n")
        self._present = present
        self._edits: list[Edit] = []  # in order

    @cached_property
    def doc(self) -> Doc:
        return parse(self._path, self._present.text)

    def check(self, edits: list[Edit]) -> None:
        """The edits of one fix."""
        pairs = list(pairwise(sorted(set(edits))))
        for edit in edits:
            index = bisect_left(self._edits, edit)
            pairs += [(edit, other) for other in self._edits[max(0, index - 1) : index + 1] if other != edit]
        if any(max(_start(one), _start(other)) < min(one.end, other.end) for one, other in pairs):
            raise UnfixableError("it overlaps another fix; run `readu fix` again after staging")
        if not all(self._present.can_write(edit.old, edit.new) for edit in edits):
            raise UnfixableError(CANNOT_HOLD)

    def add(self, edits: list[Edit]) -> None:
        for edit in edits:
            index = bisect_left(self._edits, edit)
            if self._edits[index : index + 1] != [edit]:
                self._edits.insert(index, edit)

    @cached_property
    def placed(self) -> tuple[dict[Edit, Splice], set[Edit]]:
        """Once all are added: where the edits go that are not made yet, and those whose lines changed."""
        lines = self.doc.lines
        rows = lines.text.split("\n")
        places = _line_map(self._checked, rows)
        checked, present = _Rows(self._checked), _Rows(rows)
        splices: dict[Edit, Splice] = {}
        outdated: set[Edit] = set()
        for indexes, edits in self._groups():
            old = self._checked[indexes.start : indexes.stop]
            new = edited(old, indexes.start, edits)
            first = places.get(indexes.start, -1)
            if any(places.get(index) != first + step for step, index in enumerate(indexes)):
                outdated.update(() if any(present.copies(new)) else edits)
            # The lines around an insertion stay as checked when it has been made.
            elif len(new) <= len(old) or sum(present.copies(new)) <= sum(checked.copies(new)):
                for edit in edits:
                    splices[edit] = _placed(lines, first + edit.line - indexes.start, edit)
        return splices, outdated

    def result(self) -> bytes:
        splices = list(self.placed[0].values())
        return self._present.replaced(
            (*span, new) for span, new in (*splices, *padding_for(self.doc, splices))
        )

    def _groups(self) -> Iterator[tuple[range, list[Edit]]]:
        """Edits that share lines, with the indexes of those lines."""
        group: list[Edit] = []
        for edit in self._edits:
            if group and edit.line > group[-1].end[0]:
                yield range(group[0].line - 1, group[-1].end[0]), group
                group = []
            group.append(edit)
        if group:
            yield range(group[0].line - 1, group[-1].end[0]), group


class _Rows:
    """Finds runs of lines, whatever their padding."""

    def __init__(self, rows: list[str]) -> None:
        self._rows = rows

    @cached_property
    def _places(self) -> dict[str, list[int]]:
        return grouped(range(len(self._rows)), lambda index: _bare(self._rows[index]))

    def copies(self, block: list[str]) -> Iterator[bool]:
        bare = list(map(_bare, block))
        starts = self._places.get(bare[0], ())
        return (list(map(_bare, self._rows[start : start + len(bare)])) == bare for start in starts)


def _bare(row: str) -> str:
    return "".join(row.split())


def _start(edit: Edit) -> tuple[int, int]:
    return edit.line, edit.column


def edited(rows: list[str], first: int, edits: list[Edit]) -> list[str]:
    """`rows` start at the index `first`."""
    lines = Lines("\n".join(rows))
    splices = [_placed(lines, edit.line - first, edit) for edit in edits]
    return spliced(lines.text, splices).split("\n")


def _placed(lines: Lines, number: int, edit: Edit) -> Splice:
    """For an edit whose line now has that number."""
    start = lines.bounds(number)[0] + edit.column - 1
    return (start, start + len(edit.old)), edit.new


def _line_map(old: list[str], new: list[str]) -> dict[int, int]:
    if old == new:
        return {index: index for index in range(len(old))}
    from rapidfuzz.distance import Levenshtein

    blocks = Levenshtein.opcodes(old, new).as_matching_blocks()
    return {block.a + step: block.b + step for block in blocks for step in range(block.size)}
