"""Puts links to the prover."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from readu_hook.docs.library import Library
from readu_hook.docs.linking.resolver import Arrival, Landing
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Link
from readu_hook.proof.context import Context
from readu_hook.proof.prover import Proof
from readu_hook.proof.verdict import Verdict, fails, holds, unknown
from readu_hook.rules.links.kin import Kin, as_mention, links_by_address
from readu_hook.rules.links.reach import docs_within_reach, links_within_reach


class Breakage(NamedTuple):
    doc: Doc
    link: Link
    now: Landing
    then: Landing | None  # where it led before; None if the link is new
    is_failed_repair: bool = False  # it was dead before too, with another destination

    @property
    def may_block(self) -> bool:
        return self.now.certain and not self.is_failed_repair


def breakages(context: Context, concerns: Callable[[Landing], bool]) -> Iterator[Breakage]:
    test, departed = partial(_verdict, context), partial(_departed, context)
    for doc in context.shared(docs_within_reach):
        for link in links_within_reach(context, doc):
            now = context.links_after.follow(doc, link)
            if not concerns(now):
                continue
            is_kept = now.leads_nowhere and link.address in links_by_address(context.earlier(doc))
            proof = context.prover.prove(as_mention(doc, link), test, _mentions if is_kept else departed)
            if proof and (broken := _breakage(context, proof, link, is_kept)):
                yield broken


def dismiss(context: Context, broken: Breakage, reason: str) -> None:
    context.prover.dismiss(as_mention(broken.doc, broken.link), reason)


def _breakage(context: Context, proof: Proof, link: Link, is_kept: bool) -> Breakage | None:
    doc, earlier = proof.mention.doc, proof.earlier
    now, kin = context.links_after.follow(doc, link), context.shared(Kin)
    was_dead = partial(context.prover.failed_before, partial(_verdict, context))
    if not is_kept and was_dead(kin.respelled(now)):
        excuse = "a link to the same place was dead before the change"
    elif earlier:
        return Breakage(doc, link, now, context.links_before.follow(earlier.doc, _link_of(earlier)))
    elif now.is_excused:
        excuse = "it reads like a placeholder, a tooltip or a mail address"
    elif was_dead(kin.copied(doc, link)):
        excuse = "it was copied from a doc in which it was dead"
    else:
        return Breakage(doc, link, now, None, is_failed_repair=was_dead(kin.replaced(doc, link)))
    context.prover.dismiss(proof.mention, excuse)
    return None


def _verdict(context: Context, library: Library, mention: Mention) -> Verdict:
    resolver = context.links_after if library is context.after else context.links_before
    landing = resolver.follow(mention.doc, _link_of(mention))
    match landing.arrival:
        case Arrival.FOUND:
            return holds("it leads there", landing.path)
        case Arrival.NO_FILE:
            return fails(f"there is no `{landing.path}`")
        case Arrival.NO_ANCHOR:
            return fails(f"the page has no `{landing.fragment}`", landing.path)
    return unknown("it leads out of the repository, or the site may answer for it")


def _mentions(_: Library, doc: Doc) -> Iterator[Mention]:
    """One for each destination."""
    return (as_mention(doc, links[-1]) for links in links_by_address(doc).values())


def _departed(context: Context, library: Library, doc: Doc) -> Iterator[Mention]:
    """A link that a doc still has was not moved from there, and its like may mean another place."""
    kept = links_by_address(context.after.doc(context.change.by_old_path[doc.path].new_path))
    return (it for it in _mentions(library, doc) if _link_of(it).address not in kept)


def _link_of(mention: Mention) -> Link:
    links = mention.doc.links
    return links[bisect_left(links, mention.span[0], key=lambda link: link.start)]
