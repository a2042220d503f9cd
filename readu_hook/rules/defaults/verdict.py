"""Picks the claims that the suspects concern, and has each proved."""

from collections.abc import Iterator

from readu_hook.code.defaults.reading import key_of
from readu_hook.code.defaults.values import same
from readu_hook.proof.context import Context
from readu_hook.proof.finding import Finding
from readu_hook.rules.defaults.belonging import names_of
from readu_hook.rules.defaults.claims import Claim, claims_in
from readu_hook.rules.defaults.proof import Proof
from readu_hook.rules.defaults.suspects import Suspects


def findings(context: Context, suspects: Suspects) -> Iterator[Finding]:
    proof = Proof(context.change)
    moved, gained, values, docs, _ = suspects
    written = {(it.doc.path, it.span, it.name): it for it in _new_claims(context, suspects)}
    claims = {(doc.path, it.span, it.name): it for doc in docs for it in claims_in(doc)}
    for place, claim in (claims | written).items():
        keys = {key_of(name) for name in names_of(claim)}
        has_moved = bool(keys & moved) and proof.had_in_changed_files(claim)
        alike = (
            [] if has_moved else [is_constant for value, is_constant in values if same(claim.value, value)]
        )
        finding = None
        if has_moved or any(alike) or (alike and proof.had_in_changed_files(claim)):
            finding = proof.moved(claim)
        is_suspect = place in written or (keys & gained and proof.declared_in_changed_files(claim))
        if is_suspect and claim.is_plain and not finding:
            finding = proof.contradicted(claim, place in written)
        if finding:
            yield finding


def _new_claims(context: Context, suspects: Suspects) -> Iterator[Claim]:
    """Those whose name no changed doc gave that value before."""
    claims = [
        claim
        for doc, had in suspects.rewritten
        for claim in claims_in(doc)
        if doc.lines.line(doc.lines.number(claim.span[0])) not in had
    ]
    earlier = [it for doc in context.replaced_docs for it in claims_in(doc)] if claims else []
    for claim in claims:
        key = key_of(names_of(claim)[-1])
        if not any(key_of(names_of(it)[-1]) == key and same(it.value, claim.value) for it in earlier):
            yield claim
