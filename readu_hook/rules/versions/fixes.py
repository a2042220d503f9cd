"""Writes a new version in the manner of the old."""

from collections.abc import Iterator

from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Span
from readu_hook.docs.stance import is_excused_for_good
from readu_hook.docs.versions import Phrasing, VersionStatement
from readu_hook.project.pins.model import Force, Pin
from readu_hook.proof.finding import Rewrite
from readu_hook.rules.repeats import repeats_of
from readu_hook.rules.versions.verdicts import least_for
from readu_hook.text.regex import regex
from readu_hook.text.versions import Version, cut, spelled

_WORD_BEFORE = regex(r"(?<![\w.-])(?P<word>[A-Za-z][A-Za-z.-]{0,40}?)[`*\]]{0,3}[\s:@>=-]{0,4}[`*]{0,2}v?$")
_GETS = regex(r"(?i)\b(?:install|get|download|run|use|upgrade|update|switch|needs?|requires?)\b")
_A_FACT = regex(r"(?i)\b(?:tested|added|introduce[sd]|not)\b")
_CLAUSE_END = regex(r"[.!?:]\s|[;)|]|\s\(")
_REACH = 80  # characters around a number, about a clause, that say what it is


def rewrite_of(statement: VersionStatement, pin: Pin, is_sure: bool) -> Rewrite | None:
    doc, versions = statement.mention.doc, pin.versions
    spans, stated = (statement.mention.span, *statement.further), (statement.version, *statement.others)
    if statement.phrasing is Phrasing.ROW and pin.is_runtime:
        return None  # the row should go, and its neighbours may need to change
    if len(stated) > 1 and len(stated) == len(versions):
        return Rewrite(tuple(zip(spans, map(_in_manner_of, stated, versions), strict=True)), False)
    target = versions[0] if pin.force is Force.LISTED else least_for(stated[0], pin)
    is_range = len(stated) == 2 and bool(
        regex(r"to|through|[-\u2013]").search(doc.text, spans[0][1], spans[1][0])
    )
    if pin.force is Force.LISTED and is_range:
        return Rewrite(((spans[0], spelled(target)), (spans[1], spelled(versions[-1]))), False)
    if len(stated) > 2 and stated[1] == cut(target, len(stated[1])):
        return Rewrite((((spans[0][0], spans[1][0]), ""),), False)
    if stated[0] == target or any(other <= cut(target, len(other)) for other in stated[1:]):
        return None
    if not statement.is_minimum:
        new = spelled(cut(target, len(stated[0])))
    elif pin.force is Force.FLOOR and len(stated[0]) == 1 and any(target[1:2]):
        new = spelled(target[:2])  # "20 or later" would be wrong again if the least is 20.9
    else:
        new = _in_manner_of(stated[0], target)
    return Rewrite(((spans[0], new),), is_sure and len(stated) == len(versions) == 1)


def with_repeats(rewrite: Rewrite, mention: Mention, names: set[str], reported: set[Span]) -> Rewrite:
    """Lest the line contradict itself."""
    [(_, new)] = rewrite.replacements
    repeats = {span: is_sure for span, is_sure in _repeats(mention, names) if span not in reported}
    replacements = (*rewrite.replacements, *((span, new) for span in repeats))
    return Rewrite(replacements, rewrite.safe and all(repeats.values()))


def is_asked_for(mention: Mention, repeat: Span) -> bool:
    """Whether the words before a repeat tell the reader to get that version. Others may state a fact."""
    return bool(_GETS.search(_clause_around(mention, repeat)[0]))


def _repeats(mention: Mention, names: set[str]) -> Iterator[tuple[Span, bool]]:
    """Where its line has the version again and may mean the same, and whether it surely does."""
    doc, folded = mention.doc, {name.lower() for name in names}
    for span in repeats_of(doc, mention.span):
        lead, rest = _clause_around(mention, span)
        owner = _WORD_BEFORE.search(lead)
        is_ours = bool(owner and owner["word"].lower() in folded)
        is_anothers = owner and not is_ours and owner.start() > 0 and not owner["word"].islower()
        is_a_count = "." not in mention.value and not (is_ours or doc.code_at(span[0]))
        if not (is_anothers or is_a_count or _A_FACT.search(lead + rest) or is_excused_for_good(doc, span)):
            yield span, is_asked_for(mention, span) and span[0] not in doc.destinations


def _clause_around(mention: Mention, span: Span) -> tuple[str, str]:
    """The words before a repeat of the mention's version, back to that at most, and those after it."""
    text, (first, last) = mention.doc.text, mention.doc.lines.bounds_at(span[0])
    start = max(first, span[0] - _REACH, mention.span[1] if mention.span < span else 0)
    lead, rest = text[start : span[0]], text[span[1] : min(last, span[1] + _REACH)]
    return _CLAUSE_END.split(lead)[-1].lstrip(), _CLAUSE_END.split(rest)[0]


def _in_manner_of(stated: Version, version: Version) -> str:
    """As precise as the doc was. A patch number of 0 is written if the doc or the manifest has one."""
    return spelled(version if len(version) == 2 and any(stated[2:]) else cut(version, len(stated)))
