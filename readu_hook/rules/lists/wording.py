"""What the words around a listing say of it."""

import re

from readu_hook.docs.listings.model import SPREAD, Listing
from readu_hook.docs.model import Doc
from readu_hook.docs.stance import sentence_around
from readu_hook.text.regex import regex

_PARTIAL = regex(
    r"(?i)\b(?:such as|includ(?:ing|es?)|e\.g\b|eg\b|for (?:example|instance)"
    r"|(?<!looks )(?<!look )like(?! th)|some|a few|several|among|popular|notabl[ey]|most|common(?:ly)?"
    r"|frequently|typical(?:ly)?|important|useful|subset|recommended|suggested|selected|partial"
    r"|highlights?|non-exhaustive|not exhaustive|examples of|(?:main|key|core|basic) \w+s)\b"
)
_OPEN_END = regex(
    r"(?i)[\s,*|`+-]*+(?:\.\.\.|\u2026|(?:and |or )?(?:etc|so on|(?:many )?more|others?|among others)\b)"
)
_SEE_MORE = regex(r"(?i)\b(?:full|complete|entire) (?:list|set|reference)\b|\bfor (?:all|more|other) \w+s\b")
_MARKUP_ROW = regex(r"[\s>]*+(?:$|```|~~~|\||\+-|\[\w.*\]$|\.\. |:\w+:(?: |$)|[-=~^]{3}|<)")


def introduction(doc: Doc, listing: Listing) -> str:
    """The sentence that leads into a listing, or its heading."""
    start = listing.span[0]
    if listing.shape == "enumeration":
        return re.split(r"(?<!e\.g)[.!?]\s|\n\s*(?:\n|[-*+|] )", doc.text[max(0, start - 200) : start])[-1]
    code = doc.code_at(listing.entries[0].span[1] - 1)
    first = doc.lines.number(code.start if code and not code.inline else start)
    for line in range(first - 1, max(0, first - 8), -1):
        if not _MARKUP_ROW.match(doc.lines.line(line)):
            end = doc.lines.bounds(line)[1]
            return sentence_around(doc, end - 2, end) if doc.text[end - 1] in ":." else doc.lines.line(line)
    return ""


def is_partial(doc: Doc, listing: Listing) -> bool:
    last_start, end = listing.entries[-1].span
    if _OPEN_END.match(doc.text, end) or _OPEN_END.match(doc.text, last_start):
        return True
    if listing.shape in (*SPREAD, "header row"):
        return False
    lead = introduction(doc, listing)
    return bool(_PARTIAL.search(lead) or _SEE_MORE.search(f"{lead} {doc.text[end : end + 150]}"))


def surroundings(doc: Doc, listing: Listing) -> str:
    """What may say whose members a listing has."""
    start = listing.span[0]
    headings = (heading.text for heading in doc.headings_over(start))
    return " ".join((doc.path, *headings, doc.text[max(0, start - 300) : start]))
