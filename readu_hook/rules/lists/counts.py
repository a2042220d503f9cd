"""A number that counts the list after it."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from readu_hook.data.kind import Kind
from readu_hook.docs.classify import Role
from readu_hook.docs.library import Library
from readu_hook.docs.listings.blocks import BULLET, bullet_lists
from readu_hook.docs.listings.model import Listing, rows_of
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import text_added
from readu_hook.proof.finding import Finding, Rewrite
from readu_hook.proof.verdict import Verdict, fails, holds, unknown
from readu_hook.text.lines import one_line
from readu_hook.text.regex import regex

_NUMBERS = ["two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve"]
_COUNT = regex(
    rf"(?ai)(?<![\w.,/#-])({'|'.join(_NUMBERS)}|[2-9]|1\d)\*{{0,2}}\s"
    r"((?:[\w`*-]++\s){0,4}?[a-z-]{2,}s)(?<![sui]s)\b"
)
_INEXACT = regex(
    r"(?i)\b(?:least|most|than|to|about|around|over|first|last|next|top|other|or|and|between"
    r"|every|each|per|version|step|python|java|node)\s+(?:the\s+)?$"
)
_NOT_COUNTED = regex(
    r"(?i)\b(?:or|more|of the|is|was|has|times|spaces|bytes|bits|\w*seconds|minutes|hours|days|years)\b"
)
_LEAD_IN = regex(r"(?:[^.:!?\n]|\.(?=\w)|\n(?!\s*[\n*+-])){0,120}+[:.][ \t]*+\n\s*+")
_INLINE = regex(
    r"(?: are)?(?: \(((?:[^()\n]|\n(?!\n)){5,300}+)\)"
    r"|: ((?:[^.:;\n]|\.(?=\w)|\n(?![\n*-])){5,300}+)(?:\.|$|\n))"
)
_SET_OFF = regex(r"`+[^`]*+`+|\[[^\]]{0,500}+\](?:\([^()]*+\))?|\([^()]*+\)")
_BETWEEN = regex(r",?(?<!\s)\s++(?:and|or)\s+|,\s+")
_OPEN = regex(
    r"(?i)\betc\b|\.\.\.|e\.g|\b(?:such as|includ\w+|for example|like|one|others?|more"
    r"|which|that|with|both)\b"
)


_LONGEST_LIST = 3000  # characters


class Count(NamedTuple):
    word: Span
    stated: int
    counted: int
    noun: str
    items: Span


def miscounts(context: Context) -> Iterator[Finding]:
    """Only where the number was right before: what a writer counts in new text is not always the entries."""
    change = context.change
    for path in sorted(change.by_new_path):
        origin = change.origin(path)
        if context.role_of(path) is not Role.CURRENT or origin is None:
            continue
        if not _may_have_moved(change.before.text(origin) or "", change.after.text(path) or ""):
            continue
        doc = context.after.doc(path)
        wrong = [claim for claim in claims(doc) if claim.stated != claim.counted] if doc else []
        earlier = context.before.doc(origin) if wrong else None
        if not doc or not earlier:
            continue
        before = list(claims(earlier))
        for claim in wrong:
            twins = [old for old in before if old.noun == claim.noun and _overlap(earlier, old, doc, claim)]
            if _is_proved(context, doc, claim, twins):
                written = doc.at(claim.word)
                rewrite = Rewrite(
                    ((claim.word, _spelled(claim.counted, written)),), twins[0].stated == claim.stated
                )
                message = f"the text says {written} {claim.noun}, but lists {claim.counted}"
                evidence = text_added(context, doc, _first_difference(earlier, twins[0], doc, claim))
                yield Finding(doc, claim.word, "warning", message, evidence, rewrite)


def _is_proved(context: Context, doc: Doc, claim: Count, twins: list[Count]) -> bool:
    """`twins` count the same list in the doc's earlier version."""

    def test(side: Library, _: Mention) -> Verdict:
        counts = [claim] if side is context.after else twins
        if wrong := next((it for it in counts if it.stated != it.counted), None):
            return fails(f"the list has {wrong.counted}")
        return holds("the list has as many") if counts else unknown("no such list was counted")

    mention = Mention(doc, claim.word, claim.noun, Kind.ENTRY, group=claim.items)
    return bool(context.prover.prove(mention, test, lambda *_: [mention]))


