"""The paths that a doc names outside its links."""

import re
from collections.abc import Iterator
from enum import Enum
from functools import lru_cache
from typing import NamedTuple
from unicodedata import normalize

from readu_hook import paths
from readu_hook.data.kind import Kind
from readu_hook.docs.classify import is_own_instructions
from readu_hook.docs.hedges import ASKS_FOR_FILE
from readu_hook.docs.markup.embeds import embeds_in
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span, Spans
from readu_hook.docs.sentences import sentence_around
from readu_hook.docs.shell.commands import Command, Word, clones_in, commands_in
from readu_hook.text.regex import regex

# After an option's `=` or curl's `@`; before a line number, a test's name or a mount point.
_PATH = regex(
    r"""(?x)
    (?:[\w.-]++=)? @?
    (?P<path> [\w.] [\w\u0300-\u036f./\\+@-]*+ )
    (?: :[^\\]* | \#L\d+ | [,)] )?  # a place in the file, or punctuation
    """
)
_OUTPUT_OPTIONS = frozenset({">", ">>", "-o", "-O", "--out", "--output", "--outfile", "-out"})
_CREATORS = frozenset({"touch", "mkdir", "tee", "nano", "vi", "vim", "rm"})
_COPIERS = frozenset({"cp", "mv", "ln", "copy"})
_LOOSE_PATH = regex(r"(?<![\w@./+$~\\-])[\w@+-]*+[./][\w@./+-]*+")
_LEAD = 80  # characters before a path; enough for a prompt, however far it is indented
_VERB_REACH = 50  # characters, about a clause, between a verb and the file that it asks for


class PathUse(Enum):
    CODE = "a code span or a command"
    PROSE = "bare in a sentence or a list"
    SUBPATH = "a folder of a module, after `//`"
    EXAMPLE = "anywhere else in code: a string, a comment, output"


class PathMention(NamedTuple):
    span: Span
    path: str  # normalised, with forward slashes
    folder: str  # where earlier `cd`s led
    in_command: bool  # or wherever else a program reads it, so that it must be exact
    is_bare_name: bool  # a file's name with no folder
    use: PathUse = PathUse.CODE

    def bases(self, doc_path: str) -> list[str]:
        """The folders that the path may start from."""
        starts = ("",) if self.use is PathUse.SUBPATH else dict.fromkeys((paths.parent(doc_path), ""))
        return [base for start in starts if not paths.escapes(base := paths.join(start, self.folder))]

    def in_doc(self, doc: Doc) -> Mention:
        return Mention(doc, self.span, self.path, Kind.PATH)


def mentions_of_files(doc: Doc, names: set[str]) -> Iterator[PathMention]:
    """Every path that ends in one of the names, in whatever syntax but that of a link or an embed."""
    embedded = [it.span for it in embeds_in(doc)]
    taken = Spans(embedded)
    named = (it for it in path_mentions(doc) if normalize("NFC", paths.name(it.path)) in names)
    in_code = [it for it in named if it.span[1] - 1 not in taken]
    yield from in_code
    taken = Spans([*embedded, *(it.span for it in in_code)])
    for found in _LOOSE_PATH.finditer(doc.text):
        start, written = found.start(), found[0].rstrip(".-")
        last = start + len(written) - 1
        is_named = normalize("NFC", paths.name(written.rstrip("/"))) in names
        if is_named and last not in taken and last not in doc.captions:
            yield from _loose_mention(doc, start, written)


def _loose_mention(doc: Doc, start: int, written: str) -> Iterator[PathMention]:
    end, code = start + len(written), doc.code_at(start)
    lead = doc.text[max(0, start - _LEAD) : start].rpartition("\n")[2]
    if "//" in written.lstrip("/"):
        use, written = (
            PathUse.SUBPATH,
            "" if doc.text.startswith("?ref=", end) else written.rpartition("//")[2],
        )
    elif start in doc.destinations or written.startswith(("/", "@")) or not re.search(r"[./]", written):
        return
    elif code and lead.strip() == "$":
        use = PathUse.CODE
    else:
        use = PathUse.EXAMPLE if code else PathUse.PROSE
    is_read = use not in (PathUse.PROSE, PathUse.EXAMPLE)
    if written:
        is_bare_name = not is_read and "/" not in written
        yield PathMention((end - len(written), end), paths.join("", written), "", is_read, is_bare_name, use)


def path_mentions(doc: Doc) -> Iterator[PathMention]:
    clones = clones_in(doc)
    for code in doc.code:
        if code.start in doc.hidden or code.start in doc.captions:
            continue
        for command in commands_in(doc, code, clones):
            if command.folder is not None and not (command.enters_clone and not command.enters):
                yield from filter(None, (_mention(command, word) for word in command.words))
    # People quote their paths, but instructions for an agent are often written without.
    for found in _LOOSE_PATH.finditer(doc.text) if is_own_instructions(doc.path) else ():
        start, written = found.start(), found[0].rstrip(".-")
        is_bare = not (doc.code_at(start) or start in doc.hidden or start in doc.captions)
        if is_bare and "/" in written and paths.ending(written) and "//" not in written:
            yield from _loose_mention(doc, start, written)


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
    lead = sentence_around(doc, *span).partition(name)[0][-_VERB_REACH:]
    # "Generate the tables with `x.py`" names a tool, not a product.
    return bool(ASKS_FOR_FILE.search(lead)) and not re.search(r"\b(?:with|by|using|run|from|see|via)\b", lead)


def _writes(command: Command, name: str) -> bool:
    words = [word.text for word in command.words]
    for index, word in enumerate(words[1:], 1):
        if paths.name(word.rstrip("/")) != name:
            continue
        is_copy = command.program in _COPIERS and index == len(words) - 1
        if is_copy or command.program in _CREATORS or words[index - 1] in _OUTPUT_OPTIONS or "://" in word:
            return True
    return False
