"""Whether a listing that shares names with a set has to follow it."""

import re
from collections.abc import Iterator

from readu_hook import paths
from readu_hook.code.languages import language_of
from readu_hook.code.sets.changes import FEWEST, Revision, SetChange
from readu_hook.code.sets.outline import Outline
from readu_hook.code.sets.reading import CodeSet, key_of
from readu_hook.docs.listings.model import SPREAD
from readu_hook.docs.model import Doc
from readu_hook.docs.stance import speaks_of_past
from readu_hook.project.ownership import is_code
from readu_hook.proof.context import Context
from readu_hook.rules.lists.matching import Keyed
from readu_hook.rules.lists.wording import is_partial, surroundings
from readu_hook.text.regex import regex
from readu_hook.text.spelling import is_distinctive, squashed, word_parts

_WORD = regex(r"/[\w{}<>:./-]+|[\w+#-]+(?:\.[\w-]+)*")
_FALLBACK = regex(r"\s*(?:\} *)?(?:default|else|case _|\w+ =>|\*\))")
_REJECTS = regex(r"(?i)\b(?:raise|throw|panic|bail|abort|exit|err|error[fs]?)\b|unsupported|invalid|unknown")
_KEYWORD = regex(
    r"type|struct|class|enum|const|var|let|pub|public|private|static|final|export|interface|string|str|new"
    r"|map|self|this|return|the|for|and|not|def|func|switch|match|list|set|get|put|add|\w\w?"
)
_OWN_SHARE = 0.6  # of a listing's entries, those that must be members
_MANY = 6  # so many names do not agree by chance; a distinctive one counts twice
_LONG = 15  # entries; a reference this long is meant to be whole, though it may have fallen behind


def belongs(changed: SetChange, keyed: Keyed) -> bool:
    """Whether the listing is about this set, and not about another with like members."""
    old, _, revision = changed
    # A Go struct may hold what the flags set, but its fields are not the flags.
    if old.kind == "field" and keyed.listing.shape == "help" and paths.ending(old.path) == ".go":
        return False
    others = [it for it in (revision.sets[0] if revision else ()) if it.kind == old.kind and it.members]
    share = keyed.share({*old.members, *changed.added, *_kin(old, others, keyed)})
    if share < _OWN_SHARE / 2:
        return False
    around = {word.removesuffix("s") for word in word_parts(surroundings(keyed.doc, keyed.listing))}
    named, likeness, shared = _named_in(around, old.owner), keyed.likeness(old), keyed.shared(old)
    # The reference of a record has its inherited fields too.
    if share < _OWN_SHARE and not (old.kind == "field" and named and len(shared) >= _MANY):
        return False
    for other in others:
        if other.owner != old.owner and sum(key in other.members for key in shared) * 2 > len(shared):
            lead = keyed.likeness(other) - likeness
            if lead > 0 or (lead == 0 and _named_in(around, other.owner) > named):
                return False
    weight = sum(
        1 + (old.kind in ("flag", "route") or is_distinctive(old.members[key].name)) for key in shared
    )
    if weight >= _MANY or (weight > FEWEST and likeness == 1):
        return True
    return bool(named or _named_in(around, paths.stem(old.path)))


def missing(context: Context, changed: SetChange, keyed: Keyed, earlier: Keyed) -> list[str]:
    """The new members that belong in the listing. It must have had the old ones, but for a few of many."""
    old, new, revision = changed
    was, now = (revision.old, revision.new) if revision else (None, None)
    shape, listed = keyed.listing.shape, len(earlier.shared(old))
    lacking = {
        key for key in old.members if key not in earlier.named and _is_expected(old, key, earlier, was)
    }
    allowed = 0 if old.kind in ("file", "setting") else 0.25 if shape == "help" or listed >= _LONG else 0.15
    # A doc may give most members in one listing and explain the rest elsewhere.
    is_main = listed >= max(_MANY, 2 * len(lacking)) and shape != "enumeration"
    unexplained = lacking - _keys_in(_spans(earlier.doc)) if lacking and is_main else lacking
    if len(unexplained) > (listed + len(lacking)) * allowed:
        return []
    # Who adds one new member to the listing and not the others has chosen.
    if any(key in keyed.named and key not in earlier.named for key in changed.added):
        return []
    if is_partial(keyed.doc, keyed.listing) or speaks_of_past(
        keyed.doc, *min(it.name for it in keyed.named.values())
    ):
        return []
    is_whole = shape == "help" or (
        not lacking and shape not in SPREAD and earlier.share(old.members) >= _OWN_SHARE
    )
    wanted = [key for key in changed.added if key not in keyed.named and _is_expected(new, key, keyed, now)]
    mentioned = _keys_in(_nearby(keyed) if is_whole else _anywhere(context, keyed)) if wanted else set()
    wanted = [key for key in wanted if key not in mentioned]
    return [key for key in wanted if old.kind != "setting" or not _was_read(context, new.members[key].name)]


