"""Writes an entry into a listing in the manner of its neighbours, or takes one out."""

import re
from collections.abc import Callable

from readu_hook.code.sets.changes import SetChange
from readu_hook.code.sets.help import description, printed_row
from readu_hook.docs.listings.blocks import BULLET
from readu_hook.docs.listings.model import SPREAD, Entry
from readu_hook.docs.model import Span
from readu_hook.proof.finding import Rewrite
from readu_hook.rules.lists.counts import recount
from readu_hook.rules.lists.matching import Keyed
from readu_hook.text.regex import regex
from readu_hook.text.spelling import word_parts

_CONJUNCTION = regex(r"\b(?:and|or)\s+$")
_SPELLINGS: tuple[Callable[[str], str], ...] = (
    str,
    str.lower,
    str.upper,
    lambda name: name[1:],
    lambda name: name.lstrip("-"),
    lambda name: "_".join(word_parts(name)),
    lambda name: "-".join(word_parts(name)),
    lambda name: "--" + "-".join(word_parts(name)),
    lambda name: "_".join(word_parts(name)).upper(),
    lambda name: "".join(word_parts(name)[:1] + [part.title() for part in word_parts(name)[1:]]),
    lambda name: "".join(part.title() for part in word_parts(name)),
)


def spelled(changed: SetChange, keyed: Keyed, key: str) -> str:
    pairs = [
        (changed.old.members[shared].name, keyed.written(shared)) for shared in keyed.shared(changed.old)
    ]
    spell = max(_SPELLINGS, key=lambda spell: sum(spell(name) == written for name, written in pairs))
    return spell(changed.new.members[key].name)


def place_for(changed: SetChange, keyed: Keyed, key: str) -> Span | None:
    """The name beside which a member is missing. For a run of sections, that is in the doc's own contents."""
    neighbour = _neighbour(changed, keyed, key)
    if neighbour is None:
        return None
    doc, name = keyed.doc, keyed.named[neighbour[0]].name
    if keyed.listing.shape == "routes":
        titles = {heading.text for heading in doc.headings_over(name[0])}
        for link in doc.links:
            is_listed = BULLET.match(doc.lines.line(doc.lines.number(link.start)))
            if is_listed and link.target.startswith("#") and doc.at(link.caption) in titles:
                return link.caption
    return name


def insertion(changed: SetChange, keyed: Keyed, keys: list[str]) -> Rewrite | None:
    text, shape = keyed.doc.text, keyed.listing.shape
    added: dict[Span, tuple[str, str]] = {}
    for key in sorted(keys) if _is_sorted(changed, keyed) else keys:
        neighbour = _neighbour(changed, keyed, key)
        if neighbour is None or shape in (*SPREAD, "header row"):
            return None
        model, is_after = neighbour
        entry = keyed.named[model].entry
        written = _entry(changed, keyed, key, model)
        if written is None:
            return None
        gap = "\n"
        if shape == "enumeration":
            gap = _separator(keyed)
            # The conjunction stays before the last one.
            if entry is keyed.listing.entries[-1] and _CONJUNCTION.search(_gap_before(keyed, entry)):
                entry, is_after = keyed.listing.entries[-2], True
            is_after = is_after and not text.startswith(" (", entry.span[1])
        elif len(keyed.listing.entries) > 1 and _gap_before(keyed, keyed.listing.entries[-1]) == "\n\n":
            gap = "\n\n"
        # A fix replaces text within one row, so it writes the neighbour's first or last row again.
        start, end = entry.span
        first, last = (keyed.doc.lines.bounds_at(offset) for offset in entry.span)
        span = (max(start, last[0]), end) if is_after else (start, min(end, first[1]))
        before, after = added.get(span, ("", ""))
        added[span] = (before, after + gap + written) if is_after else (before + written + gap, after)
    edits = [(span, before + text[slice(*span)] + after) for span, (before, after) in added.items()]
    return Rewrite((*edits, *recount(keyed.doc, keyed.listing, len(keys))), safe=False)


