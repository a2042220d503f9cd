"""A change under review, with its alerts so far, whoever reviews it: a model, or the user's own agent."""

from collections.abc import Iterable
from functools import cached_property

from readu_hook.data.alert import Alert
from readu_hook.data.result import Lead, Rejection
from readu_hook.docs.classify import Role
from readu_hook.docs.generated import generated_passage
from readu_hook.leads import rank_leads
from readu_hook.proof.context import Context
from readu_hook.review.view import View
from readu_hook.rules.run import Outcome


class Docket:
    def __init__(self, context: Context, by_rules: Outcome) -> None:
        self.context = context
        self.by_rules = by_rules
        self.told_by_rules = [*by_rules.alerts, *by_rules.ignored]  # a reviewer must not repeat these
        self.view = View(context.change)
        self.alerts: list[Alert] = list(by_rules.alerts)
        self.ignored = len(by_rules.ignored)
        self.rejected: list[Rejection] = []

    @cached_property
    def docs(self) -> list[str]:
        """Those that a reviewer may report on and repair."""
        roles = self.context.after.roles
        return sorted(path for path in roles if roles[path] is Role.CURRENT and not self.view.hides(path))

    @property
    def leads(self) -> list[Lead]:
        return [lead for lead in self.context.shared(rank_leads) if not self.view.hides(lead.path)]

    def generated(self, path: str, lines: Iterable[int]) -> str:
        """Words that name a program as the author of any of these lines of a doc; or nothing."""
        doc = self.context.after.doc(path) if path in self.context.after.roles else None
        if doc is None:
            return ""
        starts = (doc.lines.bounds(line)[0] for line in lines if 1 <= line <= len(doc.lines))
        passages = (generated_passage(self.context.change.after, doc, offset) for offset in starts)
        if (passage := next(filter(None, passages), None)) is None:
            return ""
        first, last = map(doc.lines.number, passage.span)
        part = "the doc" if passage.span == (0, len(doc.text)) else f"the passage of lines {first} to {last}"
        return f"{part} is generated{passage.generator and f' by {passage.generator}'}"
