"""A dead link is still an old bug when the change respells it, copies it or fails to mend it."""

from functools import cached_property, lru_cache

from readu_hook import paths
from readu_hook.docs.linking.resolver import Arrival, Landing
from readu_hook.docs.model import Doc, Link
from readu_hook.grouping import grouped
from readu_hook.proof.context import Context
from readu_hook.text.search import Needles


class DeadLinks:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._frames: dict[Doc, set[str]] = {}

    def led_to(self, landing: Landing) -> bool:
        """Whether one of them wanted the same place, even if its folder has moved."""
        return _destination(landing) in self._destinations

    def was_copied(self, doc: Doc, link: Link) -> bool:
        """Whether the link was dead in one of the docs that had its line before."""
        return any(
            self._context.links_before.follow(source, old).fails
            for source in self._context.before.docs(self._sources.get(_row(doc, link), ()))
            for old in links_by_address(source).get(link.address, ())
        )

    def was_replaced_by(self, doc: Doc, link: Link) -> bool:
        """Whether only the destination of a dead link was rewritten."""
        if doc not in self._frames:
            earlier, kept = self._context.earlier(doc), links_by_address(doc)
            self._frames[doc] = {
                _frame(old_doc, old)
                for old_doc, old, _ in self._dead
                if old_doc is earlier and old.address not in kept
            }
        return _frame(doc, link) in self._frames[doc]

    @cached_property
    def _dead(self) -> list[tuple[Doc, Link, Landing]]:
        follow, docs = self._context.links_before.follow, self._context.replaced_docs
        return [(doc, link, it) for doc in docs for link in doc.links if (it := follow(doc, link)).fails]

    @cached_property
    def _destinations(self) -> set[tuple[str, str]]:
        dead = [landing for _, _, landing in self._dead]
        moved = [landing._replace(path=self._carried_along(landing.path)) for landing in dead]
        return {_destination(landing) for landing in (*dead, *moved)}

    @cached_property
    def _sources(self) -> dict[str, list[str]]:
        """For each changed doc's line with a dead link, the docs that had it before."""
        follow, docs = self._context.links_after.follow, self._context.changed_docs
        rows = Needles(_row(doc, link) for doc in docs for link in doc.links if follow(doc, link).fails)
        found: dict[str, list[str]] = {}
        for path, text in self._context.before.texts.items():
            for row in rows.all_in(text):
                found.setdefault(row, []).append(path)
        return found

    def _carried_along(self, path: str) -> str:
        change = self._context.change
        for step in (path, *paths.ancestors(path)):
            if step in change.removed_paths and (move := change.move_of(step)):
                return move.path + path[len(step) :]
        return path


@lru_cache(maxsize=64)
def links_by_address(doc: Doc | None) -> dict[tuple[str, str, str], list[Link]]:
    return grouped(doc.links if doc else [], lambda link: link.address)


def _destination(landing: Landing) -> tuple[str, str]:
    fragment = landing.fragment if landing.arrival is Arrival.NO_ANCHOR else ""
    return paths.without_ending(landing.path), fragment


def _row(doc: Doc, link: Link) -> str:
    return doc.lines.line(doc.lines.number(link.start)).strip()


def _frame(doc: Doc, link: Link) -> str:
    """What leads up to the destination on its line, the caption included."""
    return doc.text[doc.lines.bounds_at(link.start)[0] : link.start].strip() or link.target
