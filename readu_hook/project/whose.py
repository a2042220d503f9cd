"""Whether a command or a flag in a doc is this project's, or another's."""

import re
from enum import Enum
from functools import lru_cache

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.docs.flags import program_of
from readu_hook.docs.mention import Mention
from readu_hook.docs.sentences import sentence_around
from readu_hook.docs.shell.launchers import THIS_PROJECT, is_launcher, is_well_known
from readu_hook.project.ownership import project_names
from readu_hook.project.project import project_of
from readu_hook.text.regex import regex
from readu_hook.text.spelling import squashed

_TITLE = regex(r"(?m)^# `?([\w-]+)")
_ONE_WORD_TITLE = regex(r"\W*+([\w-]++)[\w.]*+[^\S\n]*+\n")
_EVERYDAY_WORDS = frozenset({"make", "black"})  # in prose they are seldom the tools


class Whose(Enum):
    OURS = "the doc gives it to a program of this project"
    UNSAID = "the doc names no program beside it"
    UNSURE = "nothing shows whose program the doc gives it to"
    ANOTHERS = "the doc gives it to another's program"


def whose_flag(tree: Tree, mention: Mention, path: str = "") -> Whose:
    """`path` is the file that defines or defined the flag, if that is known."""
    if program := program_of(mention):
        return whose_program(tree, program, path)
    doc, code = mention.doc, mention.doc.code_at(mention.span[0])
    heading = "".join(heading.text for heading in doc.headings_over(mention.span[0])[-1:])
    sentence = sentence_around(doc, *mention.span) if code is None or code.inline else ""
    words = set(re.findall(r"[\w-]+", f"{heading} {sentence}".lower())) - _EVERYDAY_WORDS
    if any(map(is_well_known, words - project_names(tree))):
        return Whose.UNSURE if words & project_names(tree) else Whose.ANOTHERS
    return Whose.UNSAID


def whose_program(tree: Tree, program: str, path: str = "") -> Whose:
    if is_foreign(tree, program):
        return Whose.ANOTHERS
    return Whose.OURS if _is_ours(tree, program, path) else Whose.UNSURE


def is_foreign(tree: Tree, program: str) -> bool:
    return (is_well_known(program) or is_launcher(program)) and program not in project_names(tree)


@lru_cache(maxsize=2)
def own_names(tree: Tree) -> frozenset[str]:
    """What the project is called by its manifests, or by a title of one word; in no particular spelling."""
    title = _ONE_WORD_TITLE.match(tree.text("README.md") or "")
    return frozenset(
        squashed(it.partition(".")[0]) for it in (*project_names(tree), *(title.groups() if title else ()))
    )


def is_named_after(program: str, path: str) -> bool:
    """`train.py` and `train` are the programs of train.py, and of train/main.go."""
    names = (paths.name(path), paths.stem(path), paths.name(paths.parent(path)))
    return _folded(program) in map(_folded, names) or f"/{path}".endswith(f"/{program.replace('.', '/')}.py")


def _is_ours(tree: Tree, program: str, path: str) -> bool:
    if path and not project_names(tree):
        return True  # nothing says what its program is called, and the flag is in its docs
    title = _TITLE.search(tree.text("README.md") or "")
    names = (*project_names(tree), *path.split("/"), title[1] if title else "")
    if program == THIS_PROJECT or is_named_after(program, path) or _folded(program) in map(_folded, names):
        return True
    own_name = rf"""(?:prog *= *|Use: *|name *[=(] *|::new\(|scriptName\()["']{re.escape(program)}\b"""
    if path and re.search(own_name, tree.text(path) or ""):
        return True
    project = project_of(tree)
    return program in project.programs or (
        program in project.packages and not project.packages[program].folder
    )


def _folded(name: str) -> str:
    return name.lower().replace("_", "-")
