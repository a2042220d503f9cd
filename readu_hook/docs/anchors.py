"""The anchors that a page offers, and which of them a change renamed."""

from typing import NamedTuple

from readu_hook.docs.model import Anchor, Doc, Heading
from readu_hook.docs.slugs import SlugStyle

Spot = Heading | Anchor


class Successor(NamedTuple):
    spot: Spot
    certain: bool


def spots_of(doc: Doc) -> list[Spot]:
    return [*doc.headings, *doc.anchors]


def anchors_of(doc: Doc, styles: tuple[SlugStyle, ...]) -> dict[str, Spot]:
    """The first style's names come first."""
    found: dict[str, Spot] = {}
    for style in styles:
        for name, heading in style.assign(doc.headings):
            found.setdefault(name, heading)
    for anchor in doc.anchors:
        found.setdefault(anchor.name, anchor)
    if doc.markup == "rst":
        found |= {styles[0].slug(anchor.name): anchor for anchor in doc.anchors}
    return found


def successor_of(spot: Spot, before: Doc, after: Doc) -> Successor | None:
    """What stands in `after` where `spot` stood in `before`."""
    from difflib import SequenceMatcher

    def spots(doc: Doc) -> list[Spot]:
        return [*doc.headings] if isinstance(spot, Heading) else [*doc.anchors]

    def likeness(one: str, other: str) -> float:
        return SequenceMatcher(None, one.split()[:300], other.split()[:300], autojunk=False).ratio()

    old, new = spots(before), spots(after)
    index = old.index(spot)
    aligned = SequenceMatcher(None, [s[1] for s in old], [s[1] for s in new], autojunk=False).get_opcodes()
    tag, old_first, old_end, new_first, new_end = next(op for op in aligned if op[1] <= index < op[2])
    if tag == "equal":
        return Successor(new[new_first + index - old_first], certain=True)
    known = {s[1] for s in old}
    rivals = [n for n in range(new_first, new_end) if new[n][1] not in known]
    if not rivals:
        return None
    body = _text_under(before, old, index)
    scores = {n: likeness(body, _text_under(after, new, n)) if body.strip() else 0.0 for n in rivals}
    best = max(rivals, key=scores.__getitem__)
    if scores[best] >= 0.6 and sum(score == scores[best] for score in scores.values()) == 1:
        return Successor(new[best], certain=True)
    if old_end - old_first != new_end - new_first or (best := new_first + index - old_first) not in rivals:
        return None
    # In the same place, but over other text: a rename only if the titles are alike, or it has no text at all.
    unchanged = body.split() == _text_under(after, new, best).split()
    alike = SequenceMatcher(None, spot[1].lower(), new[best][1].lower()).ratio() >= 0.7
    return Successor(new[best], certain=unchanged or (alike and scores[best] >= 0.3))


def _text_under(doc: Doc, spots: list[Spot], index: int) -> str:
    """From the line after a heading or anchor to the next one, without underlines."""
    start = doc.lines.bounds_at(spots[index].start)[1]
    end = doc.lines.bounds_at(spots[index + 1].start)[0] if index + 1 < len(spots) else len(doc.text)
    return doc.text[start:end].lstrip("\n=-~^")
