"""Whether a listing had to follow a member that came or went."""

from collections import Counter
from functools import cached_property
from typing import NamedTuple

from readu_hook import paths
from readu_hook.code.families.declarations import hidden_by_name
from readu_hook.code.families.model import FamilyChange, Member
from readu_hook.code.handover import gained_packages
from readu_hook.code.source import Source, source_of
from readu_hook.docs.listings.index import set_off_keys
from readu_hook.docs.listings.model import SPREAD
from readu_hook.docs.listings.reading import listings_in
from readu_hook.proof.context import Context
from readu_hook.rules.lists.fit import MANY, OWN_SHARE, Fit
from readu_hook.rules.lists.intent import Intent
from readu_hook.rules.lists.matching import NEARLY, Pairing
from readu_hook.rules.lists.rivals import holders_of, rival_fits
from readu_hook.rules.lists.suspects import listed_names, revisions
from readu_hook.rules.lists.wording import is_partial, is_reference, nearby
from readu_hook.text.regex import regex
from readu_hook.text.spelling import is_distinctive, word_parts

_LONG = 15  # entries; a reference this long is meant to be whole, though it may have fallen behind
# The part of a family that a listing may lack and be meant as whole; and beyond which it is a selection.
_SLACK, _SLACK_OF_LONG, _SELECTION = 0.17, 0.25, 0.45
_MOSTLY = 0.75  # of a few names, all but one in four
_HARDLY_ANY = 0.07  # of a long family, a member or two
_QUOTED = regex(r"""(?:["'`:]|--)(\w[\w.-]*+)(?![ /])""")
_BARE = regex(r"(?<![\w.-])(\w[\w-]*+)")
_OPTIONS = regex(r"(?i)conf|cfg|opt|setting|arg|param|prop|input")
_IN_STRINGS = ("string", "second string", "flag")
_OF_STATE = ("on self.", "on this.", "private", "protected")
_IN_DATA = ("key", "value")


class Ruling(NamedTuple):
    silence: str = ""
    is_doubt: bool = False


