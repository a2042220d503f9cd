"""The shell commands that a doc shows, word by word. Nothing is ever run."""

from bisect import bisect_right
from collections.abc import Iterator, Set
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
_UNKNOWN_FOLDER = regex(r"^[/~-]|[$<{%:]")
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
    enters: str | None = None  # the folder that it changes to; within the clone, if it enters one
    enters_clone: bool = False

    @property
    def program(self) -> str:
        return program_name(self.words[0])

    @property
    def arguments(self) -> list[str]:
        return [word.text for word in self.words[1:]]

    @property
    def clone(self) -> str:
        """The folder that `git clone` makes."""
        is_clone = self.program == "git" and "clone" in self.arguments
        return paths.name(self.arguments[-1].rstrip("/")).removesuffix(".git") if is_clone else ""

    def leads_from(self, folder: str | None) -> str | None:
        """None after a change to an absolute path, a variable or a placeholder."""
        if folder is None or self.enters is None:
            return folder
        is_known = not _UNKNOWN_FOLDER.search(self.enters) and len(folder) <= _MAX_FOLDER
        return paths.join(folder, self.enters) if is_known else None


def program_name(word: Word) -> str:
    return paths.name(word.text.replace("\\", "/")).removesuffix(".exe")


def commands_in(doc: Doc, code: Code, clones: Set[str] = frozenset()) -> Iterator[Command]:
    """A clone stands for the project's root. `clones` are those that other blocks made."""
    if not _SHELL.fullmatch(code.language):
        return
    folder: str | None = ""
    cloned = ""
    for words in _split(doc.text, code):
        command = Command((*dropwhile(_precedes_program, words[:-1]), words[-1]), folder, code)
        cloned = command.clone or cloned
        if command.program in ("cd", "pushd") and command.arguments:
            target = command.arguments[-1].replace("\\", "/")
            top, _, inner = target.partition("/")
            is_clone = bool(top) and (top == cloned or (top in clones and folder == ""))
            command = command._replace(enters=inner if is_clone else target, enters_clone=is_clone)
        yield command
        folder = command.leads_from(folder)


def clones_in(doc: Doc) -> set[str]:
    cloning = (code for code in doc.code if "git clone" in doc.at(code))
    return {command.clone for code in cloning for command in commands_in(doc, code)} - {""}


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
