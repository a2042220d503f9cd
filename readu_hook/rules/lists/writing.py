"""Writes an entry into a listing in the manner of its neighbours, or takes one out."""

import re
from collections.abc import Callable
from functools import cached_property

from readu_hook.code.families.model import FamilyChange
from readu_hook.code.families.wording import description, printed_row
from readu_hook.docs.listings.blocks import BULLET
from readu_hook.docs.listings.model import SPREAD, ListEntry, Listing
from readu_hook.docs.model import Span
from readu_hook.proof.finding import Rewrite
from readu_hook.rules.lists.counts import recount
from readu_hook.rules.lists.rows import table_row
from readu_hook.text.regex import regex
from readu_hook.text.spelling import word_parts

_CONJUNCTION = regex(r"\b(?:and|or)\s+$")
_TAKES_MORE = regex(
    r"""(?i)\b(?:short|metavar|type|nargs|choices)\b|(?-i:String|Int|Path)|["']-\w["',]|<\w"""
)
_SPELLINGS: tuple[Callable[[str], str], ...] = (
    str,
    lambda name: name[1:],
    lambda name: name.lstrip("-"),
    lambda name: f"--{name}",
    lambda name: "_".join(word_parts(name)),
    lambda name: "-".join(word_parts(name)),
    lambda name: "--" + "-".join(word_parts(name)),
    lambda name: "_".join(word_parts(name)).upper(),
    lambda name: "".join(word_parts(name)[:1] + [part.title() for part in word_parts(name)[1:]]),
    lambda name: "".join(part.title() for part in word_parts(name)),
    lambda name: " ".join(word_parts(name)).title(),
    lambda name: " ".join(word_parts(name)).capitalize(),
    str.lower,
    str.upper,
)
_DESCRIBED = regex(
    r"""(?x)
    (?P<closing>[`*"']*) (?:\ \([^()]*\))?     # what ends the name, and the neighbour's own aside
    (?P<joint>\ ?[:\u2013\u2014-][*]*\ ++) [^|]+
    """
)


