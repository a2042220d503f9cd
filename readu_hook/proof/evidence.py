"""The evidence for a finding: the line or file that shows its cause."""

from functools import lru_cache

from readu_hook.change.change import Change
from readu_hook.change.hunks import follow_line
from readu_hook.change.tree import Tree
from readu_hook.data.alert import Evidence
from readu_hook.docs.model import Doc
from readu_hook.proof.context import Context
from readu_hook.text.lines import Lines

_MAX_QUOTE = 200


def line_now(tree: Tree, path: str, line: int, note: str = "now reads") -> Evidence:
    return Evidence(path, line, "after", _quote(tree, path, line), note, line)


def line_gone(change: Change, path: str, line: int) -> Evidence:
    file = change.by_old_path.get(path)
    after_line = None
    if file and file.new_path == path:
        length = max(1, len(_lines(change.after, path)))
        after_line = min(follow_line(change.hunks(file), line)[0], length)
    return Evidence(path, line, "before", _quote(change.before, path, line), "no longer has", after_line)


def path_gone(change: Change, path: str) -> Evidence:
    """For a folder, one of its files speaks for it."""
    file = change.by_old_path.get(path) or next(iter(change.files_from(path)), None)
    path = (file and file.old_path) or path
    if file and file.new_path and file.new_path != path and not file.is_guess:
        return Evidence(file.new_path, 1, "after", "", f"was moved there from {path}", 1)
    return Evidence(path, 1, "before", "", "was deleted", None)


def text_added(context: Context, doc: Doc, offset: int, searched: str = "") -> Evidence:
    """For a claim that is wrong as written. `searched` is a clause that says where readu looked."""
    line = doc.lines.number(offset)
    is_audit = context.change.subject.kind == "all"
    if searched:
        note = f"{'has it' if is_audit else 'is new'}, and {searched}"
    else:
        note = "is wrong as it stands" if is_audit else "is where the change wrote it"
    return Evidence(doc.path, line, "after", "", note, line)


def _quote(tree: Tree, path: str, line: int) -> str:
    lines = _lines(tree, path)
    return lines.line(line).strip()[:_MAX_QUOTE] if 0 < line <= len(lines) else ""


@lru_cache(maxsize=8)
def _lines(tree: Tree, path: str) -> Lines:
    return Lines(tree.text(path) or "")
