"""What rules are made of: findings in terms of offsets, and the evidence for them."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from readu_hook.alert import Alert, Edit, Evidence, Fix, Severity
from readu_hook.change.change import Change
from readu_hook.change.hunks import follow_line
from readu_hook.change.tree import Tree
from readu_hook.docs.model import Doc, Span
from readu_hook.result import RuleInfo
from readu_hook.rules.context import Context

_MAX_QUOTE = 200


class Rewrite(NamedTuple):
    """New text for spans of the doc."""

    replacements: tuple[tuple[Span, str], ...]
    safe: bool


class Finding(NamedTuple):
    doc: Doc
    span: Span
    severity: Severity
    message: str
    evidence: Evidence
    rewrite: Rewrite | None = None

    def as_alert(self, rule: str) -> Alert:
        doc, (start, end) = self.doc, self.span
        line, column = doc.lines.position(start)
        return Alert(
            rule,
            self.severity,
            doc.path,
            line,
            column,
            *doc.lines.position(end),
            quote=doc.text[start:end],
            line_text=doc.lines.line(line),
            message=self.message,
            evidence=(self.evidence,),
            fix=self._fix(),
        )

    def _fix(self) -> Fix | None:
        if self.rewrite is None:
            return None
        edits = tuple(
            Edit(self.doc.path, *self.doc.lines.position(start), self.doc.text[start:end], new)
            for (start, end), new in self.rewrite.replacements
        )
        # Replacing words that wrap would lose the indent or quote mark between them; whole rows may go.
        is_wrapped = any("\n" in edit.old and (edit.new or edit.column > 1) for edit in edits)
        return None if is_wrapped else Fix(self.rewrite.safe, edits)


class Rule(NamedTuple):
    info: RuleInfo
    check: Callable[[Context], Iterable[Finding]]
    needs_network: bool = False


def line_now(tree: Tree, path: str, line: int, note: str = "now reads") -> Evidence:
    return Evidence(path, line, "after", _quote(tree, path, line), note, line)


def line_gone(change: Change, path: str, line: int) -> Evidence:
    file = change.by_old_path.get(path)
    after_line = None
    if file and file.new_path == path:
        length = len((change.after.text(path) or "").removesuffix("\n").split("\n"))
        after_line = min(follow_line(change.hunks(file), line)[0], length)
    return Evidence(path, line, "before", _quote(change.before, path, line), "no longer has", after_line)


def path_gone(change: Change, path: str) -> Evidence:
    """For a folder, one of its files speaks for it."""
    if path not in change.by_old_path:
        path = next((old for old in change.by_old_path if old.startswith(f"{path}/")), path)
    file = change.by_old_path.get(path)
    if file and file.new_path and file.new_path != path:
        return Evidence(file.new_path, 1, "after", "", f"was moved there from {path}", 1)
    return Evidence(path, 1, "before", "", "was deleted", None)


def text_added(context: Context, doc: Doc, offset: int) -> Evidence:
    line = doc.lines.number(offset)
    note = "holds it" if context.change.subject.kind == "all" else "is where the change wrote it"
    return Evidence(doc.path, line, "after", "", note, line)


def _quote(tree: Tree, path: str, line: int) -> str:
    rows = (tree.text(path) or "").split("\n", line)
    return "".join(rows[line - 1 : line]).strip()[:_MAX_QUOTE]
