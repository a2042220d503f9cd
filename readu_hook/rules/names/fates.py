"""Tells what became of a lost name, and writes its successor in the doc's own manner."""

import re

from readu_hook.change.change import Change
from readu_hook.code.definition import Definition, Successor
from readu_hook.code.edits import CodeEdit
from readu_hook.code.lookup import Scope
from readu_hook.code.modules import module_of
from readu_hook.code.renames import new_home
from readu_hook.code.routes import fixed_start
from readu_hook.data.kind import SYMBOLS, Kind
from readu_hook.docs.keys import escaped
from readu_hook.docs.model import Doc, Span
from readu_hook.docs.places import row_around
from readu_hook.proof.evidence import line_gone, line_now, path_gone
from readu_hook.proof.finding import Finding, Rewrite
from readu_hook.rules.names.use import Use
from readu_hook.text.spelling import word_parts


def finding_for(change: Change, use: Use, successor: Successor | None) -> Finding:
    lost, (doc, span) = use.definition, use.mention[:2]
    if lost.kind is Kind.MODULE:
        evidence = path_gone(change, lost.path)
    elif successor:
        evidence = line_now(change.after, successor.definition.path, successor.definition.line)
    else:
        evidence = line_gone(change, lost.path, lost.line)
    new = respelled(use, successor.definition) if successor else ""
    is_safe = successor is not None and successor.certain and use.level == "error"
    rewrite = Rewrite(tuple((it, new) for it in _with_closing_tag(doc, span)), is_safe) if new else None
    # What only wrapped a library's namesake leaves the name to that library.
    is_wrapper = not successor and lost.kind in SYMBOLS and _extends_namesake(lost.name, evidence.quote)
    return Finding(doc, span, "doubt" if is_wrapper else use.level, _fate(use, successor), evidence, rewrite)


def _extends_namesake(name: str, row: str) -> bool:
    return bool(re.search(rf"\b{re.escape(name)}\b.{{0,200}}(?:\.|::){re.escape(name)}\b", row))


def _with_closing_tag(doc: Doc, span: Span) -> list[Span]:
    name, code = doc.at(span), doc.code_at(span[0])
    is_tag = doc.text.endswith("<", 0, span[0])
    closing = doc.text.find(f"</{name}>", span[1], code.end) if code and is_tag else -1
    return [span] if closing < 0 else [span, (closing + 2, closing + 2 + len(name))]


def moved_finding(change: Change, use: Use, edits: list[CodeEdit]) -> Finding | None:
    """For a symbol that went from the type or module which the doc names to another."""
    lost, (doc, span) = use.definition, use.mention[:2]
    home = new_home(lost, edits) if use.scope in (Scope.TYPE, Scope.MODULE) else None
    if home is None:
        return None
    old, new = (
        lost.owner or module_of(change.before, lost.path),
        home.owner or module_of(change.after, home.path),
    )
    if not new or new == old:
        return None
    before, after = row_around(doc, span)
    start = span[0] - len(before) + before.rfind(old)
    # An import of several names cannot follow just one of them.
    is_alone = "import " not in before or (before.endswith("import ") and not after.startswith(","))
    rewrite = Rewrite((((start, start + len(old)), new),), safe=False) if is_alone and old in before else None
    message = f"`{lost.name}` moved from `{old}` to `{new}`"
    return Finding(doc, span, use.level, message, line_now(change.after, home.path, home.line), rewrite)


def respelled(use: Use, successor: Definition) -> str:
    """What should stand in the mention's place; empty if more than that would have to change."""
    lost, written, new = use.definition, use.mention.written, successor.name
    if lost.kind is Kind.FLAG:
        return new if written.startswith("--") else new[1:]
    if lost.kind is Kind.MESSAGE:
        return new if lost.value.replace(lost.name, "") == successor.value.replace(new, "") else ""
    if lost.kind is Kind.ROUTE and written != lost.name:
        old_start, new_start = fixed_start(lost.name), fixed_start(new)
        rests = {
            re.sub(r"[:{<][^/]*", "*", it) for it in (lost.name[len(old_start) :], new[len(new_start) :])
        }
        return new_start + written[len(old_start) :] if len(rests) == 1 else ""
    if use.scope is Scope.SECTION:
        joint = next((joint for joint in "-_" if joint in written or joint in new), "")
        return joint.join(word_parts(new)) if joint else new[:1].lower() + new[1:]
    if lost.kind in (Kind.KEY, Kind.ENTRY):
        path, name = use.path or lost.name, use.mention.name
        whole = new + path[len(lost.name) :]
        if name.endswith(path):
            new = name.removesuffix(path) + whole
        else:  # the rows above it in a nested example must stay as they are
            outer = path.removesuffix(name)
            new = whole.removeprefix(outer) if whole.startswith(outer) else ""
            new = new if new.count(".") == name.count(".") else ""
    return escaped(new) if "\\_" in written else new


def _fate(use: Use, successor: Successor | None) -> str:
    lost, new = use.definition, successor.definition.name if successor else ""
    if lost.kind is Kind.MESSAGE:
        return f'the message "{lost.name}" ' + (f'now reads "{new}"' if new else "was removed")
    shown = lost.dotted if lost.kind in SYMBOLS else lost.name
    if successor and successor.certain and lost.kind is not Kind.ENTRY:
        return f"`{shown}` was renamed to `{new}`"
    is_member = use.scope in (Scope.TYPE, Scope.SECTION)
    loss = f"`{lost.owner}` no longer has `{lost.name}`" if is_member else f"`{shown}` was removed"
    return f"{loss}; did you mean `{new}`?" if new else loss
