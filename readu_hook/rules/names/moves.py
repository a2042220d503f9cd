"""Functions and types that left the module or package which the doc names, whatever other modules have."""

import re

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.change.tree import Tree
from readu_hook.code.definition import Definition
from readu_hook.code.edits import CodeEdit
from readu_hook.code.modules import dotted_name
from readu_hook.code.source import Source
from readu_hook.code.survival import Probe, alive
from readu_hook.data.kind import SYMBOLS
from readu_hook.proof.evidence import line_now
from readu_hook.proof.finding import Finding, Rewrite
from readu_hook.rules.names.sighting import Sighting, row_around
from readu_hook.text.regex import regex

_GO_PACKAGE = regex(r"(?m)^package +(\w+)")
# With one of these, a module may have names that its text does not show.
_OPEN = regex(
    r"import \*|__getattr__|globals\(\)|sys\.modules|pub use (?:(?!pub use )[^;*])*+\*|(?m:^\w+! *[({])"
)


def module_of(tree: Tree, source: Source) -> str:
    """As docs write it before a name: Python's dotted name, Go's package, the end of a Rust path."""
    if source.path.endswith(".py"):
        return dotted_name(tree, source.path)
    if source.path.endswith(".rs"):
        name = paths.stem(source.path.removesuffix("/mod.rs"))
        return "" if name in ("lib", "main") else name
    return "".join(_GO_PACKAGE.findall(source.rough)[:1]) if source.path.endswith(".go") else ""


def left_its_module(change: Change, found: Sighting, edit: CodeEdit) -> bool:
    lost, module = found.lost, module_of(change.before, edit.old)
    if lost.owner or lost.kind not in SYMBOLS or not module:
        return False
    if lost.path.endswith(".go"):
        word = re.compile(rf"\b{re.escape(lost.name)}\b")
        probe = Probe(
            lost.name, lambda it: module_of(change.after, it) == module and bool(word.search(it.rough))
        )
        return found.qualifier == module and not alive(change, [probe], lost.path)
    if edit.new.path != lost.path or _OPEN.search(edit.new.rough):
        return False
    if lost.path.endswith(".rs"):
        return found.qualifier.endswith(f"::{module}")
    return found.qualifier == module and "." in module


def new_home(lost: Definition, edits: list[CodeEdit]) -> tuple[Definition, Source] | None:
    """The one other file to which the change gave a definition of the name."""
    homes = {
        edit.new.path: (found, edit.new)
        for edit in edits
        if edit.new.path != lost.path and any(lost.name in row for row in edit.added_rows)
        for found in edit.new.symbols
        if (found.kind, found.name, found.owner) == (lost.kind, lost.name, "")
    }
    return next(iter(homes.values())) if len(homes) == 1 else None


def moved_finding(change: Change, found: Sighting, edit: CodeEdit, edits: list[CodeEdit]) -> Finding | None:
    home = new_home(found.lost, edits) if found.qualifier and not found.lost.owner else None
    old, new = module_of(change.before, edit.old), module_of(change.after, home[1]) if home else ""
    if not (home and old and new and new != old and found.qualifier.endswith(old)):
        return None
    before, after = row_around(found.doc, found.span)
    start = found.span[0] - len(before) + before.rfind(old)
    # An import of several names cannot follow just one of them.
    is_alone = "import " not in before or (before.endswith("import ") and not after.startswith(","))
    rewrite = Rewrite((((start, start + len(old)), new),), safe=False) if is_alone and old in before else None
    evidence = line_now(change.after, home[0].path, home[0].line)
    message = f"`{found.lost.name}` moved from `{old}` to `{new}`"
    return Finding(found.doc, found.span, found.severity, message, evidence, rewrite)
