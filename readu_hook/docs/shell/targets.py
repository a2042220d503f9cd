"""The build targets, scripts, services and workspace packages that a doc's commands ask for."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from readu_hook import paths
from readu_hook.data.kind import Kind
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc
from readu_hook.docs.shell.commands import Command, Word, commands_in
from readu_hook.docs.shell.runners import RUNNERS, WORKSPACE, Runner
from readu_hook.text.regex import regex

_WORTH_READING = regex(rf"\b(?:{'|'.join(RUNNERS)}|compose|cd|pushd)\b|(?:bin|build\w{{0,40}})[/\\]")
_BUILT_PROGRAM = regex(
    r"""(?x)
    (?:\./)?
    (?: (?>[\w-]*build)[\w-]*/ (?:bin/)? | bin/ )
    (?: Release/ | Debug/ )?
    ([\w-]+) (?:\.exe)?
    """
)
_NAME = regex(r"[\w@][\w@:./+-]*")


class TargetUse(NamedTuple):
    mention: Mention  # its owner is the tool
    command: Command
    folder: str  # where the command's own block and options lead
    entered: str | None  # where earlier blocks of the section led; None if that cannot be told
    files: tuple[str, ...] = ()  # that the command names
    package: str = ""  # of the workspace, in whose folder it runs
    is_closed: bool = True  # False if the tool has such names of its own, or takes them from plugins


@lru_cache(maxsize=8)
def target_uses(doc: Doc) -> list[TargetUse]:
    uses: list[TargetUse] = []
    reached: dict[int, str | None] = {}  # by the start of a section
    for code in doc.code:
        if _WORTH_READING.search(doc.at(code)):
            sections = [-1, *(heading.start for heading in doc.headings_over(code.start))]
            # A title's section holds the whole doc, which no reader follows from top to bottom.
            near = sections[2:][-2:] or sections[-1:]
            entered = next((reached[it] for it in reversed(near) if it in reached), "")
            folder = entered
            for command in commands_in(doc, code):
                uses += _uses(doc, command, entered)
                if command.enters is not None:
                    folder = command.leads_from("" if command.enters_clone else folder)
                    reached[sections[-1]] = folder
    return uses


def _uses(doc: Doc, command: Command, entered: str | None) -> Iterator[TargetUse]:
    if command.folder is None:
        return
    first, whole = command.words[0], (command.words[0].start, command.words[-1].end)

    def use(tool: str, word: Word) -> TargetUse:
        mention = Mention(doc, word[:2], word.text, Kind.TARGET, tool, statement=whole)
        return TargetUse(mention, command, command.folder or "", entered)

    runner, words = _launched(command)
    if runner is None:
        if built := _BUILT_PROGRAM.fullmatch(first.text.replace("\\", "/")):
            yield use("cmake", _part(first, built, 1))._replace(is_closed=False)
        return
    options, operands = _sorted_words(runner, words)

    def values(names: str) -> list[Word]:
        return [value for name, value in options if name in names.split()]

    packages = values(runner.package)
    if [it.text for it in operands[:1]] == ["workspace"]:
        packages, operands = operands[1:2], _sorted_words(runner, (*operands[2:],))[1]
    yield from (use(WORKSPACE, it) for it in packages if _NAME.fullmatch(it.text) and "..." not in it.text)
    if {it.text for it in words}.isdisjoint(runner.elsewhere.split()):
        folder = paths.join(command.folder, "/".join(it.text for it in values(runner.folder)))
        files = tuple(paths.name(it.text) for it in values(runner.file))
        folder = paths.join(folder, "".join(paths.parent(it.text) for it in values(runner.file)[:1]))
        named, is_closed = _asked(runner, operands)
        listed = [_part(it, one) for it in values(runner.naming) for one in re.finditer(r"[^, ]+", it.text)]
        for word in filter(None, (_name_in(runner, it) for it in (*named, *listed))):
            package = "".join(it.text for it in packages[:1])
            yield use(runner.tool, word)._replace(
                folder=folder, files=files, package=package, is_closed=is_closed
            )


def _launched(command: Command) -> tuple[Runner | None, tuple[Word, ...]]:
    """The tool and its arguments, past such words as `bundle exec` and `python -m`."""
    words = command.words
    lead = [command.program, *command.arguments[:1]]
    if lead[1:] == ["compose"]:
        return RUNNERS["docker-compose"], words[2:]
    if len(words) > 2 and (lead in (["bundle", "exec"], ["poetry", "run"]) or lead[1:] == ["-m"]):
        return RUNNERS.get(words[2].text), words[3:]
    return RUNNERS.get(command.program.removesuffix(".bat")), words[1:]


def _sorted_words(runner: Runner, words: tuple[Word, ...]) -> tuple[list[tuple[str, Word]], list[Word]]:
    """The options, each with its value or else itself, and the operands."""
    options: list[tuple[str, Word]] = []
    operands: list[Word] = []
    remaining = iter(words)
    for word in remaining:
        if word.text == "--" or word.text.startswith((">", "<", "&", "2>")):
            break
        if joined := re.fullmatch(r"(--?[\w-]++)=(.+)", word.text):
            options.append((joined[1], _part(word, joined, 2)))
        elif word.text.startswith("-"):
            # After its verb, `-f` means `--follow` to Compose.
            if not (runner.verbs and operands and word.text in runner.file.split()):
                options.append((word.text, next(remaining, word) if runner.takes_value(word.text) else word))
        elif not re.match(r"[\w.]+=|\d+$", word.text):
            operands.append(word)
            if runner.hands_on([it.text for it in operands[:3]]):
                break
    return options, operands


def _asked(runner: Runner, operands: list[Word]) -> tuple[list[Word], bool]:
    """The operands that are targets, and whether only the project's files can define them."""
    verb = operands[0].text if operands else ""
    if verb in runner.verbs.split():
        return operands[1:], runner.is_closed
    if runner.bare and re.fullmatch(runner.bare, verb):
        return operands, runner.is_closed and not runner.verbs
    return [], runner.is_closed


def _name_in(runner: Runner, word: Word) -> Word | None:
    found = re.fullmatch(runner.spelling, word.text)
    return _part(word, found, 1) if found and _NAME.fullmatch(found[1]) else None


def _part(word: Word, found: re.Match[str], group: int = 0) -> Word:
    return Word(word.start + found.start(group), word.start + found.end(group), found[group])
