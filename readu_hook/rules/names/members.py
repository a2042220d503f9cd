"""Members that left their type, where the doc names the type: namesakes elsewhere do not keep them true."""

import re
from collections.abc import Iterator

from readu_hook.change.change import Change
from readu_hook.code.definition import Definition, Successor
from readu_hook.code.edits import CodeEdit
from readu_hook.code.keys import folded, may_define_keys
from readu_hook.code.members import lost_members, may_still_have, owners_in, section_of, suspect_members
from readu_hook.code.renames import successor_of
from readu_hook.data.kind import Kind
from readu_hook.docs.bindings import is_declared
from readu_hook.docs.keys import settings_in
from readu_hook.docs.model import Doc, Span
from readu_hook.project.ownership import example_folder
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import line_gone, line_now
from readu_hook.proof.finding import Finding, Rewrite
from readu_hook.rules.names.sighting import occurrences
from readu_hook.text.regex import regex
from readu_hook.text.search import Needles
from readu_hook.text.spelling import word_parts

_MEMBER = regex(r"(?:\.|::|#)([\w-]+)")
_OPENS_SECTION = regex(r"""["']?: *+\{? *\n|\]""")
_KEY = regex(r"""(?<![\w-])([\w-]++)["']? *[:=]""")
_SECTION_REACH = 1000  # characters


def member_uses(doc: Doc, member: Definition) -> Iterator[tuple[Span, bool]]:
    """Each with whether it is a configuration key. The span is that of the member's name."""
    if is_declared(doc, member.owner):
        return
    for found in occurrences(
        doc, rf"\b{member.owner}(?:\.|::|#)({re.escape(member.name)})(?![\w-])", member.name
    ):
        yield found.span(1), False
    section = section_of(member.owner)
    if not (section and folded(member.name)) or member.kind is not Kind.VALUE:
        return
    name = "[-_]?".join(word_parts(member.name))
    pattern = re.compile(
        rf"(?i)(?<![\w/-]){'[-_]?'.join(word_parts(member.owner)[:-1])}\.({name})(?![\w(/-])"
    )
    for found in occurrences(doc, pattern.pattern):
        if (code := doc.code_at(found.start())) and code.inline:
            yield found.span(1), True
    for (_, end), path in settings_in(doc):
        if (setting := pattern.search(path)) and setting.end() == len(path):
            yield (end - len(setting[1]), end), True


def left_their_owners(context: Context, edits: list[CodeEdit]) -> Iterator[Finding]:
    change = context.change
    for edit, names, paths in _suspected(context, edits):
        seen: set[tuple[str, str]] = set()
        for lost in lost_members(edit):
            if folded(lost.name) not in names or (lost.owner, lost.name) in seen:
                continue
            seen.add((lost.owner, lost.name))
            uses = [(doc, *use) for doc in context.after.docs(paths) for use in member_uses(doc, lost)]
            # A class that states its prefix has its keys checked by their whole paths.
            forms = {as_key for _, _, as_key in uses if not (as_key and may_define_keys(edit.old))}
            stale = {as_key for as_key in forms if not may_still_have(change, lost, edit.new, as_key)}
            successor = stale and (successor_of(change, edit, lost) or _new_home(lost, edits))
            for doc, span, as_key in uses:
                if as_key in stale:
                    yield _finding(change, doc, span, lost, successor or None, as_key)


def _suspected(context: Context, edits: list[CodeEdit]) -> Iterator[tuple[CodeEdit, set[str], set[str]]]:
    """The edits worth parsing, each with the suspects that docs write after their owner, and those docs."""
    by_needle: dict[str, list[CodeEdit]] = {}
    suspects = {
        edit: names
        for edit in edits
        if edit.new.text and not example_folder(edit.old.path) and (names := suspect_members(edit))
    }
    for edit in suspects:
        for owner in owners_in(edit.old):
            words = word_parts(owner)[:-1] if section_of(owner) else []
            camel = "".join([*words[:1], *map(str.title, words[1:])])
            for needle in {owner, camel, "-".join(words), "_".join(words)}:
                by_needle.setdefault(needle, []).append(edit)
    needles = Needles(by_needle)
    found: dict[CodeEdit, tuple[set[str], set[str]]] = {}
    for path, text in context.after.current_texts.items() if needles else ():
        for needle, _, end in needles.words_in(text):
            written = _written_after(text, end)
            for edit in by_needle[needle] if written else ():
                if names := written & suspects[edit]:
                    known, docs = found.setdefault(edit, (set(), set()))
                    known |= names
                    docs.add(path)
    return ((edit, *where) for edit, where in found.items())


def _written_after(text: str, end: int) -> set[str]:
    if member := _MEMBER.match(text, end):
        return {folded(member[1])}
    is_section = _OPENS_SECTION.match(text, end)
    return set(map(folded, _KEY.findall(text, end, end + _SECTION_REACH))) if is_section else set()


def _new_home(lost: Definition, edits: list[CodeEdit]) -> Successor | None:
    """The one type to which the change gave a member of that name."""
    homes = [
        found
        for edit in edits
        if any(lost.name in row for row in edit.added_rows)
        for found in edit.new.symbols
        if found.owner and (found.kind, found.name) == (lost.kind, lost.name)
        if not any((old.owner, old.name) == (found.owner, found.name) for old in edit.old.symbols)
    ]
    return Successor(homes[0], certain=False) if len({found.owner for found in homes}) == 1 else None


def in_manner_of(written: str, name: str) -> str:
    """A member's name as a key, joined as the doc joined the old one."""
    words = word_parts(name)
    joint = next((joint for joint in "-_" if joint in written or joint in name), "")
    return joint.join(words) if joint else name[:1].lower() + name[1:]


def _finding(
    change: Change, doc: Doc, span: Span, lost: Definition, successor: Successor | None, as_key: bool
) -> Finding:
    message = f"`{lost.owner}` no longer has `{lost.name}`"
    if successor is None:
        return Finding(doc, span, "warning", message, line_gone(change, lost.path, lost.line))
    new, written, rewrite = successor.definition, doc.at(span), None
    if new.owner == lost.owner:
        rewrite = Rewrite(((span, in_manner_of(written, new.name) if as_key else new.name),), safe=False)
    elif not as_key:
        start = doc.text.rfind(lost.owner, 0, span[0])
        rewrite = Rewrite((((start, start + len(lost.owner)), new.owner),), safe=False)
    message += f"; did you mean `{new.owner}.{new.name}`?"
    return Finding(doc, span, "warning", message, line_now(change.after, new.path, new.line), rewrite)
