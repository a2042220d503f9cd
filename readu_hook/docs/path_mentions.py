"""The paths that a doc names in code spans and commands."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from readu_hook import paths
from readu_hook.docs.commands import Command, Word, commands_in
from readu_hook.docs.model import Doc, Span
from readu_hook.docs.stance import sentence_around
from readu_hook.text.regex import regex

# After an option's `=` or curl's `@`; before a line number, a test's name or a mount point.
_PATH = regex(r"(?:[\w.-]++=)?@?(?P<path>[\w.][\w\u0300-\u036f./\\+@-]*+)(?::[^\\]*|#L\d+|[,)])?")
_OUTPUT_OPTIONS = frozenset({">", ">>", "-o", "-O", "--out", "--output", "--outfile", "-out"})
_CREATORS = frozenset({"touch", "mkdir", "tee", "nano", "vi", "vim", "rm"})
_COPIERS = frozenset({"cp", "mv", "ln", "copy"})
_ASKS_TO_CREATE = regex(
    r"\b(?:creat(?:e|es|ed|ing)|generat(?:e|es|ed|ing)|sav(?:e|es|ed)|produces?|(?:file|folder|directory) "
    r"(?:named|called)|your (?:own )?(?:\w+ )?(?:project|app|application|repo|repository)|your `)",
    re.IGNORECASE,
)


class PathMention(NamedTuple):
    span: Span
    path: str  # normalised, with forward slashes
    folder: str  # where earlier `cd`s led
    in_command: bool
    is_bare_name: bool  # a span with a file's name and no folder

    def bases(self, doc_path: str) -> list[str]:
        """The folders that the reader may be in."""
        starts = dict.fromkeys((paths.parent(doc_path), ""))
        return [base for start in starts if not paths.escapes(base := paths.join(start, self.folder))]


def path_mentions(doc: Doc) -> Iterator[PathMention]:
    for code in doc.code:
        if code.start in doc.hidden or code.start in doc.captions:
            continue
        for command in commands_in(doc, code):
            if command.folder is not None:
                yield from filter(None, (_mention(command, word) for word in command.words))


def _mention(command: Command, word: Word) -> PathMention | None:
    found = _PATH.fullmatch(word.text)
    if found is None or "://" in word.text:
        return None
    written = found["path"].replace("\\", "/")
    is_entered = command.program == "cd" and word != command.words[0]
    if not (is_entered or re.search(r"[./]|^[A-Z][a-z]+file$", written)):
        return None
    is_runnable = bool(re.match(r"[\w./]", command.words[0].text))  # not a line of a drawn tree
    in_command = (len(command.words) > 1 and is_runnable) or written.startswith("./")
    if not (in_command or command.code.inline):
        return None
    span = (word.start + found.start("path"), word.start + found.end("path"))
    is_bare_name = not in_command and "/" not in written
    return PathMention(span, paths.join("", written), command.folder or "", in_command, is_bare_name)


def is_made_by_reader(doc: Doc, mention: PathMention) -> bool:
    """Whether the doc tells the reader to create the file, or shows a command that does."""
    return _is_made(doc, paths.name(mention.path))


@lru_cache(maxsize=64)
def _is_made(doc: Doc, name: str) -> bool:
    read = None
    for found in doc.matches(rf"(?<![\w.-]){re.escape(name)}(?![\w-])", name):
        code = doc.code_at(found.start())
        line = doc.lines.line(doc.lines.number(found.start()))
        if code is None and re.search(r"```|title=|:caption:|filename", line):
            return True
        if (code is None or code.inline) and _is_asked_for(doc, found.span(), name):
            return True
        if code and code != read and any(_writes(command, name) for command in commands_in(doc, code)):
            return True
        read = code
    return False


def _is_asked_for(doc: Doc, span: Span, name: str) -> bool:
    lead = sentence_around(doc, *span).partition(name)[0][-50:]
    # "Generate the tables with `x.py`" names a tool, not a product.
    return bool(_ASKS_TO_CREATE.search(lead)) and not re.search(
        r"\b(?:with|by|using|run|from|see|via)\b", lead
    )


def _writes(command: Command, name: str) -> bool:
    words = [word.text for word in command.words]
    for index, word in enumerate(words[1:], 1):
        if paths.name(word.rstrip("/")) != name:
            continue
        is_copy = command.program in _COPIERS and index == len(words) - 1
        if is_copy or command.program in _CREATORS or words[index - 1] in _OUTPUT_OPTIONS or "://" in word:
            return True
    return False