def recount(listing: Listing, step: int) -> Iterator[tuple[Span, str]]:
    """Keeps a listing's number right when a fix adds or removes entries."""
    doc = listing.doc
    for claim in claims(doc):
        if claim.items[0] <= listing.span[0] < claim.items[1] and claim.stated == claim.counted == len(
            listing.entries
        ):
            yield claim.word, _spelled(claim.stated + step, doc.at(claim.word))


def claims(doc: Doc) -> Iterator[Count]:
    lists: dict[int, Listing] | None = None
    for found in _COUNT.finditer(doc.text):
        start = found.start()
        if doc.code_at(start) or start in doc.hidden or _NOT_COUNTED.search(found[2]):
            continue
        if _INEXACT.search(doc.text[max(0, start - 20) : start]):
            continue
        stated = int(found[1]) if found[1].isdigit() else _NUMBERS.index(found[1].casefold()) + 2
        noun = one_line(found[2])
        if inline := _INLINE.match(doc.text, found.end()):
            group = inline.lastindex or 0
            plain = _SET_OFF.sub("x", inline[group])
            items = _BETWEEN.split(plain)
            if len(items) > 1 and not _OPEN.search(plain) and all(len(item.split()) <= 4 for item in items):
                yield Count(found.span(1), stated, len(items), noun, inline.span(group))
        elif (lead := _LEAD_IN.match(doc.text, found.end())) and not _COUNT.search(lead[0]):
            lists = lists or {listing.span[0]: listing for listing in bullet_lists(doc, rows_of(doc))}
            if listing := lists.get(doc.text.rfind("\n", 0, lead.end()) + 1):
                yield Count(found.span(1), stated, len(listing.entries), noun, listing.span)


def _may_have_moved(old: str, new: str) -> bool:
    """Whether some number leads into a list and the text there changed. It spares most docs the parse."""
    for found in _COUNT.finditer(new):
        inline, lead = _INLINE.match(new, found.end()), _LEAD_IN.match(new, found.end())
        if inline or (lead and BULLET.match(new, lead.end())):
            end = inline.end() if inline else found.end() + _LONGEST_LIST
            if new[found.start() : end] not in old or (
                end > len(new) and not old.endswith(new[found.start() :])
            ):
                return True
    return False


def _overlap(earlier: Doc, old: Count, doc: Doc, new: Count) -> bool:
    """Whether two claims are one list at two times. A list that only lost its layout keeps its words."""
    was, now = (
        set(re.findall(r"\w+", it.text[slice(*claim.items)])) for it, claim in ((earlier, old), (doc, new))
    )
    if new.counted < old.counted and was <= set(
        re.findall(r"\w+", doc.text[new.items[0] :][: 2 * (old.items[1] - old.items[0])])
    ):
        return False
    return len(was & now) * 2 >= min(len(was), len(now)) and (
        was != now or old.stated != new.stated or old.stated != old.counted
    )


def _first_difference(earlier: Doc, old: Count, doc: Doc, new: Count) -> int:
    if old.stated != new.stated:
        return new.word[0]
    pairs = zip(earlier.text[old.items[0] :], doc.at(new.items), strict=False)
    same = next((index for index, (was, now) in enumerate(pairs) if was != now), new.items[1] - new.items[0])
    return min(new.items[0] + same + doc.text.startswith("\n", new.items[0] + same), new.items[1])


def _spelled(number: int, model: str) -> str:
    if model.isdigit() or not 0 < number < len(_NUMBERS) + 2:
        return str(number)
    word = ["one", *_NUMBERS][number - 1]
    return word.title() if model[0].isupper() else word
