"""The families that a change gave a member, or took one from."""

from collections.abc import Callable, Collection, Iterator

from readu_hook.code.families.model import Family, FamilyChange
from readu_hook.code.families.reading import FileFamilies, families_in
from readu_hook.code.source import Source

_PROBES = 3  # members by which a family is looked for in the other version


def changed_families(
    old: Source,
    new: Source,
    gone: Collection[str],
    come: Collection[str],
    is_wanted: Callable[[Family, bool], bool],
) -> Iterator[FamilyChange]:
    """Those of the tokens that went or came. `is_wanted` is also told whether a family lost one."""
    before, after = families_in(old), families_in(new)
    pairs = [(it, _counterpart(it, after, gone)) for it in before.having(gone) if is_wanted(it, True)]
    grown = (it for it in after.having(come) if is_wanted(it, False))
    pairs += [(found, it) for it in grown if (found := _counterpart(it, before, come))]
    for was, now in {id(was): (was, now) for was, now in pairs if now}.values():
        # A record that was copied from another is not that one grown.
        now = _counterpart(was, after, gone) or now
        if was.members.keys() != now.members.keys() and _counterpart(now, before, come) is was:
            yield FamilyChange(was, now)


def _counterpart(one: Family, side: FileFamilies, changed: Collection[str]) -> Family | None:
    def likeness(other: Family) -> float:
        if (other.slot, other.is_trimmed, other.section) != (one.slot, one.is_trimmed, one.section):
            return 0
        shared = len(one.members.keys() & other.members.keys())
        is_within = 2 < shared == min(len(one.members), len(other.members))
        return (
            shared / len(one.members.keys() | other.members.keys())
            + (other.title == one.title) / 2
            + is_within * 0.6
        )

    kept = sorted((it.token for it in one.members.values() if it.token not in changed), key=len)
    best = max(side.having(kept[-_PROBES:]), key=likeness, default=None)
    # Most members must be the same, unless the title is too, or one family has all of the other.
    return best if best and likeness(best) >= 0.7 else None
