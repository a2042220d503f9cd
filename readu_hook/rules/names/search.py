"""Finds the docs that may use what a change took away. It reads raw text, so most changes parse nothing."""

from collections.abc import Collection, Iterator

from readu_hook import paths
from readu_hook.code.definition import Definition
from readu_hook.code.edits import CodeEdit
from readu_hook.code.keys import folded
from readu_hook.code.members import lost_members, owners_in, section_of, suspect_members
from readu_hook.code.messages import removed_messages
from readu_hook.code.modules import lost_modules
from readu_hook.code.routes import fixed_start
from readu_hook.data.kind import Kind
from readu_hook.project.ownership import example_folder, is_helper
from readu_hook.proof.context import Context
from readu_hook.text.regex import regex
from readu_hook.text.search import Needles
from readu_hook.text.spelling import is_distinctive, word_parts

_MEMBER = regex(r"(?:\.|::|#)([\w-]+)")
_OPENS_SECTION = regex(r"""["']?: *+\{? *\n|\]|\n\s++:[\w-]++:""")
_KEY = regex(r"""(?<![\w-])([\w-]++)["']? *[:=,\n]""")
_SECTION_REACH = 1000  # characters after a section's name, within which its keys are looked for


def documented_losses(context: Context, edits: list[CodeEdit]) -> dict[Definition, set[str]]:
    """The definitions that the change took out, each with the docs that have its name."""
    change = context.change
    unparsed = [*lost_modules(change), *(found for edit in edits for found in removed_messages(edit))]
    docs = docs_with(
        context, {*(it.name for it in unparsed), *(it for edit in edits for it in edit.suspects)}
    )
    found = {
        lost: {path for path in docs[lost.name] if concerns(path, lost)}
        for lost in (*unparsed, *(lost for edit in edits for lost in edit.lost(docs)))
        if lost.name in docs
        # An installer that left the repository may be served from somewhere else now.
        if "/" in lost.path or not (is_helper(lost.path) and lost.path in change.removed_paths)
    }
    for lost, files in _written_after_owners(context, edits):
        found[lost] = files | found.get(lost, set())
    return {lost: files for lost, files in found.items() if files}


def docs_with(context: Context, names: Collection[str]) -> dict[str, set[str]]:
    """An example may nest a dotted key, so a doc counts that has each of its steps."""
    by_needle: dict[str, list[str]] = {}
    for name in names:
        for needle in _needles(name):
            by_needle.setdefault(needle, []).append(name)
    everyday = {name for name in names if name.isidentifier() and not is_distinctive(name)}
    needles = Needles(by_needle)
    found: dict[str, set[str]] = {}
    for path, text in context.after.current_texts.items() if needles else ():
        written = {
            needle
            for needle, start, end in needles.words_in(text)
            if needle not in everyday or _is_written_as_code(text, start, end)
        }
        for name in (name for needle in written for name in by_needle[needle]):
            if not _is_dotted(name) or all(step in text for step in name.split(".")[:-1]):
                found.setdefault(name, set()).add(path)
    return found


def concerns(doc_path: str, lost: Definition) -> bool:
    """An example's flags, variables and messages may be documented anywhere, the rest only beside it."""
    folder = example_folder(lost.path)
    is_public = lost.kind in (Kind.FLAG, Kind.VARIABLE, Kind.MESSAGE)
    return folder is None or is_public or paths.is_within(doc_path, folder)


def _needles(name: str) -> set[str]:
    if name.startswith("/"):
        return {fixed_start(name)}
    if name.startswith("--"):
        return {name[1:]}  # Go takes a flag with one dash too
    last = name.rpartition(".")[2]
    spellings = {f".{last}", f"{last}:", f'{last}":', f"{last} =", f"{last}="} if _is_dotted(name) else {name}
    return spellings | {spelling.replace("_", "\\_") for spelling in spellings}


def _is_dotted(name: str) -> bool:
    return "." in name and " " not in name and name[0] not in "/-"


def _is_written_as_code(text: str, start: int, end: int) -> bool:
    return text.endswith(tuple('`.:$#>"['), 0, start) or text.startswith(("(", "=", " =", ":", " |"), end)


def _written_after_owners(context: Context, edits: list[CodeEdit]) -> Iterator[tuple[Definition, set[str]]]:
    """Members whose word may well live on in their file, where a doc names their type or its section."""
    suspects = {
        edit: names
        for edit in edits
        if edit.new.text and not example_folder(edit.old.path) and (names := suspect_members(edit))
    }
    by_needle: dict[str, list[CodeEdit]] = {}
    for edit in suspects:
        for owner in owners_in(edit.old):
            words = word_parts(owner)[:-1] if section_of(owner) else []
            camel = "".join([*words[:1], *map(str.title, words[1:])])
            for needle in {owner, camel, "-".join(words), "_".join(words)}:
                by_needle.setdefault(needle, []).append(edit)
    needles = Needles(by_needle)
    found: dict[CodeEdit, dict[str, set[str]]] = {}
    for path, text in context.after.current_texts.items() if needles else ():
        for needle, _, end in needles.words_in(text):
            written = _written_after(text, end)
            for edit in by_needle[needle] if written else ():
                for name in written & suspects[edit]:
                    found.setdefault(edit, {}).setdefault(name, set()).add(path)
    for edit, docs in found.items():
        yield from ((lost, docs[folded(lost.name)]) for lost in lost_members(edit, set(docs)))


def _written_after(text: str, end: int) -> set[str]:
    if member := _MEMBER.match(text, end):
        return {folded(member[1])}
    is_section = _OPENS_SECTION.match(text, end)
    return set(map(folded, _KEY.findall(text, end, end + _SECTION_REACH))) if is_section else set()
