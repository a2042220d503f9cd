"""The targets, scripts and services that the project's build files define, and which a command can reach."""

import re
from functools import lru_cache
from typing import TYPE_CHECKING

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.definition import Definition
from readu_hook.code.source import Source, source_of
from readu_hook.data.kind import Kind
from readu_hook.project.project import project_of
from readu_hook.text.lines import Lines
from readu_hook.text.regex import regex

if TYPE_CHECKING:
    from readu_hook.docs.shell.targets import TargetUse

_FILES = regex(
    r"""(?x) (?P<make> (?:GNU)?[Mm]akefile | .*\.mk ) | (?P<cmake> CMakeLists\.txt | .*\.cmake )
    | (?P<npm> package\.json ) | (?P<composer> composer\.json ) | (?P<cargo> Cargo\.toml )
    | (?P<tox> tox\.(?:ini|toml) | pyproject\.toml ) | (?P<nox> noxfile\.py )
    | (?P<just> \.?[Jj]ustfile | .*\.just ) | (?P<task> [Tt]askfile(?:\.\w+)?\.ya?ml )
    | (?P<rake> Rakefile | .*\.rake ) | (?P<gradle> .*\.gradle(?:\.kts)? )
    | (?P<compose> (?:docker-)?compose(?:[.-][\w.-]+)?\.ya?ml )"""
)
# Such a file is read in by another, or belongs to one build wherever it lies.
_INCLUDED = (".mk", ".just", ".rake", ".cmake", "CMakeLists.txt", ".gradle", ".gradle.kts")
# What is left under an old name only to say that it has changed.
_SAYING = r"""@?(?:echo|printf)\b(?:"[^"\n]*"|'[^'\n]*'|>&2|[^\n"';&|])*+"""
_FAILS = rf"(?:{_SAYING}[\s;&\\]++)*+@?(?:exit [1-9]|false\b|\$\(error )"
_STUBS = {
    "make": rf"[^\n;]*+[;\n]\s*{_FAILS}",
    "npm": r'"[^"]*"\s*:\s*"(?:echo (?:[^"\\&;]|\\.)*+[&; ]++)++exit [1-9]',
    "cmake": r"[^\s()]++\s[^()]*?(?:deprecat|-E false)",
}


def tool_of(path: str) -> str | None:
    found = _FILES.fullmatch(paths.name(path))
    return found.lastgroup if found else None


@lru_cache(maxsize=64)
def targets_in(source: Source) -> list[Definition]:
    """Their owner is the tool."""
    tool = tool_of(source.path)
    if tool is None or not source.text:
        return []
    from readu_hook.code.builds.files import READERS

    lines = Lines(source.text)
    found = READERS[tool](source)
    return [Definition(Kind.TARGET, name, source.path, lines.number(at), tool) for name, at in found]


@lru_cache(maxsize=64)
def working_targets(source: Source) -> list[Definition]:
    stub = _STUBS.get(tool_of(source.path) or "", "(?!)")
    lines = Lines(source.rough)

    def is_stub(target: Definition) -> bool:
        start, end = lines.bounds(target.line)
        written = re.search(rf'"?{re.escape(target.name)}(?![\w-])', source.rough[start:end])
        return bool(written and re.compile(stub).match(source.rough, start + written.start()))

    return [target for target in targets_in(source) if not is_stub(target)]


def packages_in(source: Source) -> list[Definition]:
    """The one, if any, by whose name a workspace's tool knows this folder."""
    from readu_hook.project.manifest import read_manifest
    from readu_hook.project.parsing import line_of

    manifest = read_manifest(source.path, source.text)
    if manifest is None or not manifest.name:
        return []
    line = line_of(source.text, "name", manifest.name)
    return [Definition(Kind.PACKAGE, manifest.name, source.path, line, "workspace")]


@lru_cache(maxsize=16)
def tool_files(tree: Tree, tool: str) -> list[str]:
    files = [path for name, found in tree.by_name.items() if tool_of(name) == tool for path in found]
    tree.preload(path for path in files if tree.entries[path].is_file)
    return files


def files_asked(tree: Tree, use: "TargetUse") -> tuple[str, ...]:
    """Those that the command may read. A reader starts at the root or beside the doc."""
    project, tool = project_of(tree), use.mention.owner
    if use.package:
        return (project.packages[use.package].path,) if use.package in project.packages else ()
    starts = (paths.parent(use.mention.doc.path), "")
    # The reader may have gone back since an earlier `cd`, unless that led out of the repository.
    entered = [folder for start in starts if (folder := paths.join(start, use.entered or "")) in tree]
    is_outside = not entered and paths.name(use.entered or "").lower() not in project.names
    folders = {paths.join(start, use.folder) for start in (*entered, *starts) if not is_outside}
    files = tool_files(tree, tool)
    here = [
        it for it in files if paths.parent(it) in folders and (not use.files or paths.name(it) in use.files)
    ]
    if tool == "cmake" or (tool == "make" and not here):
        # `make` runs CMake's targets in a build folder, which has no Makefile in git.
        return (*tool_files(tree, "cmake"),)
    return (*here, *(it for it in files if here and it.endswith(_INCLUDED) and it not in here))


@lru_cache(maxsize=16)
def targets_of(tree: Tree, files: tuple[str, ...]) -> dict[str, Definition]:
    """The working ones, by name."""
    sources = (source_of(path, tree.text(path) or "") for path in reversed(files))
    return {target.name: target for source in sources for target in working_targets(source)}


def target_named(tree: Tree, files: tuple[str, ...], name: str) -> Definition | None:
    """Or else a pattern that takes the name."""
    patterns = (
        it for start, end, it in _patterns(tree, files) if name.startswith(start) and name.endswith(end)
    )
    return targets_of(tree, files).get(name) or next(patterns, None)


@lru_cache(maxsize=16)
def _patterns(tree: Tree, files: tuple[str, ...]) -> list[tuple[str, str, Definition]]:
    found = (it for it in targets_of(tree, files).values() if "%" in it.name)
    return [(it.name.partition("%")[0], it.name.rpartition("%")[2], it) for it in found]
