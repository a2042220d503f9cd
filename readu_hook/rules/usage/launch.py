"""Which of the project's programs a command starts, and with which words."""

import re
from typing import NamedTuple

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.languages import language_of
from readu_hook.code.programs.entries import (
    Entry,
    entries_of,
    go_files,
    python_entry,
    python_file,
    starts_program,
)
from readu_hook.docs.commands import Command, Word, commands_in
from readu_hook.docs.model import Doc
from readu_hook.project.ownership import example_folder, is_helper, is_own_code, project_names
from readu_hook.rules.names.programs import is_foreign
from readu_hook.text.regex import regex

_LAUNCHER = regex(
    r"(?:(?:npx|bunx|uvx)(?: -y)?|(?:uv|poetry|pipenv|pdm|hatch) run|(?:pnpm|bundle) exec) (?!-)"
)
_INTERPRETER = regex(r"python[\d.]*|py|node|ruby|(?:ba|z)?sh")
_EVERYDAY = regex(r"cd|echo|export|cat|mkdir|source|set|mv|chmod|test|install|touch|find|sed|go")
_SHOWS_PROGRAM = regex(
    r"import (?:argparse|click|typer)|\bpackage main\b|\bfn main\(|process\.argv|sys\.argv"
)
_GO_VALUED = ("-o", "-tags", "-ldflags", "-gcflags", "-mod", "-C", "-p", "-buildmode", "-modfile", "-exec")


class Launch(NamedTuple):
    name: str
    entry: Entry
    words: tuple[Word, ...]  # its arguments


class GoCommand(NamedTuple):
    options: dict[str, Word]  # each with its value, or with itself
    operands: tuple[Word, ...]


def launch_of(tree: Tree, doc: Doc, command: Command) -> Launch | None:
    words = command.words
    if launcher := _LAUNCHER.match(" ".join(word.text for word in words[:4])):
        words = words[launcher[0].count(" ") :]
    command = command._replace(words=words)
    program, first = command.program, "".join(command.arguments[:1])
    if _INTERPRETER.fullmatch(program) and first == "-m" and len(words) > 2:
        module = words[2].text
        path = python_file(tree, "", f"{module}.__main__") or python_file(tree, "", module)
        return (
            Launch(module, python_entry(tree, path), words[3:]) if path and is_own_code(tree, path) else None
        )
    if _INTERPRETER.fullmatch(program):
        return _script(tree, doc, command, words[1:]) if first else None
    if (program, first) == ("go", "run"):
        operands = go_command(command).operands
        folder = go_package(tree, doc, command, operands[0].text) if operands else None
        rest = tuple(word for word in operands[1:] if not word.text.endswith(".go"))
        return None if folder is None else _named(tree, Entry("go", folder, folder), rest)
    if (program, first) == ("cargo", "run"):
        return _cargo_run(tree, doc, command)
    if _EVERYDAY.fullmatch(program) or is_foreign(tree, program) or len(words) < 2:
        return None
    is_path = "/" in words[0].text.replace("\\", "/")
    return (is_path and (_script(tree, doc, command, words) or _built(tree, doc, command))) or _installed(
        tree, doc, command, is_path
    )


def go_command(command: Command) -> GoCommand:
    words, options = command.words[2:], {}
    while words and words[0].text.startswith("-"):
        name = "-" + words[0].text.lstrip("-").partition("=")[0]
        length = 2 if name in _GO_VALUED and "=" not in words[0].text and len(words) > 1 else 1
        options[name], words = words[length - 1], words[length:]
    return GoCommand(options, words)


def go_package(tree: Tree, doc: Doc, command: Command, written: str) -> str | None:
    """The folder of the package that a command names, if only one reading leads to a program."""
    if not written.startswith(".") and not written.endswith(".go"):
        return None
    found = _readings(doc, command, written)
    folders = {paths.parent(path) if path.endswith(".go") else path for path in found if path in tree}
    folders = {it for it in folders if go_files(tree, it) and starts_program(tree, Entry("go", it))}
    is_readers = "/" not in written.removeprefix("./") and _SHOWS_PROGRAM.search(doc.text)
    return folders.pop() if len(folders) == 1 and not is_readers else None


def _readings(doc: Doc, command: Command, written: str) -> set[str]:
    if command.folder is None:
        return set()
    inner = paths.join(command.folder, written.replace("\\", "/"))
    return {paths.join(start, inner) for start in ("", paths.parent(doc.path))}


def _script(tree: Tree, doc: Doc, command: Command, words: tuple[Word, ...]) -> Launch | None:
    found = [path for path in _readings(doc, command, words[0].text) if path in tree.entries]
    # A tutorial has its reader write a file, which may bear the name of one of ours.
    if len(found) != 1 or ("/" not in words[0].text.removeprefix("./") and _SHOWS_PROGRAM.search(doc.text)):
        return None
    language = language_of(found[0], tree.text(found[0]) or "")
    return Launch(paths.name(found[0]), Entry(language.name, found[0]), words[1:])


def _built(tree: Tree, doc: Doc, command: Command) -> Launch | None:
    """A binary that the doc has the reader build under a name of its choosing."""
    blocks = (code for code in doc.code if "go build" in doc.at(code))
    for build in (it for code in blocks for it in commands_in(doc, code) if it.arguments[:1] == ["build"]):
        options, operands = go_command(build)
        if "-o" in options and paths.name(options["-o"].text) == command.program:
            folder = go_package(tree, doc, build, operands[0].text if operands else ".")
            if folder is not None:
                return Launch(command.program, Entry("go", folder, folder), command.words[1:])
    return None


def _installed(tree: Tree, doc: Doc, command: Command, is_path: bool) -> Launch | None:
    name = command.program
    found = [entry for entry in entries_of(tree).get(name, []) if starts_program(tree, entry)]
    beside = [entry for entry in found if paths.is_within(doc.path, entry.home or paths.parent(entry.path))]
    if len(found) > 1 and len(beside) == 1:
        found = beside
    if len(found) != 1:
        return None
    # The name of an example's folder is too common to mean that example everywhere.
    is_minor = is_helper(f"{found[0].path}/") or example_folder(f"{found[0].path}/")
    if is_minor and not (is_path or beside or name.partition("-")[0] in "".join(project_names(tree))):
        return None
    return Launch(name, found[0], command.words[1:])


def _cargo_run(tree: Tree, doc: Doc, command: Command) -> Launch | None:
    given = command.arguments
    if "--" not in given or command.folder != "" or _SHOWS_PROGRAM.search(doc.text):
        return None
    own, rest = given[1 : given.index("--")], command.words[given.index("--") + 2 :]
    chosen = re.fullmatch(
        r"(?:(?:--bin|-p|--package)[ =](\S+))?", " ".join(it for it in own if it != "--release")
    )
    entries = [
        (name, it) for name, found in entries_of(tree).items() for it in found if it.language == "rust"
    ]
    if chosen is None:
        return None
    wanted = [(name, it) for name, it in entries if (name == chosen[1] if chosen[1] else len(entries) == 1)]
    return Launch(*wanted[0], rest) if len(wanted) == 1 else None


def _named(tree: Tree, entry: Entry, words: tuple[Word, ...]) -> Launch:
    names = (name for name, found in entries_of(tree).items() if entry in found)
    return Launch(next(names, paths.name(entry.path)), entry, words)
