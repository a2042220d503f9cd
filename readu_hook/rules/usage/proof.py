"""The two-tree proof: a fault counts if its claim held before the change, or its text is new."""

import re
from collections.abc import Iterator

from readu_hook.data.alert import Evidence, Severity
from readu_hook.docs.model import Code, Doc
from readu_hook.docs.stance import sentence_around, speaks_of_past
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import line_gone, line_now, path_gone, text_added
from readu_hook.proof.finding import Finding, Rewrite
from readu_hook.rules.usage.claim import Claim, Fault, Reader, suggest
from readu_hook.text.regex import regex

_PLANS = regex(r"(?i)(?:\b|_)(?:rfcs?|adrs?|proposals?|roadmap|plans|planned|designs?|todo|ideas|future)\b")
_REFUSED = regex(
    r"(?i)no such (?:option|command)|not defined|\b(?:Import|ModuleNotFound|Type|Attribute)Error\b"
    r"|(?:unknown|unrecognized|unexpected|invalid) (?:\w+ )?(?:arg|option|flag|(?:sub)?command|choice)"
)
_DISOWNED = regex(
    r"(?i)\b(?:wrong|incorrect|invalid|bad|fails?|won't|will not|do(?:es)? ?n[o']t work|don't|instead of"
    r"|no longer|there is no|has no|not yet|hypothetical|imagine|suppose)\b|❌|✗"
)
_VERSUS = regex(
    r"(?im)^[^\w\n]*+(?:before|old|v?\d[\d.x]*+)[^\w\n]*+$|^[ \t]*(?:#|//) *(?:before|old)\b"
    r"|\[!code (?:--|error)"
)
_VERSUS_ROWS = 100  # how far below such a label it still counts
_OPENS_BLOCK = regex(r"\s*(?:$|```|~~~|----|\.\. |:\w|\[source|<div)")


def proved(context: Context, doc: Doc, code: Code, read: Reader) -> Iterator[Finding]:
    for claim in read(context.change.after, doc, code):
        if claim.fault is None or speaks_of_past(doc, *claim.span) or _is_on_purpose(doc, code, claim):
            continue
        earlier = _earlier_claims(context, doc, claim, read)
        if any(it.fault for it in earlier):
            continue
        is_new = _is_new(context, doc, claim)
        held = next((it for it in earlier if not is_new or _is_touched(context, it, claim)), None)
        if held:
            fault = _with_successor(doc, held, claim, claim.fault)
            yield _finding(doc, claim, fault, fault.if_held, _cause(context, held, claim))
        elif claim.fault.if_new and is_new and not _is_plan(doc, claim):
            yield _finding(
                doc, claim, claim.fault, claim.fault.if_new, text_added(context, doc, claim.span[0])
            )


def _finding(doc: Doc, claim: Claim, fault: Fault, severity: Severity, evidence: Evidence) -> Finding:
    rewrite = Rewrite((fault.fix,), safe=False) if fault.fix else None
    return Finding(doc, claim.span, severity, fault.message, evidence, rewrite)


def _is_touched(context: Context, held: Claim, failed: Claim) -> bool:
    return held.place[0] in context.change.by_old_path or failed.place[0] in context.change.by_new_path


def _with_successor(doc: Doc, held: Claim, failed: Claim, fault: Fault) -> Fault:
    """If one choice left and one came, that is probably the new name."""
    lost, gained = held.choices - failed.choices, failed.choices - held.choices
    if lost != {doc.at(failed.span)} or len(gained) != 1:
        return fault
    guess = suggest(fault.message.partition("; did you")[0], failed.span, min(gained))
    return guess._replace(if_held=fault.if_held)


def _earlier_claims(context: Context, doc: Doc, claim: Claim, read: Reader) -> list[Claim]:
    """Those with the same key."""
    quote, known = doc.at(claim.span), context.shared(_claims_by_quote)
    if (doc, read, quote) not in known:
        by_key = known[doc, read, quote] = {}
        for earlier in _claims_with(context, doc, quote, read):
            by_key.setdefault(earlier.key, []).append(earlier)
    return known[doc, read, quote].get(claim.key, [])


def _claims_by_quote(_: Context) -> dict[tuple[Doc, Reader, str], dict[object, list[Claim]]]:
    return {}


def _claims_with(context: Context, doc: Doc, quote: str, read: Reader) -> Iterator[Claim]:
    is_changed = doc.path in context.change.by_new_path
    for old in context.replaced_docs if is_changed else [doc]:
        for code in old.code if quote in old.text else ():
            if quote in old.text[code.start : code.end]:
                yield from read(context.change.before, old, code)


def _is_new(context: Context, doc: Doc, claim: Claim) -> bool:
    if doc.path not in context.change.by_new_path:
        return False
    written = _squeezed(doc.at(claim.whole))
    return not any(written in text for text in context.shared(_squeezed_docs))


def _squeezed_docs(context: Context) -> list[str]:
    return [_squeezed(doc.text) for doc in context.replaced_docs]


def _squeezed(text: str) -> str:
    return re.sub(r"[\s\\>'\",]+", "", text)


def _is_plan(doc: Doc, claim: Claim) -> bool:
    return any(map(_PLANS.search, (doc.path, *(it.text for it in doc.headings_over(claim.span[0])))))


def _is_on_purpose(doc: Doc, code: Code, claim: Claim) -> bool:
    """The doc shows the error that follows, or says that this is not the way."""
    if code.inline:
        return bool(_DISOWNED.search(sentence_around(doc, *claim.span)))
    first, last = (doc.lines.number(offset) for offset in claim.whole)
    near = "\n".join(doc.lines.line(line) for line in range(max(first - 1, 1), last + 1))
    comments = " ".join(re.findall(r"(?:^|\s)(?:#|//)(.*)", near))
    above = doc.text[max(code.start - 300, 0) : code.start].split("\n")
    lead = next((row for row in reversed(above) if not _OPENS_BLOCK.match(row)), "")
    output = re.split(r"\n[ \t]*(?:\$|>>>) ", doc.text[claim.whole[1] : claim.whole[1] + 400])[0]
    said = re.split(r"[.!?] ", lead)[-1]
    earlier = doc.text[max(code.start, doc.lines.bounds(max(first - _VERSUS_ROWS, 1))[0]) : claim.whole[0]]
    return bool(
        _DISOWNED.search(f"{comments} {said}")
        or _REFUSED.search(output)
        or _VERSUS.search(f"{lead}\n{earlier}{near}")
    )


def _cause(context: Context, held: Claim, failed: Claim) -> Evidence:
    change = context.change
    (old_path, old_line), (path, line) = held.place, failed.place
    old_file, file = change.by_old_path.get(old_path), change.by_new_path.get(path)
    if old_path in change.removed_paths:
        return path_gone(change, old_path)
    is_rewritten = file and any(line in hunk.added for hunk in change.hunks(file))
    if not is_rewritten and old_file and any(old_line in hunk.removed for hunk in change.hunks(old_file)):
        return line_gone(change, old_path, old_line)
    return line_now(change.after, path, line)
