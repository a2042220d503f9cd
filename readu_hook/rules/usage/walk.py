"""Goes through the words of one command line as the program would."""

import re
from collections.abc import Iterable, Iterator

from readu_hook.code.programs.model import Interface
from readu_hook.code.programs.program import Program
from readu_hook.docs.commands import Word
from readu_hook.docs.model import Doc, Span
from readu_hook.rules.neighbours import nearest_name
from readu_hook.rules.usage.claim import Claim, Fault, Place, is_placeholder, suggest
from readu_hook.rules.usage.flags import Trail, find_flag, flags_of, nearest_flag, respelled
from readu_hook.text.regex import regex

_FLAG = regex(r"\[?(--?[a-zA-Z][\w-]*)(?:\]|\[?=.*)?")
_PLAIN = regex(r"[a-z][a-z\d-]+")


class Walk:
    def __init__(self, program: Program, name: str, doc: Doc, whole: Span) -> None:
        self._program, self._doc, self._whole = program, doc, whole
        self._trail: Trail = [program.root]
        self._said = [name]

    def through(self, words: tuple[Word, ...], title: str) -> Iterator[Claim]:
        if omission := self._omission(words, title):
            yield omission
            return
        waiting: list[Word] = []  # flags, until it is known whose they are
        value: bool | None = False  # whether the next word is a flag's value
        is_sure = True  # that an operand stands where the subcommand would
        for word in words:
            here, flag = self._trail[-1], self._as_flag(word)
            is_value, value = value, False
            if is_value and here.command(word.text):
                return  # the flag's value may be optional
            if is_value:
                continue
            if flag:
                found = find_flag(self._trail, flag.text)
                yield from self._flags([flag]) if found else ()
                waiting += [] if found else [flag]
                value = False if "=" in word.text else found.takes_value if found else None
                is_sure &= value is not None
            elif command := here.command(word.text):
                if not here.dialect.flags_float:
                    yield from self._flags(waiting)
                    waiting = []
                yield self._claim(word, _place(command), _command_names(here))
                self._enter(command, word.text)
                is_sure = True
            elif _is_operand(here, word, may_be_value=is_value is None):
                if here.ends_at_operand and is_value is not None:
                    break
            else:
                yield from self._unknown_command(word) if is_sure else ()
                yield from () if here.dialect.flags_float else self._flags(waiting)
                return
        yield from self._flags(waiting)

    def listed(self, title: str, flag: Word) -> Iterator[Claim]:
        """Such a list may have the program's own flags too, and those of further subcommands."""
        command = self._program.root.command(title)
        if command and not any(
            flag.text in it.flags for it in (self._program.root, *list(command.family())[1:])
        ):
            self._enter(command, title)
            for claim in self._flags([flag]):
                # What exists nowhere and resembles nothing may be another program's.
                is_ours = any(flag.text in it.flags for it in self._program.root.family())
                fault = claim.fault and claim.fault._replace(if_held="warning")
                if fault and not (is_ours or respelled(self._trail, flag.text)):
                    fault = fault._replace(if_new=None)
                yield claim._replace(fault=fault)

    def _enter(self, command: Interface, name: str) -> None:
        self._trail.append(command)
        self._said.append(name)

    def _as_flag(self, word: Word) -> Word | None:
        found = _FLAG.fullmatch(word.text)
        if not found or self._doc.text[word.start - 1] in "\"'":
            return None
        return Word(word.start + found.start(1), word.start + found.end(1), found[1])

    def _claim(self, word: Word, place: Place, choices: Iterable[str], fault: Fault | None = None) -> Claim:
        return Claim((*self._said, word.text), word[:2], self._whole, place, fault, frozenset(choices))

    def _flags(self, flags: list[Word]) -> Iterator[Claim]:
        for word in flags:
            alike = (name for name in flags_of(self._trail) if (len(name) == 2) == (len(word.text) == 2))
            if found := find_flag(self._trail, word.text):
                yield self._claim(word, (found.path, found.line), alike)
            elif fault := self._unknown_flag(word):
                yield self._claim(word, _place(self._trail[-1]), alike, fault)

    def _unknown_flag(self, word: Word) -> Fault | None:
        here, root = self._trail[-1], self._program.root
        is_whole = here.has_all_flags and all(it.has_all_flags or not it.lends_flags for it in self._trail)
        # Even where there may be more flags, none is `--a` beside `-a`.
        is_slip = len(word.text) == 3 and word.text.startswith("--") and word.text[1:] in here.flags
        if not (is_whole or is_slip) or is_placeholder(word.text):
            return None
        spellings = {word.text, f"-{word.text}"} if here.dialect.ignores_dashes else {word.text}
        if any(map(self._program.handles_elsewhere, spellings)):
            return None
        message = f"`{' '.join(self._said)}` has no flag `{word.text}`"
        holders = [it for it in root.family() if spellings & it.flags.keys()]
        owners = [self._said[0] if it is root else "".join(it.names[:1]) for it in holders]
        near = respelled(self._trail, word.text) if owners else nearest_flag(self._trail, word.text)
        if any(owners[:1]) and not near:
            message += f", though `{owners[0]}` has"
        return suggest(message, word[:2], near)._replace(if_held="error")

    def _unknown_command(self, word: Word) -> Iterator[Claim]:
        here, name = self._trail[-1], word.text
        is_closed = here.has_all_commands and not here.takes_operands
        is_supplied = name in here.dialect.commands.split()
        if is_closed and _PLAIN.fullmatch(name) and not (is_supplied or is_placeholder(name)):
            if self._doc.text[word.start - 1] in "\"'" or self._program.handles_elsewhere(name):
                return
            near = nearest_name(name, _command_names(here), 0.75)
            fault = suggest(f"`{' '.join(self._said)}` has no command `{name}`", word[:2], near)
            # Where nothing marks the line as a command, it may be a phrase or the program's output.
            fault = fault._replace(if_held="error", if_new="warning" if near or self._is_marked() else None)
            yield self._claim(word, _place(here), _command_names(here), fault)

    def _is_marked(self) -> bool:
        """By a shell's label, a prompt or a flag."""
        (start, end), doc = self._whole, self._doc
        code = doc.code_at(start)
        is_labelled = code and re.search("sh|console|terminal", code.language)
        return bool(is_labelled) or doc.text.endswith("$ ", 0, start) or " -" in doc.text[start:end]

    def _omission(self, words: tuple[Word, ...], title: str) -> Claim | None:
        """In the section of a subcommand, a line that gives its flags straight to the program."""
        root, first = self._program.root, self._as_flag(words[0])
        command = root.command(title)
        if not (first and command) or root.takes_operands or any(root.command(it.text) for it in words):
            return None
        has_operand = any(not word.text.startswith("-") for word in words)
        is_its = find_flag([root, command], first.text) or (has_operand and not command.has_all_flags)
        is_roots = not root.has_all_flags and self._program.root_mentions(first.text)
        if not is_its or is_roots or find_flag([root], first.text):
            return None
        if any(re.match(r"[A-Z]{2}|[<\[$]|\.\.\.", word.text) for word in words):
            return None  # a placeholder may stand for the subcommand
        message = f"`{self._said[0]}` has no flag `{first.text}`; is `{title}` missing?"
        fault = Fault(message, (words[0][:2], f"{title} {words[0].text}"))
        return self._claim(first, _place(command), (), fault)


def _is_operand(here: Interface, word: Word, may_be_value: bool) -> bool:
    """Whether the word surely names no subcommand that we do not know, nor stands for one."""
    if not here.has_all_commands:
        return may_be_value and not here.commands
    if not here.commands:
        return True
    is_literal = bool(_PLAIN.fullmatch(word.text)) or bool(re.search(r"\w\.\w|/|^\.$", word.text))
    is_supplied = word.text in here.dialect.commands.split() or is_placeholder(word.text)
    return here.takes_operands and not is_supplied and (is_literal or may_be_value)


def _command_names(here: Interface) -> list[str]:
    return [name for command in here.commands for name in command.names]


def _place(command: Interface) -> Place:
    return command.path, command.line
