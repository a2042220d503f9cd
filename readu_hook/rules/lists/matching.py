"""Which listings in the docs stand for a family, and whether another family has the better claim."""

from typing import NamedTuple

from readu_hook import paths
from readu_hook.code.families.model import Family, FamilyChange
from readu_hook.docs.listings.model import Listing
from readu_hook.docs.listings.reading import listings_in
from readu_hook.docs.model import Doc
from readu_hook.grouping import grouped
from readu_hook.project.ownership import example_folder, is_helper
from readu_hook.proof.context import Context
from readu_hook.rules.lists.fit import MANY, OWN_SHARE, Fit
from readu_hook.rules.lists.suspects import FEWEST, docs_for

NEARLY = 0.1  # a listing or a family that is less alike than the best by more than this is another's
_MOST_COMPARED = 40  # listings, each with each
_CROWD = 4  # sections of one doc; with so many alike and none named, there is no telling which is meant


class Pairing(NamedTuple):
    """A listing after the change, and how it fitted the family before."""

    listing: Listing
    fit: Fit
    is_best: bool = True


def pairings(context: Context, changed: FamilyChange) -> list[Pairing]:
    old = changed.old
    docs = context.after.docs(docs_for(context, old, bool(changed.removed)))
    listings = [
        listing
        for doc in docs
        if _is_within_reach(context, doc, old)
        for listing in listings_in(doc)
        if not listing.named.keys().isdisjoint(old.members) and Fit(old, listing).is_possible
    ]
    if all(
        {*changed.added} <= it.named.keys() and it.named.keys().isdisjoint(changed.removed) for it in listings
    ):
        return []
    fits = ((listing, Fit(old, earlier)) for listing in listings if (earlier := _earlier(context, listing)))
    found = [Pairing(listing, fit) for listing, fit in fits if fit.is_possible and _is_no_accident(fit)]
    # A list of one sort of the members says nothing against the list of another sort.
    gained = [changed.new.members[key] for key in changed.added]
    best = _best([it for it in found if changed.removed or any(map(it.fit.expects, gained))])
    return [it._replace(is_best=it in best) for it in found]


def _is_within_reach(context: Context, doc: Doc, family: Family) -> bool:
    """An example's names matter only beside it, and a helper script's to a doc that names the script."""
    path = f"{family.path}/" if family.slot == "file" else family.path
    if home := example_folder(path):
        return paths.is_within(doc.path, home)
    if is_helper(path) and not paths.is_within(doc.path, paths.parent(path) or "/"):
        return paths.name(family.path) in doc.text
    # Beside a file of the same name, an inner README speaks of that one: another chart's values, say.
    twin = paths.join(paths.parent(doc.path), paths.name(family.path))
    return twin == family.path or "/" not in twin or twin not in context.change.after.entries


def _earlier(context: Context, listing: Listing) -> Listing | None:
    doc = context.earlier(listing.doc)
    if doc is listing.doc:
        return listing
    alike = [
        it
        for it in (listings_in(doc) if doc else ())
        if (it.shape, it.owner) == (listing.shape, listing.owner)
    ]

    def likeness(other: Listing) -> float:
        keys = other.named.keys(), listing.named.keys()
        titles = [[heading.text for heading in it.doc.headings_over(it.span[0])] for it in (other, listing)]
        return len(keys[0] & keys[1]) / len(keys[0] | keys[1]) + (titles[0] == titles[1]) / 4

    best = max(alike, key=likeness, default=None)
    return best if best and likeness(best) >= 0.5 else None


def _is_no_accident(fit: Fit) -> bool:
    if fit.share < OWN_SHARE:
        # One part of a longer reference. Only distinctive names, or many under its title, can show that.
        is_titled = len(fit.shared) >= MANY and fit.affinity > 0 and fit.share >= OWN_SHARE / 2
        is_all_there = len(fit.shared) >= FEWEST and fit.weight >= MANY and not fit.lacking
        return (
            is_titled or is_all_there or (fit.weight >= MANY + 2 and fit.weight - len(fit.shared) >= FEWEST)
        )
    return fit.weight >= MANY or (fit.weight > FEWEST and fit.likeness == 1) or fit.affinity > 0


def _best(found: list[Pairing]) -> list[Pairing]:
    """A reference may have a like table for each plugin or command. The words above one say whose it is."""

    def beats(one: Fit, other: Fit) -> bool:
        # Lists by topic do not compete, nor does an excerpt with the whole.
        is_apart = len({*one.shared} & {*other.shared}) < OWN_SHARE * len(other.shared)
        if is_apart or one.listing.doc is not other.listing.doc or one.affinity < other.affinity:
            return False
        lead = one.likeness - other.likeness
        return lead > NEARLY or (lead >= -NEARLY and one.affinity > other.affinity)

    likeliest = sorted(found, key=lambda it: (-it.fit.likeness, -it.fit.affinity))[:_MOST_COMPARED]
    best = [it for it in likeliest if not any(beats(other.fit, it.fit) for other in likeliest)]
    alike = grouped(best, lambda it: (it.listing.doc, frozenset(it.fit.shared)))
    return [
        it
        for same in alike.values()
        if len({tuple(it.listing.doc.headings_over(it.listing.span[0])) for it in same}) < _CROWD
        for it in same
    ]
