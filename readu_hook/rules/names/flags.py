"""Uses of command-line flags. Other programs have flags of the same names."""

from collections.abc import Iterator

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.change.tree import Tree
from readu_hook.code.definition import Definition
from readu_hook.code.lookup import Scope
from readu_hook.code.source import source_of
from readu_hook.docs.flags import flags_named, program_of
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc
from readu_hook.docs.places import section_around
from readu_hook.project.ownership import is_helper, project_names
from readu_hook.project.whose import Whose, is_named_after, whose_flag
from readu_hook.proof.finding import Level
from readu_hook.rules.names.use import Use

_UNIVERSAL = frozenset({"--help", "--version"})  # frameworks supply these unasked


def flag_uses(change: Change, doc: Doc, flag: Definition) -> Iterator[Use]:
    tree = change.before
    for mention in () if flag.name in _UNIVERSAL else flags_named(doc, flag.name, project_names(tree)):
        level = (
            _level(tree, mention, flag) if mention.name == flag.name or flag.path.endswith(".go") else None
        )
        if level is None:
            continue
        yield Use(mention, flag, level if flag.sure else "warning")
        if not (program := program_of(mention)):
            yield Use(mention, flag, "warning", Scope.PARSERS)
        elif (
            is_named_after(program, flag.path)
            and source_of(flag.path, change.after.text(flag.path) or "").is_entry_point
        ):
            yield Use(mention, flag, "warning", Scope.PROGRAM)


def _level(tree: Tree, mention: Mention, flag: Definition) -> Level | None:
    whose, program = whose_flag(tree, mention, flag.path), program_of(mention)
    if whose is Whose.ANOTHERS:
        return None
    if not program:
        is_meant = not is_helper(flag.path) or _speaks_of_script(mention, flag.path)
        return "warning" if whose is Whose.UNSURE else "error" if is_meant else None
    if is_helper(flag.path) and not is_named_after(program, flag.path):
        if paths.ending(program) or program in project_names(tree):
            return None
    elif whose is Whose.OURS:
        return "error"
    return "warning" if mention.name == flag.name and flag.sure else None  # many programs take one dash


def _speaks_of_script(mention: Mention, path: str) -> bool:
    doc = mention.doc
    is_beside = paths.parent(doc.path) == paths.parent(path) != ""
    return is_beside or paths.name(path) in doc.at(section_around(doc, mention.span[0]))
