"""Signs that a name still works although no code spells it, or that it was never ours to remove."""

import re

from readu_hook.code.definition import Definition
from readu_hook.code.edits import CodeEdit
from readu_hook.code.messages import may_compose
from readu_hook.code.routes import serves
from readu_hook.data.kind import SYMBOLS, Kind
from readu_hook.text.spelling import word_parts


def may_be_rebuilt(lost: Definition, edits: list[CodeEdit]) -> bool:
    """Whether the change now makes the name in a way that we cannot read, as from a field or a prefix."""
    if lost.kind is Kind.MODULE:
        return False
    if lost.kind is Kind.MESSAGE:
        return any(may_compose(edit.added_rows, lost.name) for edit in edits)
    if lost.kind in SYMBOLS:
        # A new base class, perhaps a library's, may supply the member.
        bases = r"(?:\(\w|extends|implements|[:<] *\w)"
        header = re.compile(rf"\b(?:class|interface) {lost.owner}\b *+(?:<.{{0,200}}>)?+ *+{bases}")
        rows = (row for edit in edits if edit.old.path == lost.path for row in edit.added_rows)
        return bool(lost.owner) and any(map(header.search, rows))
    if lost.kind is Kind.ROUTE:
        defined = (it for edit in edits for it in edit.new.rough_interface)
        return any(serves(found.name, lost.name) for found in defined if found.kind is Kind.ROUTE)
    parts = word_parts(lost.name.rpartition(".")[2])
    is_prefixed = len(parts) > 1 and (lost.kind is Kind.VARIABLE or parts[0] == "no")
    spelling = re.compile(rf"(?<![a-z\d]){'[-_.]?'.join(parts[is_prefixed:])}(?![a-z\d])", re.IGNORECASE)
    programs = (edit for edit in edits if edit.new.language.is_program or edit.old.path == lost.path)
    letters = "".join(parts[is_prefixed:])
    likely = (edit for edit in programs if letters in edit.added_letters)
    return any(spelling.search(row) for edit in likely for row in edit.added_rows)


def only_mirrors(lost: Definition, edits: list[CodeEdit]) -> bool:
    """A member of a TypeScript type that no code of ours ever read describes another library's options."""
    if not (lost.owner and lost.kind is Kind.VALUE and lost.path.endswith((".ts", ".mts", ".cts", ".tsx"))):
        return False
    home = next(edit.old for edit in edits if edit.old.path == lost.path)
    is_type = re.search(rf"\b(?:interface|type) {lost.owner}\b", home.rough)
    # The name is gone from the tree, so all its uses were in the changed files.
    use = re.compile(rf"\b{re.escape(lost.name)}\b(?!\??:)")
    return bool(is_type) and not any(
        use.search(edit.old.rough) for edit in edits if lost.name in edit.old.text
    )
