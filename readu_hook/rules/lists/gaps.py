"""Listings that did not follow their family."""

from collections.abc import Iterable, Iterator

from readu_hook import paths
from readu_hook.code.families.model import FamilyChange
from readu_hook.data.alert import Evidence
from readu_hook.data.kind import Kind
from readu_hook.docs.library import Library
from readu_hook.docs.listings.model import Listing
from readu_hook.docs.listings.names import key_of
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Span
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import line_gone, line_now, path_gone
from readu_hook.proof.finding import Finding, Level, Rewrite
from readu_hook.proof.verdict import Verdict, fails, holds
from readu_hook.rules.lists.judging import ListJudge, Ruling
from readu_hook.rules.lists.matching import Pairing, pairings
from readu_hook.rules.lists.wording import noun_for, some_of
from readu_hook.rules.lists.writing import Writer, removal


def gaps(context: Context, changes: Iterable[FamilyChange]) -> Iterator[Finding]:
    """Several families may have the same members, and a gathered listing repeats its parts."""
    found = [(changed, pairing) for changed in changes for pairing in pairings(context, changed)]
    found.sort(
        key=lambda it: (
            it[1].listing.shape == "gathered",
            -it[1].fit.likeness,
            -it[1].fit.weight,
            not it[1].fit.is_verbatim,
            it[0].new.slot != "label",
        )
    )
    told: dict[tuple[str, str, str], list[Span]] = {}
    for changed, pairing in found:
        yield from _Comparison(context, changed, pairing, told).findings()


class _Comparison:
    def __init__(
        self,
        context: Context,
        changed: FamilyChange,
        pairing: Pairing,
        told: dict[tuple[str, str, str], list[Span]],
    ) -> None:
        self._context, self._changed, self._pairing, self._told = context, changed, pairing, told
        self._listing, self._judge = pairing.listing, ListJudge(context, changed, pairing)
        self._writer = Writer(changed, self._listing, context.change.after.text(changed.new.path) or "")

    def findings(self) -> Iterator[Finding]:
        changed, named = self._changed, self._listing.named
        kept = [key for key in changed.removed if key in named and key in self._pairing.fit.listing.named]
        lost = {key: level for key in kept if not self._is_told(key) and (level := self._loss(key))}
        absent = [key for key in changed.added if key not in named and not self._is_told(key)]
        new = {key: level for key in absent if (level := self._gain(key))}
        # The new member that took the place of a lost one
        is_exchange = len(changed.old.members) == len(changed.new.members)
        heirs = dict(zip(changed.old.members, changed.new.members, strict=True)) if is_exchange else {}
        for key, level in lost.items():
            heir = heirs.get(key)
            yield self._leftover(key, level, heir if heir and new.pop(heir, None) else None)
        for level in dict.fromkeys(new.values()):
            yield from self._gap([key for key in new if new[key] == level], level)

    def _is_told(self, key: str) -> bool:
        """A doc that has the family in parts needs the new member once; each whole list needs it too."""
        start, end = self._listing.span
        spans = self._told.get(self._identity(key), ())
        is_whole = self._pairing.fit.likeness == 1 or key in self._listing.named
        return any(not is_whole or (start < other[1] and other[0] < end) for other in spans)

    def _identity(self, key: str) -> tuple[str, str, str]:
        old, new = self._changed
        return self._listing.doc.path, old.section, key_of((new.members.get(key) or old.members[key]).token)

    def _level(self, mention: Mention, key: str, ruling: Ruling) -> Level | None:
        if ruling.silence:
            self._context.prover.dismiss(mention, ruling.silence)
            return None
        if ruling.is_doubt:
            return "doubt"
        self._told.setdefault(self._identity(key), []).append(self._listing.span)
        return "warning"

    def _loss(self, key: str) -> Level | None:
        def test(side: Library, _: Mention) -> Verdict:
            family = self._changed.new if side is self._context.after else self._changed.old
            if member := family.members.get(key):
                return holds("it is declared as the list's other entries are", family.path, member.line)
            return fails("it is not declared beside the list's other entries", family.path)

        mention = self._mention(self._listing.named[key].name)
        if not self._context.prover.prove(mention, test):
            return None
        return self._level(mention, key, self._judge.on_loss(key))

    def _gain(self, key: str) -> Level | None:
        def test(side: Library, _: Mention) -> Verdict:
            if side is self._context.before:
                return holds("the list stood for a family of names", self._changed.old.path)
            return fails(f"the list lacks `{member.name}`", self._changed.new.path, member.line)

        member, listing = self._changed.new.members[key], self._listing
        if (place := self._writer.place_for(key)) is None:
            return None
        # The claim is the whole list's, so that one deprecated neighbour does not excuse it.
        mentions = [self._mention(it) for it in (place, listing.named[self._writer.listed[0]].name)]
        if not any(self._context.prover.prove(it, test) for it in mentions):
            return None
        return self._level(mentions[0], key, self._judge.on_gain(key))

    def _mention(self, span: Span) -> Mention:
        listing = self._listing
        return Mention(listing.doc, span, listing.doc.at(span), Kind.ENTRY, listing.owner, group=listing.span)

    def _leftover(self, key: str, level: Level, heir: str | None) -> Finding:
        listing, span = self._listing, self._listing.named[key].name
        written = _in_full(listing, listing.written(key))
        if heir is None:
            message = f"the {noun_for(listing)} still has `{written}`, which the code dropped"
            return Finding(listing.doc, span, level, message, self._lost(key), removal(listing, key))
        successor = self._writer.spelled(heir)
        message = (
            f"the {noun_for(listing)} has `{written}` where the code now has `{_in_full(listing, successor)}`"
        )
        return Finding(
            listing.doc, span, level, message, self._gained(heir), Rewrite(((span, successor),), safe=False)
        )

    def _gap(self, keys: list[str], level: Level) -> Iterator[Finding]:
        listing, members = self._listing, self._changed.new.members
        # A reference of dotted keys gives the ends of a new branch.
        is_dotted = listing.shape != "block" and any(
            self._writer.is_branch(key) for key in self._writer.listed
        )
        names = [
            _in_full(listing, self._writer.spelled(key)) + (end and f".{end}")
            for key in keys
            for end in (members[key].below if is_dotted else ()) or [""]
        ]
        message = f"the {noun_for(listing)} lacks {some_of(names)}, which the code gained"
        if span := self._writer.place_for(keys[0]):
            yield Finding(
                listing.doc, span, level, message, self._gained(keys[0]), self._writer.insertion(keys)
            )

    def _gained(self, key: str) -> Evidence:
        family = self._changed.new
        if family.slot == "file":
            path = family.members[key].file
            first = next(
                it for it in self._context.change.by_new_path if paths.is_within(it, path) or it == path
            )
            return Evidence(first, 1, "after", "", "was added", 1)
        return line_now(self._context.change.after, family.path, family.members[key].line)

    def _lost(self, key: str) -> Evidence:
        family = self._changed.old
        if family.slot == "file":
            return path_gone(self._context.change, family.members[key].file)
        return line_gone(self._context.change, family.path, family.members[key].line)


def _in_full(listing: Listing, name: str) -> str:
    name = name.replace("\\_", "_")
    return f"{listing.owner}.{name}" if listing.owner else name