class Writer:
    def __init__(self, changed: FamilyChange, listing: Listing, code: str) -> None:
        self._changed, self._listing, self._code = changed, listing, code
        self.listed = [key for key in changed.new.members if key in listing.named]

    def spelled(self, key: str) -> str:
        return self._spell(self._changed.new.members[key].name)

    def is_branch(self, key: str) -> bool:
        """Whether the entry's name is part of a dotted one."""
        start, end = self._listing.named[key].name
        return bool(
            re.match(r"\w\.$", self._listing.doc.text[start - 2 : start])
            or re.match(r"\.\w", self._listing.doc.text[end : end + 2])
        )

    def place_for(self, key: str) -> Span | None:
        """The name beside which a member is missing; for endpoints, in the doc's own contents."""
        if not self.listed:
            return None
        doc, name = self._listing.doc, self._listing.named[self._neighbours[key][0]].name
        if self._listing.shape == "routes":
            titles = {heading.text for heading in doc.headings_over(name[0])}
            for link in doc.links:
                is_listed = BULLET.match(doc.lines.line(doc.lines.number(link.start)))
                if is_listed and link.target.startswith("#") and doc.at(link.caption) in titles:
                    return link.caption
        return name

    def insertion(self, keys: list[str]) -> Rewrite | None:
        listing, text = self._listing, self._listing.doc.text
        if listing.shape in (*SPREAD, "header row", "block"):
            return None
        added: dict[Span, tuple[str, str]] = {}
        for key in sorted(keys) if self._is_sorted else keys:
            model, is_after = self._neighbours[key]
            entry, gap = listing.named[model].entry, "\n"
            if (written := self._entry(key, model)) is None:
                return None
            if listing.shape == "enumeration":
                gap = _separator(listing)
                # The conjunction stays before the last one.
                if entry is listing.entries[-1] and _CONJUNCTION.search(_gap_before(listing, entry)):
                    entry, is_after = listing.entries[-2], True
                is_after = is_after and not text.startswith(" (", entry.span[1])
            elif len(listing.entries) > 1 and _gap_before(listing, listing.entries[-1]) == "\n\n":
                gap = "\n\n"
            # A fix replaces text within one row, so it writes the neighbour's first or last row again.
            start, end = entry.span
            first, last = (listing.doc.lines.bounds_at(offset) for offset in entry.span)
            span = (max(start, last[0]), end) if is_after else (start, min(end, first[1]))
            before, after = added.get(span, ("", ""))
            added[span] = (before, after + gap + written) if is_after else (before + written + gap, after)
        edits = [(span, before + text[slice(*span)] + after) for span, (before, after) in added.items()]
        return Rewrite((*edits, *recount(listing, len(keys))), safe=False)

    @cached_property
    def _spell(self) -> Callable[[str], str]:
        members = self._changed.new.members
        pairs = [(members[key].name, self._listing.written(key).replace("\\_", "_")) for key in self.listed]
        return max(_SPELLINGS, key=lambda spell: sum(spell(name) == written for name, written in pairs))

    @cached_property
    def _is_sorted(self) -> bool:
        listed = [key for key in self._listing.named if key in self._changed.old.members]
        return len(listed) > 3 and listed == sorted(listed)  # three are in order by chance, one time in six

    @cached_property
    def _neighbours(self) -> dict[str, tuple[str, bool]]:
        """For each member, a listed one, and whether it goes after that."""
        members, named = self._changed.new.members, self._listing.named
        order = sorted(members) if self._is_sorted else list(members)
        place, found = (next(key for key in order if key in named), False), {}
        for key in order:
            found[key] = place = (key, True) if key in named else place
        return found

    def _entry(self, key: str, model: str) -> str | None:
        listing, member = self._listing, self._changed.new.members[key]
        text, (entry, name), new = listing.doc.text, listing.named[model], self.spelled(key)
        if member.below and self.is_branch(model):
            return None
        if listing.shape == "table":
            known = {it: self._changed.new.members[it] for it in self.listed}
            return table_row(listing, known, model, member, new)
        if listing.shape == "help" and (row := printed_row(self._code, member)):
            return row
        end = min(entry.span[1], listing.doc.lines.bounds_at(name[0])[1])
        lead, rest, said = text[entry.span[0] : name[0]], text[name[1] : end], description(member)
        if listing.shape == "help":
            # Only the framework knows how it would show a flag's argument or its short form.
            if new[0] == "-" and _TAKES_MORE.search(member.statement):
                return None
            gap = re.search(r"(?: {2}|\t)\s{0,200}+(?=\S)", rest)
            column = len(lead) + name[1] - name[0] + gap.end() if gap else 0
            return (re.sub(r"\S", " ", lead) + new + "  ").ljust(column) + said if said and gap else None
        if len(entry.names) > 1 and entry.names[0][0] < name[0] and listing.shape != "enumeration":
            return None
        if re.search(r"\d[.)] |\[(?![ x]\])", lead):
            return None
        if not re.search(r"\w", rest):
            return lead + new + rest
        # The rest of the row is the neighbour's own, unless it is one description, which the code has too.
        described = _DESCRIBED.fullmatch(rest)
        if described and said and not re.search(r"\w", lead.replace("[x]", "").replace(listing.owner, "")):
            return f"{lead}{new}{described['closing']}{described['joint']}{said}"
        return None


def removal(listing: Listing, key: str) -> Rewrite | None:
    entries, entry, text = listing.entries, listing.named[key].entry, listing.doc.text
    index, (start, end) = entries.index(entry), entry.span
    if listing.shape == "enumeration":
        if index == len(entries) - 1 and _CONJUNCTION.search(gap := _gap_before(listing, entry)):
            before = entries[index - 1]
            last_gap = (entries[index - 2].span[1], before.span[0])
            edits = [((before.span[1], end), ""), (last_gap, gap if len(entries) > 3 else gap.lstrip(","))]
        elif index:
            edits = [((entries[index - 1].span[1], end), "")]
        else:
            edits = [((start, entries[1].span[0]), "")]
        if "(" in text[slice(*edits[0][0])] or text.startswith(" (", end):
            return None
    elif listing.shape in ("help", "table") or BULLET.match(text, start, end):
        names = {text[slice(*name)] for name in entry.names}
        if sum(not re.fullmatch(r"-\w{1,4}", name) for name in names) > 1:
            return None
        line_start = text.rfind("\n", 0, start) + 1
        is_whole_rows = not text[line_start:start].strip(" \t>") and text.startswith("\n", end)
        edits = [((line_start, end + 1) if is_whole_rows else (start, end), "")]
    else:
        return None
    return Rewrite((*edits, *recount(listing, -1)), safe=False)


def _gap_before(listing: Listing, entry: ListEntry) -> str:
    entries = listing.entries
    return listing.doc.text[entries[entries.index(entry) - 1].span[1] : entry.span[0]]


def _separator(listing: Listing) -> str:
    gap = re.sub(r" \(.{0,200}\)", "", _gap_before(listing, listing.entries[1]))
    return ", " if "," in gap or "\n" in gap else gap
