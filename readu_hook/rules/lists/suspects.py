"""The changed families that some doc may list, found without a parse until a doc has their names."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from readu_hook.code.changed_code import changed_code
from readu_hook.code.families.hints import RowHint, hints
from readu_hook.code.languages import language_of
from readu_hook.code.source import Source, source_of
from readu_hook.docs.listings.index import ListedNames
from readu_hook.docs.listings.names import key_of
from readu_hook.project.ownership import is_code, is_own_code
from readu_hook.proof.context import Context
from readu_hook.text.regex import regex
from readu_hook.text.spelling import is_distinctive, without_common_words

if TYPE_CHECKING:
    from readu_hook.code.families.model import Family, FamilyChange

FEWEST = 3  # members; two names stand together by chance
_PLENTY = 12  # members; so many make a reference, however large the family
_LARGEST = 400_000  # characters; a larger file is generated
_VARIABLE = regex(r"(?<![\w-])[A-Z][A-Z\d]++(?:_[A-Z\d]++)++(?!\w)")
# What these declare is for a service or a tool that the project uses.
_TOOLING = regex(r"(?:^|/)\.(?!pre-commit-hooks)")


def listed_names(context: Context) -> ListedNames:
    return ListedNames(context.after)


def revisions(context: Context) -> list[tuple[Source, Source]]:
    """Both versions of each changed file of the project's own; the one that does not exist is empty."""
    change, found = context.change, []
    for file in changed_code(change):
        language = language_of(file.path)
        is_read = (
            language.is_program
            or language.grammar
            or file.path.endswith((".toml", ".cmake", "CMakeLists.txt"))
        )
        if (
            is_read
            and file.old != file.new
            and is_own_code(change.after, file.path)
            and not _TOOLING.search(file.path)
        ):
            old = change.before.text(file.old_path) if file.old_path else ""
            new = change.after.text(file.new_path) if file.new_path else ""
            if old is not None and new is not None and len(new) < _LARGEST:
                found.append((source_of(file.old_path or file.path, old), source_of(file.path, new)))
    return found


def family_changes(context: Context) -> list["FamilyChange"]:
    return list(_suspected_changes(context))


def _suspected_changes(context: Context) -> Iterator["FamilyChange"]:
    for old, new in context.shared(revisions):
        gone, come = hints(old, new) if old.text and new.text else ([], [])
        lost = {token for hint in gone for token in _may_be_listed(context, hint, is_gone=True)}
        gained = {token for hint in come for token in _may_be_listed(context, hint, is_gone=False)}
        if lost or gained:
            from readu_hook.code.families.changes import changed_families

            yield from changed_families(
                old, new, lost, gained, lambda family, has_lost: any(docs_for(context, family, has_lost))
            )
        for prefix in (
            _listed_prefixes(context, old, new)
            if new.language.is_program or new.language.name == "cmake"
            else ()
        ):
            from readu_hook.code.families.variables import changed_variables

            yield changed_variables(context.change, old, new, prefix)
    moved = (file.path for file in context.change.files if file.old_path != file.new_path)
    if any(language_of(path).is_program and is_code(path) for path in moved):
        from readu_hook.code.families.folders import changed_folders

        yield from (
            it for it in changed_folders(context.change) if any(docs_for(context, it.old, bool(it.removed)))
        )


def _may_be_listed(context: Context, hint: RowHint, is_gone: bool) -> Iterator[str]:
    """Its tokens, if a listing has half their fellows, the nearest three or three distinctive ones.

    For a token that is gone, two suffice, but the listing must have it too.
    """
    if len(hint.fellows) < FEWEST - is_gone:
        return
    listed = context.shared(listed_names)
    half = FEWEST - 1 if is_gone else max(FEWEST, len(hint.fellows) / 2)
    rare = [name for name in hint.fellows if is_distinctive(name)]
    trimmed = without_common_words(list(hint.fellows)) if len(rare) * 2 > len(hint.fellows) else {}
    for names, fewest in (
        (hint.fellows, half),
        (rare, min(half, FEWEST)),
        (hint.fellows[:FEWEST], FEWEST),
        (trimmed.values(), half),
    ):
        keys = [key_of(name) for name in names]
        is_likely = len(listed.anywhere.intersection(keys)) >= fewest
        if is_likely and not is_gone and any(listed.docs_listing(keys, fewest)):
            yield from hint.tokens
            return
        for token in hint.tokens if is_likely and is_gone else ():
            spellings = (
                token,
                without_common_words([token, *hint.fellows]).get(token, token) if trimmed else token,
            )
            if any(any(listed.docs_listing(keys, fewest, key_of(it))) for it in set(spellings)):
                yield token


def docs_for(context: Context, family: "Family", has_lost: bool) -> Iterator[str]:
    """A listing with less than a fifth of the family says nothing of it, unless it keeps a lost member."""
    fewest = 1 if family.section else FEWEST
    if not has_lost:
        fewest = max(fewest, min(len(family.members) // 5, _PLENTY))
    return context.shared(listed_names).docs_listing(family.members, fewest)


def _listed_prefixes(context: Context, old: Source, new: Source) -> list[str]:
    """Of each variable that the docs now lack or keep, the longest start that several of theirs have."""
    had, has = set(old.rows), set(new.rows)
    gone, come = (set(_VARIABLE.findall("\n".join(rows))) for rows in (had - has, has - had))
    names = [it for it in come - gone if it not in old.text], [it for it in gone - come if it not in new.text]
    if not any(names):
        return []
    listed = context.shared(listed_names)
    suspects = [
        name
        for is_gone, its in enumerate(names)
        for name in its
        if (key_of(name) in listed.anywhere) == is_gone
    ]
    starts = ([name[: it.end()] for it in re.finditer("_", name)][::-1] for name in suspects)
    longest = (next((it for it in its if _is_listed_prefix(listed, it)), "") for its in starts)
    return sorted(set(longest) - {""})


def _is_listed_prefix(listed: ListedNames, prefix: str) -> bool:
    """Whether one listing has a good part of the variables that the docs name with it."""
    keys = [key_of(name) for name in listed.variables_with(prefix)]
    return any(listed.docs_listing(keys, max(FEWEST, min(len(keys) / 3, _PLENTY))))
