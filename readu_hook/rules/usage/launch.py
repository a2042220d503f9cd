"""Where in the tree the program that a command runs starts."""

import re
from typing import NamedTuple

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.languages import language_of
from readu_hook.code.programs.entries import (
    EntryPoint,
    entries_of,
    go_files,
    python_entry,
    python_file,
    starts_program,
)
from readu_hook.docs.model import Doc
from readu_hook.docs.shell.commands import Command
from readu_hook.docs.shell.launchers import Invocation
from readu_hook.project.ownership import example_folder, is_helper, is_own_code, project_names
from readu_hook.project.whose import is_foreign
from readu_hook.text.regex import regex

_EVERYDAY = regex(r"cd|echo|export|cat|mkdir|source|set|mv|chmod|test|install|touch|find|sed")
# A tutorial has its reader write a program, which may bear the name of one of ours.
_SHOWS_PROGRAM = regex(
    r"import (?:argparse|click|typer)|\bpackage main\b|\bfn main\(|process\.argv|sys\.argv"
)


class Launch(NamedTuple):
    name: str
    entry: EntryPoint


def launch_of(tree: Tree, doc: Doc, invocation: Invocation) -> Launch | None:
    name, target = invocation.program, invocation.target.text
    match invocation.way:
        case "module":
            path = python_file(tree, "", f"{target}.__main__") or python_file(tree, "", target)
            return Launch(target, python_entry(tree, path)) if path and is_own_code(tree, path) else None
        case "script":
            return _script(tree, doc, invocation)
        case "go" if (folder := go_package(tree, doc, invocation.command, target)) is not None:
            entry = EntryPoint("go", folder, folder)
            names = (name for name, found in entries_of(tree).items() if entry in found)
            return Launch(next(names, paths.name(folder)), entry)
        case "cargo":
            return _cargo_run(tree, doc, invocation)
        case "name" if not (_EVERYDAY.fullmatch(name) or is_foreign(tree, name)):
            is_path = "/" in target.replace("\\", "/")
            return (is_path and _script(tree, doc, invocation)) or _installed(tree, doc, name, is_path)
    return None


def go_package(tree: Tree, doc: Doc, command: Command, written: str) -> str | None:
    """The folder of the package that a command names, if only one reading leads to a program."""
    if not written.startswith(".") and not written.endswith(".go"):
        return None
    found = _readings(doc, command, written)
    folders = {paths.parent(path) if path.endswith(".go") else path for path in found if path in tree}
    folders = {it for it in folders if go_files(tree, it) and starts_program(tree, EntryPoint("go", it))}
    return folders.pop() if len(folders) == 1 else None


def _readings(doc: Doc, command: Command, written: str) -> set[str]:
    if command.folder is None or ("/" not in written.removeprefix("./") and _SHOWS_PROGRAM.search(doc.text)):
        return set()
    inner = paths.join(command.folder, written.replace("\\", "/"))
    return {paths.join(start, inner) for start in ("", paths.parent(doc.path))}


def _script(tree: Tree, doc: Doc, invocation: Invocation) -> Launch | None:
    found = [it for it in _readings(doc, invocation.command, invocation.target.text) if it in tree.entries]
    if len(found) != 1:
        return None
    return Launch(
        paths.name(found[0]), EntryPoint(language_of(found[0], tree.text(found[0]) or "").name, found[0])
    )


def _installed(tree: Tree, doc: Doc, name: str, is_path: bool) -> Launch | None:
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
    return Launch(name, found[0])


def _cargo_run(tree: Tree, doc: Doc, invocation: Invocation) -> Launch | None:
    options = " ".join(
        it for it in invocation.command.arguments[1 : invocation.first - 2] if it != "--release"
    )
    chosen = re.fullmatch(r"(?:(?:--bin|-p|--package)[ =](\S+))?", options)
    if chosen is None or invocation.command.folder != "" or _SHOWS_PROGRAM.search(doc.text):
        return None
    every = (Launch(name, entry) for name, entries in entries_of(tree).items() for entry in entries)
    found = [it for it in every if it.entry.language == "rust" and chosen[1] in (None, it.name)]
    return found[0] if len(found) == 1 else None
