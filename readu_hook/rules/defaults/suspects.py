"""The documented defaults that a change may have made wrong, found without reading the whole tree."""

import re
from collections.abc import Iterator

from readu_hook.docs.classify import Role
from readu_hook.docs.model import Doc
from readu_hook.facts.defaults import key_of
from readu_hook.facts.defaults_lookup import touched_settings
from readu_hook.facts.defaults_values import Value, same
from readu_hook.facts.model import is_distinctive
from readu_hook.regex import regex
from readu_hook.rules.context import Context
from readu_hook.rules.defaults.belonging import names_of
from readu_hook.rules.defaults.claims import Claim, claims_in
from readu_hook.rules.defaults.proof import Proof
from readu_hook.rules.finding import Finding
from readu_hook.search import Needles

_WORDS = ("default", "Default", "DEFAULT", "默认", "デフォルト", "기본값")
_IN_WORDS = regex(r"default\s((?:[a-z]+\s){1,5})is\b")
_IN_COLUMNS = regex(r"[^|\n]*+\||[^\[\n]*+\[\S+ *\] | +\* | *\S+  +\S")
_MAY_CLAIM = regex(r"(?i:default)|默认|デフォルト|기본값|--\w.*\] |^ *(?:\||[*-] )|  ")


def findings(context: Context) -> Iterator[Finding]:
    proof = Proof(context.change)
    touched = touched_settings(context.change)
    moved = {key_of(it.name) for it in touched if not it.is_new}
    gained = {key_of(it.name) for it in touched if it.is_new and is_distinctive(it.name)}
    # A variable may be the default of a setting of another name; a constant, even in another file.
    values = [(it.old, _is_constant(it.name)) for it in touched if it.old and not it.old.is_common]
    written = {(it.doc.path, it.span, it.name): it for it in _new_claims(context)}
    docs = _docs(context, moved | gained, [value for value, _ in values])
    claims = {(doc.path, it.span, it.name): it for doc in docs for it in claims_in(doc)}
    for place, claim in (claims | written).items():
        keys = {key_of(name) for name in names_of(claim)}
        alike = [is_constant for value, is_constant in values if same(claim.value, value)]
        finding = None
        if any(alike) or ((alike or keys & moved) and proof.had_in_changed_files(claim)):
            finding = proof.moved(claim)
        is_suspect = place in written or (keys & gained and proof.declared_in_changed_files(claim))
        if is_suspect and claim.is_plain and not finding:
            finding = proof.contradicted(claim, place in written)
        if finding:
            yield finding


def _is_constant(name: str) -> bool:
    return name[0].isupper() or "default" in name.lower()


def _docs(context: Context, keys: set[str], values: list[Value]) -> list[Doc]:
    """Those in which one of the names or values stands where a default may be stated."""
    names = Needles(key for key in keys if len(key) > 1)
    spelled = Needles(re.split(r"(?<=\d) ", value.text.lower())[0] for value in values)
    found = []
    for path, text in context.after.texts.items() if names or spelled else ():
        if context.after.roles[path] is Role.CURRENT and _speaks_of_defaults(text):
            lower = text.lower()
            joined = lower.replace("_", "").replace("-", "").replace("\\", "")
            if (
                any(_is_near_default(lower, start, 40, 20) for _, start, _ in spelled.words_in(lower))
                or any(_is_near_default(joined, start, 60, 800) for _, start, _ in names.words_in(joined))
                or any(names.found_in("".join(words.split())) for words in _IN_WORDS.findall(lower))
                or any(len(key) > 11 for key in names.all_in(joined.replace(".", "")))
            ):
                found.append(path)
    return context.after.docs(found)


def _speaks_of_defaults(text: str) -> bool:
    return any(word in text for word in _WORDS) or (" --" in text and "] " in text)


def _is_near_default(text: str, offset: int, back: int, ahead: int) -> bool:
    """A table or a column of help has the word far above, or not at all."""
    start = text.rfind("\n", 0, offset) + 1
    near = text[max(0, offset - back) : offset + ahead]
    return any(word in near for word in _WORDS) or bool(_IN_COLUMNS.match(text, start, start + 200))


def _new_claims(context: Context) -> Iterator[Claim]:
    """Those whose name no changed doc gave that value before."""
    change, claims = context.change, []
    for path in change.by_new_path:
        text = change.after.text(path) or "" if context.role_of(path) else ""
        if _speaks_of_defaults(text):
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
