"""What the words around a listing say of it, and how an alert speaks of it."""

import re

from readu_hook.docs.listings.model import SPREAD, Listing
from readu_hook.docs.sentences import sentence_around
from readu_hook.text.regex import regex

_MOST_NAMED = 4  # members in one message
_PARTIAL = regex(
    r"(?i)\b(?:such as|(?<=\w )includ(?:ing|es?)|e\.g\b|eg\b|for (?:example|instance)"
    r"|(?<!looks )(?<!look )like(?! th)|some|a few|several|among|popular|notabl[ey]|most|common(?:ly)?"
    r"|frequently|typical(?:ly)?|important|useful|subset|recommended|suggested|selected|partial"
    r"|highlights?|non-exhaustive|not exhaustive|examples of|(?:main|key|core|basic) \w+s)\b"
)
_OPEN_END = regex(
    r"(?i)[\s,*|`+-]*+(?:\.\.\.|\u2026|(?:and |or )?(?:etc|so on|(?:many )?more|others?|among others)\b)"
)
_SEE_MORE = regex(r"(?i)\b(?:full|complete|entire) (?:list|set|reference)\b|\bfor (?:all|more|other) \w+s\b")
_WHOLE = regex(r"(?i)\b(?:all|full|complete|every|available|defaults?)\b")
_SHORTENED = regex(r"(?m)^[ \t]*+(?:(?:#|//) ?)?(?:\.\.\.|\u2026)$")
_COMMENT = regex(r"(?:^|\s)(?:#|//)")
_MARKUP_ROW = regex(r"[\s>]*+(?:$|```|~~~|\||\+-|\[\w.*\]$|\.\. |:\w+:(?: |$)|[-=~^]{3}|<)")


def introduction(listing: Listing) -> str:
    """The sentence that leads into a listing, or its heading."""
    doc, start = listing.doc, listing.span[0]
    if listing.shape == "enumeration":
        return re.split(r"(?<!e\.g)[.!?]\s|\n\s*(?:\n|[-*+|] )", doc.text[max(0, start - 200) : start])[-1]
    code = doc.code_at(listing.entries[0].span[1] - 1)
    first = doc.lines.number(code.start if code and not code.inline else start)
    for line in range(first - 1, max(0, first - 8), -1):
        if not _MARKUP_ROW.match(doc.lines.line(line)):
            end = doc.lines.bounds(line)[1]
            return sentence_around(doc, end - 2, end) if doc.text[end - 1] in ":." else doc.lines.line(line)
    return ""


def is_partial(listing: Listing) -> bool:
    doc, (last_start, end) = listing.doc, listing.entries[-1].span
    if _OPEN_END.match(doc.text, end) or _OPEN_END.match(doc.text, last_start):
        return True
    if listing.shape in (*SPREAD, "header row"):
        return False
    lead = introduction(listing)
    return bool(_PARTIAL.search(lead) or _SEE_MORE.search(f"{lead} {doc.text[end : end + 150]}"))


def is_reference(listing: Listing) -> bool:
    """Whether a block of configuration sets out to show every key, and is not an example of some."""
    doc = listing.doc
    if _SHORTENED.search(doc.text, max(0, listing.span[0] - 80), listing.span[1] + 80):
        return False
    above = (doc.lines.line(max(1, doc.lines.number(entry.span[0]) - 1)) for entry in listing.entries)
    explained = sum(
        bool(_COMMENT.search(f"{row} {doc.at(it.span)}"))
        for row, it in zip(above, listing.entries, strict=True)
    )
    return explained * 2 > len(listing.entries) or bool(_WHOLE.search(introduction(listing)))


def surroundings(listing: Listing) -> str:
    """What may say whose members a listing has."""
    doc, start = listing.doc, listing.span[0]
    headings = doc.headings_over(start)
    lead = doc.text[max(start - 300, headings[-1].start if headings else 0) : start]
    return " ".join((doc.path, *(heading.text for heading in headings), listing.owner, lead))


def nearby(listing: Listing) -> str:
    """Where a whole listing may be amended in prose."""
    doc, (start, end) = listing.doc, listing.span
    if listing.shape in ("header row", "block"):
        return doc.text[start : end + 300 * (listing.shape == "block")]
    following = next((heading.start for heading in doc.headings if heading.start > end), len(doc.text))
    reach = 300 if listing.shape == "enumeration" else 1500  # a sentence or two; a few paragraphs
    return doc.text[max(0, start - 200) : min(following, end + reach)]


def noun_for(listing: Listing) -> str:
    if listing.shape in SPREAD:
        return "reference"
    return "list" if listing.shape == "enumeration" else listing.shape


def some_of(names: list[str]) -> str:
    rest = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(f"`{name}`" for name in names[:_MOST_NAMED]) + rest
