"""Whether a doc means what it names: it may speak of the past, plan, show a mistake or hold a place.

A hedge counts only where it bears on the mention: in its clause, on its line of a block, or in what leads
into that block.
"""

import re
from enum import Enum
from functools import lru_cache
from itertools import islice

from readu_hook.data.kind import Kind
from readu_hook.docs import hedges
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Code, Doc, Span
from readu_hook.docs.sentences import introduction, sentence_around, sentence_halves
from readu_hook.text.regex import regex

_OPENS_BLOCK = regex(r"\s*(?:$|```|~~~|----|\.\. |:\w|\[source|<div)")
_COMMENT = regex(r"(?:(?<!\S)#|(?<!:)//|/\*).*")
_PROMPT = regex(r"\n[ \t]*(?:\$|>>>) ")
_REACH = 400  # characters, a few lines; no hedge or output is looked for beyond this
_LABEL_REACH = 3000  # characters of a block, about a screen, for which a "# Before" holds
_FIRST_USES = 20  # a lesson brings its name in early, and a reference may have it thousands of times


class Stance(Enum):
    ASSERTED = "the doc means it"
    HIDDEN = "it stands in a comment"
    PAST = "the passage speaks of the past"
    PLANNED = "the passage speaks of plans"
    COUNTER_EXAMPLE = "the doc shows it as a mistake"
    CONTRASTED = "the doc names it only for contrast"
    PLACEHOLDER = "it stands for a name of the reader's"
    INVENTED = "the doc makes it up for an example"


def is_excused_for_good(doc: Doc, span: Span) -> Stance | None:
    """The stances that excuse a claim even if it held before the change."""
    if span[0] in doc.hidden:
        return Stance.HIDDEN
    if speaks_of_past(doc, *span):
        return Stance.PAST
    if _block_at(doc, span[0]):
        return None
    lead = sentence_halves(doc, *span)[0]
    if hedges.DENIES.search(lead):
        return Stance.COUNTER_EXAMPLE
    is_number = doc.text[span[0] : span[0] + 1].isdigit()
    if is_number and (hedges.NUMBER_ASIDE.search(lead) or hedges.SUPPOSES.search(lead)):
        return Stance.INVENTED
    return None


def stance_of(mention: Mention) -> Stance:
    if excuse := is_excused_for_good(mention.doc, mention.span):
        return excuse
    if _is_counter_example(mention):
        return Stance.COUNTER_EXAMPLE
    if mention.kind is Kind.EXAMPLE:
        return Stance.ASSERTED  # that of a plan must parse too
    if _is_planned(mention):
        return Stance.PLANNED
    if _is_placeholder(mention):
        return Stance.PLACEHOLDER
    if _is_invented(mention):
        return Stance.INVENTED
    return Stance.CONTRASTED if _is_contrasted(mention) else Stance.ASSERTED


def speaks_of_past(doc: Doc, start: int, end: int) -> bool:
    if start in doc.history or any(hedges.PAST_HEADING.search(it.text) for it in doc.headings_over(start)):
        return True
    block = _block_at(doc, start)
    if block is None:
        lead, rest = sentence_halves(doc, start, end)
        return _bears_on(lead, doc.text[start:end], rest)
    first, last = doc.lines.bounds_at(start)
    line = doc.text[first:last]
    if (block.language == "diff" and line.lstrip().startswith("-")) or "[!code --" in line:
        return True
    lead_in = _lead_in(doc, block)
    if hedges.OLD_LEAD_IN.fullmatch(lead_in) or (lead_in.endswith(":") and hedges.PAST.search(lead_in)):
        return True
    above = hedges.NEW_LABEL.split(doc.text[max(block.start, first - _LABEL_REACH) : last])[-1]
    lead, written, rest = doc.text[first:start], doc.text[start:end], doc.text[end:last]
    return bool(hedges.OLD_LABEL.search(above)) or _bears_on(lead, written, rest)


def _bears_on(lead: str, written: str, rest: str) -> bool:
    """Whether the sentence has a word of the past that is said of what is written in it."""
    sentence, end = lead + written + rest, len(lead) + len(written)
    for hedge in hedges.PAST.finditer(sentence):
        if hedge.start() >= end:
            between = sentence[max(end, hedge.start() - _REACH) : hedge.start()]
            is_of_others = (
                hedge[0].lower() == "replaces"
                or hedges.SIDE_CLAUSE.search(between)
                or hedges.DESCRIBES_OTHERS.match(sentence, hedge.start())
            )
            if not is_of_others:
                return True
        elif not hedges.RECOMMENDS.search(lead[hedge.end() :]):
            return True
    return False


