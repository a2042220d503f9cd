"""All the listings of a doc."""

from functools import lru_cache

from readu_hook.docs.listings.blocks import bullet_lists, nested_keys, tables
from readu_hook.docs.listings.inline import enumerations, header_rows
from readu_hook.docs.listings.model import Listing, rows_of
from readu_hook.docs.listings.spread import by_owner, gathered, headings, scattered
from readu_hook.docs.model import Doc


@lru_cache(maxsize=64)
def listings_in(doc: Doc) -> list[Listing]:
    rows = rows_of(doc)
    parts = [*bullet_lists(doc, rows), *tables(doc), *headings(doc), *scattered(doc, rows)]
    parts = [part for part in parts if part.entries]
    found = [
        *parts,
        *header_rows(doc, rows),
        *enumerations(doc),
        *nested_keys(doc),
        *by_owner(doc, parts),
        *gathered(doc, parts),
    ]
    return [it for it in found if len(it.entries) > (not it.owner) and it.span[0] not in doc.hidden]
