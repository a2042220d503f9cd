"""Listings that did not follow their set."""

import re
from collections.abc import Iterable, Iterator

from readu_hook.change.tree import Tree
from readu_hook.code.sets.changes import Revision, SetChange
from readu_hook.code.sets.reading import Member
from readu_hook.data.alert import Evidence
from readu_hook.docs.listings.model import SPREAD
from readu_hook.project.ownership import is_own_code
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import line_gone, line_now, path_gone
from readu_hook.proof.finding import Finding, Rewrite
from readu_hook.rules.lists.lookalikes import own_sections
from readu_hook.rules.lists.matching import Keyed, Listings
from readu_hook.rules.lists.proof import belongs, missing, outlived
from readu_hook.rules.lists.writing import insertion, place_for, removal, spelled

_NEARLY = 0.1  # a listing that is less alike than the best by more than this is another program's


def gaps(context: Context, revised: list[Revision], changes: list[SetChange]) -> Iterator[Finding]:
    listings = Listings(context)
    told: set[tuple[str, str, int]] = set()
    for changed in changes:
        for keyed, earlier, is_best in _matches(context.change.after, listings, changed):
            lost = [
                key
                for key in (
                    outlived(changed, keyed, earlier) if is_best or changed.old.kind == "case" else ()
                )
                if not _has_moved(changed.old.members[key], changed, _added_code(context, revised))
            ]
            new = [
                key
                for key in (missing(context, changed, keyed, earlier) if is_best else ())
                if not _has_moved(changed.new.members[key], changed, (it.removed for it in revised))
            ]
            # Several sets may have the same members, and a gathered listing repeats its parts.
            path, start = keyed.doc.path, -1 if keyed.listing.shape == "gathered" else keyed.listing.span[0]
            new = [key for key in new if (path, key, start) not in told]
            told.update((path, key, place) for key in new for place in (start, -1))
            yield from _findings(context, changed, keyed, lost, new)


def _matches(tree: Tree, listings: Listings, changed: SetChange) -> Iterator[tuple[Keyed, Keyed, bool]]:
    """Each listing as it is and as it was, and whether none is much more like the set."""
    found, added, removed = listings.standing_for(changed), set(changed.added), set(changed.removed)
    if all(added <= keyed.named.keys() and removed.isdisjoint(keyed.named) for keyed in found):
        return iter(())
    matches = [
        (keyed, earlier, earlier.likeness(changed.old))
        for keyed in found
        if (earlier := listings.earlier(keyed)) and belongs(changed, earlier)
    ]
    if changed.old.kind in ("field", "value"):
        own = own_sections(tree, changed.old, [keyed for keyed, _, _ in matches])
        matches = [match for match in matches if any(match[0] is keyed for keyed in own)]
    best = max((likeness for _, _, likeness in matches), default=0)
    return ((keyed, earlier, likeness >= best - _NEARLY) for keyed, earlier, likeness in matches)


def _findings(
    context: Context, changed: SetChange, keyed: Keyed, lost: list[str], new: list[str]
) -> Iterator[Finding]:
    shape = keyed.listing.shape
    noun = "reference" if shape in SPREAD else "list" if shape == "enumeration" else shape
    for key in lost:
        name, written = keyed.named[key].name, keyed.written(key)
        if heir := _heir(changed, key, new):
            new = [other for other in new if other != heir]
            successor = spelled(changed, keyed, heir)
            message = f"the {noun} has `{written}` where the code now has `{successor}`"
            rewrite = Rewrite(((name, successor),), safe=False)
            yield Finding(keyed.doc, name, "warning", message, _gained(context, changed, heir), rewrite)
        else:
            message = f"the {noun} still has `{written}`, which the code dropped"
            yield Finding(
                keyed.doc, name, "warning", message, _lost(context, changed, key), removal(keyed, key)
            )
    if new and (span := place_for(changed, keyed, new[0])):
        names = [f"`{spelled(changed, keyed, key)}`" for key in new]
        shown = ", ".join(names[:4]) + (f" and {len(names) - 4} more" if len(names) > 4 else "")
        message = f"the {noun} lacks {shown}, which the code gained"
        yield Finding(
            keyed.doc,
            span,
            "warning",
            message,
            _gained(context, changed, new[0]),
            insertion(changed, keyed, new),
        )


def _heir(changed: SetChange, key: str, new: list[str]) -> str | None:
    """The new member that took the place of a lost one."""
    olds, news = list(changed.old.members), list(changed.new.members)
    heir = news[olds.index(key)] if len(olds) == len(news) else None
    return heir if heir in new else None


def _has_moved(member: Member, changed: SetChange, rows: Iterable[str]) -> bool:
    """Whether the other side of the change has the name too: then it only stands elsewhere."""
    name = re.escape(member.name.lstrip("-"))
    is_symbol = changed.old.kind in ("field", "constant", "file")
    pattern = rf"(?<![\w.-]){name}(?![\w-])" if is_symbol else rf"""(?:["'`]|--){name}(?![\w /-])"""
    return any(re.search(pattern, text) for text in rows)


def _added_code(context: Context, revised: list[Revision]) -> Iterator[str]:
    yield from (revision.added for revision in revised)
    tree = context.change.after
    for path, file in context.change.by_new_path.items():
        if not file.old and is_own_code(tree, path):
            yield tree.text(path) or ""


def _gained(context: Context, changed: SetChange, key: str) -> Evidence:
    member = changed.new.members[key]
    if changed.revision is None:
        return Evidence(
            f"{changed.new.path}/{member.name}{changed.new.owner}".lstrip("/"), 1, "after", "", "was added", 1
        )
    return line_now(context.change.after, changed.new.path, member.line)


def _lost(context: Context, changed: SetChange, key: str) -> Evidence:
    member = changed.old.members[key]
    if changed.revision is None:
        return path_gone(context.change, f"{changed.old.path}/{member.name}{changed.old.owner}".lstrip("/"))
    return line_gone(context.change, changed.old.path, member.line)
