"""Commands that ask for a target, a script, a service or a workspace's package that the change took away."""

from collections.abc import Iterator
from functools import lru_cache, partial
from typing import TYPE_CHECKING

from readu_hook.code.builds.targets import (
    files_asked,
    packages_in,
    target_named,
    targets_in,
    tool_files,
    tool_of,
    working_targets,
)
from readu_hook.code.definition import Definition, Successor
from readu_hook.code.edits import CodeEdit
from readu_hook.data.kind import Kind
from readu_hook.docs.classify import is_for_contributors
from readu_hook.docs.library import Library
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc
from readu_hook.docs.sentences import sentence_around
from readu_hook.project.project import project_of
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import line_gone, line_now
from readu_hook.proof.finding import Finding, Level, Rewrite
from readu_hook.proof.prover import Proof, Test
from readu_hook.proof.verdict import State, Verdict, fails, holds, unknown
from readu_hook.text.regex import regex
from readu_hook.text.spelling import word_parts

if TYPE_CHECKING:
    from readu_hook.docs.shell.targets import TargetUse

_DEFINED_IN_EXAMPLE = regex(r"""(?m)^[ \t]*+["']?([\w:.-]+?)["']?:(?:\s|$)""")
_TAKES_IN = regex(r"\s*+(?:-?include|import|require|load|apply|id)\b")
_BUILT_INTO_TOX = regex(r"(?:py|pypy)?[\d.]*")
_NOUNS = {"cargo": "feature", "compose": "Compose service", "workspace": "package"}


def findings(context: Context, edits: list[CodeEdit]) -> Iterator[Finding]:
    lost = {(it.path, it.name): (edit, it) for edit in edits for it in _lost(edit)}
    names = {name for _, name in lost}
    has_package = any(it.kind is Kind.PACKAGE for _, it in lost.values())
    for doc in context.current_docs_with(names) if lost else ():
        for mention, test in (*_asked(context, doc, names), *(_installed(doc, names) if has_package else ())):
            if proof := context.prover.prove(mention, test):
                before = proof.before or test(context.before, mention)
                loss = lost.get((before.path, mention.name)) if before.state is State.HOLDS else None
                if loss and (finding := _finding(context, proof, *loss)):
                    yield finding


def _asked(context: Context, doc: Doc, names: set[str]) -> Iterator[tuple[Mention, Test]]:
    from readu_hook.docs.shell.targets import target_uses

    for use in (it for it in target_uses(doc) if it.mention.name in names):
        if excuse := _why_the_readers(context, use):
            context.prover.dismiss(use.mention, excuse)
        else:
            yield use.mention, _has_package if use.mention.owner == "workspace" else partial(_answers, use)


def _installed(doc: Doc, names: set[str]) -> Iterator[tuple[Mention, Test]]:
    from readu_hook.docs.shell.installs import installs_in

    for mention in installs_in(doc):
        if mention.name in names and (at := mention.written.find(mention.name)) >= 0:
            start = mention.span[0] + at
            yield mention._replace(span=(start, start + len(mention.name))), _has_package


def _has_package(library: Library, mention: Mention) -> Verdict:
    package = project_of(library.tree).packages.get(mention.name)
    return holds("a manifest has the name", package.path) if package else fails("no manifest has the name")


def _lost(edit: CodeEdit) -> list[Definition]:
    if not tool_of(edit.old.path):
        return []
    # Reading a manifest costs a parse, which most edits to one need not pay.
    is_renamed = any("name" in row for row in set(edit.old.rows).difference(edit.new.rows))
    readers = (working_targets, packages_in) if is_renamed else (working_targets,)
    kept = {(it.owner, it.name) for read in readers for it in read(edit.new)}
    had = (it for read in readers for it in read(edit.old))
    return [it for it in had if (it.owner, it.name) not in kept and "%" not in it.name]


