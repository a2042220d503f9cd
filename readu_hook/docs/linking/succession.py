"""Which heading or anchor of a page a change put in the place of another."""

from bisect import bisect_right
from difflib import SequenceMatcher
from functools import lru_cache
from typing import NamedTuple

from readu_hook.docs.linking.anchors import Spot
from readu_hook.docs.model import Doc, Heading
from readu_hook.text.shortlist import Shortlist

_MOST_WORDS = 300  # of a section, which is enough to know it by
_MOST_RIVALS = 12  # among more, only those that are near in place, title or text are compared
_FEW = 3  # rivals of each such kind, so that the work stays linear
_SAME_TEXT = 0.6  # likeness of two sections' words: more than half, so it needs no other sign
_RELATED_TEXT = 0.3  # enough where the place is the same and the titles are alike
_ALIKE_TITLES = 0.7  # about one word in three may differ


class Heir(NamedTuple):
    spot: Spot
    certain: bool


def successor_of(spot: Spot, before: Doc, after: Doc) -> Heir | None:
    """What stands in `after` where `spot` stood in `before`."""
    return _alignment(before, after, isinstance(spot, Heading)).successor_of(spot)


class _Outline:
    def __init__(self, doc: Doc, of_headings: bool) -> None:
        self.spots: list[Spot] = [*doc.headings] if of_headings else [*doc.anchors]
        self.titles = [spot[1] for spot in self.spots]
        bounds = [*(doc.lines.bounds_at(spot.start) for spot in self.spots), (len(doc.text), 0)]
        # From the line after each to the next one, without underlines.
        texts = (
            doc.text[bounds[it][1] : bounds[it + 1][0]].lstrip("\n=-~^") for it in range(len(self.spots))
        )
        self.words = [tuple(text.split()) for text in texts]


class _Stretch:
    """Spots between two that kept their titles, and the newly titled ones that stand there now."""

    def __init__(self, old: range, new: range, outline: _Outline, known: set[str]) -> None:
        self.old, self.new = old, new
        self.rivals = {index: outline.titles[index] for index in new if outline.titles[index] not in known}
        self._by_title = {title: index for index, title in self.rivals.items()}
        self._titles = Shortlist(self._by_title)
        self._by_words: dict[tuple[str, ...], list[int]] = {}
        for index in self.rivals:
            self._by_words.setdefault(outline.words[index], []).append(index)

    def likely(self, index: int, title: str, words: tuple[str, ...]) -> list[int]:
        if len(self.rivals) <= _MOST_RIVALS:
            return list(self.rivals)
        place = self.new.start + (index - self.old.start) * len(self.new) // len(self.old)
        found = {it for it in range(place - _FEW, place + _FEW + 1) if it in self.rivals}
        found.update(self._by_words.get(words, [])[:_FEW])
        if words not in self._by_words:
            found.update(self._by_title[it] for it in self._titles.near(title, _FEW))
        return sorted(found)


class _Alignment:
    def __init__(self, before: Doc, after: Doc, of_headings: bool) -> None:
        from rapidfuzz.distance import Indel

        self._old, self._new = _Outline(before, of_headings), _Outline(after, of_headings)
        self._indexes = {spot: index for index, spot in enumerate(self._old.spots)}
        self._kept: dict[int, int] = {}
        self._stretches: list[_Stretch] = []
        known, old, new = set(self._old.titles), 0, 0
        for block in Indel.opcodes(self._old.titles, self._new.titles).as_matching_blocks():
            if block.a > old:
                self._stretches.append(_Stretch(range(old, block.a), range(new, block.b), self._new, known))
            self._kept |= {block.a + step: block.b + step for step in range(block.size)}
            old, new = block.a + block.size, block.b + block.size

    def successor_of(self, spot: Spot) -> Heir | None:
        index, new = self._indexes[spot], self._new
        if index in self._kept:
            return Heir(new.spots[self._kept[index]], certain=True)
        stretch = self._stretches[bisect_right(self._stretches, index, key=lambda it: it.old.start) - 1]
        words = self._old.words[index]
        scores = {it: _likeness(words, new.words[it]) for it in stretch.likely(index, spot[1], words)}
        if not scores:
            return None
        best = max(scores, key=scores.__getitem__)
        if scores[best] >= _SAME_TEXT and sum(score == scores[best] for score in scores.values()) == 1:
            return Heir(new.spots[best], certain=True)
        best = stretch.new.start + index - stretch.old.start
        if len(stretch.old) != len(stretch.new) or best not in scores:
            return None
        # In the same place, but over other text: a rename only if the titles are alike, or it has no text.
        is_alike = SequenceMatcher(None, spot[1].lower(), new.titles[best].lower()).ratio() >= _ALIKE_TITLES
        return Heir(new.spots[best], words == new.words[best] or (is_alike and scores[best] >= _RELATED_TEXT))


_alignment = lru_cache(maxsize=16)(_Alignment)


def _likeness(one: tuple[str, ...], other: tuple[str, ...]) -> float:
    return SequenceMatcher(None, one[:_MOST_WORDS], other[:_MOST_WORDS], autojunk=False).ratio() if one else 0
