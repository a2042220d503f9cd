"""In an audit, the listings that have fallen behind. With no change to show when, each is a doubt."""

from collections.abc import Iterator

from readu_hook.data.kind import Kind
from readu_hook.docs.editions import is_translation
from readu_hook.docs.listings.model import Listing
from readu_hook.docs.listings.reading import listings_in
from readu_hook.docs.mention import Mention
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import line_now
from readu_hook.proof.finding import Finding
from readu_hook.proof.verdict import fails
from readu_hook.rules.lists.fit import MANY, Fit
from readu_hook.rules.lists.rivals import fits_of
from readu_hook.rules.lists.suspects import listed_names
from readu_hook.rules.lists.wording import is_partial, noun_for, some_of
from readu_hook.text.spelling import is_distinctive

_OWN_LIST = 0.8  # of its entries; with no earlier state to go by, nearly all must be members
_FURTHEST_BEHIND = 0.3  # of its family; a list that lacks more is a selection


def backlog(context: Context) -> Iterator[Finding]:
    for doc in context.changed_current_docs:
        found = (_behind(context, it) for it in (() if is_translation(doc.path) else listings_in(doc)))
        # A table may have the names in two columns.
        yield from {it.evidence: it for it in found if it}.values()


def _behind(context: Context, listing: Listing) -> Finding | None:
    if listing.shape in ("block", "gathered") or len(listing.named) < MANY or is_partial(listing):
        return None
    names = {key: listing.written(key) for key in listing.named}
    fits = (it for it in fits_of(context.change, listing, names, listing.doc.path) if it.share >= _OWN_LIST)
    fit = max(fits, key=lambda it: (it.likeness, it.is_verbatim), default=None)
    if fit is None or len(fit.lacking) > _FURTHEST_BEHIND * (len(fit.shared) + len(fit.lacking)):
        return None
    lacking = [fit.family.members[key] for key in fit.lacking if not _is_told(context, fit, key)]
    if not lacking:
        return None
    span, path = listing.named[fit.shared[-1]].name, fit.family.path
    message = f"the {noun_for(listing)} lacks {some_of([it.name for it in lacking])}"
    mention = Mention(listing.doc, span, listing.doc.at(span), Kind.ENTRY, listing.owner, group=listing.span)
    if not context.prover.prove(mention, lambda *_: fails(message, path, lacking[0].line)):
        return None
    evidence = line_now(context.change.after, path, lacking[0].line, "declares it like the listed ones")
    return Finding(listing.doc, span, "doubt", f"{message}, which the code has", evidence)


def _is_told(context: Context, fit: Fit, key: str) -> bool:
    listed = context.shared(listed_names)
    is_telling = is_distinctive(fit.family.members[key].name)
    return key in (listed.anywhere if is_telling else listed.in_doc(fit.listing.doc.path))
