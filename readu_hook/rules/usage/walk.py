"""Goes through the words of one command line as the program would."""

import re
from collections.abc import Iterator

from readu_hook.code.programs.lookup import Trail, find_flag, flags_of, respelled, shows_all_flags
from readu_hook.code.programs.model import Interface
from readu_hook.code.programs.program import Program
from readu_hook.data.kind import Kind
from readu_hook.docs.flags import SUBCOMMAND, flag_in
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span
from readu_hook.docs.placeholders import is_stand_in, is_synopsis_word
from readu_hook.docs.shell.commands import Word
from readu_hook.proof.verdict import fails, holds, unknown
from readu_hook.rules.neighbours import nearest_name
from readu_hook.rules.usage.uses import TriedUse

_LIKENESS = 0.75  # one slip in four letters
_SHORTEST_MISSPELT = 4  # characters of a flag with its dashes; shorter ones are alike by chance


class Walk:
    def __init__(self, program: Program, name: str, doc: Doc, whole: Span) -> None:
        self._program, self._doc, self._whole = program, doc, whole
        self._trail: Trail = [program.root]
        self._said = [name]

    def through(self, words: tuple[Word, ...], title: str) -> Iterator[TriedUse]:
        if omission := self._omission(words, title):
            yield omission
            return
        waiting: list[Word] = []  # flags, until it is known whose they are
        value: bool | None = False  # whether the next word is a flag's value
        is_sure = True  # that an operand stands where the subcommand would
        for word in words:
            here, flag = self._trail[-1], flag_in(self._doc, word)
            is_value, value = value, False
            if is_value and here.command(word.text):
                return  # the flag's value may be optional
            if is_value:
                continue
            if flag:
                if found := find_flag(self._trail, flag.text):
                    yield self._flag(flag)
                else:
                    waiting.append(flag)
                value = False if "=" in word.text else found.takes_value if found else None
                is_sure &= value is not None
            elif command := here.command(word.text):
                if not here.convention.flags_float:
                    yield from map(self._flag, waiting)
                    waiting = []
                verdict = holds("it is a command", command.path, command.line)
                yield TriedUse(self._mention(word, Kind.COMMAND), verdict, choices=here.command_names)
                self._enter(command, word.text)
                is_sure = True
            else:
                yield from self._no_command(word) if is_sure and here.commands else ()
                if not _is_operand(here, word, may_be_value=is_value is None):
                    yield from () if here.convention.flags_float else map(self._flag, waiting)
                    return
                if here.ends_at_operand and is_value is not None:
                    break
                is_sure = False
        yield from map(self._flag, waiting)

    def listed(self, subcommand: str, flag: Word) -> Iterator[TriedUse]:
        """Such a list may have the program's own flags too, and those of further subcommands."""
        root = self._program.root
        command = root.command(subcommand)
        if command and not any(flag.text in it.flags for it in (root, *list(command.family())[1:])):
            self._enter(command, subcommand)
            # What exists nowhere and resembles nothing may be another program's.
            is_ours = any(flag.text in it.flags for it in root.family()) or respelled(self._trail, flag.text)
            yield self._flag(flag)._replace(if_new="warning" if is_ours else "doubt", if_held="warning")

    def _enter(self, command: Interface, name: str) -> None:
        self._trail.append(command)
        self._said.append(name)

    def _mention(self, word: Word, kind: Kind) -> Mention:
        return Mention(self._doc, word[:2], word.text, kind, " ".join(self._said), statement=self._whole)

    def _flag(self, word: Word) -> TriedUse:
        mention, here, name = self._mention(word, Kind.FLAG), self._trail[-1], word.text
        alike = frozenset(it for it in flags_of(self._trail) if (len(it) == 2) == (len(name) == 2))
        if found := find_flag(self._trail, name):
            return TriedUse(
                mention, holds(f"`{mention.owner}` takes it", found.path, found.line), choices=alike
            )
        if is_synopsis_word(name):
            return TriedUse(mention, unknown("it stands for any flag"))
        # Even where there may be more flags, none is `--a` beside `-a`.
        if not shows_all_flags(self._trail) and not (len(name) == 3 and name[1:] in here.flags):
            return TriedUse(mention, unknown(f"`{mention.owner}` may take more flags than its source shows"))
        spellings = {name, f"-{name}"} if here.convention.ignores_dashes else {name}
        if any(map(self._program.handles_elsewhere, spellings)):
            return TriedUse(mention, unknown("the code has the flag outside its parser"))
        root, message = self._program.root, f"`{mention.owner}` has no flag `{name}`"
        holder = next((it for it in root.family() if spellings & it.flags.keys()), None)
        near = respelled(self._trail, name) or (None if holder else _nearest_flag(self._trail, name))
        if holder and not near and (names := self._said if holder is root else holder.names):
            message += f", though `{names[0]}` has"
        if near and here.convention.ignores_dashes and not name.startswith("--"):
            near = f"-{near.lstrip('-')}"
        return TriedUse(mention, fails(message, here.path, here.line), near, choices=alike, if_held="error")

    def _no_command(self, word: Word) -> Iterator[TriedUse]:
        here, name, mention = self._trail[-1], word.text, self._mention(word, Kind.COMMAND)
        if (
            not SUBCOMMAND.fullmatch(name)
            or _is_any_command(here, name)
            or mention.doc.text[word.start - 1] in "\"'"
        ):
            return
        if not here.has_all_commands or self._program.handles_elsewhere(name):
            yield TriedUse(
                mention, unknown(f"`{mention.owner}` may have more commands than its source shows")
            )
            return
        verdict = fails(f"`{mention.owner}` has no command `{name}`", here.path, here.line)
        near = _further_down(here, name) or nearest_name(name, here.command_names, _LIKENESS)
        use = TriedUse(mention, verdict, near, choices=here.command_names)
        if here.takes_operands:
            yield use._replace(if_new=None)
        else:
            # Where nothing marks the line as a command, it may be a phrase or the program's output.
            yield use._replace(if_new="warning" if use.near or self._is_marked() else None, if_held="error")

    def _is_marked(self) -> bool:
        """By a shell's label, a prompt or a flag."""
        (start, end), doc = self._whole, self._doc
        code = doc.code_at(start)
        is_labelled = code and re.search("sh|console|terminal", code.language)
        return bool(is_labelled) or doc.text.endswith("$ ", 0, start) or " -" in doc.text[start:end]

    def _omission(self, words: tuple[Word, ...], title: str) -> TriedUse | None:
        """In the section of a subcommand, a line that gives its flags straight to the program."""
        root, first = self._program.root, flag_in(self._doc, words[0])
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
        fix = (words[0][:2], f"{title} {words[0].text}")
        return TriedUse(self._mention(first, Kind.FLAG), fails(message, command.path, command.line), fix=fix)


