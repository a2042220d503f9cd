"""The two-tree proof for links: each fails after the change, and held or was absent before it."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

from readu_hook import paths
from readu_hook.docs.links import State, Verdict
from readu_hook.docs.model import Doc, Link
from readu_hook.grouping import grouped
from readu_hook.proof.context import Context
from readu_hook.rules.links.reach import docs_within_reach
from readu_hook.text.search import Needles

_Key = tuple[str, str, str]


class Breakage(NamedTuple):
    doc: Doc
    link: Link
    now: Verdict
    then: Verdict | None  # where it led before; None if the link is new


def breakages(context: Context) -> list[Breakage]:
    proof = _Proof(context)
    return [broken for doc in context.shared(docs_within_reach) for broken in proof.of(doc)]


def _key(link: Link) -> _Key:
    return link.kind, link.role, link.target


@lru_cache(maxsize=64)
def _links_by_key(doc: Doc) -> dict[_Key, list[Link]]:
    return grouped(doc.links, _key)


def _row(doc: Doc, link: Link) -> str:
    return doc.lines.line(doc.lines.number(link.start)).strip()


def _frame(doc: Doc, link: Link) -> str:
    """What leads up to the destination on its line, the caption included."""
    return doc.text[doc.lines.bounds_at(link.start)[0] : link.start].strip() or link.target


class _Proof:
    def __init__(self, context: Context) -> None:
        self.context = context
        self.dead_frames: dict[Doc, set[str]] = {}

    def of(self, doc: Doc) -> Iterator[Breakage]:
        failing = [(link, now) for link in doc.links if (now := self.follow(doc, link)).leads_nowhere]
        earlier = self.context.earlier(doc) if failing else None
        old_links = {_key(link): link for link in earlier.links} if earlier else {}
        sources = cache(lambda: self.sources_of([_row(doc, link) for link, _ in failing]))
        for link, now in failing:
            then: Verdict | None
            if earlier and _key(link) in old_links:
                then = self.context.links_before.follow(earlier, old_links[_key(link)])
            elif self.destination(now) in self.dead_destinations:
                continue
            else:
                then = self.movable_links.get(_key(link))
            if then is None and (now.is_excused or self.copies_dead_link(link, sources()[_row(doc, link)])):
                continue
            if then is None and self.replaces_dead_link(doc, link):
                now = now._replace(is_failed_repair=True)
            if then is None or then.state is State.HOLDS:
                yield Breakage(doc, link, now, then)

    def replaces_dead_link(self, doc: Doc, link: Link) -> bool:
        """Whether only the destination of a dead link was rewritten. That is worth a word, but no block."""
        if doc not in self.dead_frames:
            earlier, kept = self.context.earlier(doc), set(map(_key, doc.links))
            self.dead_frames[doc] = {
                _frame(old_doc, old)
                for old_doc, old, verdict in self.replaced_links
                if old_doc is earlier and verdict.fails and _key(old) not in kept
            }
        return _frame(doc, link) in self.dead_frames[doc]

    def copies_dead_link(self, link: Link, sources: list[str]) -> bool:
        """Whether the link was dead in one of the docs that had its line before."""
        return any(
            self.context.links_before.follow(source, old).fails
            for source in self.context.before.docs(sources)
            for old in _links_by_key(source).get(_key(link), ())
        )

    def sources_of(self, lines: list[str]) -> dict[str, list[str]]:
        """The docs that had each of these texts before."""
        needles, found = Needles(lines), defaultdict(list)
        for path, text in self.context.before.texts.items():
            for line in needles.all_in(text):
                found[line].append(path)
        return found

    def follow(self, doc: Doc, link: Link) -> Verdict:
        return self.context.links_after.follow(doc, link)

    @cached_property
    def replaced_links(self) -> list[tuple[Doc, Link, Verdict]]:
        follow = self.context.links_before.follow
        return [(doc, link, follow(doc, link)) for doc in self.context.replaced_docs for link in doc.links]

    @cached_property
    def movable_links(self) -> dict[_Key, Verdict]:
        """The links that left a doc, and so may be the ones that another doc gained."""
        kept = {
            (self.context.change.origin(doc.path), _key(link))
            for doc in self.context.changed_docs
            for link in doc.links
        }
        found: dict[_Key, Verdict] = {}
        for doc, link, verdict in self.replaced_links:
            if (doc.path, _key(link)) not in kept and (verdict.fails or _key(link) not in found):
                found[_key(link)] = verdict
        return found

    @cached_property
    def dead_destinations(self) -> set[tuple[str, str]]:
        """A dead link that is only spelled anew, as when its doc moves, is still an old bug."""
        dead = [verdict for _, _, verdict in self.replaced_links if verdict.fails]
        moved = [verdict._replace(path=self.carried_along(verdict.path)) for verdict in dead]
        return {self.destination(verdict) for verdict in (*dead, *moved)}

    def carried_along(self, path: str) -> str:
        change = self.context.change
        for step in (path, *paths.ancestors(path)):
            if step in change.removed_paths and (move := change.move_of(step)):
                return move.path + path[len(step) :]
        return path

    @staticmethod
    def destination(verdict: Verdict) -> tuple[str, str]:
        fragment = verdict.fragment if verdict.state is State.NO_ANCHOR else ""
        return paths.without_ending(verdict.path), fragment
