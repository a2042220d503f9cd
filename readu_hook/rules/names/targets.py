"""Commands that ask Make, npm, tox or CMake for a target that the change took away."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.definition import Definition
from readu_hook.code.edits import CodeEdit
from readu_hook.code.source import Source
from readu_hook.code.targets import tool_of, working_targets
from readu_hook.docs.commands import Command, Word, commands_in
from readu_hook.docs.model import Doc
from readu_hook.proof.context import Context
from readu_hook.rules.names.sighting import Sighting
from readu_hook.text.regex import regex

_BUILT_PROGRAM = regex(
    r"(?:\./)?(?:(?>[\w-]*build)[\w-]*/(?:bin/)?|bin/)(?:Release/|Debug/)?([\w-]+)(?:\.exe)?"
)
# Without `run`, these are the package manager's own commands.
_BUILT_IN = frozenset(
    {"install", "add", "remove", "publish", "pack", "init", "link", "version", "audit", "dlx"}
)
_ELSEWHERE = regex(
    r"-[Ccfw]$|--(?:directory|file|prefix|cwd|dir|filter|workspaces?|if-present|conf)\b|workspace"
)


class _Request(NamedTuple):
    tool: str
    word: Word


def target_sightings(context: Context, edits: list[CodeEdit]) -> Iterator[Sighting]:
    lost = [found for edit in edits if tool_of(edit.old.path) for found in _lost_targets(edit)]
    by_name: dict[tuple[str, str], list[Definition]] = {}
    for found in lost:
        by_name.setdefault((found.owner, found.name), []).append(found)
    for doc in context.current_docs_with({found.name for found in lost}):
        for code in doc.code:
            for command in commands_in(doc, code) if code.start not in doc.hidden else ():
                for tool, word in _requests(command):
                    for found in by_name.get((tool, word.text), []):
                        if _is_asked(context.change.after, doc, command, found):
                            yield Sighting(doc, word[:2], found, "error")


def _lost_targets(edit: CodeEdit) -> list[Definition]:
    kept = {found.name for found in working_targets(edit.new)}
    return [found for found in working_targets(edit.old) if found.name not in kept and "%" not in found.name]


def _requests(command: Command) -> Iterator[_Request]:
    program, (first, *words) = command.program, command.words
    operands = [word for word in words if not re.match(r"-|\w+=|\d+$", word.text)]
    if built := _BUILT_PROGRAM.fullmatch(first.text.replace("\\", "/")):
        yield _Request("cmake", Word(first.start + built.start(1), first.start + built.end(1), built[1]))
    elif program in ("make", "gmake", "ninja"):
        tools = ("cmake",) if program == "ninja" else ("make", "cmake")
        yield from (_Request(tool, word) for word in operands for tool in tools)
    elif program in ("npm", "pnpm", "yarn", "bun") and operands:
        if operands[0].text in ("run", "run-script"):
            yield from (_Request("npm", word) for word in operands[1:2])
        elif operands[0].text in ("test", "start") or (
            program != "npm" and operands[0].text not in _BUILT_IN
        ):
            yield _Request("npm", operands[0])
    elif program in ("tox", "cmake"):
        for option, value in zip(command.words, words, strict=False):
            if option.text in ("-e", "--target", "-t"):
                for name in re.finditer(r"[^,]+", value.text):
                    yield _Request(
                        program, Word(value.start + name.start(), value.start + name.end(), name[0])
                    )


def _is_asked(tree: Tree, doc: Doc, command: Command, lost: Definition) -> bool:
    """Whether the command meant that file's target, and no file answers to it now."""
    if command.folder is None:
        return False
    named = [
        value
        for option, value in zip(command.arguments, command.arguments[1:], strict=False)
        if option == "-C"
    ]
    is_built = _BUILT_PROGRAM.fullmatch(command.words[0].text.replace("\\", "/"))
    if not (named or is_built) and any(map(_ELSEWHERE.match, command.arguments)):
        return False
    inner = paths.join(command.folder, "".join(named[:1]))
    folders = {paths.join(start, inner) for start in (paths.parent(doc.path), "")}
    files = [path for path in tree.entries if tool_of(path) == lost.owner]
    if lost.owner == "cmake":
        # `make` runs CMake's targets only in a build folder, which has no Makefile in git.
        makefiles = [
            path for path in tree.entries if tool_of(path) == "make" and paths.parent(path) in folders
        ]
        if command.program in ("make", "gmake") and makefiles:
            return False
    else:
        if paths.parent(lost.path) not in folders and not lost.path.endswith(".mk"):
            return False
        # A bare mention may lean on a `cd` further up, so any file of the tool may answer it.
        if not command.code.inline and not re.search(r"\bcd ", doc.text[: command.code.start]):
            files = [path for path in files if paths.parent(path) in folders or path.endswith(".mk")]
    tree.preload(files)
    targets = [found.name for path in files for found in working_targets(Source(path, tree.text(path) or ""))]
    if lost.owner == "tox" and re.fullmatch(r"(?:py|pypy)?[\d.]*", lost.name):
        return False  # tox knows these without being told
    return not any(re.fullmatch(re.escape(target).replace("%", ".*"), lost.name) for target in targets)