class ListJudge:
    def __init__(self, context: Context, changed: FamilyChange, pairing: Pairing) -> None:
        self._context, self._changed = context, changed
        self._listing, self._fit, self._is_best = pairing
        self._intent = Intent(context, changed, pairing)
        self._is_state = not self._fit.form.isdisjoint(_OF_STATE)
        self._is_own = self._fit.share >= OWN_SHARE

    def on_gain(self, key: str) -> Ruling:
        fit, member = self._fit, self._changed.new.members[key]
        if not fit.expects(member) or _bare(member) in self._hidden_by_name:
            return Ruling(f"`{member.name}` is hidden, or not declared as the listed ones are")
        if self._why_not_followed:
            return Ruling(self._why_not_followed)
        if self._is_told(key, member):
            return Ruling(f"the docs have `{member.name}` in another place")
        if _bare(member) in self._moved[0]:
            return Ruling(f"`{member.name}` only moved")
        # The first read of a field that may be old, unless reading it is what makes it an option.
        is_use = (
            fit.family.is_scattered and fit.family.slot == "name" and not _OPTIONS.search(fit.family.title)
        )
        is_weak = len(fit.shared) < MANY and (
            is_use or (fit.share < _MOSTLY if self._is_own else not is_distinctive(member.name))
        )
        if is_weak or self._intent.is_unlikely(key):
            return Ruling(is_doubt=True)
        rivals = self._rivals_keeping(key)
        if better := next((it for it in rivals if self._is_twin(it) and self._outranks(it)), None):
            return Ruling(f"the list is more like a family in {better.family.path}")
        is_contested = any(self._is_twin(it) or it.likeness > fit.likeness + 2 * NEARLY for it in rivals)
        is_sure = self._is_meant_whole and not (
            is_contested or self._was_known(member) or self._intent.may_be_internal(key)
        )
        return Ruling(is_doubt=not is_sure)

    def on_loss(self, key: str) -> Ruling:
        fit, (old, new), member = self._fit, self._changed, self._changed.old.members[key]
        if _bare(member) in self._moved[1]:
            return Ruling(f"`{member.name}` only moved")
        # A key of a data file is its section's alone, whatever else has the word.
        is_scoped = fit.is_by_path or (old.slot == "key" and self._is_best and self._is_own)
        if old.slot == "key" and self._listing.shape == "block" and not is_reference(self._listing):
            return Ruling("the block is an example, and the file may be just one more")
        only_follows = old.is_scattered or "properties" in old.title  # uses, or a schema of what code reads
        is_scoped &= not only_follows
        holders = (
            [] if is_scoped else [it for name in self._spellings(key) for it in self._survivors.get(name, ())]
        )
        if holders and (
            only_follows or not self._is_best or fit.likeness < OWN_SHARE or old.title != new.title
        ):
            return Ruling(f"{holders[0].path} still has `{member.name}`")
        for rival in self._rivals_keeping(key) if holders or is_scoped else ():
            if holders or (self._is_twin(rival) and self._outranks(rival)):
                return Ruling(f"the list is as like a family in {rival.family.path}, which keeps it")
        if is_scoped and not fit.is_by_path and self._has_key(member.name):
            return Ruling(is_doubt=True)  # the list may serve the other section too
        if gained_packages(self._context.change) or "dependencies" in old.title.lower():
            return Ruling(
                is_doubt=True
            )  # one may supply it now, and a list of kin need not be of dependencies
        if member.token.startswith("_") and not fit.is_verbatim:
            return Ruling(is_doubt=True)  # a private field only holds what the doc names
        if not holders:
            has_new_base = old.slot == "name" and set(word_parts(old.title)) < set(word_parts(new.title))
            return Ruling(
                is_doubt=has_new_base or not (is_scoped or self._is_own or is_distinctive(member.name))
            )
        is_declared = any(_declares(it, member) for it in holders)
        is_loose = old.is_trimmed or old.slot in ("argument", "value")  # it only refers to the thing
        is_loose |= fit.weight < MANY  # a few everyday words
        return Ruling(is_doubt=holders[0].path == new.path or is_declared or is_loose)

    @cached_property
    def _why_not_followed(self) -> str:
        if not self._is_best:
            return "another list is more like its family"
        if self._behind > _SELECTION or (len(self._fit.shared) < MANY and is_partial(self._listing)):
            return "the list is a selection"
        if self._listing.shape == "block" and not is_reference(self._listing):
            return "the block is an example, which need not set every key"
        gained = self._listing.named.keys() - self._fit.listing.named.keys()
        return "" if gained.isdisjoint(self._changed.added) else "the change chose which new members to list"

    @cached_property
    def _is_meant_whole(self) -> bool:
        listing = self._listing
        # An example need set no more keys, and what a doc says here and there of an object is not all of it.
        if self._fit.lacking and listing.shape in ("block", *(["gathered"] if self._is_state else [])):
            return False
        if len(self._fit.lacking) >= len(self._fit.shared):  # whatever other places say of the rest
            return False
        is_long = listing.shape == "help" or len(self._fit.shared) >= _LONG
        if not is_long and is_partial(listing):
            return False
        return self._behind <= (_SLACK_OF_LONG if is_long else _SLACK if self._is_own else 0)

    @cached_property
    def _behind(self) -> float:
        """The part of the family that the docs lacked already. A reference may leave some to other places."""
        fit, lacking = self._fit, self._fit.lacking
        is_main = len(fit.shared) >= max(MANY, len(lacking)) and fit.listing.shape != "enumeration"
        if is_main or fit.listing.shape in SPREAD:
            lacking = [key for key in lacking if not self._is_left_to_another_place(key)]
        return len(lacking) / (len(fit.shared) + len(fit.lacking))

    @cached_property
    def _is_whole(self) -> bool:
        shape = self._listing.shape
        return self._is_own and (shape == "help" or (not self._fit.lacking and shape not in SPREAD))

    def _has_key(self, name: str) -> bool:
        path = self._changed.new.path
        depth = self._changed.new.title.count(".")
        keys = source_of(path, self._context.change.after.text(path) or "").definitions
        return self._fit.share < 1 and any(it.name == name and it.owner.count(".") == depth for it in keys)

    @cached_property
    def _hidden_by_name(self) -> set[str]:
        return hidden_by_name(self._context.change.after.text(self._changed.new.path) or "")

    def _is_told(self, key: str, member: Member) -> bool:
        """A whole listing may be amended beside it; any other may leave a member to another place."""
        listing = self._listing
        if self._is_in_a_title(member):
            return True
        if listing.owner and listing.shape != "block":
            return f"{listing.owner}.{member.name}" in listing.doc.text
        if self._is_whole or listing.shape == "block":
            return key in self._nearby or (is_distinctive(member.name) and self._is_in_other_part(key))
        if self._stands_alone:
            return key in self._context.shared(listed_names).in_doc(listing.doc.path)
        written = (
            self._context.shared(listed_names).in_doc(it.path) for it in self._context.changed_current_docs
        )
        return self._is_elsewhere(key, member) or any(key in keys for keys in written)

    @cached_property
    def _stands_alone(self) -> bool:
        """Whether a long reference has its members whatever other docs say of them."""
        fit, listed = self._fit, self._context.shared(listed_names)
        if len(fit.shared) < _LONG:
            return False
        repeated = listed.outside(self._listing.doc.path, fit.shared)
        return len(fit.lacking) <= _HARDLY_ANY * len(fit.shared) or len(repeated) >= _MOSTLY * len(fit.shared)

    def _is_left_to_another_place(self, key: str) -> bool:
        """Far from a short list, an everyday word is as likely an entry of another."""
        member = self._fit.family.members[key]
        if len(self._fit.shared) < _LONG and not is_distinctive(member.name):
            return key in self._nearby
        return self._is_elsewhere(key, member)

    def _is_in_a_title(self, member: Member) -> bool:
        """A name for display may have more words than the code's: "Acme Sky Drive" for `sky-drive`."""
        words, listing = f" {' '.join(word_parts(member.name))} ", self._listing
        titles = (listing.written(key) for key in listing.named if key not in self._changed.new.members)
        return any(" " in it and words in f" {' '.join(word_parts(it))} " for it in titles)

    def _is_in_other_part(self, key: str) -> bool:
        ours = self._listing.named.keys()
        return any(key in it.named and ours.isdisjoint(it.named) for it in listings_in(self._listing.doc))

    def _is_elsewhere(self, key: str, member: Member) -> bool:
        listed = self._context.shared(listed_names)
        return key in (
            listed.anywhere if is_distinctive(member.name) else listed.in_doc(self._listing.doc.path)
        )

    @cached_property
    def _nearby(self) -> set[str]:
        return set_off_keys(nearby(self._listing))

    def _rivals_keeping(self, key: str) -> list[Fit]:
        """The families that fit as well, and did not gain or lose the key."""
        had = key in self._fit.family.members
        return [it for it in self._rivals if (key in it.family.members) == had]

    def _is_twin(self, rival: Fit) -> bool:
        """Another record like ours. A schema or a file of types only mirrors it, and may lag behind."""
        ours, theirs = self._fit.family, rival.family
        places = {(theirs.path, it.line) for it in theirs.members.values()}
        is_ours = any(
            (self._changed.new.path, it.line) in places for it in self._changed.new.members.values()
        )
        if is_ours or paths.ending(ours.path) != paths.ending(theirs.path):
            return False
        return (
            self._is_state
            or (rival.form, theirs.slot) == (self._fit.form, ours.slot)
            or self._outranks(rival)
        )

    def _outranks(self, rival: Fit) -> bool:
        return self._rank(rival) > self._rank(self._fit)

    @cached_property
    def _rivals(self) -> list[Fit]:
        rivals = rival_fits(self._context.change, self._fit)
        # An object's own state has the names of its options and more, so any as like a family may be meant.
        least = self._rank(self._fit)[: 1 if self._is_state else None]
        return [it for it in rivals if self._rank(it) >= least]

    def _rank(self, fit: Fit) -> tuple[int, bool, int, bool]:
        lead = fit.likeness - self._fit.likeness
        return (lead > NEARLY) - (lead < -NEARLY), fit.is_by_path, fit.affinity, fit.is_verbatim

    @cached_property
    def _moved(self) -> tuple[set[str], set[str]]:
        """The names that some file of the change lost, and those that some writes more often."""
        family, fewer, more = self._changed.old, set[str](), set[str]()
        form = _QUOTED if family.slot in _IN_STRINGS else _BARE
        for old, new in () if family.section else self._context.shared(revisions):
            if old.language.is_program == (family.slot not in _IN_DATA):
                was, now = (Counter(form.findall(source.rough)) for source in (old, new))
                fewer.update(was.keys() - now.keys())
                more.update(now - was)
        return fewer, more

    def _was_known(self, member: Member) -> bool:
        """Then the change only put an old name into one more list, and the docs had their chance before."""
        family = self._changed.old
        is_schema = "properties" in family.title
        if family.slot in ("file", "key") and not is_schema:
            return False
        holders = self._forerunners.get(_bare(member), [])
        if is_schema:  # it follows the code, at times late
            return any(it.language.is_program and member.name in _QUOTED.findall(it.rough) for it in holders)
        if not self._is_own or (
            member.token.isupper() and family.slot == "string"
        ):  # any file may read a variable
            return bool(holders)
        home = next((it for it in holders if it.path == family.path), None)
        return home is not None and (not self._is_whole or _declares(home, member))

    @cached_property
    def _forerunners(self) -> dict[str, list[Source]]:
        change, new = self._context.change, self._changed.new
        return holders_of(
            change, change.before, {_bare(new.members[it]) for it in self._changed.added}, new.path
        )

    @cached_property
    def _survivors(self) -> dict[str, list[Source]]:
        change, names = (
            self._context.change,
            {it for key in self._changed.removed for it in self._spellings(key)},
        )
        return holders_of(change, change.after, names, self._changed.new.path)

    def _spellings(self, key: str) -> list[str]:
        """Of a lost member: the code's, and the doc's, by which other code may still read it."""
        member = self._changed.old.members[key]
        written = [self._listing.written(key).lstrip("-")] if key in self._listing.named else []
        return list(dict.fromkeys([_bare(member), member.name, *written]))


def _bare(member: Member) -> str:
    return member.token.lstrip("-")


def _declares(source: Source, member: Member) -> bool:
    return any(it.name == member.token and not it.owner for it in source.symbols)
