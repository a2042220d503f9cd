"""Scores the sections by the clues that they hold, and picks the best."""

import heapq
import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping

from readu_hook.leads.clues import Clues, Hint
from readu_hook.leads.sections import Page, Section
from readu_hook.leads.words import fold
from readu_hook.result import Lead
from readu_hook.search import Needles

_ROOM = 600  # lines
_WEAKEST = 0.6
_FURTHER = 0.8  # what each further clue in a section counts, against the one before
_REPEATED = 0.9  # what a clue counts after each lead that had it, so that one name cannot fill the list
_COUNTED = 12  # clues a section
_NAMED = 3  # clues in a reason


def rank(pages: Mapping[str, Page], clues: Clues, hints: Iterable[Hint]) -> list[Lead]:
    found = dict(_finds(pages, clues))
    known = clues.folded | clues.exact
    total = sum(len(page.sections) for page in pages.values()) + 20
    spread = Counter(needle for needles in found.values() for needle in needles)
    worth = {
        needle: known[needle].weight * math.log(total / count, total) for needle, count in spread.items()
    }
    hinted = {hint.section: hint for hint in sorted(hints, key=lambda hint: hint.weight)}

    def score(section: Section) -> float:
        best = sorted((worth[needle] for needle in found.get(section, ())), reverse=True)[:_COUNTED]
        words = sum(value * _FURTHER**place for place, value in enumerate(best))
        return words + (hinted[section].weight if section in hinted else 0)

    def why(section: Section) -> str:
        needles = sorted(found.get(section, ()), key=lambda needle: (-worth[needle], needle))
        names = list(dict.fromkeys(known[needle].name for needle in needles))[:_NAMED]
        reasons = [hinted[section].why] if section in hinted else []
        reasons += ["mentions " + ", ".join(f"`{name}`" for name in names)] if names else []
        return "; ".join(reasons)

    queue = [(-value, section) for section in found | hinted if (value := score(section)) >= _WEAKEST]
    heapq.heapify(queue)
    leads, room = [], _ROOM
    while queue and room > 0:
        listed, section = heapq.heappop(queue)
        if (value := score(section)) < -listed:
            heapq.heappush(queue, (-value, section))
        elif section.length <= room:
            leads.append(Lead(section.path, section.line, section.end_line, why(section)))
            room -= section.length
            for needle in found.get(section, ()):
                worth[needle] *= _REPEATED
        else:
            break
    return leads


def _finds(pages: Mapping[str, Page], clues: Clues) -> Iterator[tuple[Section, set[str]]]:
    folded, exact = Needles(clues.folded), Needles(clues.exact)
    for page in pages.values() if folded or exact else ():
        for section in page.sections:
            text = page.text_of(section)
            if needles := folded.all_in(fold(text)) | exact.all_in(text):
                yield section, needles
