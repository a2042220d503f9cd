"""The old links that a link respells, copies or replaces. If one was dead, the bug is an old one."""

from collections.abc import Iterator
from functools import cached_property, lru_cache

from readu_hook import paths
from readu_hook.data.kind import Kind
from readu_hook.docs.linking.resolver import Arrival, Landing
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Link
from readu_hook.grouping import grouped
from readu_hook.proof.context import Context
from readu_hook.rules.links.reach import links_within_reach
from readu_hook.text.search import Needles

_Alike = dict[Arrival, Mention]  # one link stands for all that fared the same, to keep the work linear


class Kin:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._by_frame: dict[Doc, dict[str, _Alike]] = {}

    def respelled(self, landing: Landing) -> list[Mention]:
        """Those that wanted the same place, even if its folder has moved."""
        return [*self._by_destination.get(_destination(landing), {}).values()]

    def copied(self, doc: Doc, link: Link) -> Iterator[Mention]:
        """Those in the docs that had its line."""
        for source in self._context.before.docs(self._sources.get(_row(doc, link), ())):
            same = links_by_address(source).get(link.address, [])
            yield from (mention for _, _, mention in self._followed(source, same))

    def replaced(self, doc: Doc, link: Link) -> list[Mention]:
        """Those of which only the destination was rewritten."""
        if doc not in self._by_frame:
            self._by_frame[doc] = self._departed_from(doc)
        return [*self._by_frame[doc].get(_frame(doc, link), {}).values()]

    def _departed_from(self, doc: Doc) -> dict[str, _Alike]:
        found: dict[str, _Alike] = {}
        earlier, kept = self._context.earlier(doc), links_by_address(doc)
        for old, then, mention in self._followed(earlier, earlier.links) if earlier else ():
            if old.address not in kept:
                found.setdefault(_frame(mention.doc, old), {})[then.arrival] = mention
        return found

    @cached_property
    def _by_destination(self) -> dict[tuple[str, str], _Alike]:
        found: dict[tuple[str, str], _Alike] = {}
        for doc in self._context.replaced_docs:
            for _, then, mention in self._followed(doc, doc.links):
                for landing in (then, then._replace(path=self._carried_along(then.path))):
                    found.setdefault(_destination(landing), {})[then.arrival] = mention
        return found

    def _followed(self, doc: Doc, links: list[Link]) -> Iterator[tuple[Link, Landing, Mention]]:
        """Without placeholders, which never were bugs."""
        for link in links:
            if not (then := self._context.links_before.follow(doc, link)).is_excused:
                yield link, then, as_mention(doc, link)

    @cached_property
    def _sources(self) -> dict[str, list[str]]:
        """For each changed doc's line with a dead link, the docs that had it before."""
        context = self._context
        links = ((doc, link) for doc in context.changed_docs for link in links_within_reach(context, doc))
        rows = Needles(_row(doc, link) for doc, link in links if context.links_after.follow(doc, link).fails)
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


def as_mention(doc: Doc, link: Link) -> Mention:
    return Mention(doc, link[:2], link.target, Kind.LINK, owner=f"{link.kind} {link.role}", is_markup=True)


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