def removal(keyed: Keyed, key: str) -> Rewrite | None:
    entries, shape = keyed.listing.entries, keyed.listing.shape
    entry, text = keyed.named[key].entry, keyed.doc.text
    index, (start, end) = entries.index(entry), entry.span
    if shape == "enumeration":
        if index == len(entries) - 1 and _CONJUNCTION.search(gap := _gap_before(keyed, entry)):
            before = entries[index - 1]
            last_gap = (entries[index - 2].span[1], before.span[0])
            edits = [((before.span[1], end), ""), (last_gap, gap if len(entries) > 3 else gap.lstrip(","))]
        elif index:
            edits = [((entries[index - 1].span[1], end), "")]
        else:
            edits = [((start, entries[1].span[0]), "")]
        if "(" in text[slice(*edits[0][0])] or text.startswith(" (", end):
            return None
    elif shape in ("help", "table") or BULLET.match(text, start, end):
        names = {text[slice(*name)] for name in entry.names}
        if sum(not re.fullmatch(r"-\w{1,4}", name) for name in names) > 1:
            return None
        line_start = text.rfind("\n", 0, start) + 1
        is_whole_rows = not text[line_start:start].strip(" \t>") and text.startswith("\n", end)
        edits = [((line_start, end + 1) if is_whole_rows else (start, end), "")]
    else:
        return None
    return Rewrite((*edits, *recount(keyed.doc, keyed.listing, -1)), safe=False)


def _neighbour(changed: SetChange, keyed: Keyed, key: str) -> tuple[str, bool] | None:
    """A listed member, and whether the new one goes after it."""
    listed = keyed.shared(changed.new)
    order = (
        sorted([*listed, key])
        if _is_sorted(changed, keyed)
        else [it for it in changed.new.members if it == key or it in listed]
    )
    index = order.index(key)
    return None if not listed else (order[index - 1], True) if index else (order[1], False)


def _is_sorted(changed: SetChange, keyed: Keyed) -> bool:
    listed = [key for key in keyed.named if key in changed.old.members]
    return len(listed) > 3 and listed == sorted(listed)


def _entry(changed: SetChange, keyed: Keyed, key: str, model: str) -> str | None:
    text, (entry, name) = keyed.doc.text, keyed.named[model]
    outline, member = changed.revision and changed.revision.new, changed.new.members[key]
    new = spelled(changed, keyed, key)
    if keyed.listing.shape == "help" and outline and (row := printed_row(outline, member)):
        return row
    end = min(entry.span[1], keyed.doc.lines.bounds_at(name[0])[1])
    lead, rest = text[entry.span[0] : name[0]], text[name[1] : end]
    if keyed.listing.shape == "help":
        said = outline and description(outline, member)
        gap = re.search(r"(?: {2}|\t)\s{0,200}+(?=\S)", rest)
        column = len(lead) + name[1] - name[0] + gap.end() if gap else 0
        return (re.sub(r"\S", " ", lead) + new + "  ").ljust(column) + said if said and gap else None
    if len(entry.names) > 1 and entry.names[0][0] < name[0] and keyed.listing.shape != "enumeration":
        return None
    if re.search(r"\d[.)] |\[(?![ x]\])", lead):
        return None
    if not re.search(r"\w", rest):
        return lead + new + rest
    # The rest of the row is the neighbour's own, unless it is one description, which the code has too.
    described = re.fullmatch(
        r"([`*\"']*)(?: \([^()]*\))?( ?[:|\u2013\u2014-][*]* ++)[^|]+?((?<! ) *+\|)?", rest
    )
    said = outline and description(outline, member)
    if described and said and "|" not in said and not re.search(r"\w", lead.replace("[x]", "")):
        return f"{lead}{new}{described[1]}{described[2]}{said}{described[3] or ''}"
    return None


def _gap_before(keyed: Keyed, entry: Entry) -> str:
    entries = keyed.listing.entries
    return keyed.doc.text[entries[entries.index(entry) - 1].span[1] : entry.span[0]]


def _separator(keyed: Keyed) -> str:
    gap = re.sub(r" \(.{0,200}\)", "", _gap_before(keyed, keyed.listing.entries[1]))
    return ", " if "," in gap or "\n" in gap else gap
