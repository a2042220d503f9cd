"""Signs that nobody meant a new member to be in a listing, however well the two fit."""

import re
from functools import cached_property

from readu_hook.code.families.model import FamilyChange, Member
from readu_hook.proof.context import Context
from readu_hook.rules.lists.matching import Pairing
from readu_hook.rules.lists.rivals import holders_of
from readu_hook.rules.lists.suspects import FEWEST, family_changes, revisions
from readu_hook.text.spelling import is_distinctive, word_parts

_SEVERAL = 4  # records, whose lists a maintainer would still edit one by one


class Intent:
    def __init__(self, context: Context, changed: FamilyChange, pairing: Pairing) -> None:
        self._context, self._changed = context, changed
        self._listing, self._fit = pairing.listing, pairing.fit

    def is_unlikely(self, key: str) -> bool:
        new = self._changed.new
        is_variant = new.slot == "file" and self._is_variant(new.members[key])
        is_chore = new.slot == "key" and new.section == "scripts"  # docs give only the common ones
        return self._is_aside or is_variant or is_chore or self._is_common_to_many(key)

    def may_be_internal(self, key: str) -> bool:
        """Dearer, since it may search the code."""
        member = self._changed.new.members[key]
        return self._may_be_holders or self._lacks_public_spelling(member)

    @cached_property
    def _is_aside(self) -> bool:
        """A title promises no whole list, nor does a sentence follow files; an edited list was looked at."""
        listing, old = self._listing, self._fit.listing
        if listing.shape == "enumeration":
            line = listing.doc.lines.number(listing.span[0])
            is_title = any(listing.doc.lines.number(it.start) == line for it in listing.doc.headings)
            if is_title or self._changed.new.slot == "file":
                return True
        return listing.shape == "list" and listing.doc.at(listing.span) != old.doc.at(old.span)

    def _is_common_to_many(self, key: str) -> bool:
        """What every plugin or rule gains at once is told once, and not in the list of each."""
        ours = self._changed.new
        gaining = (it.new for it in self._context.shared(family_changes) if key in it.added)
        form = (ours.path, ours.slot, ours.members[key].traits)
        titles = {it.title for it in gaining if (it.path, it.slot, it.members[key].traits) == form}
        return len(titles) > _SEVERAL and not self._fit.is_by_path

    def _is_variant(self, member: Member) -> bool:
        """`mount_windows` beside `mount` is more often a part of it than a fellow."""
        if "." in member.name and not any("." in it.name for it in self._changed.old.members.values()):
            return True  # a second ending marks another kind of file
        words = word_parts(member.name)
        return any("".join(words[:length]) in self._changed.old.members for length in range(1, len(words)))

    @cached_property
    def _may_be_holders(self) -> bool:
        """Plain fields that are called like flags may only hold what the flags set, and more besides."""
        fit = self._fit
        is_plain = fit.family.slot == "name" and not any(trait[0] in "@#`" for trait in fit.form)
        return is_plain and not fit.is_verbatim and fit.listing.written(fit.shared[0]).startswith("--")

    def _lacks_public_spelling(self, member: Member) -> bool:
        """Where the code has the listed names as the doc spells them too, it would have this one so."""
        change, members = self._context.change, self._fit.family.members
        written = ((self._listing.written(key).lstrip("-"), members[key]) for key in self._fit.shared)
        sample = [name for name, it in written if name != it.token.lstrip("-") and is_distinctive(name)][
            : FEWEST + 1
        ]
        words = word_parts(member.name)
        if len(sample) < FEWEST or len(words) < 2:
            return False
        spelling = re.compile(rf"(?i)(?<![a-z\d]){'[-_. ]?'.join(map(re.escape, words))}(?![a-z\d])")
        found = {it for _, new in self._context.shared(revisions) for it in spelling.findall(new.rough)}
        if found - {member.token.lstrip("-")}:
            return False
        return len(holders_of(change, change.after, sample, self._changed.new.path)) >= FEWEST
