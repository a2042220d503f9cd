"""Scores the sections, and picks the best."""

import heapq
import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from readu_hook.data.result import Lead
from readu_hook.leads.clues import Clue
from readu_hook.leads.finds import Finds
from readu_hook.leads.sections import DocSections, Hint, Section
from readu_hook.leads.words import fold
from readu_hook.text.credentials import has_secret, redact
from readu_hook.text.regex import regex

_ROOM = 600  # lines
_WEAKEST = 0.6  # a section that scores less by itself is no lead
_TAIL = 0.25  # of the best score; below it lie chance matches, and one known bug in twenty
_COUNTED = 10  # clues of one section
_FURTHER = 0.9  # what each further clue counts, against the one before
_REPEATED = 0.95  # what a clue counts after each lead that had it, so that one name cannot fill the list
_LIST = 1.25  # lists and tables claim to be complete, so additions make them wrong too
_PAGE = 0.2  # the share that a section gets of the best score in its page
_LENGTH = 0.3  # the power of its length that a score is divided by
_NAMED = 3  # clues in a reason
_WIDEST = 60  # characters of each

_ITEM = regex(r"(?m)^[ \t]*(?:[-*+] |\|)")


class RankedLead(NamedTuple):
    lead: Lead
    score: float
    clue: Clue | None  # the weightiest
    line: int  # the one with most of the clues


def rank(pages: Mapping[str, DocSections], finds: Finds, hints: Iterable[Hint]) -> list[RankedLead]:
    hinted = {hint.section: hint for hint in sorted(hints, key=lambda hint: hint.weight)}
    worth = {needle: clue.weight for needle, clue in finds.clues.items()}

    def own_score(section: Section) -> float:
        best = sorted((worth[needle] for needle in finds.held.get(section, ())), reverse=True)[:_COUNTED]
        words = sum(value * _FURTHER**place for place, value in enumerate(best))
        return words * shapes[section] + (hinted[section].weight if section in hinted else 0)

    def score(section: Section) -> float:
        own = own_score(section)
        return own + min(own, _PAGE * best_in[section.path])

    shapes = {section: _shape(section, pages[section.path]) for section in finds.held | hinted}
    strong = sorted((value, section) for section in shapes if (value := own_score(section)) >= _WEAKEST)
    best_in = {section.path: value for value, section in strong}
    queue = sorted((-score(section), section) for _, section in strong)
    leads: list[RankedLead] = []
    room = _ROOM
    while queue:
        listed, section = heapq.heappop(queue)
        # Scores only fall, so one that still holds at the head of the queue is the best.
        if (value := score(section)) < -listed:
            heapq.heappush(queue, (-value, section))
        elif (room := room - section.length) < 0 or (leads and value < _TAIL * leads[0].score):
            break
        else:
            held = sorted(finds.held.get(section, ()), key=lambda it: (-finds.clues[it].weight, it))
            clues = {needle: finds.clues[needle] for needle in held[:_COUNTED]}
            lead = Lead(
                section.path, section.line, section.end_line, _why([*clues.values()], hinted.get(section))
            )
            line = _key_line(section, pages[section.path], clues)
            leads.append(RankedLead(lead, value, next(iter(clues.values()), None), line))
            for needle in finds.held.get(section, ()):
                worth[needle] *= _REPEATED
    return leads


def _shape(section: Section, page: DocSections) -> float:
    """A long section holds more clues by chance, and takes more room."""
    is_list = len(_ITEM.findall(page.text_of(section))) > 2
    return math.pow(12 / max(section.length, 6), _LENGTH) * (_LIST if is_list else 1)


def _key_line(section: Section, page: DocSections, clues: Mapping[str, Clue]) -> int:
    def weight(line: int) -> float:
        both = f"{page.rows[line - 1]}\n{fold(page.rows[line - 1])}"
        return sum(clue.weight for needle, clue in clues.items() if needle in both)

    return max(range(section.line, section.end_line + 1), key=weight)


def _why(clues: list[Clue], hint: Hint | None) -> str:
    names: list[str] = []
    for clue in clues:
        is_named = any(fold(clue.name) in fold(name) or fold(name) in fold(clue.name) for name in names)
        if not is_named and clue.weight > clues[0].weight / 4 and not has_secret(clue.name):
            names.append(clue.name)
    reasons = [hint.why] if hint else []
    if names:
        reasons.append("matches " + ", ".join(map(_quoted, names[:_NAMED])))
    return redact("; ".join(reasons))


def _quoted(name: str) -> str:
    shown = "".join(filter(str.isprintable, name.replace("`", "")))
    return f"`{shown}`" if len(shown) <= _WIDEST else f"`{shown[:_WIDEST]}…`"
