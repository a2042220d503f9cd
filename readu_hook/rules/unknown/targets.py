"""Scripts and build targets, in commands that run in this repository."""

import re
from collections.abc import Iterator
from functools import partial

from readu_hook import paths
from readu_hook.code.source import Source
from readu_hook.code.targets import targets_in
from readu_hook.code.vocabulary_forms import RUNNERS, Runner
from readu_hook.docs.classify import is_for_contributors
from readu_hook.docs.commands import Command, commands_in
from readu_hook.docs.model import Doc
from readu_hook.rules.unknown.examples import examples_of
from readu_hook.rules.unknown.likeness import Slip, parts_of, ranked
from readu_hook.rules.unknown.scene import Guess, Mention, Scene
from readu_hook.text.regex import regex

_BY_PROGRAM = {program: runner for runner in RUNNERS for program in runner.programs.split()}
_PROGRAM = regex(rf"\b(?:{'|'.join(_BY_PROGRAM)}) ")
_OWN_WORK = regex(r"contribut|develop|from source|\bbuilding\b|\btest(?:s|ing)\b", re.IGNORECASE)


def mentions(scene: Scene, doc: Doc) -> Iterator[Mention]:
    starts = {found.start() for found in scene.find(doc, _PROGRAM)}
    for code in sorted({code for start in starts if (code := doc.code_at(start))}):
        for command in commands_in(doc, code):
            runner = _BY_PROGRAM.get(command.program)
            if runner is None or command.words[0].end - len(command.program) not in starts:
                continue
            asked = re.match(rf"{runner.lead}([A-Za-z][\w:-]+)(?= |$)", " ".join(command.arguments))
            if asked and command.folder is not None and command.program not in scene.own_names:
                word = next((word for word in command.words[1:] if word.text == asked[1]), None)
                if word:
                    yield Mention(doc, word[:2], partial(_judge, runner, command), is_word=False)


def _judge(runner: Runner, command: Command, scene: Scene, mention: Mention) -> Guess | None:
    tree, doc, name = scene.tree, mention.doc, mention.name
    headings = " ".join(heading.text for heading in doc.headings_over(mention.span[0]))
    is_ours = is_for_contributors(doc.path) or bool(_OWN_WORK.search(headings))
    if re.search(rf"""(?m)^[ \t]*["']?{name}["']? *:""", examples_of(doc)):
        return None
    files = [
        path for file, found in tree.by_name.items() if re.fullmatch(runner.files, file) for path in found
    ]
    tree.preload(files)
    sources = [Source(path, tree.text(path) or "") for path in files]
    # A dependency's program, or a target in a form that we cannot read.
    if any(re.search(rf"(?<![\w:-]){name}(?![\w-]|:\w)", source.rough) for source in sources):
        return None
    folders = {paths.join(start, command.folder or "") for start in (paths.parent(doc.path), "")}
    targets = {
        target: source.path
        for source in sources
        if paths.parent(source.path) in folders or command.program == "cmake"
        for target in _targets(runner, source)
    }
    if any(re.fullmatch(re.escape(target).replace("%", ".*"), name) for target in targets):
        return None
    respaced = [(Slip.SPACING, real) for real in sorted(targets) if parts_of(real) == parts_of(name)]
    # Gradle's plugins bring tasks, and without `run` the word may be a package manager's own command.
    is_closed = command.program in ("make", "npm", "just", "nox") or "run" in command.arguments[:1]
    furthest = Slip.EXTRA_WORD if is_ours and is_closed else Slip.NUMBER
    for slip, real in respaced or ranked(name, targets, furthest):
        if (is_ours and (is_closed or len(parts_of(name)) > 1)) or scene.is_misspelt(name, real, slip):
            is_used = scene.vocabulary.matches(name, rf"\b{command.program} (?:run |-\w )?{name}(?![\w:-])")
            return None if is_used else Guess(real, targets[real])
    return None


def _targets(runner: Runner, source: Source) -> list[str]:
    if runner.target:
        return re.findall(runner.target, source.rough)
    return [found.name for found in targets_in(source)]
