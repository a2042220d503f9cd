"""The versions, commands and names that an edit to a doc replaced. Wording does not count."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import Literal, NamedTuple

from readu_hook.change.hunks import Hunk
from readu_hook.docs.model import Doc
from readu_hook.docs.shell.commands import command_at
from readu_hook.text.regex import regex
from readu_hook.text.spelling import is_distinctive

# In ASCII, since Chinese and Japanese set no space between a name and the next word.
_TOKEN = regex(r"(?:(?<![\w-])--?)?\w+(?:[.-]\w+)*", re.ASCII)
_VERSION = regex(r"(?<![\d.])(?:\d+(?:\.\d+)+|(?<=\bv)\d+)(?!\d|\.\d)", re.ASCII)
_COMMENT = regex(r"(?:^|\s)(?:#|//) .*")
_PROMPT = regex(r"^\s*(?:[$%>] +)?")
_SHELLS = frozenset({"sh", "bash", "zsh", "shell", "console", "powershell", "cmd", "bat"})
_MAX_ROWS = 30  # of one hunk; more is a rewrite
_MAX_WIDTH = 1000  # characters; a longer row is data, and slow to compare
_SAME_ROW = 0.5  # likeness; with less than half in common, a row was replaced and not edited


class Update(NamedTuple):
    """`old` is a whole row of a code block, a whole code span, or a version in prose."""

    place: Literal["block", "span", "prose"]
    old: str
    new: str
    old_line: int
    new_line: int

    @property
    def dropped(self) -> set[str]:
        return _values(self.old) - _values(self.new)

    @property
    def gained(self) -> set[str]:
        return _values(self.new) - _values(self.old)

    @property
    def is_version(self) -> bool:
        return _VERSION.sub("", self.old) == _VERSION.sub("", self.new)


def tokens(text: str) -> list[str]:
    return _TOKEN.findall(text)


def bare_row(row: str) -> str:
    """Without the prompt, which editions write as they like, and the comment, which they translate."""
    return _PROMPT.sub("", _COMMENT.sub("", row)).rstrip()


def updates_in(old: Doc, new: Doc, hunks: list[Hunk]) -> Iterator[Update]:
    for hunk in hunks:
        for old_line, new_line in _pairs(old, new, hunk):
            for update in _row_updates(old, new, old_line, new_line):
                is_changed = tokens(update.old) != tokens(update.new)
                if is_changed and not any(places_of(update, new)) and not _only_moved(update, old):
                    yield update


def places_of(update: Update, doc: Doc) -> Iterator[tuple[int, int]]:
    """Where the doc has the old text in the same manner."""
    for found in re.finditer(re.escape(update.old), doc.text):
        start, end = found.span()
        code = doc.code_at(start)
        if start in doc.hidden:
            continue
        if update.place == "prose":
            whole = _VERSION.match(doc.text, start)
            is_same = whole is not None and whole.end() == end and (code is None or code.inline)
        elif update.place == "span":
            is_same = code is not None and code.inline and (code.start, code.end) == (start, end)
        else:
            is_same = code is not None and bare_row(doc.lines.line(doc.lines.number(start))) == update.old
        if is_same:
            yield start, end


def _only_moved(update: Update, old: Doc) -> bool:
    """A row that gave way to one which the doc had already was removed, not updated."""
    return update.place == "block" and any(places_of(update._replace(old=update.new), old))


def _values(text: str) -> set[str]:
    return {*_VERSION.findall(text), *tokens(_VERSION.sub(" ", text))}


def _pairs(old: Doc, new: Doc, hunk: Hunk) -> Iterator[tuple[int, int]]:
    """Each removed row with the added row that is most like it, if that is like no other as much."""
    if max(len(hunk.removed), len(hunk.added)) > _MAX_ROWS:
        return
    before, after = (
        {
            line: tokens(row)
            for line in lines
            if line <= len(doc.lines) and len(row := doc.lines.line(line)) < _MAX_WIDTH
        }
        for doc, lines in ((old, hunk.removed), (new, hunk.added))
    )
    scores = [
        (SequenceMatcher(None, before[one], after[other]).ratio(), one, other)
        for one in before
        for other in after
    ]
    for score, one, other in sorted(scores, key=lambda it: -it[0]):
        if score >= _SAME_ROW and one in before and other in after:
            del before[one], after[other]
            yield one, other


def _row_updates(old: Doc, new: Doc, old_line: int, new_line: int) -> Iterator[Update]:
    rows = old.lines.line(old_line), new.lines.line(new_line)
    start, end = old.lines.bounds(old_line)
    code = old.code_at(end - 1)
    if code and not code.inline:
        update = Update("block", bare_row(rows[0]), bare_row(rows[1]), old_line, new_line)
        command = command_at(old, start + rows[0].find(update.old))
        is_command = command and (code.language in _SHELLS or rows[0].lstrip().startswith("$ "))
        is_payload = update.old.startswith(('"', "'", "{"))  # the values in a request are only examples
        if len(tokens(update.old)) > 1 and (
            (is_command and not is_payload) or update.is_version or _is_renaming(update)
        ):
            yield update
        return
    for before, after in _replaced(_spans(old, old_line), _spans(new, new_line)):
        update = Update("span", before, after, old_line, new_line)
        if update.is_version or is_distinctive(before) or before.startswith("--"):
            yield update
    for before, after in _replaced(*(_VERSION.findall(row) for row in rows)):
        if "." in before:
            yield Update("prose", before, after, old_line, new_line)


def _is_renaming(update: Update) -> bool:
    dropped, gained = update.dropped, update.gained
    return len(dropped) == len(gained) == 1 and all(map(is_distinctive, dropped))


def _spans(doc: Doc, line: int) -> list[str]:
    start, end = doc.lines.bounds(line)
    return [doc.at(code) for code in doc.code if start <= code.start < code.end <= end]


def _replaced(old: list[str], new: list[str]) -> Iterator[tuple[str, str]]:
    for action, old_start, old_end, new_start, new_end in SequenceMatcher(None, old, new).get_opcodes():
        if action == "replace" and old_end - old_start == new_end - new_start:
            yield from zip(old[old_start:old_end], new[new_start:new_end], strict=True)
