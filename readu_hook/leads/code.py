"""Clues from the changed lines of code, and from what stands around them."""

from collections import Counter
from collections.abc import Iterator

from readu_hook import paths
from readu_hook.change.diff import FileChange
from readu_hook.leads.clues import Clues
from readu_hook.leads.edits import FileEdit, read_edits
from readu_hook.leads.surroundings import enclosing, siblings
from readu_hook.leads.words import fold, is_filler
from readu_hook.project.ownership import is_own_code
from readu_hook.proof.context import Context
from readu_hook.text.regex import regex

_GONE = 1.5  # the file no longer has it
_CHANGED = 1.0  # the edit put it in or took it out
_AROUND = 0.7  # on a changed line, or the line that encloses it
_SIBLING = 1.0  # a list that lacks a new member has only the others
_FILE = 1.2
_FILE_NAME = 0.5  # docs name files such as `package.json` whatever is in them
_FOLDER = 0.5
_OLD_VERSION = 1.5
_BUMPED = 1.5

_MAX_ROWS = 12_000  # changed lines of all files together

_NAME = regex(r"[A-Za-z_]\w*(?:-[A-Za-z]\w*)*|\d{3,}")
_DOTTED = regex(r"(?<![\w-])[A-Za-z_][\w-]*+(?:[./][A-Za-z_][\w-]*+)+")
_STRING = regex(r"""(["'`])([^"'`\n]{3,200})\1""")
_PLACEHOLDER = regex(r"%[-+#.\d]*[a-z]+|\$?\{[^{}]*\}|\\[nt]")
_FUNCTION = regex(r"\b(?:def|func|fn|fun|function|public|protected)\b[^=\n]{0,100}?\b(\w{3,}) ?\(")
_DECIMAL = regex(r"(?<![\w.])v?((\d+)\.\d+)(?:\.\d+)*")
_PINNED = regex(r"(?<![\w-])([A-Za-z][\w-]{2,}+)[^\w\n]{1,8}v?(\d+\.\d+)")
_REMARK = regex(r"(?m)^[ \t]*+(?://(?!/)|/\*(?!.*\*/.)|\*/$|[*#](?= |$)).*")  # `///` may be a command's help
_TOKEN = regex(r"\w+|,(?!\s*+[)\]}])|[^\w\s,]")  # a trailing comma is none
_GENERATED = regex(r"(?i)do not edit|@generated|auto-?generated (?:file|by|code)")


def sources(context: Context) -> list[FileEdit]:
    """The edits to the project's own code: no docs, tests, lock files, or vendored or generated files."""
    change = context.change

    def is_source(file: FileChange) -> bool:
        tree, path = (change.after, file.new_path) if file.new else (change.before, file.old_path)
        return path is not None and is_own_code(tree, path) and not context.role_of(path)

    edits = read_edits(change, (file for file in change.files if file.old != file.new and is_source(file)))
    return [
        edit
        for edit in edits
        if (edit.old.changed or edit.new.changed)
        and not _GENERATED.search(edit.new.text or edit.old.text, 0, 500)
        and _substance(edit.old.text) != _substance(edit.new.text)
    ]


def _substance(text: str) -> list[str]:
    """What is left of code without its layout, its style of quotes and its lines of comment."""
    return _TOKEN.findall(_REMARK.sub("", text).replace("'", '"'))


def code_clues(edits: list[FileEdit]) -> Iterator[Clues]:
    for edit in edits:
        room = _MAX_ROWS // (2 * len(edits))
        removed, added = (side.excerpt(side.changed[:room]) for side in edit)
        clues = Clues(edit.path)
        _add_changed(clues, edit, removed, added)
        if edit.old.text and edit.new.text:
            _add_old_versions(clues, removed, added)
            _add_bumped(clues, removed, added, edit.focus)
            _add_surroundings(clues, edit, room)
        _add_path(clues, edit.path)
        yield clues


def _add_changed(clues: Clues, edit: FileEdit, removed: str, added: str) -> None:
    focus = edit.focus
    for find, add in ((_NAME.findall, clues.add_name), (_phrases, clues.add_phrase)):
        before, after = Counter(find(removed)), Counter(find(added))
        for name in before + after:
            if name.isdigit() and before[name] <= after[name]:
                continue  # only a number that went can be wrong in a doc; any other meets one by chance
            if name not in after and name not in edit.new.text:
                add(name, _GONE * focus)
            else:
                add(name, (_CHANGED if before[name] != after[name] else _AROUND) * focus)
    # A function with an everyday name, such as `download`, is known by how it is called.
    for name in _FUNCTION.findall(f"{removed}\n{added}"):
        clues.add(f".{name}(", name, _CHANGED * focus)
        clues.add_phrase(f"{paths.stem(edit.path)}.{name}", _CHANGED * focus)


def _phrases(text: str) -> Iterator[str]:
    """Dotted names, paths, and the fixed parts of messages."""
    yield from _DOTTED.findall(text)
    for _, string in _STRING.findall(text):
        yield from map(str.strip, _PLACEHOLDER.split(string))


def _add_old_versions(clues: Clues, removed: str, added: str) -> None:
    """A doc may give 10.1.40 as 10.1 or 10.x, each of which is wrong only if that part changed."""
    kept = {part for found in _DECIMAL.finditer(added) for part in (found[0], found[1], found[2])}
    for found in _DECIMAL.finditer(removed):
        for number in (found[0], found[1]):
            if number not in kept:
                clues.add(fold(number), number, _OLD_VERSION)
        if kept and found[2] not in kept:
            clues.add(fold(f"{found[2]}.x"), f"{found[2]}.x", _OLD_VERSION)


def _add_bumped(clues: Clues, removed: str, added: str, focus: float) -> None:
    """What a doc says of a dependency may not hold for its new version."""
    new = dict(_PINNED.findall(added))
    for name, version in _PINNED.findall(removed):
        if new.get(name, version) != version and fold(name) != fold("version") and not is_filler(fold(name)):
            clues.add(fold(name), name, _BUMPED * focus)


def _add_surroundings(clues: Clues, edit: FileEdit, room: int) -> None:
    for side in edit:
        for around, weight in ((enclosing, _AROUND), (siblings, _SIBLING)):
            text = side.excerpt(around(side.rows, side.changed[:room])[:room])
            for name in dict.fromkeys(_NAME.findall(text)):
                if not name.isdigit():
                    clues.add_name(name, weight * edit.focus)


def _add_path(clues: Clues, path: str) -> None:
    clues.add_name(paths.name(path).lstrip(".").partition(".")[0], _FILE)
    clues.add_phrase(paths.name(path), _FILE_NAME)
    for folder in path.split("/")[:-1]:
        clues.add_name(folder, _FOLDER)
