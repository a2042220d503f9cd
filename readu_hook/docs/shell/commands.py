"""The shell commands that a doc shows, word by word. Nothing is ever run."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import lru_cache
from itertools import dropwhile
from typing import NamedTuple

from readu_hook import paths
from readu_hook.docs.model import Code, Doc
from readu_hook.text.regex import regex

_SHELL = regex(
    r"(?:ba|z|fi|pw)?sh|shell(?:-?session|script)?|sh-session|console|terminal|powershell|ps1?|cmd|bat(?:ch)?"
    r"|doscon|te?xt|plaintext|none|"
)
_PROMPT = regex(
    r"""(?x)
    [ \t>]*
    (?: (?: \([\w.-]+\)[ ] )?  # a virtual environment
        (?: [\w@:~/.-]*\$ | % | PS[^>\n]*> | [A-Z]:[^>\n]*> ) [ ]+ )
    """
)
_TOKEN = regex(
    r"""(?x)
    (?P<continued> [\\^`]\n )  # as POSIX, cmd and PowerShell write it
    | (?P<comment> (?<!\S)\#[^\n]* )
    | (?P<separator> \n | && | \|\|? | ; )
    | "(?P<double> [^"\n]* )" (?!\S)
    | '(?P<single> [^'\n]* )' (?!\S)
    | (?P<word> (?: "[^"]{0,2000}" | '[^']{0,2000}' | (?!\\\n|&&)[^\s;|] )+ )
    """
)
_ASSIGNMENT = regex(r"\w+=")
_WRAPPERS = frozenset({"sudo", "env", "time", "exec", "nohup", ">"})
_MAX_FOLDER = 1_000  # characters, lest a long run of `cd`s cost its square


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
        return program_name(self.words[0])

    @property
    def arguments(self) -> list[str]:
        return [word.text for word in self.words[1:]]


def program_name(word: Word) -> str:
    return paths.name(word.text.replace("\\", "/")).removesuffix(".exe")


def commands_in(doc: Doc, code: Code) -> Iterator[Command]:
    if not _SHELL.fullmatch(code.language):
        return
    folder: str | None = ""
    cloned = ""
    for words in _split(doc.text, code):
        command = Command((*dropwhile(_precedes_program, words[:-1]), words[-1]), folder, code)
        yield command
        if command.program == "git" and "clone" in command.arguments:
            cloned = paths.name(command.arguments[-1].rstrip("/")).removesuffix(".git")
        elif command.program in ("cd", "pushd") and command.arguments and folder is not None:
            target = command.arguments[-1].replace("\\", "/")
            inner = paths.relative(target, cloned) if cloned and paths.is_within(target, cloned) else target
            folder = paths.join(folder, inner) if can_follow_cd(folder, target) else None


def can_follow_cd(folder: str, target: str) -> bool:
    """Not to an absolute path, a variable or a placeholder."""
    return not re.search(r"^[/~-]|[$<{%:]", target) and len(folder) <= _MAX_FOLDER


def command_at(doc: Doc, offset: int) -> Command | None:
    code = doc.code_at(offset)
    found = _commands(doc, code) if code else []
    index = bisect_right(found, offset, key=lambda command: command.words[0].start) - 1
    return found[index] if index >= 0 and offset < found[index].words[-1].end else None


@lru_cache(maxsize=4)
def _commands(doc: Doc, code: Code) -> list[Command]:
    return list(commands_in(doc, code))


def _precedes_program(word: Word) -> bool:
    return word.text in _WRAPPERS or bool(_ASSIGNMENT.match(word.text))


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
