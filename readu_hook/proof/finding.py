"""What rules are made of: findings in terms of offsets."""

from collections.abc import Callable, Iterable
from typing import Literal, NamedTuple

from readu_hook.data.alert import Alert, Edit, Evidence, Fix, Severity
from readu_hook.data.result import RuleInfo
from readu_hook.docs.model import Doc, Span, Splice
from readu_hook.proof.context import Context

# A doubt is likely, but not sure enough for a warning.
Level = Severity | Literal["doubt"]


class Rewrite(NamedTuple):
    """New text for spans of the doc."""

    replacements: tuple[Splice, ...]
    safe: bool


class Finding(NamedTuple):
    doc: Doc
    span: Span
    severity: Level
    message: str
    evidence: Evidence
    rewrite: Rewrite | None = None

    def as_alert(self, rule: str) -> Alert:
        doc, (start, end) = self.doc, self.span
        line, column = doc.lines.position(start)
        return Alert(
            rule,
            "note" if self.severity == "doubt" else self.severity,
            doc.path,
            line,
            column,
            *doc.lines.position(end),
            quote=doc.text[start:end],
            line_text=doc.lines.line(line),
            message=self.message,
            evidence=(self.evidence,),
            fix=self._fix(),
            is_doubt=self.severity == "doubt",
        )

    def _fix(self) -> Fix | None:
        if self.rewrite is None:
            return None
        edits = tuple(as_edit(self.doc, splice) for splice in self.rewrite.replacements)
        # Replacing words that wrap would lose the indent or quote mark between them; whole rows may go.
        is_wrapped = any("\n" in edit.old and (edit.new or edit.column > 1) for edit in edits)
        return None if is_wrapped else Fix(self.rewrite.safe and self.severity != "doubt", edits)


class Rule(NamedTuple):
    info: RuleInfo
    check: Callable[[Context], Iterable[Finding]]
    needs_network: bool = False


def as_edit(doc: Doc, splice: Splice) -> Edit:
    span, new = splice
    return Edit(doc.path, *doc.lines.position(span[0]), doc.at(span), new)


def as_splice(doc: Doc, edit: Edit) -> Splice:
    start = doc.lines.bounds(edit.line)[0] + edit.column - 1
    return (start, start + len(edit.old)), edit.new