def outlived(changed: SetChange, keyed: Keyed, earlier: Keyed) -> Iterator[str]:
    """The lost members that the listing still has."""
    old, _, revision = changed
    if len(earlier.shared(old)) < len(old.members) * 0.3 or earlier.share(old.members) < 0.75:
        return
    for key in changed.removed:
        is_kept = key in keyed.named and key in earlier.named
        if not is_kept or (revision and _lives_on(changed, revision, key)):
            continue
        if not speaks_of_past(keyed.doc, *keyed.named[key].name):
            yield key


def _kin(found: CodeSet, others: list[CodeSet], keyed: Keyed) -> Iterator[str]:
    """One listing may serve several groups of flags, or the settings of several files."""
    if found.kind == "flag":
        yield from (key for other in others for key in other.members)
    elif found.kind == "setting":
        yield from (key for key in keyed.named if key.startswith(key_of(found.owner)))


def _named_in(around: set[str], owner: str) -> int:
    return len(
        {word.removesuffix("s") for word in word_parts(owner) if not _KEYWORD.fullmatch(word)} & around
    )


def _is_expected(found: CodeSet, key: str, keyed: Keyed, outline: Outline | None) -> bool:
    member = found.members[key]
    if outline and outline.is_hidden(found.kind, *member):
        return False
    if outline and found.kind == "field" and not outline.is_exposed(member.line):
        return not all(outline.is_exposed(found.members[other].line) for other in keyed.shared(found))
    # The labels of one arm are aliases, unless the doc tells them apart.
    if found.kind == "case":
        return sum(found.members[other].line == member.line for other in keyed.shared(found)) != 1
    return key not in ("help", "version") or found.kind not in ("flag", "command")


def _nearby(keyed: Keyed) -> str:
    """Where a whole listing may be amended in prose."""
    doc, (start, end) = keyed.doc, keyed.listing.span
    if keyed.listing.shape == "header row":
        return doc.text[start:end]
    following = next((heading.start for heading in doc.headings if heading.start > end), len(doc.text))
    reach = 300 if keyed.listing.shape == "enumeration" else 1500
    return doc.text[max(0, start - 200) : min(following, end + reach)]


def _anywhere(context: Context, keyed: Keyed) -> str:
    """One with gaps may leave a member to another place in its doc, or to a doc that the change wrote."""
    written = (doc.text for doc in context.changed_current_docs)
    return "\n".join((keyed.doc.text, *written))


def _was_read(context: Context, name: str) -> bool:
    """A setting that is new to one file may be old to the project."""
    tree, lacking = context.change.before, context.change.sieve.without([name])
    files = (path for path in tree.entries if path not in lacking and _is_program(path))
    return any(name in text for _, text in tree.stream(files))


def _is_program(path: str) -> bool:
    return language_of(path).is_program and is_code(path)


def _spans(doc: Doc) -> str:
    return "\n".join(doc.at(code) for code in doc.code if code.inline)


def _keys_in(text: str) -> set[str]:
    words = set(_WORD.findall(text))
    return {key_of(part) for word in words for part in (word.rstrip(".:"), *word.split("."))}


def _lives_on(changed: SetChange, revision: Revision, key: str) -> bool:
    """A value that the file still knows is lost only if the switch that dropped it refuses all others."""
    kind, name = changed.old.kind, squashed(changed.old.members[key].name)
    if kind == "field":
        # It may now be inherited.
        is_used = re.search(rf"\.{re.escape(name)}\b", squashed(revision.new.source.rough))
        return bool(is_used) or changed.old.owner != changed.new.owner
    if kind not in ("case", "value", "command"):
        # Any file may read a setting; `stale-name` looks through them all.
        return kind == "setting" or any(key in it.members and it.kind == kind for it in revision.sets[1])
    if not re.search(rf"""["'`]{re.escape(name)}["'`]""", squashed(revision.new.source.rough)):
        return False
    row, last = revision.new.row, max(member.line for member in changed.new.members.values())
    fallback = next((line for line in range(last, last + 12) if _FALLBACK.match(row(line))), None)
    return not (
        kind == "case" and fallback and _REJECTS.search(" ".join(map(row, range(fallback, fallback + 20))))
    )
