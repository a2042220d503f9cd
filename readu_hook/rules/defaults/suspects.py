"""The documented defaults that a change may have made wrong, found without reading the whole tree."""

import re
from collections.abc import Iterator

from readu_hook.docs.model import Doc
from readu_hook.facts.defaults import key_of
from readu_hook.facts.defaults_lookup import Touched, touched_settings
from readu_hook.facts.defaults_values import same
from readu_hook.facts.model import is_distinctive, word_parts
from readu_hook.regex import regex
from readu_hook.rules.context import Context
from readu_hook.rules.defaults.belonging import names_of
from readu_hook.rules.defaults.claims import Claim, claims_in
from readu_hook.rules.defaults.proof import Proof
from readu_hook.rules.finding import Finding

_WORDS = ("default", "Default", "DEFAULT", "默认", "デフォルト", "기본값", "] ")
_MAY_CLAIM = regex(r"(?i:default)|默认|デフォルト|기본값|--\w.*\] |^ *(?:\||[*-] )|  ")


def findings(context: Context) -> Iterator[Finding]:
    proof = Proof(context.change)
    touched = touched_settings(context.change)
    moved = {key_of(it.name) for it in touched if not it.is_new}
    gained = {key_of(it.name) for it in touched if it.is_new and is_distinctive(it.name)}
    values = [it.old for it in touched if it.old and not it.old.is_common and _may_be_used_elsewhere(it)]
    written = {(claim.doc.path, claim.span): claim for claim in _new_claims(context)}
    claims = {(it.doc.path, it.span, it.name): it for doc in _docs(context, touched) for it in claims_in(doc)}
    claims |= {(*place, claim.name): claim for place, claim in written.items()}
    for claim in claims.values():
        keys = {key_of(name) for name in names_of(claim)}
        is_new = (claim.doc.path, claim.span) in written
        finding = None
        if (keys & moved and proof.had_in_changed_files(claim)) or any(
            same(claim.value, it) for it in values
        ):
            finding = proof.moved(claim)
        if claim.is_plain and not finding:
            if is_new or (keys & gained and proof.declared_in_changed_files(claim)):
                finding = proof.contradicted(claim, is_new)
        if finding:
            yield finding


def _may_be_used_elsewhere(touched: Touched) -> bool:
    """A constant may be the default of a setting of another name."""
    return touched.name[0].isupper() or "default" in touched.name.lower()


def _docs(context: Context, touched: list[Touched]) -> list[Doc]:
    needles = set()
    for it in touched:
        parts = [part for part in word_parts(it.name) if part != "default"]
        if len(key_of(it.name)) > 1 and (is_distinctive(it.name) or not it.is_new):
            needles |= {joint.join(parts) for joint in ("", "_", "\\_", "-", ".", " ")}
        if it.old and not it.old.is_common and _may_be_used_elsewhere(it):
            needles.add(re.split(r"(?<=\d) ", it.old.text.lower())[0])
    if not needles:
        return []
    found = context.after.containing(needles, ignore_case=True) & context.after.containing(_WORDS)
    return [doc for doc in context.after.docs(found) if not context.is_history(doc)]


def _new_claims(context: Context) -> Iterator[Claim]:
    """Those whose name no changed doc gave that value before."""
    change, claims = context.change, []
    for path in change.by_new_path:
        text = change.after.text(path) or "" if context.role_of(path) else ""
        if any(word in text for word in _WORDS):
            had = set((change.before.text(change.origin(path) or "") or "").split("\n"))
            if any(line not in had and _MAY_CLAIM.search(line) for line in text.split("\n")):
                doc = context.after.doc(path)
                if doc and path in context.after.roles and not context.is_history(doc):
                    claims += [it for it in claims_in(doc) if doc.lines.line(_line(it)) not in had]
    earlier = [it for doc in context.replaced_docs for it in claims_in(doc)] if claims else []
    for claim in claims:
        key = key_of(names_of(claim)[-1])
        if not any(key_of(names_of(it)[-1]) == key and same(it.value, claim.value) for it in earlier):
            yield claim


def _line(claim: Claim) -> int:
    return claim.doc.lines.number(claim.span[0])
