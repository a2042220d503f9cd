"""Claims that a build command works, and makes the binary that the block goes on to run."""

import re
from collections.abc import Iterator
from functools import lru_cache

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.programs.constraints import enabled_features, main_constraints, required_features
from readu_hook.docs.commands import Command, commands_in
from readu_hook.docs.model import Code, Doc, Span
from readu_hook.docs.stance import sentence_around
from readu_hook.rules.neighbours import nearest_name
from readu_hook.rules.usage.claim import Claim, Fault
from readu_hook.rules.usage.launch import go_command, go_package
from readu_hook.text.regex import regex

_COMPILER = regex(r"go|g?cc|[gc]\+\+|clang(?:\+\+)?|rustc|swiftc|nvcc|gfortran|ghc")
_MAKES = regex(r"-o( ++\S++)|\b(?:cp|mv|ln) (.*)")
_BUILD_FOLDER = regex(r"""cmake .{0,500}-B ?([\w./-]+)|"binaryDir": *"\$\{sourceDir\}/([\w./-]+)\"""")


def claims(tree: Tree, doc: Doc, code: Code) -> Iterator[Claim]:
    commands = list(commands_in(doc, code))
    for command, following in zip(commands, [*commands[1:], None], strict=False):
        if command.program == "go" and command.arguments[:1] in (["build"], ["run"], ["install"]):
            yield from _tags(tree, doc, command)
        if command.program == "cargo" and command.arguments[:1] in (["build"], ["run"]):
            yield from _features(tree, doc, command)
        if command.program == "cmake" and not code.inline:
            yield from _build_folder(tree, doc, command)
        if following and _COMPILER.fullmatch(command.program):
            yield from _binary(tree, doc, command, following)


def _whole(command: Command) -> Span:
    return command.words[0].start, command.words[-1].end


def _tags(tree: Tree, doc: Doc, command: Command) -> Iterator[Claim]:
    options, operands = go_command(command)
    target = operands[0].text if operands else "."
    # Go builds a file that is named on the command line whatever its constraints.
    if (
        target.endswith(".go")
        or "GOFLAGS" in doc.text
        or "-C" in options
        or (command.code.inline and not operands)
    ):
        return
    given = options["-tags"].text.rpartition("=")[2].strip("\"'") if "-tags" in options else ""
    folder = go_package(tree, doc, command, target)
    constraints = [] if folder is None else main_constraints(tree, folder)
    if not constraints or not re.fullmatch(r"[\w., ]*", given) or given.isupper():
        return
    tags, first, verb = set(re.split("[, ]", given)), constraints[0], command.words[1]
    claim = Claim(("tags", folder, given), (command.words[0].start, verb.end), _whole(command), first[:2])
    if any(constraint.allows(tags) for constraint in constraints):
        yield claim
        return
    needed = next(
        (it for it in (*first.tags, ",".join(first.tags)) if first.allows(tags | set(it.split(",")))), ""
    )
    fix = None
    if needed and not given:
        fix = (verb[:2], f"{verb.text} -tags {needed}")
    elif needed and " " not in given and options["-tags"].text.endswith(given):
        fix = (options["-tags"][:2], f"{options['-tags'].text},{needed}")
    message = f"`{target}` builds only with the tags `{first.expression}`"
    yield claim._replace(fault=Fault(message, fix, "error", "error"))


def _features(tree: Tree, doc: Doc, command: Command) -> Iterator[Claim]:
    written = " ".join(command.arguments).partition(" -- ")[0]
    target = re.search(r"--(bin|example)[ =]([\w-]+)", written)
    # In a workspace, and from another folder, other manifests have their say.
    manifest = tree.text("Cargo.toml") or ""
    if (
        not target
        or command.folder != ""
        or re.search(r"-p\b|--(?:all|package|manifest|workspace)|[$<]", written)
    ):
        return
    required = None if "[workspace" in manifest else required_features(manifest, target[1], target[2])
    if required is None or (command.code.inline and "features" in sentence_around(doc, *_whole(command))):
        return
    given = set(re.findall(r"[\w-]+", " ".join(re.findall(r"(?:--features|-F)[ =]?(.*)", written))))
    lacking, verb = ",".join(sorted(required[0] - enabled_features(manifest, given))), command.words[1]
    message = f"the {target[1]} `{target[2]}` needs the features `{lacking}`"
    fault = Fault(message, (verb[:2], f"{verb.text} --features {lacking}")) if lacking else None
    key = ("features", target[2], *sorted(given))
    yield Claim(key, (command.words[0].start, verb.end), _whole(command), ("Cargo.toml", required[1]), fault)


def _build_folder(tree: Tree, doc: Doc, command: Command) -> Iterator[Claim]:
    given = command.arguments
    if given[:1] not in (["--install"], ["--build"]) or len(given) < 2 or not given[1].startswith("--"):
        return
    if not any(word.startswith(("--preset", "--list-presets", "--help")) for word in given):
        mode = command.words[1]
        named = _BUILD_FOLDER.findall(doc.text) or _BUILD_FOLDER.findall(tree.text("CMakePresets.json") or "")
        fix = (mode[:2], f"{mode.text} {''.join(named[0])}") if named else None
        fault = Fault(f"`cmake {mode.text}` needs the build folder first", fix)
        yield Claim(
            ("folder", *given), mode[:2], _whole(command), (doc.path, doc.lines.number(mode.start)), fault
        )


def _binary(tree: Tree, doc: Doc, build: Command, run: Command) -> Iterator[Claim]:
    given, first = build.arguments, run.words[0]
    if "-o" not in given[:-1] or not first.text.startswith("./") or {"-c", "-shared"} & set(given):
        return
    output = build.words[given.index("-o") + 2]
    built, wanted = (paths.join("", word.text).removesuffix(".exe") for word in (output, first))
    if (
        not re.fullmatch(r"[\w/-]*\w", built)
        or not re.fullmatch(r"[\w/-]+", wanted)
        or output.text.endswith("/")
    ):
        return
    place = (doc.path, doc.lines.number(output.start))
    claim = Claim(("binary", wanted), first[:2], (output.start, first.end), place)
    if paths.is_within(wanted, built):
        yield claim
        return
    # It is meant to be the same program if it bears the name of the source, or nearly that of the output.
    name = paths.name(wanted)
    sources = {paths.stem(word.rstrip("/")) for word in given if word != output.text}
    is_meant = (
        name in sources or name in re.split("[-_/]", built) or nearest_name(name, [paths.name(built)], 0.7)
    )
    is_made = wanted in _made_files(doc)
    starts = (paths.join(start, run.folder or "") for start in ("", paths.parent(doc.path)))
    if is_meant and not is_made and not any(paths.join(it, wanted) in tree.entries for it in starts):
        message = f"the block builds `{output.text}`, but runs `{first.text}`"
        right = output.text if output.text.startswith(("/", ".")) else f"./{output.text}"
        yield claim._replace(fault=Fault(message, (first[:2], right)))


@lru_cache(maxsize=8)
def _made_files(doc: Doc) -> set[str]:
    return set(re.findall(r" (?:\./)?([\w/-]+)", "\n".join(map("".join, _MAKES.findall(doc.text)))))