def _answers(use: "TargetUse", library: Library, mention: Mention) -> Verdict:
    tree, name, tool = library.tree, mention.name, mention.owner
    if use.package and use.package not in project_of(tree).packages:
        return unknown(f"no manifest has the name `{use.package}`")
    if found := target_named(tree, files_asked(tree, use), name):
        return holds(f"{found.path} has it", found.path, found.line)
    if tool == "tox" and _BUILT_INTO_TOX.fullmatch(name):
        return unknown("tox knows it without being told")
    is_unplaced = use.command.code.inline or use.entered is None
    if is_unplaced and (found := target_named(tree, (*tool_files(tree, tool),), name)):
        return unknown(f"the command may be meant for {found.path}", found.path, found.line)
    return fails(f"no file that `{use.command.program}` reads there has it")


def _why_the_readers(context: Context, use: "TargetUse") -> str:
    """Why the command is not for this repository's files, if it is not."""
    doc = use.mention.doc
    if is_for_contributors(doc.path):
        return ""
    if use.command.program in project_of(context.change.after).names:
        return "the program is the project's own, and runs on the reader's files"
    return "an example in the doc defines it" if use.mention.name in _defined_in(doc) else ""


@lru_cache(maxsize=4)
def _defined_in(doc: Doc) -> set[str]:
    return {name for block in doc.blocks for name in _DEFINED_IN_EXAMPLE.findall(doc.at(block))}


def _finding(context: Context, proof: Proof, edit: CodeEdit, lost: Definition) -> Finding | None:
    change, (doc, span, *_) = context.change, proof.mention
    successor = _successor(context, edit, lost)
    level = _level(proof, edit, lost, is_renamed=bool(successor and successor.certain))
    subject = f"the {_NOUNS.get(lost.owner, f'{lost.owner} target')} `{lost.name}`"
    if successor is None:
        return Finding(doc, span, level, f"{subject} was removed", line_gone(change, lost.path, lost.line))
    new = successor.definition
    if proof.is_new and new.name in sentence_around(doc, *span):
        context.prover.dismiss(proof.mention, "the change wrote it beside its new name")
        return None
    fate = f"was renamed to `{new.name}`" if successor.certain else f"was removed; did you mean `{new.name}`?"
    rewrite = Rewrite(((span, new.name),), successor.certain and level == "error")
    return Finding(doc, span, level, f"{subject} {fate}", line_now(change.after, new.path, new.line), rewrite)


def _level(proof: Proof, edit: CodeEdit, lost: Definition, is_renamed: bool) -> Level:
    if proof.mention.kind is Kind.PACKAGE:
        return "warning" if is_renamed else "doubt"  # what left the repository may be published from another
    if not is_renamed and _may_live_on(edit, lost):
        return "doubt"
    return "warning" if proof.is_new or lost.owner == "gradle" else "error"  # Gradle's plugins bring tasks


def _successor(context: Context, edit: CodeEdit, lost: Definition) -> Successor | None:
    from readu_hook.code.renames import pick_successor

    if lost.kind is Kind.PACKAGE:
        return next((Successor(it, certain=True) for it in packages_in(edit.new)), None)
    return pick_successor(context.change, edit, lost, working_targets)


def _may_live_on(edit: CodeEdit, lost: Definition) -> bool:
    """Whether a new line may bring the target back, from another file or in a form that we cannot read."""
    if any(it.name == lost.name for it in targets_in(edit.new)):
        return False  # as a stub
    takes_in, words = _news(edit)
    return takes_in or words.issuperset(word_parts(lost.name))


@lru_cache(maxsize=4)
def _news(edit: CodeEdit) -> tuple[bool, set[str]]:
    """Whether the added lines take in another file, and the words of those that define no target."""
    defining = {edit.new.rows[it.line - 1] for it in targets_in(edit.new)}
    rows = [row for row in edit.added_rows if row not in defining and not row.startswith(("\t", ".PHONY"))]
    return any(map(_TAKES_IN.match, rows)), set(word_parts("\n".join(rows)))
