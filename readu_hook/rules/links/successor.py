"""Finds what became of the place within a file that a link led to."""

import re
from typing import NamedTuple

from readu_hook.change.hunks import follow_line
from readu_hook.docs.linking.anchors import Spot, spots_of
from readu_hook.docs.linking.resolver import LINE_ANCHOR, Landing
from readu_hook.docs.linking.succession import successor_of
from readu_hook.docs.model import Doc
from readu_hook.proof.context import Context
from readu_hook.rules.links.breakages import Breakage
from readu_hook.rules.links.spelling import spell_anchor


class NewAnchor(NamedTuple):
    fragment: str  # as the link should write it
    line: int
    certain: bool


def follow_anchor(context: Context, broken: Breakage, then: Landing, path: str) -> NewAnchor | None:
    """`path` is where the file that the link led to is now."""
    if LINE_ANCHOR.fullmatch(then.fragment):
        return follow_lines(context, then)
    before, after = context.before.doc(then.path), context.after.doc(path)
    spot = before and old_spot(before, then)
    successor = successor_of(spot, before, after) if before and after and spot else None
    if successor is None or after is None:
        return None
    fragment = spell_anchor(context, broken.doc, broken.link, after, successor.spot)
    if fragment is None:
        return None
    return NewAnchor(fragment, after.lines.number(successor.spot.start), successor.certain)


def follow_lines(context: Context, then: Landing) -> NewAnchor | None:
    file = context.change.by_old_path.get(then.path)
    if file is None or file.new is None:
        return None
    numbers = [int(number) for number in re.findall(r"(?<![C\d])\d+", then.fragment)]
    followed = [follow_line(context.change.hunks(file), number) for number in numbers]
    if not all(unchanged for _, unchanged in followed):
        return None
    return NewAnchor("#" + "-".join(f"L{line}" for line, _ in followed), followed[0][0], certain=True)


def old_spot(page: Doc, then: Landing) -> Spot | None:
    """Labels are looked up by name, so their landings have no spot."""
    return then.spot or next((found for found in page.anchors if found.name.lower() == then.fragment), None)


def new_home(context: Context, spot: Spot) -> tuple[Doc, Spot] | None:
    """The one doc that gained a heading or anchor like this."""
    homes = context.shared(_gained_spots).get(spot[1], [])
    return homes[0] if len(homes) == 1 else None


def _gained_spots(context: Context) -> dict[str, list[tuple[Doc, Spot]]]:
    gained: dict[str, list[tuple[Doc, Spot]]] = {}
    for doc in context.changed_docs:
        earlier = context.earlier(doc)
        had = {old[1] for old in spots_of(earlier)} if earlier else set()
        for title, spot in {new[1]: new for new in reversed(spots_of(doc)) if new[1] not in had}.items():
            gained.setdefault(title, []).append((doc, spot))
    return gained