def _is_operand(here: Interface, word: Word, may_be_value: bool) -> bool:
    """Whether the word surely names no subcommand that we do not know, nor stands for one."""
    if not here.has_all_commands:
        return may_be_value and not here.commands
    if not here.commands:
        return True
    is_literal = bool(SUBCOMMAND.fullmatch(word.text) or re.search(r"\w\.\w|/|^\.$", word.text))
    is_blank = _is_any_command(here, word.text) or is_stand_in(word.text)
    return here.takes_operands and not is_blank and (is_literal or may_be_value)


def _further_down(here: Interface, name: str) -> str | None:
    """`cache enable` for `enable`, if only one subcommand has it."""
    parents = [it for it in here.commands if it.names and it.command(name)]
    return f"{parents[0].names[0]} {name}" if len(parents) == 1 else None


def _is_any_command(here: Interface, name: str) -> bool:
    """One that the framework supplies, or a word that stands for any."""
    return name in here.convention.commands.split() or is_synopsis_word(name)


def _nearest_flag(trail: Trail, written: str) -> str | None:
    names = {name.lstrip("-"): name for name in flags_of(trail) if len(name) >= _SHORTEST_MISSPELT}
    bare = written.lstrip("-")
    return names.get(nearest_name(bare, names, _LIKENESS) or "") if len(bare) > 2 else None
