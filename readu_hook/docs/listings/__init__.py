"""The places where a doc sets names side by side: lists, tables, enumerations, headings and pasted help."""

from readu_hook.docs.listings.blocks import bullet_lists, tables
from readu_hook.docs.listings.inline import enumerations, header_rows
from readu_hook.docs.listings.model import Listing, rows_of
from readu_hook.docs.listings.spread import gathered, headings, scattered
from readu_hook.docs.model import Doc


def listings_in(doc: Doc) -> list[Listing]:
    rows = rows_of(doc)
    parts = [*bullet_lists(doc, rows), *tables(doc, rows), *headings(doc)]
    found = [*parts, *scattered(doc, rows), *header_rows(rows), *enumerations(doc), *gathered(doc, parts)]
    return [listing for listing in found if len(listing.entries) > 1 and listing.span[0] not in doc.hidden]
