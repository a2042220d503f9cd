"""Whether a listing that shares names with a set has to follow it."""

import re
from collections.abc import Iterator

from readu_hook.docs.past import speaks_of_past
from readu_hook.facts.model import is_distinctive, word_parts
from readu_hook.facts.sets import CodeSet, key_of, squashed
from readu_hook.facts.sets_changes import Revision, SetChange
from readu_hook.facts.sets_outline import Outline
from readu_hook.regex import regex
from readu_hook.rules.lists.matching import Keyed
from readu_hook.rules.lists.wording import is_partial, surroundings

_WORD = regex(r"/[\w{}<>:./-]+|[\w+#-]+(?:\.[\w-]+)*")
_REJECTS = regex(
    r"(?i)\b(?:raise|throw|panic|bail|abort|exit|err|errorf?|errors)\b|unsupported|invalid|unknown"
)
_FALLBACK = regex(r"\s*(?:\} *)?(?:default|else|case _|_ =>|\w+ =>|\*\))")
_KEYWORDS = frozenset(
    "type struct class enum const var let pub public private static final export interface string str new map "
    "self this return the for and not def func switch match list set get put add".split()
)
_OWN_SHARE = 0.6  # of a listing's entries, those that must be members
_MANY = 6  # so many names do not agree by chance


def missing(changed: SetChange, keyed: Keyed, earlier: Keyed) -> list[str]:
    """The new members that belong in the listing. It must have had the old ones, give or take a few of many."""
    old, new, revision = changed
    visible = [
        key
        for key in old.members
        if key in earlier.named or _is_expected(old, key, earlier, revision and revision.old)
    ]
    listed = earlier.shared(old)
    lacking = len(visible) - len(listed)
    is_pasted = keyed.listing.shape == "help"
    if lacking > len(visible) * (0.25 if is_pasted else 0.15) or (lacking and old.kind == "file"):
        return []
    # Who adds one new member to the listing and not the others has chosen.
    if any(key in keyed.named and key not in earlier.named for key in changed.added):
        return []
    if is_partial(keyed.doc, keyed.listing) or speaks_of_past(keyed.doc, *_first_name(keyed)):
        return []
    wanted = [key for key in changed.added if _is_expected(new, key, keyed, revision and revision.new)]
    return [key for key in wanted if not _is_mentioned(keyed, key, is_strict=is_pasted or not lacking)]


def outlived(changed: SetChange, keyed: Keyed, earlier: Keyed) -> Iterator[str]:
    """The lost members that the listing still has."""
    old, _, revision = changed
    if len(earlier.shared(old)) < len(old.members) * 0.3 or earlier.share(old.members) < 0.75:
        return
    for key in changed.removed:
        if (
            key in keyed.named
            and key in earlier.named
            and not speaks_of_past(keyed.doc, *keyed.named[key].name)
        ):
            if revision is None or not _lives_on(changed, revision, key):
                yield key


def belongs(changed: SetChange, keyed: Keyed) -> bool:
    """Whether the listing is about this set, and not about another with like members."""
    old, _, revision = changed
    others = [other for other in (revision.sets[0] if revision else ()) if other is not old and other.members]
    kin = {key for other in others if other.kind == old.kind == "flag" for key in other.members}
    if keyed.share({*old.members, *kin, *changed.added}) < _OWN_SHARE:
        return False
    around = set(word_parts(surroundings(keyed.doc, keyed.listing)))
    around |= {word.removesuffix("s") for word in around}
    named = _named_in(around, old.owner)
    for other in others:
        if other.kind == old.kind and other.owner != old.owner and not (kin and kin.isdisjoint(old.members)):
            lead = keyed.likeness(other) - keyed.likeness(old)
            if (lead > 0 and old.kind != "flag") or (lead == 0 and _named_in(around, other.owner) > named):
                return False
    shared = keyed.shared(old)
    telling = sum(is_distinctive(old.members[key].name) or old.kind in ("flag", "route") for key in shared)
    if len(shared) + telling >= _MANY:
        return True
    is_exact = keyed.likeness(old) == 1
    return bool(named or _named_in(around, old.path.rpartition("/")[2])) or (
        is_exact and len(shared) + telling > 3
    )


def _named_in(around: set[str], owner: str) -> int:
    words = {word.removesuffix("s") for word in word_parts(owner) if len(word) > 2 and word not in _KEYWORDS}
    return len(words & around)


def _is_expected(found: CodeSet, key: str, keyed: Keyed, outline: Outline | None) -> bool:
    member = found.members[key]
    if outline and outline.is_hidden(found.kind, *member):
        return False
    # The labels of one arm are aliases, unless the doc tells them apart.
    if found.kind == "case":
        return sum(found.members[other].line == member.line for other in keyed.shared(found)) != 1
    return key not in ("help", "version") or found.kind not in ("flag", "command")


def _is_mentioned(keyed: Keyed, key: str, is_strict: bool) -> bool:
    """A complete listing must have it nearby. One that had gaps may leave it to any other place in the doc."""
    doc, (start, end) = keyed.doc, keyed.listing.span
    if keyed.listing.shape == "header row":
        text = doc.text[start:end]
    elif is_strict and keyed.listing.shape not in ("sections", "routes"):
        is_inline = keyed.listing.shape == "enumeration"
        following = next((heading.start for heading in doc.headings if heading.start > end), len(doc.text))
        text = doc.text[max(0, start - 200) : min(following, end + (300 if is_inline else 1500))]
    else:
        text = doc.text
    words = {key_of(part) for word in _WORD.findall(text) for part in (word.rstrip(".:"), *word.split("."))}
    return key in keyed.named or key in words


def _first_name(keyed: Keyed) -> tuple[int, int]:
    return next(iter(keyed.named.values())).name


def _lives_on(changed: SetChange, revision: Revision, key: str) -> bool:
    """A value that the file still knows is lost only if the switch that dropped it refuses all others."""
    member = changed.old.members[key]
    if changed.old.kind not in ("case", "value", "command"):
        return any(
            key in other.members and other.kind == changed.old.kind
            for other in revision.sets[1]
            if changed.old.kind != "field"
        )
    if not re.search(
        rf"""["'`]{re.escape(squashed(member.name))}["'`]""", squashed(revision.new.source.rough)
    ):
        return False
    if changed.old.kind != "case":
        return True
    outline, last = revision.new, max(member.line for member in changed.new.members.values())
    fallback = next((line for line in range(last, last + 12) if _FALLBACK.match(outline.row(line))), None)
    return not fallback or not _REJECTS.search(" ".join(map(outline.row, range(fallback, fallback + 20))))
