"""How well a listing stands for a family, and which members its form asks for."""

from collections import Counter
from functools import cached_property

from readu_hook import paths
from readu_hook.code.families.declarations import hiding_marks
from readu_hook.code.families.model import Family, Member
from readu_hook.docs.listings.model import Listing
from readu_hook.docs.listings.names import key_of
from readu_hook.rules.lists.suspects import FEWEST
from readu_hook.rules.lists.wording import surroundings
from readu_hook.text.regex import regex
from readu_hook.text.spelling import is_distinctive, word_parts

OWN_SHARE = 0.6  # of a listing's entries; with fewer of them members, it is a list of something else
MANY = 6  # so many names do not agree by chance; a distinctive one counts twice
_NEARLY_ALL = 0.85  # one listed name in seven may match some other word of the code
# Frameworks give a program these unasked, and languages an object.
_SUPPLIED = (
    "help",
    "version",
    "tostring",
    "equals",
    "hashcode",
    "constructor",
    "inspect",
    "tos",
    "initialize",
)
_KEYWORD = regex(
    r"""(?x) type|struct|class|enum|const|var|let|pub|public|private|static|final|export|interface|string|str
    |new|map|self|this|return|the|for|and|not|def|func|switch|match|list|set|get|put|add|src|lib|main|\w\w?"""
)


class Fit:
    def __init__(self, family: Family, listing: Listing) -> None:
        self.family, self.listing = family, listing
        self.shared = [key for key in family.members if key in listing.named]

    @cached_property
    def is_by_path(self) -> bool:
        """Whether the doc gives the very section that the data file has the keys under."""
        return bool(self.family.section and self.listing.owner) and self._has_same_section

    @property
    def is_possible(self) -> bool:
        # An example may nest the keys in whatever passes them on, such as `with`.
        if (
            self.family.section
            and self.listing.owner
            and self.listing.shape != "block"
            and not self._has_same_section
        ):
            return False
        return len(self.shared) >= (1 if self.is_by_path else FEWEST)

    @cached_property
    def share(self) -> float:
        return self.listing.share(self.family.members)

    @cached_property
    def lacking(self) -> list[str]:
        """The members of the listing's form that it does not have."""
        members = self.family.members.items()
        return [key for key, it in members if key not in self.listing.named and self.expects(it)]

    @cached_property
    def likeness(self) -> float:
        """From 0 to 1."""
        return self.share * len(self.shared) / (len(self.shared) + len(self.lacking))

    @cached_property
    def weight(self) -> int:
        """How unlikely it is that the names agree by chance."""
        written = map(self.listing.written, self.shared)
        return sum(1 + (it[0] in "-/" or is_distinctive(it)) for it in written) + MANY * self.is_by_path

    @cached_property
    def affinity(self) -> int:
        """How many words of the family's title and place stand around the listing."""
        path = self.family.path
        place = f"{self.family.title} {paths.stem(path)} {paths.name(paths.parent(path))}"
        return len(
            {it for it in _words(place) if not _KEYWORD.fullmatch(it)} & _words(surroundings(self.listing))
        )

    @property
    def is_verbatim(self) -> bool:
        """Whether the doc spells the names as the code does, but for a flag's dashes."""
        members = self.family.members
        return all(
            members[key].token.lstrip("-") == self.listing.written(key).lstrip("-") for key in self.shared
        )

    def expects(self, member: Member) -> bool:
        """Whether it is declared as all the listed ones are, and no more hidden than some of them."""
        if key_of(member.name) in _SUPPLIED or not self.form <= member.traits:
            return False
        return hiding_marks(member.token, member.statement) <= self._listed_marks

    @cached_property
    def form(self) -> frozenset[str]:
        """The traits of the listed members. Of a few, a shared word counts only if it sets them off."""
        members = self.family.members
        counts = Counter(trait for key in self.shared for trait in members[key].traits)
        shared = frozenset(
            trait for trait, count in counts.items() if count >= _NEARLY_ALL * len(self.shared)
        )
        if len(self.shared) >= MANY:
            return shared
        words = {trait for trait in shared if trait.startswith(("first ", "last "))}
        return shared - {word for word in words if sum(word not in it.traits for it in members.values()) < 2}

    @cached_property
    def _listed_marks(self) -> set[str]:
        listed = (self.family.members[key] for key in self.shared)
        marks: set[str] = set().union(*(hiding_marks(it.token, it.statement) for it in listed))
        is_private_too = any(self.listing.written(key).startswith("_") for key in self.shared)
        return marks if is_private_too else marks - {"_"}

    @property
    def _has_same_section(self) -> bool:
        shorter, longer = sorted(
            (f".{key_of(self.family.section)}", f".{key_of(self.listing.owner)}"), key=len
        )
        return longer.endswith(shorter)


def _words(text: str) -> set[str]:
    return {word.removesuffix("s") for word in word_parts(text)}
