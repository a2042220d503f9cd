"""Build commands that cannot work, or do not make the binary that the block goes on to run."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.programs.constraints import main_constraints
from readu_hook.data.kind import Kind
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Code, Doc, Span
from readu_hook.docs.shell.commands import Command, commands_in
from readu_hook.docs.shell.launchers import first_operand
from readu_hook.proof.verdict import fails, holds
from readu_hook.rules.neighbours import nearest_name
from readu_hook.rules.usage.launch import go_package
from readu_hook.rules.usage.uses import TriedUse
from readu_hook.text.regex import regex

_COMPILER = regex(r"go|g?cc|[gc]\+\+|clang(?:\+\+)?|rustc|swiftc|nvcc|gfortran|ghc")
_TAGS = regex(r"""(?<!\S)--?tags[ =]("[^"\n]*+"|'[^'\n]*+'|\S++)""")
_MAKES = regex(r"-o( ++\S++)|\b(?:cp|mv|ln) (.*)")
_BUILD_FOLDER = regex(r"""cmake .{0,500}-B ?([\w./-]+)|"binaryDir": *"\$\{sourceDir\}/([\w./-]+)\"""")
_LIKENESS = 0.7  # of two names for one binary, as with a prefix more


def uses(tree: Tree, doc: Doc, code: Code) -> Iterator[TriedUse]:
    commands = list(commands_in(doc, code))
    for command in commands:
        if command.program == "go" and command.arguments[:1] in (["build"], ["run"], ["install"]):
            yield from _tags(tree, doc, command)
        if command.program == "cmake" and not code.inline:
            yield from _build_folder(tree, doc, command)
    for build, run in pairwise(commands):
        if _COMPILER.fullmatch(build.program):
            yield from _binary(tree, doc, build, run)


def _mention(doc: Doc, command: Command, span: Span, value: str) -> Mention:
    whole = command.words[0].start, command.words[-1].end
    return Mention(doc, span, command.program, Kind.COMMAND, value=value, statement=whole)


def _tags(tree: Tree, doc: Doc, command: Command) -> Iterator[TriedUse]:
    first, verb, *words = command.words
    place = first_operand(tuple(words))
    target, end = (".", command.words[-1].end) if place is None else (words[place].text, words[place].start)
    # Go builds a file that is named on the command line whatever its constraints.
    if target.endswith(".go") or "GOFLAGS" in doc.text or "-C" in command.arguments:
        return
    option = _TAGS.search(doc.text, verb.end, end)
    given = option[1].strip("\"'") if option else ""
    folder = None if command.code.inline and place is None else go_package(tree, doc, command, target)
    constraints = [] if folder is None else main_constraints(tree, folder)
    if not constraints or not re.fullmatch(r"[\w., ]*", given) or given.isupper():
        return
    tags, needs = set(re.split("[, ]", given)), constraints[0]
    mention = _mention(doc, command, (first.start, verb.end), f"{folder} {given}")
    if any(constraint.allows(tags) for constraint in constraints):
        yield TriedUse(mention, holds("the package builds with these tags", needs.path, needs.line))
        return
    choices = (*needs.tags, ",".join(needs.tags))
    fix = None
    if needed := next((it for it in choices if needs.allows(tags | set(it.split(",")))), ""):
        if option is None:
            fix = verb[:2], f"{verb.text} -tags {needed}"
        elif option[1] == given:
            fix = option.span(1), f"{given},{needed}"
    verdict = fails(f"`{target}` builds only with the tags `{needs.expression}`", needs.path, needs.line)
    yield TriedUse(mention, verdict, fix=fix, if_new="error", if_held="error")


def _build_folder(tree: Tree, doc: Doc, command: Command) -> Iterator[TriedUse]:
    given = command.arguments
    if given[:1] not in (["--install"], ["--build"]) or len(given) < 2 or not given[1].startswith("--"):
        return
    if not any(word.startswith(("--preset", "--list-presets", "--help")) for word in given):
        mode = command.words[1]
        named = _BUILD_FOLDER.findall(doc.text) or _BUILD_FOLDER.findall(tree.text("CMakePresets.json") or "")
        fix = (mode[:2], f"{mode.text} {''.join(named[0])}") if named else None
        verdict = fails(f"`cmake {mode.text}` needs the build folder first")
        yield TriedUse(_mention(doc, command, mode[:2], " ".join(given)), verdict, fix=fix)


def _binary(tree: Tree, doc: Doc, build: Command, run: Command) -> Iterator[TriedUse]:
    given, first = build.arguments, run.words[0]
    if "-o" not in given[:-1] or not first.text.startswith("./") or {"-c", "-shared"} & set(given):
        return
    output = build.words[given.index("-o") + 2]
    built, wanted = (paths.join("", word.text).removesuffix(".exe") for word in (output, first))
    if output.text.endswith("/") or not all(re.fullmatch(r"[\w/-]+", it) for it in (built, wanted)):
        return
    mention, line = _mention(doc, run, first[:2], wanted), doc.lines.number(output.start)
    if paths.is_within(wanted, built):
        yield TriedUse(mention, holds("the block builds it", doc.path, line))
        return
    # It is meant to be the same program if it bears the name of the source, or nearly that of the output.
    name = paths.name(wanted)
    sources = {paths.stem(word.rstrip("/")) for word in given if word != output.text}
    is_meant = name in (*sources, *re.split("[-_/]", built)) or nearest_name(
        name, [paths.name(built)], _LIKENESS
    )
    starts = (paths.join(start, run.folder or "") for start in ("", paths.parent(doc.path)))
    is_there = wanted in _made_files(doc) or any(paths.join(it, wanted) in tree.entries for it in starts)
    if is_meant and not is_there:
        verdict = fails(f"the block builds `{output.text}`, but runs `{first.text}`", doc.path, line)
        right = output.text if output.text.startswith(("/", ".")) else f"./{output.text}"
        yield TriedUse(mention, verdict, fix=(first[:2], right))


@lru_cache(maxsize=8)
def _made_files(doc: Doc) -> set[str]:
    return set(re.findall(r" (?:\./)?([\w/-]+)", "\n".join(map("".join, _MAKES.findall(doc.text)))))
