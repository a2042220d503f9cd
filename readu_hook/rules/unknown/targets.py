"""Scripts and build targets, in commands that run in this repository."""

import re
from collections.abc import Iterator
from functools import partial

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.builds.targets import files_asked, target_named, targets_of, tool_files
from readu_hook.code.source import source_of
from readu_hook.code.vocabulary import Vocabulary
from readu_hook.docs.classify import is_for_contributors
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span, Spans
from readu_hook.docs.shell.commands import clones_in
from readu_hook.docs.shell.runners import WORKSPACE
from readu_hook.docs.shell.targets import TargetUse, target_uses
from readu_hook.project.ownership import project_names
from readu_hook.project.project import project_of
from readu_hook.proof.verdict import Verdict, fails, holds, unknown
from readu_hook.rules.unknown.examples import examples_of
from readu_hook.rules.unknown.likeness import Lapse, parts_of
from readu_hook.rules.unknown.naming import Naming, Peers, is_about_this_repository
from readu_hook.text.regex import regex
from readu_hook.text.spelling import squashed

_OWN_WORK = regex(r"(?i)contribut|develop|from source|\bbuilding\b|\btest(?:s|ing)\b")
_GENERATORS = ("CMakeLists.txt", ".cmake", ".am", ".in")  # they add targets of their own


def namings(tree: Tree, doc: Doc, rows: list[Span]) -> Iterator[Naming]:
    changed = Spans(rows)
    for use in target_uses(doc):
        is_ours = use.command.program not in project_names(tree)  # that one runs on the reader's files
        if use.mention.span[0] in changed and use.mention.owner != WORKSPACE and is_ours:
            mention = use.mention._replace(statement=None)
            yield Naming(mention, partial(_exists, use), partial(_companies, use), is_word=False)


def _exists(use: TargetUse, vocabulary: Vocabulary, mention: Mention) -> Verdict:
    tree, name = vocabulary.tree, re.escape(mention.name)
    if found := target_named(tree, files_asked(tree, use), mention.name):
        return holds(f"{found.path} has it", found.path, found.line)
    if mention.name.isupper():
        return unknown("it stands for any target")
    if mention.owner == "tox" and mention.name.startswith("py"):
        return unknown("tox knows Python's versions without being told")
    if (clones := clones_in(mention.doc)) and not _has_own(tree, clones):
        return unknown("the doc clones another repository, where the command may run")
    if re.search(rf"""(?m)^[ \t]*["']?{name}["']? *:""", examples_of(mention.doc)):
        return unknown("an example in the doc defines it")
    # A dependency's program, another folder's target, or one in a form that we cannot read.
    for path in tool_files(tree, mention.owner):
        text = tree.text(path) or ""
        if mention.name in text and re.search(
            rf"(?<![\w:-]){name}(?![\w-]|:\w)", source_of(path, text).rough
        ):
            return unknown("a build file has the word", path)
    return fails(f"no file that `{use.command.program}` reads there has it")


def _has_own(tree: Tree, clones: set[str]) -> bool:
    """A scope, as in `@acme/kiln`, is also the name of its owner's main repository."""
    names = [it.name for it in project_of(tree).manifests() if it.name and not it.folder]
    ours = {squashed(it) for name in names for it in (name.replace("/", ""), name.rpartition("/")[2])}
    return not ours or any(squashed(clone).strip("@") in {it.strip("@") for it in ours} for clone in clones)


def _companies(use: TargetUse, vocabulary: Vocabulary, mention: Mention) -> Iterator[Peers]:
    doc, name, program = mention.doc, mention.name, use.command.program
    targets = {
        it.name: it.path for it in targets_of(vocabulary.tree, files_asked(vocabulary.tree, use)).values()
    }
    # A file that the build includes may have any name.
    used = rf"(?m)(?:\b{re.escape(program)} (?:run |-\w )?|^(?=[^\s:]++:)){re.escape(name)}(?![\w-]|:\w)"
    if not targets or vocabulary.matches(name, used):
        return
    titles = " ".join(heading.text for heading in doc.headings_over(mention.span[0]))
    if not (is_for_contributors(doc.path) or _OWN_WORK.search(titles)):
        yield Peers(targets, Lapse.TYPO)  # the command may run in the reader's project
    elif use.is_closed and not any(path.endswith(_GENERATORS) for path in targets.values()):
        whole, files = f"the targets that `{program}` finds there", ", ".join(sorted({*targets.values()})[:2])
        # Under such a title, a guide may just as well build or test the reader's project.
        is_sure = is_about_this_repository(doc.path) or paths.is_readme(doc.path)
        yield Peers(
            targets, Lapse.EXTRA_WORD, whole=whole, is_sure=is_sure, sign=f"the others are in {files}"
        )
    else:
        yield Peers(targets, Lapse.NUMBER if len(parts_of(name)) > 1 else Lapse.TYPO)
