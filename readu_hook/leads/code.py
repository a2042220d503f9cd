"""Clues from the changed lines of code, and from what stands around them."""

from collections import Counter
from collections.abc import Iterable, Iterator

from readu_hook.change.diff import FileChange
from readu_hook.credentials import MASK, redact
from readu_hook.facts.files import is_own_code
from readu_hook.leads.clues import Clues
from readu_hook.leads.edits import Side, read_edits
from readu_hook.regex import regex
from readu_hook.rules.context import Context

_GONE = 1.5  # the file no longer has it
_CHANGED = 1.0  # the edit put it in or took it out
_ON_THE_LINE = 0.8
_ENCLOSING = 0.7
_SIBLING = 0.5

_SIBLINGS = 6  # on each side
_REACH = 300  # lines; no enclosing definition is looked for beyond this
_MAX_ROWS = 12_000  # changed lines of all files together
_MAX_WIDTH = 500  # characters; a longer line is data

_NAME = regex(r"[A-Za-z_]\w*(?:-[A-Za-z]\w*)*|\d+\.\d+|\d{3,}")
_DOTTED = regex(r"\b[A-Za-z_][\w-]*+(?:[./][A-Za-z_][\w-]*+)+")
_STRING = regex(r"""(["'`])([^"'`\n]{3,200})\1""")
_PLACEHOLDER = regex(r"%[-+#.\d]*[a-z]+|\$?\{[^{}]*\}|\\[nt]")
_COMMENT = regex(r"\s*(?://|/?\*|#(?:\s|$)|<!--)")
_GENERATED = regex(r"(?i)do not edit|@generated|auto-?generated (?:file|by|code)")


def is_source(context: Context, file: FileChange) -> bool:
    tree, path = (context.change.after, file.new_path) if file.new else (context.change.before, file.old_path)
    return path is not None and is_own_code(tree, path) and not context.role_of(path)


def add_code_clues(clues: Clues, context: Context) -> None:
    files = [file for file in context.change.files if file.old != file.new and is_source(context, file)]
    edits = [
        (old, new)
        for old, new in read_edits(context.change, files)
        if not _GENERATED.search(new.text or old.text, 0, 500)
    ]
    for old, new in edits:
        _add_edit(clues, old, new, _MAX_ROWS // (2 * len(edits)))


def _add_edit(clues: Clues, old: Side, new: Side, room: int) -> None:
    # In a rewrite, no one name matters as much as it does in a one-line edit.
    focus = (1 + (len(old.changed) + len(new.changed)) / 20) ** -0.15
    removed, added = _text(old, old.changed[:room]), _text(new, new.changed[:room])
    before, after = Counter(_NAME.findall(removed)), Counter(_NAME.findall(added))
    for name in before + after:
        if name not in after and name not in new.text:
            weight = _GONE
        else:
            weight = _CHANGED if before[name] != after[name] else _ON_THE_LINE
        clues.add_name(name, weight * focus)
    for text, other in ((removed, added), (added, removed)):
        for phrase in _phrases(text):
            weight = _GONE if phrase not in new.text else _ON_THE_LINE if phrase in other else _CHANGED
            clues.add_phrase(phrase, weight * focus)
    if old.text and new.text:
        for side in (old, new):
            for weight, rows in ((_ENCLOSING, _enclosing), (_SIBLING, _siblings)):
                around = {found for index in side.changed[:room] for found in rows(side.rows, index)}
                for name in _NAME.findall(_text(side, sorted(around)[:room])):
                    clues.add_name(name, weight * focus)


def _text(side: Side, indexes: Iterable[int]) -> str:
    rows = (side.rows[index] for index in indexes)
    return redact("\n".join(row for row in rows if len(row) <= _MAX_WIDTH)).replace(MASK, "")


def _phrases(text: str) -> Iterator[str]:
    """Dotted names, paths, and the fixed parts of messages."""
    yield from _DOTTED.findall(text)
    for _, string in _STRING.findall(text):
        yield from map(str.strip, _PLACEHOLDER.split(string))


def _depth(row: str) -> int:
    return len(row) - len(row.lstrip())


def _enclosing(rows: list[str], index: int) -> Iterator[int]:
    """The lines that open the blocks around a line. Indentation tells them in any language."""
    depth = _depth(rows[index])
    for above in range(index - 1, max(index - _REACH, -1), -1):
        row = rows[above]
        if depth == 0:
            if row.startswith("[") or not row.strip():
                yield from [above] if row.strip() else []
                return
        elif _depth(row) < depth and any(map(str.isalpha, row)) and not _COMMENT.match(row):
            yield above
            depth = _depth(row)


def _siblings(rows: list[str], index: int) -> Iterator[int]:
    """The nearest other members of the same struct, enum or list."""
    depth = _depth(rows[index])
    for step in (-1, 1):
        for other in range(index + step, index + step * (_SIBLINGS + 1), step):
            if not 0 <= other < len(rows) or (rows[other].strip() and _depth(rows[other]) < depth):
                break
            if _depth(rows[other]) == depth and not _COMMENT.match(rows[other]):
                yield other