def _is_counter_example(mention: Mention) -> bool:
    doc, (start, end) = mention.doc, mention.statement or mention.span
    block = _block_at(doc, mention.span[0])
    if block and mention.kind is Kind.EXAMPLE:
        return is_shown_as_wrong(doc, block)
    if block:
        first = doc.lines.bounds(max(doc.lines.number(start) - 1, 1))[0]
        comments = _comments(doc.text[max(first, block.start) : doc.lines.bounds_at(end)[1]])
        output = _PROMPT.split(doc.text[end : end + _REACH])[0]
        return bool(
            hedges.WRONG.search(f"{_lead_in(doc, block)}\n{comments}")
            or hedges.MARKED_ERROR.search(comments)
            or hedges.REFUSAL.search(output)
        )
    code = doc.code_at(mention.span[0])
    lead, rest = sentence_halves(doc, *(code[:2] if code else mention.span))
    if mention.kind is Kind.EXAMPLE:
        return bool(hedges.WRONG.search(lead + rest))
    return bool(
        hedges.DISOWNS.search(lead)
        or hedges.DENIES.search(lead)
        or hedges.DISOWNS_AFTER.match(rest)
        or hedges.SLIP.search(lead + rest)
    )


@lru_cache(maxsize=1)
def is_shown_as_wrong(doc: Doc, block: Code) -> bool:
    """By its heading, the words before or after it, or its own comments."""
    comments = _comments(doc.at(block))
    titles = [heading.text for heading in doc.headings_over(block.start)[-1:]]
    sequel = hedges.LOOKS_BACK.match(doc.text[block.end : block.end + _REACH])
    said = "\n".join([*titles, introduction(doc, block), sequel[0] if sequel else "", comments])
    return bool(
        hedges.WRONG.search(said)
        or hedges.MARKED_ERROR.search(comments)
        or hedges.STACK_FRAME.search(doc.at(block))
    )


def is_offered_as_sample(mention: Mention) -> bool:
    """Then it may be real or made up, so that its absence alone proves little."""
    return bool(hedges.SAMPLE.search(sentence_halves(mention.doc, *mention.span)[0][-_REACH:]))


def _is_contrasted(mention: Mention) -> bool:
    doc, code = mention.doc, mention.doc.code_at(mention.span[0])
    if code and not code.inline:
        return False
    return bool(hedges.CONTRASTS.search(sentence_halves(doc, *(code[:2] if code else mention.span))[0]))


def _is_planned(mention: Mention) -> bool:
    doc = mention.doc
    titles = (doc.path, *(heading.text for heading in doc.headings_over(mention.span[0])))
    return any(map(hedges.PLANS_TITLE.search, titles)) or bool(hedges.PLANS.search(_said_of(mention)))


def _is_placeholder(mention: Mention) -> bool:
    from readu_hook.docs import placeholders

    if mention.kind is Kind.PACKAGE and placeholders.is_stand_in_package(mention.name):
        return True
    if mention.kind is Kind.PATH and placeholders.is_stand_in_path(mention.name):
        return True
    if mention.kind in (Kind.PACKAGE, Kind.VERSION) and placeholders.is_stand_in_version(mention.value):
        return True
    is_named = mention.written == mention.name
    return placeholders.is_stand_in(mention.name) or (
        is_named and placeholders.is_part_of_pattern(mention.doc, mention.span)
    )


def _is_invented(mention: Mention) -> bool:
    """The sentence supposes it, or the doc has the reader make it, or one of its examples declares it."""
    return bool(hedges.SUPPOSES.search(_said_of(mention))) or _is_introduced(mention.doc, mention.name)


@lru_cache(maxsize=64)
def _is_introduced(doc: Doc, name: str) -> bool:
    uses = doc.matches(rf"(?<![\w-]){re.escape(name)}(?![\w-])", name) if name else ()
    for use in islice(uses, _FIRST_USES):
        if _block_at(doc, use.start()):
            if hedges.DECLARES.search(doc.text[max(0, use.start() - len("interface ")) : use.start()]):
                return True
        elif hedges.INVENTS.search(sentence_halves(doc, *use.span())[0]):
            return True
    return False


def _said_of(mention: Mention) -> str:
    """The prose about it: its sentence, or in a block the lead-in and the comment on its line."""
    doc = mention.doc
    if block := _block_at(doc, mention.span[0]):
        return f"{_lead_in(doc, block)}\n{_comments(doc.lines.line(doc.lines.number(mention.span[0])))}"
    return " ".join(sentence_halves(doc, *mention.span))


@lru_cache(maxsize=8)
def _lead_in(doc: Doc, block: Code) -> str:
    """The last sentence before a block."""
    rows = introduction(doc, block).split("\n")
    while rows and _OPENS_BLOCK.match(rows[-1]):
        rows.pop()
    last = doc.text.rfind(rows[-1], 0, block.start) + len(rows[-1].rstrip()) if rows else 0
    return sentence_around(doc, last - 1, last) if last else ""


def _block_at(doc: Doc, offset: int) -> Code | None:
    code = doc.code_at(offset)
    return code if code and not code.inline else None


def _comments(code: str) -> str:
    return "\n".join(_COMMENT.findall(code))
