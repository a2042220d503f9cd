"""A family of names, and the ways in which a doc may spell them."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from readu_hook.docs.listings.names import key_of
from readu_hook.text.spelling import without_common_words

# Which of a member's words is its name. The doc decides, by which of them it lists.
Slot = Literal["name", "label", "string", "second string", "flag", "argument", "key", "value", "file"]

SCRIPTS = ("shell", "cmake", "make")  # these are no programs, but have options of their own


class Member(NamedTuple):
    name: str
    line: int
    token: str  # as the code writes it, with any prefix that the family shares
    traits: frozenset[str] = frozenset()  # how it is declared: by which call, with which modifiers
    statement: str = ""  # its declaration, with its comments and attributes
    below: tuple[str, ...] = ()  # of a key in a data file, the dotted paths under it
    file: str = ""  # in a family that is spread over files, its own


class Family(NamedTuple):
    path: str
    title: str  # the words that open it, and the names of what encloses it
    slot: Slot
    members: dict[str, Member]  # by key, in the order of the code
    section: str = ""  # in a data file, the dotted path above its keys
    is_scattered: bool = False  # its members may be mere uses of names that are declared elsewhere
    is_trimmed: bool = False  # its names lack the words that they all share


class FamilyChange(NamedTuple):
    old: Family
    new: Family

    @property
    def added(self) -> list[str]:
        return [key for key in self.new.members if key not in self.old.members]

    @property
    def removed(self) -> list[str]:
        return [key for key in self.old.members if key not in self.new.members]


def families_of(
    path: str, title: str, slot: Slot, members: Iterable[Member], section: str = ""
) -> Iterator[Family]:
    """As they are written; and without a prefix or suffix, since `ShadeTeal` may be listed as `teal`."""
    whole = _by_key(members)
    yield Family(path, title, slot, whole, section)
    if trimmed := without_common_words([member.name for member in whole.values()]):
        kept = (it._replace(name=trimmed[it.name]) for it in whole.values() if it.name in trimmed)
        yield Family(path, title, slot, _by_key(kept), section, is_trimmed=True)


def _by_key(members: Iterable[Member]) -> dict[str, Member]:
    found: dict[str, Member] = {}
    for member in members:
        # A private `_size` often stands before the `size` that it backs.
        key = key_of(member.name)
        if key and (key not in found or found[key].name != member.name == found[key].name.strip("_")):
            found[key] = member
    return found
