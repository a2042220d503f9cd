"""The shell commands that a doc shows, word by word. Nothing is ever run."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from readu_hook import paths
from readu_hook.docs.model import Code, Doc
from readu_hook.regex import regex

_SHELL = regex(
    r"(?:ba|z|fi|pw)?sh|shell(?:-?session|script)?|sh-session|console|terminal|powershell|ps1?|cmd|bat(?:ch)?"
    r"|doscon|te?xt|plaintext|none|"
)
_PROMPT = regex(r"[ \t>]*(?:(?:\([\w.-]+\) )?(?:[\w@:~/.-]*\$|%|PS[^>\n]*>|[A-Z]:[^>\n]*>) +)")
_TOKEN = regex(
    r"""(?P<continued>[\\^`]\n)|(?P<comment>(?<!\S)\#[^\n]*)|(?P<separator>\n|&&|\|\|?|;)"""
    r"""|"(?P<double>[^"\n]*)"(?!\S)|'(?P<single>[^'\n]*)'(?!\S)"""
    r"""|(?P<word>(?:"[^"]{0,2000}"|'[^']{0,2000}'|(?!\\\n|&&)[^\s;|])+)"""
)
_ASSIGNMENT = regex(r"\w+=")
_WRAPPERS = frozenset({"sudo", "env", "time", "exec", "nohup", ">"})


class Word(NamedTuple):
    start: int
    end: int
    text: str


class Command(NamedTuple):
    words: tuple[Word, ...]  # the program first, without variable assignments and wrappers such as sudo
    folder: str | None  # where earlier `cd`s in the block led, from where it began; None if unknown
    code: Code

    @property
    def program(self) -> str:
        return paths.name(self.words[0].text.replace("\\", "/")).removesuffix(".exe")

    @property
    def arguments(self) -> list[str]:
        return [word.text for word in self.words[1:]]


def commands_in(doc: Doc, code: Code) -> Iterator[Command]:
    if not _SHELL.fullmatch(code.language):
        return
    folder: str | None = ""
    cloned = ""
    for words in _split(doc.text, code):
        while len(words) > 1 and (words[0].text in _WRAPPERS or _ASSIGNMENT.match(words[0].text)):
            words = words[1:]
        command = Command(tuple(words), folder, code)
        yield command
        if command.program == "git" and "clone" in command.arguments:
            cloned = paths.name(command.arguments[-1].rstrip("/")).removesuffix(".git")
        elif command.program in ("cd", "pushd") and command.arguments and folder is not None:
            target = command.arguments[-1].replace("\\", "/")
            inner = paths.relative(target, cloned) if cloned and paths.is_within(target, cloned) else target
            folder = None if re.search(r"^[/~-]|[$<{%:]", target) else paths.join(folder, inner)


def command_at(doc: Doc, offset: int) -> Command | None:
    code = doc.code_at(offset)
    found = commands_in(doc, code) if code else ()
    return next(
        (command for command in found if command.words[0].start <= offset < command.words[-1].end), None
    )


def _split(text: str, code: Code) -> Iterator[list[Word]]:
    """In a block with prompts, the other lines are output."""
    has_prompts = any(_PROMPT.match(line) for line in text[code.start : code.end].split("\n"))
    position = code.start
    while position < code.end:
        if prompt := _PROMPT.match(text, position, code.end):
            position = prompt.end()
        elif has_prompts:
            position = text.find("\n", position, code.end) + 1 or code.end
            continue
        words: list[Word] = []
        tokens, position = _TOKEN.finditer(text, position, code.end), code.end
        for token in tokens:
            kind = token.lastgroup or ""
            if kind == "separator" and not (code.inline and token[0] == "\n"):
                if words:
                    yield words
                words = []
                if token[0] == "\n":
                    position = token.end()
                    break
            elif kind in ("word", "double", "single"):
                words.append(Word(*token.span(kind), token[kind]))
        if words:
            yield words
