"""Uses of command-line flags. Other programs have flags of the same names."""

import re
from collections.abc import Iterator

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.change.tree import Tree
from readu_hook.code.definition import Definition
from readu_hook.data.alert import Severity
from readu_hook.docs.commands import command_at
from readu_hook.docs.model import Doc, Span
from readu_hook.docs.stance import sentence_around
from readu_hook.project.ownership import is_helper, project_names
from readu_hook.rules.names.programs import is_foreign, is_named_after, is_ours, program_given
from readu_hook.rules.names.sighting import Sighting, occurrences, row_around, section_around
from readu_hook.text.regex import regex

_UNIVERSAL = frozenset({"--help", "--version"})  # frameworks supply these unasked
_STARTS_HELP_LINE = regex(r"[\s\[]*(?:-\w+(?: \w+)?,? +)?")
_USAGE = regex(r"(?i)usage:\s+(\S+)")


def flag_sightings(change: Change, doc: Doc, lost: Definition) -> Iterator[Sighting]:
    if lost.name in _UNIVERSAL:
        return
    dashes = "--?" if lost.path.endswith(".go") else "--"
    for found in occurrences(doc, rf"(?<![\w-]){dashes}{re.escape(lost.name[2:])}(?![\w-])", lost.name[2:]):
        program = _program(change.before, doc, found.span())
        if program is None:
            continue
        if program:
            severity = _with_program(change, program, lost, has_one_dash=found[0][1] != "-")
        else:
            severity = _alone(change.before, doc, found.span(), lost)
        if severity:
            yield Sighting(doc, found.span(), lost, severity, program)


def _program(tree: Tree, doc: Doc, span: Span) -> str | None:
    """Empty if the doc names none; None if the flag is surely not one of ours."""
    code = doc.code_at(span[0])
    if code is None:
        return "" if doc.text.startswith("--", span[0]) else None
    command = command_at(doc, span[0])
    if command and re.match(r"[\w./]", command.words[0].text) and not _USAGE.match(command.program + " x"):
        return program_given(tree, command, span[0])
    if code.inline:
        return ""
    # Pasted help starts its lines with the flags. Elsewhere in a block, a flag is some child process's.
    before = row_around(doc, span)[0]
    if not (_STARTS_HELP_LINE.fullmatch(before) or _USAGE.search(before)):
        return None
    return paths.name("".join(_USAGE.findall(doc.text, code.start, span[0])[-1:]))


def _with_program(change: Change, program: str, lost: Definition, has_one_dash: bool) -> Severity | None:
    if is_foreign(change.before, program):
        return None
    if is_helper(lost.path) and not is_named_after(program, lost.path):
        is_another = paths.ending(program) or program in project_names(change.before)
        return None if is_another or has_one_dash else "warning"
    if is_ours(change.before, program, lost.path):
        return "error"
    return None if has_one_dash else "warning"


def _alone(tree: Tree, doc: Doc, span: Span, lost: Definition) -> Severity | None:
    code = doc.code_at(span[0])
    heading = "".join(heading.text for heading in doc.headings_over(span[0])[-1:])
    sentence = sentence_around(doc, *span) if code is None or code.inline else ""
    words = set(re.findall(r"[\w-]+", f"{heading} {sentence}".lower())) - {"make", "black"}
    if any(is_foreign(tree, word) for word in words):
        return "warning" if words & project_names(tree) else None
    # A helper script's flag is meant only where the doc speaks of that script.
    is_beside = paths.parent(doc.path) == paths.parent(lost.path) != ""
    section = section_around(doc, span[0])
    is_meant = not is_helper(lost.path) or is_beside or paths.name(lost.path) in doc.at(section)
    return "error" if is_meant else None
